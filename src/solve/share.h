/* Joins the pieces of a coarse level that the ranks have built. The functions keep the order that
 * they have in a serial run. Each belongs to the lowest rank that owns one of its points, and that
 * rank has its row; but a small level is held whole by all. */
#ifndef PT_SOLVE_SHARE_H
#define PT_SOLVE_SHARE_H

#include "solve/coarsen.h"

/* Up to so many unknowns. */
enum { PT_REPLICATED_UNKNOWNS = 4000 };

/* Renumbers the transfer and the cloud from pt_coarsen, and sums `matrix` over the ranks. `last`
 * asks for a whole level whatever its size. Collective. */
pt_status pt_share_level(pt_arena *arena, pt_arena *scratch, const pt_cloud *fine, bool last,
                         pt_transfer *transfer, pt_cloud *coarse, pt_sparse *matrix);

#endif
