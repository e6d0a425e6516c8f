/* Writes a run into its folder as it goes, so that what is done survives what follows. */
#ifndef PT_IO_RECORDER_H
#define PT_IO_RECORDER_H

#include "io/history.h"
#include "io/table.h"
#include "io/vtu.h"

typedef struct {
    pt_arena arena;
    const char *folder;        /* borrowed */
    pt_simulation *simulation; /* borrowed */
    pt_history history;
    cJSON *results; /* of the last step recorded */
    int frame_count;
    pt_frame *frames;
    pt_words figures;
    double start, output_seconds, last_checkpoint;
    bool interrupted;
} pt_recorder;

/* With `resume`, the simulation takes up the folder's checkpoint, if there is one. Whatever this
 * returns, end with pt_recorder_release. */
pt_status pt_recorder_open(pt_recorder *recorder, const char *folder, pt_simulation *simulation,
                           bool force, bool resume);
void pt_recorder_release(pt_recorder *recorder);

pt_status pt_recorder_add_step(pt_recorder *recorder);

/* Writes a checkpoint, and returns the outcome of the run. */
pt_status pt_recorder_interrupt(pt_recorder *recorder);

/* Writes the last fields, the figures' scripts and the summary, which tells the `outcome`. */
pt_status pt_recorder_finish(pt_recorder *recorder, const pt_status *outcome);

#endif
