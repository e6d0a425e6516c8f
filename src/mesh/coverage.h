/* Whether a region, and each part that it lists, selects anything at the times of a run. */
#ifndef PT_MESH_COVERAGE_H
#define PT_MESH_COVERAGE_H

#include "base/times.h"
#include "base/warnings.h"
#include "mesh/region.h"

typedef struct {
    pt_index count;
    double (*items)[PT_AXES];
} pt_positions;

void pt_positions_add(pt_arena *arena, pt_positions *positions, const double at[PT_AXES]);

/* Whether `where` holds at `least` of the positions at one of the times. NULL holds everywhere. */
bool pt_coverage_holds(const pt_expression *where, pt_positions positions, pt_times times,
                       pt_index least);

/* Moments from 0 to `end` that stand for all: one between each two jumps of `where`, and unless it
 * is constant there, as many more as can be tried at this many positions. */
pt_status pt_coverage_sample_run(pt_arena *arena, const pt_expression *where, pt_index positions,
                                 double end, pt_times *times);

/* One use that a section makes of its region. */
typedef struct {
    const char *section; /* as in "boundary.hot" */
    const char *purpose; /* as in "heat_flux" */
    const pt_region *region;
    pt_use lookup, use; /* by which the section's names are looked up; and what this use needs */
    pt_times times;
} pt_demand;

/* Warns of each listed part that is ambiguous, or that is dropped in whole or in part. */
pt_status pt_coverage_review(const pt_mesh *mesh, const pt_demand *demand, pt_warnings *warnings);

#endif
