#include "io/gnuplot.h"

#include "base/machine.h"
#include "io/names.h"
#include "io/picture.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { AT_ONCE = 4 };

/* The output command in plots/style.gp. gnuplot runs a copy of the script that writes to hidden
 * draft files instead, unless the name points to another folder. */
#define OUTPUT_COMMAND "set output name . '.' . format"
#define DRAFT_COMMAND "set output (strstrt(name, '/') ? '' : '%s') . name . '.' . format"

typedef struct {
    const char *figure, *copy, *log;
    const char *prefix;  /* a draft's name is this prefix plus its picture's name */
    const char *picture; /* the file that was asked for */
    pt_checksum before;  /* the checksum of that file before drawing */
    bool own_output;     /* an edited script names its output itself */
    pid_t process;       /* 0 if the job could not be set up */
} job;

static void keep_first(pt_status *first, pt_status status) {
    if (first->code == PT_OK)
        *first = status;
}

static const char *path_of(pt_ledger *ledger, const char *prefix, const char *name) {
    return pt_arena_print(&ledger->arena, "%s/%s%s", ledger->folder, prefix, name);
}

static pt_words list_drafts(pt_ledger *ledger, const job *j) {
    return pt_names_after(&ledger->arena, ledger->folder, j->prefix);
}

static void remove_drafts(pt_ledger *ledger, const job *j) {
    const pt_words drafts = list_drafts(ledger, j);
    for (int k = 0; k < drafts.count; k++)
        unlink(path_of(ledger, j->prefix, drafts.items[k]));
}

static pt_status write_copy(pt_ledger *ledger, const char *script, job *j) {
    const char *command = strstr(script, OUTPUT_COMMAND),
               *rest = command ? command + strlen(OUTPUT_COMMAND) : script;
    const char *other = strstr(script, "set out");
    j->own_output = !command || other != command || strstr(rest, "set out");
    pt_file copy;
    PT_TRY(pt_file_begin(&copy, ledger->folder,
                         pt_arena_print(&ledger->arena, PT_PRIVATE "%s.gp", j->figure)));
    j->copy = pt_arena_print(&ledger->arena, "./%s", copy.name);
    if (command)
        fprintf(copy.stream, "%.*s" DRAFT_COMMAND, (int)(command - script), script, j->prefix);
    fputs(rest, copy.stream);
    return pt_file_commit(&copy);
}

static void start(pt_drawing *drawing, const char *format, job *j) {
    pt_ledger *ledger = drawing->ledger;
    pt_arena *arena = &ledger->arena;
    char *script = NULL;
    const pt_status read = pt_file_read(arena, path_of(ledger, j->figure, ".gp"), &script, NULL);
    if (read.code != PT_OK) {
        keep_first(&drawing->undrawn, pt_fail(PT_FAILED, "%s", read.message));
        return;
    }
    j->prefix = pt_arena_print(arena, PT_PRIVATE "%s.draft.", j->figure);
    const pt_status status = write_copy(ledger, script, j);
    keep_first(&drawing->unwritten, status);
    if (status.code != PT_OK)
        return;
    remove_drafts(ledger, j);
    j->picture = pt_arena_print(arena, "%s.%s", j->figure, format);
    j->before = pt_checksum_of_file(path_of(ledger, "", j->picture));
    j->log = pt_arena_print(arena, "%s/" PT_PRIVATE "%s.log", ledger->folder, j->figure);
    const char *arguments[] = {"gnuplot", "--default-settings",
                               "-e",      pt_arena_print(arena, "format = '%s'", format),
                               j->copy,   NULL};
    j->process = pt_command_start((pt_command){arguments, ledger->folder, j->log});
}

/* If a script wrote straight to the picture's final name, renames the file to a draft, so that it
 * is checked like one. */
static void withdraw(pt_ledger *ledger, const job *j) {
    const char *path = path_of(ledger, "", j->picture);
    const pt_checksum now = pt_checksum_of_file(path);
    if (j->own_output && now.size >= 0 && !pt_checksum_same(now, j->before))
        rename(path, path_of(ledger, j->prefix, j->picture));
}

static bool is_whole(const char *path, size_t *length) {
    pt_arena arena = {0};
    char *bytes = NULL;
    const bool whole = pt_file_read(&arena, path, &bytes, length).code == PT_OK &&
                       pt_picture_is_whole(bytes, *length);
    pt_arena_release(&arena);
    return whole;
}

