#include "io/script.h"

#include "io/ledger.h"
#include "io/names.h"
#include "io/resources.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

pt_status pt_script_begin(pt_file *script, const char *folder, const char *name) {
    pt_arena arena = {0};
    const pt_status status = pt_file_begin(script, folder, pt_arena_print(&arena, "%s.gp", name));
    pt_arena_release(&arena);
    PT_TRY(status);
    fprintf(script->stream, PT_SCRIPT_HEAD "\nset encoding utf8\n", name);
    pt_script_text(script, "name", name);
    return pt_ok();
}

void pt_script_number(pt_file *script, const char *variable, double value) {
    /* With a point, or gnuplot would divide whole numbers as such. */
    fprintf(script->stream, isfinite(value) ? "%s = %#.12g\n" : "%s = NaN\n", variable, value);
}

/* Between single quotes gnuplot substitutes nothing. A quote itself is joined in from outside,
 * because its readers disagree about doubled ones. */
static void write_quoted(FILE *stream, const char *text) {
    fputc('\'', stream);
    for (const char *c = text; *c; c++)
        if (*c == '\'')
            fputs("' . \"\\047\" . '", stream);
        else if (*c == '\\')
            fputs("' . \"\\134\" . '", stream);
        else
            fputc(iscntrl((unsigned char)*c) ? ' ' : *c, stream);
    fputs("'\n", stream);
}

void pt_script_text(pt_file *script, const char *variable, const char *text) {
    fprintf(script->stream, "%s = ", variable);
    write_quoted(script->stream, text);
}

void pt_script_texts(pt_file *script, const char *array, pt_words texts) {
    fprintf(script->stream, "array %s[%d]\n", array, texts.count);
    for (int k = 0; k < texts.count; k++)
        pt_script_text(script, pt_arena_print(&script->arena, "%s[%d]", array, k + 1),
                       texts.items[k]);
}

pt_words pt_script_lines(pt_arena *arena, const char *text) {
    pt_words lines = {0};
    for (const char *line = text; *line;) {
        const size_t length = strcspn(line, "\n");
        pt_names_add(arena, &lines, pt_arena_print(arena, "%.*s", (int)length, line));
        line += length + (line[length] != '\0');
    }
    return lines;
}

bool pt_script_is_derived(const char *folder, const char *name) {
    pt_arena arena = {0};
    char *text = NULL;
    const bool derived =
        pt_file_read(&arena, pt_arena_print(&arena, "%s/%s", folder, name), &text, NULL).code ==
            PT_OK &&
        strstr(text, "begin_figure");
    pt_arena_release(&arena);
    return derived;
}

/* The length of "low" in "low = 1", and of "array titles" in "array titles[2]"; else 0. */
static size_t key_length(const char *line) {
    if (strncmp(line, "array ", strlen("array ")) == 0)
        return strcspn(line, "[");
    const size_t length = strcspn(line, " =");
    return line[length + strspn(line + length, " ")] == '=' ? length : 0;
}

/* The first of the lines that sets the same variable as this one, or PT_NONE. */
static int find_setting(pt_words lines, const char *line) {
    const size_t length = key_length(line);
    for (int k = 0; length > 0 && k < lines.count; k++)
        if (key_length(lines.items[k]) == length && strncmp(lines.items[k], line, length) == 0)
            return k;
    return PT_NONE;
}

/* An edited script with the new values in those lines that are still as the program wrote them. */
static const char *merge(pt_ledger *ledger, const char *name, const char *edited, pt_words fresh) {
    pt_arena *arena = &ledger->arena;
    const pt_words lines = pt_script_lines(arena, edited);
    pt_words merged = {0};
    for (int k = 0; k < lines.count; k++) {
        const char *line = lines.items[k];
        const bool first = find_setting(lines, line) == k,
                   own = first && pt_ledger_has(ledger, pt_ledger_line_note(arena, name, line));
        int twin = first ? find_setting(fresh, line) : PT_NONE;
        if (!own || twin != PT_NONE)
            pt_names_add(arena, &merged, own ? fresh.items[twin] : line);
        /* New variables, such as the title of one more curve, follow the one before them. */
        while (twin != PT_NONE && ++twin < fresh.count &&
               find_setting(lines, fresh.items[twin]) == PT_NONE)
            pt_names_add(arena, &merged, fresh.items[twin]);
    }
    return pt_arena_print(arena, "%s%s", pt_text_join(arena, merged, "\n"),
                          pt_name_ends_with(edited, "\n") ? "\n" : "");
}

/* So far the draft holds the variables. */
static pt_status complete(pt_file *script, pt_ledger *ledger, const char *template) {
    pt_arena *arena = &script->arena;
    char *head = NULL, *present = NULL;
    if (fflush(script->stream) != 0)
        return pt_fail(PT_FAILED, "%s: cannot write: %s", script->path, strerror(errno));
    PT_TRY(pt_file_read(arena, script->draft, &head, NULL));
    const pt_words variables = pt_script_lines(arena, head);
    const char *body = pt_resource_text(pt_arena_print(arena, "plots/%s.gp", template)),
               *text = pt_arena_print(arena, "%s\n%s\n%s", head, pt_resource_text("plots/style.gp"),
                                      body ? body : "");
    if (pt_file_is_regular(script->path))
        PT_TRY(pt_ledger_read(ledger, script->folder));
    if (ledger->folder && pt_ledger_origin(ledger, script->name) == PT_FILE_EDITED) {
        PT_TRY(pt_file_read(arena, script->path, &present, NULL));
        const char *merged = merge(ledger, script->name, present, variables);
        script->edited = strcmp(merged, text) != 0;
        text = merged;
    }
    for (int k = 0; k < variables.count; k++) {
        const pt_note note = pt_ledger_line_note(arena, script->name, variables.items[k]);
        if (key_length(variables.items[k]) > 0 && !pt_ledger_has(ledger, note) &&
            !pt_note_append(script->folder, note))
            return pt_fail(PT_FAILED, "%s: cannot write: %s", script->path, strerror(errno));
    }
    script->stream = freopen(script->draft, "wb", script->stream);
    if (!script->stream)
        return pt_fail(PT_FAILED, "%s: cannot write: %s", script->path, strerror(errno));
    fputs(text, script->stream);
    return pt_arena_status(&ledger->arena);
}

pt_status pt_script_commit(pt_file *script, const char *template) {
    pt_ledger ledger = {0};
    const pt_status status = complete(script, &ledger, template);
    pt_arena_release(&ledger.arena);
    if (status.code == PT_OK)
        return pt_file_commit(script);
    pt_file_discard(script);
    return status;
}
