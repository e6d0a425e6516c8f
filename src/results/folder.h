/* The folder that a run writes into. */
#ifndef PT_RESULTS_FOLDER_H
#define PT_RESULTS_FOLDER_H

#include "case/case.h"

typedef struct {
    const char *folder;
    const pt_case *problem;
    bool force;
    bool drawn;       /* its figures will be drawn */
    bool resumed;     /* the run resumes from the folder's checkpoint */
    int step;         /* the step of that checkpoint */
    bool prolonged;   /* that is the last state of a run that ended earlier */
    bool keeps_state; /* for a later end */
} pt_run_plan;

/* Unless `force` is set, refuses a folder with a user's files in the way, the results of another
 * case, or a checkpoint that is not being resumed. Writes nothing. */
pt_status pt_folder_check(pt_run_plan plan);

/* Checks as pt_folder_check does, then removes the files of an earlier run. The caller holds the
 * folder's lock. */
pt_status pt_folder_claim(pt_run_plan plan);

/* These check for files that a user added during the run, and that would be overwritten: by this
 * rank's field files of a step, or by the crack paths and figures. */
pt_status pt_folder_check_frame(pt_run_plan plan, int step);
pt_status pt_folder_check_figures(pt_run_plan plan);

bool pt_folder_has_checkpoint(const char *folder);

/* The summary, if it is of a finished run of this case; otherwise NULL. The caller deletes it. */
cJSON *pt_folder_finished_run(const char *folder, const cJSON *resolved_case);

#endif
