#include "base/files.h"
#include "cli/commands.h"
#include "io/resources.h"

#include <fnmatch.h>
#include <string.h>

static const char folder[] = "examples/", ending[] = ".ini";

static pt_words list_examples(pt_arena *arena) {
    pt_words names = {0};
    for (const pt_resource *resource = pt_resources; resource->path; resource++)
        if (fnmatch("examples/*.ini", resource->path, 0) == 0 &&
            PT_RESERVE(arena, names.items, names.count + 1))
            names.items[names.count++] =
                pt_text_trim(arena, resource->path + strlen(folder),
                             strlen(resource->path) - strlen(folder) - strlen(ending));
    return names;
}

static pt_status copy(pt_options *options, const char *name) {
    pt_arena *arena = &options->arena;
    const char *text = pt_resource_text(pt_arena_print(arena, "%s%s", folder, name));
    char *present = NULL;
    const bool same =
        pt_file_read(arena, name, &present, NULL).code == PT_OK && strcmp(present, text) == 0;
    if (pt_file_exists(name) && !same && !options->force)
        return pt_refuse((pt_origin){name, 0},
                         "this file exists and differs from the example; --force replaces it");
    const char *draft = pt_arena_print(arena, "%s" PT_DRAFT_ENDING, name);
    if (pt_file_exists(draft) && !options->force)
        return pt_refuse((pt_origin){draft, 0}, "this file is in the way; --force replaces it");
    PT_TRY(pt_file_write_text(".", name, text));
    fprintf(stderr, "Wrote %s\n", name);
    return pt_ok();
}

/* The files that an example names come with it. */
static pt_status copy_with_mesh(pt_options *options, const char *name, const char *text) {
    PT_TRY(copy(options, name));
    for (const pt_resource *resource = pt_resources; resource->path; resource++)
        if (fnmatch("examples/*.[mg][se][ho]", resource->path, 0) == 0 &&
            strstr(text, resource->path + strlen(folder)))
            PT_TRY(copy(options, resource->path + strlen(folder)));
    return pt_ok();
}

pt_status pt_command_example(pt_options *options) {
    pt_arena *arena = &options->arena;
    const pt_words names = list_examples(arena);
    for (int k = 0; k < names.count; k++) {
        const char *file = pt_arena_print(arena, "%s%s", names.items[k], ending);
        /* An example's first line is a comment that says what it is. */
        const char *text = pt_resource_text(pt_arena_print(arena, "%s%s", folder, file));
        if (!options->operand && text)
            printf("%-22s%.*s\n", names.items[k], (int)strcspn(text + 1, "\n"), text + 1);
        else if (text && (pt_text_same(options->operand, names.items[k]) ||
                          pt_text_same(options->operand, file)))
            return copy_with_mesh(options, file, text);
    }
    if (options->operand)
        return pt_fail(PT_BAD_INPUT, "there is no example '%s'; the nearest is '%s'",
                       options->operand, pt_text_nearest(options->operand, names));
    return pt_arena_status(arena);
}
