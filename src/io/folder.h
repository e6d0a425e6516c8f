/* The folder that a run writes into. */
#ifndef PT_IO_FOLDER_H
#define PT_IO_FOLDER_H

#include "case/case.h"

typedef struct {
    const char *folder;
    const pt_case *problem;
    bool force;
    bool drawn;   /* its figures will be drawn */
    bool resumed; /* from the folder's checkpoint, */
    int step;     /* which is of this step */
} pt_run_plan;

/* A user's files, results of another case, and a checkpoint that is not resumed are errors, unless
 * `force` is set. Writes nothing. */
pt_status pt_folder_check(pt_run_plan plan);

/* The same; then clears the folder of an earlier run. The caller holds the folder's lock. */
pt_status pt_folder_claim(pt_run_plan plan);

/* For files that a user put there during the run: in the way of this rank's fields of a step, or of
 * the crack paths and figures. */
pt_status pt_folder_check_frame(pt_run_plan plan, int step);
pt_status pt_folder_check_figures(pt_run_plan plan);

bool pt_folder_has_checkpoint(const char *folder);

/* The summary, if it is of a finished run of this case; otherwise NULL. The caller deletes it. */
cJSON *pt_folder_finished_run(const char *folder, const cJSON *resolved_case);

#endif
