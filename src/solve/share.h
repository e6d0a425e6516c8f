/* The first coarse level of a body that is split among ranks. Each rank builds its piece; then
 * every rank holds the whole level, numbered as in a serial run. */
#ifndef PT_SOLVE_SHARE_H
#define PT_SOLVE_SHARE_H

#include "solve/coarsen.h"

/* Renumbers a rank's transfer and coarse cloud to refer to the whole level. The restriction then
 * reads only the owned nodes. */
pt_status pt_share_coarsening(pt_arena *arena, pt_arena *scratch, const pt_part *part,
                              pt_transfer *transfer, pt_cloud *coarse);

/* The sum of all ranks' matrices or graphs, with sorted rows. */
pt_status pt_share_sum(pt_arena *arena, const pt_sparse *own, pt_sparse *sum);

#endif
