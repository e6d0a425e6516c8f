/* The first coarse level of a body that is split among ranks. Each rank makes its own piece of it,
 * and all then hold the whole, with the numbering that one rank alone would give it. */
#ifndef PT_SOLVE_SHARE_H
#define PT_SOLVE_SHARE_H

#include "solve/coarsen.h"

/* Turns a transfer and a coarse cloud of the local nodes into ones onto the whole level. The
 * restriction then takes the owned nodes only. */
pt_status pt_share_coarsening(pt_arena *arena, pt_arena *scratch, const pt_part *part,
                              pt_transfer *transfer, pt_cloud *coarse);

/* The sum of all ranks' matrices or graphs, with sorted rows. */
pt_status pt_share_sum(pt_arena *arena, const pt_sparse *own, pt_sparse *sum);

#endif
