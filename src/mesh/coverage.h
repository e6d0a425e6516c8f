/* Checks that a region, and each part that it lists, selects something during the run. */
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

/* Whether at one of the times `where` holds at `least` positions or more. A NULL `where` holds
 * everywhere. With a part, whether that is so on any rank. */
bool pt_coverage_holds(const pt_part *part, const pt_expression *where, pt_positions positions,
                       pt_times times, pt_index least);

/* Representative times in [0, end]: one between each two jumps of `where` and, unless it is
 * constant between jumps, as many more as are affordable for this many positions. */
pt_status pt_coverage_sample_run(pt_arena *arena, const pt_expression *where, pt_index positions,
                                 double end, pt_times *times);

/* One use that a section makes of its region. */
typedef struct {
    const char *section; /* as in "boundary.hot" */
    const char *purpose; /* as in "heat_flux" */
    const pt_region *region;
    /* `lookup` resolves the section's names; `use` is what this purpose needs. */
    pt_use lookup, use;
    pt_times times;
} pt_demand;

/* Warns of each listed part that is ambiguous, or that is dropped in whole or in part. */
pt_status pt_coverage_review(const pt_mesh *mesh, const pt_demand *demand, pt_warnings *warnings);

#endif
