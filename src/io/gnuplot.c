#include "io/gnuplot.h"

#include "base/files.h"
#include "base/machine.h"
#include "io/names.h"
#include "io/picture.h"

#include <string.h>
#include <unistd.h>

enum { AT_ONCE = 4 };

/* In plots/style.gp. gnuplot is given a copy of the script that draws into the draft instead. */
#define OUTPUT_COMMAND "set output name . '.' . format"

typedef struct {
    const char *figure, *copy, *log;
    pt_file picture;
    pt_checksum before;
    bool own_output; /* an edited script names its output itself */
    pid_t process;   /* 0 if the job could not be set up */
} job;

static void keep_first(pt_status *first, pt_status status) {
    if (first->code == PT_OK)
        *first = status;
}

static pt_status write_copy(pt_arena *arena, const char *folder, const char *script, job *j) {
    const char *command = strstr(script, OUTPUT_COMMAND),
               *rest = command ? command + strlen(OUTPUT_COMMAND) : script;
    const char *other = strstr(script, "set out");
    j->own_output = !command || other != command || strstr(rest, "set out");
    pt_file copy;
    PT_TRY(pt_file_begin(&copy, folder, pt_arena_print(arena, PT_PRIVATE "%s.gp", j->figure)));
    j->copy = pt_arena_print(arena, "./%s", copy.name);
    fprintf(copy.stream, "%.*s%s%s", (int)(rest - script), script,
            command ? " . '" PT_DRAFT_ENDING "'" : "", rest);
    return pt_file_commit(&copy);
}

static void start(pt_arena *arena, const char *folder, const char *format, job *j,
                  pt_drawing *drawing) {
    char *script = NULL;
    const pt_status read =
        pt_file_read(arena, pt_arena_print(arena, "%s/%s.gp", folder, j->figure), &script, NULL);
    if (read.code != PT_OK) {
        keep_first(&drawing->undrawn, pt_fail(PT_FAILED, "%s", read.message));
        return;
    }
    pt_status status = write_copy(arena, folder, script, j);
    if (status.code == PT_OK)
        status =
            pt_file_begin(&j->picture, folder, pt_arena_print(arena, "%s.%s", j->figure, format));
    keep_first(&drawing->unwritten, status);
    if (status.code != PT_OK)
        return;
    j->before = pt_checksum_of_file(j->picture.path);
    j->log = pt_arena_print(arena, "%s/" PT_PRIVATE "%s.log", folder, j->figure);
    const char *arguments[] = {"gnuplot", "--default-settings",
                               "-e",      pt_arena_print(arena, "format = '%s'", format),
                               j->copy,   NULL};
    j->process = pt_command_start((pt_command){arguments, folder, j->log});
}

/* What a script drew straight into the picture's name is judged as a draft is. */
static void withdraw(const job *j) {
    const pt_checksum now = pt_checksum_of_file(j->picture.path);
    if (j->own_output && now.size >= 0 && !pt_checksum_same(now, j->before))
        rename(j->picture.path, j->picture.draft);
}

/* True if the draft is the picture. */
static bool judge(pt_arena *arena, const char *folder, const job *j, int outcome,
                  pt_drawing *drawing) {
    char *words = NULL, *bytes = NULL;
    size_t length = 0;
    const bool logged = pt_file_read(arena, j->log, &words, NULL).code == PT_OK,
               whole = pt_file_read(arena, j->picture.draft, &bytes, &length).code == PT_OK &&
                       pt_picture_is_whole(bytes, length);
    if (outcome == 0 && (whole || (length == 0 && j->own_output)))
        return whole;
    if (outcome == PT_COMMAND_NOT_FOUND && logged)
        keep_first(&drawing->undrawn,
                   pt_fail(PT_FAILED,
                           "no figures were drawn: gnuplot is missing (Debian's package is "
                           "gnuplot-nox); install it and run 'peritherm plot' on %s",
                           folder));
    else if (outcome > 0 && outcome < PT_COMMAND_KILLED && logged && words[0] &&
             (whole || length == 0))
        keep_first(&drawing->undrawn, pt_fail(PT_FAILED, "gnuplot could not draw %s/%s.gp: %s",
                                              folder, j->figure, words));
    else
        keep_first(&drawing->unwritten,
                   pt_fail(PT_FAILED,
                           "%s: cannot write: the picture was cut short after %zu bytes (%s); the "
                           "other results stand, and 'peritherm plot' draws it again",
                           j->picture.path, length,
                           outcome >= PT_COMMAND_KILLED
                               ? "gnuplot was killed"
                               : "the disk may be full, or the size of files limited"));
    return false;
}

static void finish(pt_arena *arena, const char *folder, job *j, pt_drawing *drawing) {
    const int outcome = j->process < 0 ? PT_COMMAND_KILLED : pt_command_wait(&j->process);
    withdraw(j);
    pt_arena scratch = {0};
    const bool whole = judge(&scratch, folder, j, outcome, drawing);
    pt_arena_release(&scratch);
    unlink(j->log);
    if (!whole) {
        pt_file_discard(&j->picture);
        return;
    }
    const char *name = pt_arena_print(arena, "%s", j->picture.name);
    const pt_status status = pt_file_commit(&j->picture);
    keep_first(&drawing->unwritten, status);
    if (status.code == PT_OK)
        pt_names_add(arena, &drawing->pictures, name);
}

void pt_gnuplot_draw(pt_arena *arena, const char *folder, pt_words figures, const char *format,
                     pt_drawing *drawing) {
    job jobs[AT_ONCE] = {{0}};
    for (int k = 0; k < figures.count + AT_ONCE; k++) {
        job *j = &jobs[k % AT_ONCE];
        if (j->process != 0)
            finish(arena, folder, j, drawing);
        if (j->copy)
            unlink(pt_arena_print(arena, "%s/%s", folder, j->copy));
        *j = (job){.figure = k < figures.count ? figures.items[k] : NULL};
        if (j->figure)
            start(arena, folder, format, j, drawing);
    }
}
