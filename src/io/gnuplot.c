#include "io/gnuplot.h"

#include "base/machine.h"
#include "io/resources.h"

#include <ctype.h>
#include <string.h>

enum { AT_ONCE = 4 };

pt_status pt_script_begin(pt_file *script, const char *folder, const char *name) {
    pt_arena arena = {0};
    const pt_status status = pt_file_begin(script, folder, pt_arena_print(&arena, "%s.gp", name));
    pt_arena_release(&arena);
    PT_TRY(status);
    fprintf(script->stream,
            "# In this folder: gnuplot -e \"format = 'pdf'\" %s.gp\nset encoding utf8\n", name);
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

pt_status pt_script_commit(pt_file *script, const char *template) {
    const char *body = pt_resource_text(pt_arena_print(&script->arena, "plots/%s.gp", template));
    fprintf(script->stream, "\n%s\n%s", pt_resource_text("plots/style.gp"), body ? body : "");
    return pt_file_commit(script);
}

static pt_status report(pt_arena *arena, const char *folder, const char *name, int outcome) {
    const char *log = pt_arena_print(arena, "%s/%s.log", folder, name);
    char *words = NULL;
    const bool read = pt_file_read(arena, log, &words, NULL).code == PT_OK;
    remove(log);
    if (outcome == PT_COMMAND_NOT_FOUND && read)
        return pt_fail(PT_FAILED,
                       "no figures were drawn: gnuplot is missing (Debian's package is "
                       "gnuplot-nox); install it and run 'peritherm plot' on %s",
                       folder);
    if (outcome != 0)
        return pt_fail(PT_FAILED, "gnuplot could not draw %s/%s.gp: %s", folder, name,
                       read ? words : "the folder cannot be written");
    return pt_ok();
}

pt_status pt_gnuplot_draw(const char *folder, pt_words names, const char *format) {
    pt_arena arena = {0};
    pt_status status = pt_ok();
    pid_t processes[AT_ONCE];
    for (int k = 0; k < names.count + AT_ONCE; k++) {
        if (k >= AT_ONCE) {
            pid_t *process = &processes[k % AT_ONCE];
            const pt_status drawn =
                report(&arena, folder, names.items[k - AT_ONCE],
                       *process < 0 ? PT_COMMAND_KILLED : pt_command_wait(process));
            status = status.code == PT_OK ? drawn : status;
        }
        if (k >= names.count)
            continue;
        const char *arguments[] = {"gnuplot",
                                   "--default-settings",
                                   "-e",
                                   pt_arena_print(&arena, "format = '%s'", format),
                                   pt_arena_print(&arena, "./%s.gp", names.items[k]),
                                   NULL};
        processes[k % AT_ONCE] = pt_command_start((pt_command){
            arguments, folder, pt_arena_print(&arena, "%s/%s.log", folder, names.items[k])});
    }
    pt_arena_release(&arena);
    return status;
}
