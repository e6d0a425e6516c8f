#include "io/history.h"

#include "base/files.h"
#include "io/table.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HEADER_START "step,time,"

static pt_status failure(const pt_history *history) {
    return pt_fail(PT_FAILED, "%s: cannot write: %s", history->path, strerror(errno));
}

static pt_status append(const pt_history *history, const char *row, size_t length) {
    return pt_file_append_whole(fileno(history->stream), row, length) ? pt_ok() : failure(history);
}

static pt_status write_row(const pt_history *history, const cJSON *results, bool header) {
    char *row = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&row, &length);
    if (!stream)
        return pt_out_of_memory();
    pt_arena arena = {0};
    pt_columns columns = {0};
    pt_columns_add(&arena, "", results, &columns);
    for (int c = 0; c < columns.count; c++) {
        if (header)
            pt_csv_write_text(stream, columns.items[c].name);
        else
            pt_csv_write_number(stream, columns.items[c].value);
        fputc(c + 1 < columns.count ? ',' : '\n', stream);
    }
    const pt_status status =
        fclose(stream) == 0 && !arena.exhausted ? append(history, row, length) : pt_out_of_memory();
    pt_arena_release(&arena);
    free(row);
    return status;
}

/* Finds where the row of this step ends. */
static pt_status find_end(const pt_history *history, int steps, off_t *end) {
    FILE *stream = fopen(history->path, "r");
    if (!stream)
        return failure(history);
    char start[sizeof HEADER_START] = {0};
    const bool foreign = fgets(start, sizeof start, stream) && strcmp(start, HEADER_START) != 0;
    int lines = 0;
    for (int c = 0; lines <= steps && (c = getc(stream)) != EOF;)
        lines += c == '\n';
    *end = ftello(stream);
    fclose(stream);
    const pt_origin origin = {history->path, 0};
    if (foreign)
        return pt_refuse(origin, "this is not the history that the run wrote");
    return lines > steps
               ? pt_ok()
               : pt_refuse(origin, "rows are missing: the checkpoint is at step %d", steps);
}

pt_status pt_history_check(const char *folder, int steps) {
    pt_arena arena = {0};
    const pt_history history = {folder, pt_arena_print(&arena, "%s/" PT_HISTORY_NAME, folder)};
    off_t end = 0;
    const pt_status status = find_end(&history, steps, &end);
    pt_arena_release(&arena);
    return status;
}

pt_status pt_history_open(pt_arena *arena, const char *folder, const cJSON *results, int steps,
                          pt_history *history) {
    history->folder = folder;
    history->path = pt_arena_print(arena, "%s/" PT_HISTORY_NAME, folder);
    off_t end = 0;
    if (steps > 0)
        PT_TRY(find_end(history, steps, &end));
    if (pt_note_append(folder, (pt_note){PT_NOTE_OPENED, PT_HISTORY_NAME}))
        history->stream = fopen(history->path, steps > 0 ? "r+" : "w");
    if (!history->stream)
        return failure(history);
    if (steps == 0)
        return write_row(history, results, true);
    return ftruncate(fileno(history->stream), end) == 0 ? pt_ok() : failure(history);
}

void pt_history_close(pt_history *history) {
    if (!history->stream)
        return;
    fclose(history->stream);
    if (pt_note_append(history->folder, (pt_note){PT_NOTE_WRITTEN, PT_HISTORY_NAME,
                                                  pt_checksum_of_file(history->path)}))
        pt_note_append(history->folder, (pt_note){PT_NOTE_CLOSED, PT_HISTORY_NAME});
}

pt_status pt_history_add(pt_history *history, const cJSON *results) {
    return write_row(history, results, false);
}

void pt_history_sync(const pt_history *history) {
    if (history->stream)
        fsync(fileno(history->stream));
}
