/* history.csv: a row for each step, in the file as soon as the step is done. */
#ifndef PT_IO_HISTORY_H
#define PT_IO_HISTORY_H

#include "base/arena.h"

#include <cJSON.h>
#include <stdio.h>

#define PT_HISTORY_NAME "history.csv"

typedef struct {
    const char *folder, *path; /* borrowed */
    FILE *stream;
} pt_history;

/* Checks that the folder's history has the rows of the first `steps` steps. Changes nothing. */
pt_status pt_history_check(const char *folder, int steps);

/* Keeps the rows of the first `steps`, or if that is 0 begins anew with the header of `results`.
 * Whatever this returns, end with pt_history_close. */
pt_status pt_history_open(pt_arena *arena, const char *folder, const cJSON *results, int steps,
                          pt_history *history);
void pt_history_close(pt_history *history);

/* A row that cannot be written whole is not written at all. */
pt_status pt_history_add(pt_history *history, const cJSON *results);

/* Waits until the rows are on the disk. */
void pt_history_sync(const pt_history *history);

#endif
