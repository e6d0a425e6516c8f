#include "io/history.h"

#include "io/table.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static pt_status failure(const pt_history *history) {
    return pt_fail(PT_FAILED, "%s: cannot write: %s", history->path, strerror(errno));
}

static pt_status append(const pt_history *history, const char *row, size_t length) {
    const int file = fileno(history->stream);
    const off_t end = lseek(file, 0, SEEK_END);
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(file, row + done, length - done);
        if (written < 0) {
            const pt_status status = failure(history);
            return ftruncate(file, end) == 0 ? status : failure(history);
        }
        done += (size_t)written;
    }
    return pt_ok();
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

pt_status pt_history_open(pt_arena *arena, const char *folder, const cJSON *results, int steps,
                          pt_history *history) {
    history->path = pt_arena_print(arena, "%s/history.csv", folder);
    history->stream = fopen(history->path, steps > 0 ? "r+" : "w");
    if (!history->stream)
        return failure(history);
    if (steps == 0)
        return write_row(history, results, true);
    int lines = 0;
    for (int c = 0; lines <= steps && (c = getc(history->stream)) != EOF;)
        lines += c == '\n';
    if (lines <= steps)
        return pt_refuse((pt_origin){history->path, 0},
                         "rows are missing: the checkpoint is at step %d", steps);
    return ftruncate(fileno(history->stream), ftello(history->stream)) == 0 ? pt_ok()
                                                                            : failure(history);
}

void pt_history_close(pt_history *history) {
    if (history->stream)
        fclose(history->stream);
}

pt_status pt_history_add(pt_history *history, const cJSON *results) {
    return write_row(history, results, false);
}

void pt_history_sync(const pt_history *history) {
    if (history->stream)
        fsync(fileno(history->stream));
}
