/* Writes a run into its folder step by step, so that finished steps survive a later failure. */
#ifndef PT_RESULTS_RECORDER_H
#define PT_RESULTS_RECORDER_H

#include "figures/album.h"
#include "figures/movie.h"
#include "io/history.h"
#include "io/lock.h"
#include "io/table.h"
#include "io/vtu.h"
#include "results/folder.h"

typedef struct {
    const char *spare, *path;
} pt_spare;

/* The reserve: a hidden checkpoint and summary that describe a recent step as interrupted. A signal
 * handler renames each `spare` to its `path`, since the process may be killed before the current
 * step ends. Either file may be absent. */
typedef struct {
    pt_spare checkpoint, summary;
} pt_reserve;

typedef struct {
    pt_arena arena;
    pt_run_plan plan;
    pt_lock lock; /* the first rank holds it */
    pt_reserve reserve;
    pt_simulation *simulation; /* borrowed */
    pt_history history;
    cJSON *results; /* of the last step recorded */
    int frame_count;
    pt_frame *frames;
    pt_album album; /* empty until the end */
    pt_movie movie;
    double start, output_seconds, last_checkpoint, next_reserve;
    bool interrupted;
} pt_recorder;

/* If `plan.resumed`, loads the folder's checkpoint into the simulation. Whatever this returns, end
 * with pt_recorder_release. */
pt_status pt_recorder_open(pt_recorder *recorder, pt_run_plan plan, pt_simulation *simulation);
void pt_recorder_release(pt_recorder *recorder);

pt_status pt_recorder_add_step(pt_recorder *recorder);

/* Writes a checkpoint, and returns the outcome of the run. */
pt_status pt_recorder_interrupt(pt_recorder *recorder);

/* Writes the last fields, the figures' scripts and the summary, which tells the `outcome`. */
pt_status pt_recorder_finish(pt_recorder *recorder, const pt_status *outcome);

#endif
