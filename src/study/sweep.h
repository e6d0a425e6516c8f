/* A case run for all combinations of some values. */
#ifndef PT_STUDY_SWEEP_H
#define PT_STUDY_SWEEP_H

#include "base/text.h"
#include "io/table.h"

typedef struct {
    const char *name;
    pt_words values;
} pt_factor;

typedef struct {
    pt_words settings; /* the fixed ones, then one for each factor */
    const char *folder_name, *folder;
    bool pending;
    bool done;
    const char *message; /* why it is not done */
    pt_columns results;
} pt_sweep_run;

/* The first factor changes slowest from run to run. */
typedef struct {
    pt_arena arena;
    const char *path, *folder; /* borrowed */
    int factor_count, run_count;
    pt_factor *factors;
    pt_sweep_run *runs;
} pt_sweep;

/* `variations` are NAME=V1,V2,... A run whose case is bad input is marked; if all are, so is the
 * sweep. A run that the folder holds already is not pending. Release the arena in any event. */
pt_status pt_sweep_plan(pt_sweep *sweep, const char *path, const char *folder, pt_words variations,
                        pt_words settings);

/* Reads what a run has left. */
void pt_sweep_collect(pt_sweep *sweep, pt_sweep_run *run);

/* How many runs apart those are that differ by one level of this factor alone. */
int pt_sweep_stride(const pt_sweep *sweep, int factor);
int pt_sweep_level(const pt_sweep *sweep, int run, int factor);

/* NaN for a run that is not done or has no such number. */
double pt_sweep_result(const pt_sweep *sweep, int run, const char *name);

/* "m = 3, kernel = conical": a run's values of all factors but one (or PT_NONE). */
const char *pt_sweep_label(pt_sweep *sweep, int run, int omitted);

/* The names of all results that match one of the comma-separated shell patterns, each once. */
pt_words pt_sweep_names(pt_sweep *sweep, const char *patterns);

#endif
