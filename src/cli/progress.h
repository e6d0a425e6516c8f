/* A line on standard error that tells how far a run is and how long it will take. */
#ifndef PT_CLI_PROGRESS_H
#define PT_CLI_PROGRESS_H

#include "simulation/simulation.h"

typedef struct {
    bool terminal;
    double start, last_step, last_print;
    double pace; /* seconds per step, weighted to the recent ones */
} pt_progress;

pt_progress pt_progress_start(void);
void pt_progress_update(pt_progress *progress, const pt_simulation *simulation);
void pt_progress_end(const pt_progress *progress);

#endif
