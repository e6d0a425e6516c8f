/* Writes a run into its folder as it goes, so that what is done survives what follows. */
#ifndef PT_IO_RECORDER_H
#define PT_IO_RECORDER_H

#include "io/table.h"
#include "io/vtu.h"

typedef struct {
    pt_arena arena;
    const char *folder;              /* borrowed */
    const pt_simulation *simulation; /* borrowed */
    FILE *history;
    cJSON *results; /* of the last step recorded */
    int frame_count;
    pt_frame *frames;
    pt_words figures;
    double start, output_seconds;
} pt_recorder;

/* Whatever this returns, end with pt_recorder_release. */
pt_status pt_recorder_open(pt_recorder *recorder, const char *folder,
                           const pt_simulation *simulation, bool force);
void pt_recorder_release(pt_recorder *recorder);

pt_status pt_recorder_add_step(pt_recorder *recorder);

/* Writes the last fields, the figures' scripts and the summary, which tells the `outcome`. */
pt_status pt_recorder_finish(pt_recorder *recorder, const pt_status *outcome);

#endif