/* Renames a draft to its final name. It checks for a user's file itself, since the claim on the
 * folder does not cover names that an edited script chose. */
static void publish(pt_drawing *drawing, const job *j, const char *name) {
    pt_ledger *ledger = drawing->ledger;
    const char *draft = path_of(ledger, j->prefix, name), *path = path_of(ledger, "", name);
    const bool again = pt_text_find(name, drawing->pictures) != PT_NONE;
    const pt_note note = {PT_NOTE_WRITTEN, name, pt_checksum_of_file(draft)};
    if (!drawing->force && !again && pt_file_exists(path) &&
        pt_ledger_origin(ledger, name) != PT_FILE_OWN)
        keep_first(
            &drawing->undrawn,
            pt_fail(PT_FAILED,
                    "%s was not drawn by %s.gp, since peritherm did not write this file as it is; "
                    "move it away, or replace it with --force",
                    path, j->figure));
    else if (!pt_note_append(ledger->folder, note) || rename(draft, path) != 0)
        keep_first(&drawing->unwritten,
                   pt_fail(PT_FAILED, "%s: cannot write: %s", path, strerror(errno)));
    else if (!again)
        pt_names_add(&ledger->arena, &drawing->pictures, name);
}

static void report_cut(pt_drawing *drawing, const char *name, size_t length, int outcome) {
    keep_first(&drawing->unwritten,
               pt_fail(PT_FAILED,
                       "%s: cannot write: the picture was cut short after %zu bytes (%s); the "
                       "other results stand, and 'peritherm plot' draws it again",
                       path_of(drawing->ledger, "", name), length,
                       outcome >= PT_COMMAND_KILLED
                           ? "gnuplot was killed"
                           : "the disk may be full, or the size of files limited"));
}

/* False if gnuplot gave no reason for its failure. */
static bool report_failure(pt_drawing *drawing, const job *j, int outcome) {
    pt_ledger *ledger = drawing->ledger;
    char *words = NULL;
    if (pt_file_read(&ledger->arena, j->log, &words, NULL).code != PT_OK)
        return false;
    if (outcome == PT_COMMAND_NOT_FOUND)
        keep_first(&drawing->undrawn,
                   pt_fail(PT_FAILED,
                           "no figures were drawn: gnuplot is missing (Debian's package is "
                           "gnuplot-nox); install it and run 'peritherm plot' on %s",
                           ledger->folder));
    else if (outcome > 0 && outcome < PT_COMMAND_KILLED && words[0])
        keep_first(&drawing->undrawn, pt_fail(PT_FAILED, "gnuplot could not draw %s/%s.gp: %s",
                                              ledger->folder, j->figure, words));
    else
        return false;
    return true;
}

static void finish(pt_drawing *drawing, job *j) {
    pt_ledger *ledger = drawing->ledger;
    const int outcome = j->process < 0 ? PT_COMMAND_KILLED : pt_command_wait(&j->process);
    withdraw(ledger, j);
    const pt_words drafts = list_drafts(ledger, j);
    bool cut = false;
    for (int k = 0; k < drafts.count; k++) {
        size_t length = 0;
        const bool whole = is_whole(path_of(ledger, j->prefix, drafts.items[k]), &length);
        if (whole && outcome == 0)
            publish(drawing, j, drafts.items[k]);
        if (!whole && (length > 0 || (outcome == 0 && !j->own_output))) {
            report_cut(drawing, drafts.items[k], length, outcome);
            cut = true;
        }
    }
    if (outcome != 0 && !cut && !report_failure(drawing, j, outcome))
        report_cut(drawing, j->picture, 0, outcome);
    remove_drafts(ledger, j);
    unlink(j->log);
}

void pt_gnuplot_draw(pt_drawing *drawing, pt_words figures, const char *format) {
    job jobs[AT_ONCE] = {{0}};
    for (int k = 0; k < figures.count + AT_ONCE; k++) {
        job *j = &jobs[k % AT_ONCE];
        if (j->process != 0)
            finish(drawing, j);
        if (j->copy)
            unlink(path_of(drawing->ledger, "", j->copy));
        *j = (job){.figure = k < figures.count ? figures.items[k] : NULL};
        if (j->figure)
            start(drawing, format, j);
    }
}
