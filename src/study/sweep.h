/* A case run for all combinations of some values. */
#ifndef PT_STUDY_SWEEP_H
#define PT_STUDY_SWEEP_H

#include "base/text.h"
#include "base/warnings.h"
#include "io/table.h"

typedef struct {
    const char *name;
    pt_words values;
    pt_words shown; /* the same in a figure or table: files lose the folder that all share */
} pt_factor;

typedef struct {
    pt_words settings; /* the fixed ones, then one for each factor */
    const char *folder_name, *folder;
    const char *resolved; /* its case when it was planned, as JSON */
    bool pending;
    bool done;
    const char *message; /* why it is not done */
    pt_columns results;
    pt_words warnings;
    pt_words round_off; /* the results that are no more than that */
} pt_sweep_run;

/* The first factor changes slowest from run to run. */
typedef struct {
    pt_arena arena;
    const char *path, *folder; /* borrowed */
    bool force;
    pt_warnings warnings; /* of the sweep itself */
    int factor_count, run_count;
    int dimension;
    bool plots; /* both as the first valid case has them */
    /* The number of finished runs that are pending because another version made them. */
    int outdated_count;
    pt_factor *factors;
    pt_sweep_run *runs;
} pt_sweep;

/* `variations` are NAME=V1,V2,... A run whose case is bad input is marked as failed; if all are,
 * the sweep is refused. A run whose results the folder already holds is not pending. A user's file
 * in the way of a run is refused, unless `force` is set. Writes nothing. Whatever this returns, end
 * with pt_sweep_release. */
pt_status pt_sweep_plan(pt_sweep *sweep, const char *path, const char *folder, pt_words variations,
                        pt_words settings, bool force);
void pt_sweep_release(pt_sweep *sweep);

/* Reads a run's results and warnings from its summary. */
void pt_sweep_collect(pt_sweep *sweep, pt_sweep_run *run);

void pt_sweep_add_warning(pt_sweep *sweep, pt_sweep_run *run, const char *text);

/* The difference in index between two runs that differ only by one level of this factor. */
int pt_sweep_stride(const pt_sweep *sweep, int factor);
int pt_sweep_level(const pt_sweep *sweep, int run, int factor);

const char *pt_sweep_value(const pt_sweep *sweep, int run, int factor);
const char *pt_sweep_shown(const pt_sweep *sweep, int run, int factor);

/* NaN for a run that is not done or has no such number. */
double pt_sweep_result(const pt_sweep *sweep, int run, const char *name);

/* "m = 3, kernel = conical": a run's values of all factors but one (or PT_NONE). */
const char *pt_sweep_label(pt_sweep *sweep, int run, int omitted);

/* The same for a key or a title: "sealed, horizon ratio = 3". */
const char *pt_sweep_title(pt_sweep *sweep, int run, int omitted);

/* The names of all results that match one of the comma-separated shell patterns, each once. */
pt_words pt_sweep_names(pt_sweep *sweep, const char *patterns);

#endif
