/* Relaxation around bonds that have just broken, at a cost that does not depend on the size of the
 * body. The nodes within a few horizons move, and the rest stand still. That is stiffer than the
 * truth, and leaves forces at their rim for the next global solve. */
#ifndef PT_MECHANICS_LOCAL_SOLVE_H
#define PT_MECHANICS_LOCAL_SOLVE_H

#include "mechanics/local_dilatation.h"
#include "mechanics/pair_operator.h"

typedef struct {
    pt_arena arena;
    pt_pair_operator *pairs; /* borrowed */
    pt_node *place;          /* of each node in `nodes`, plus one; 0 for those that stand still */
    pt_list nodes;
    pt_part part; /* under MPI, the exchange among those */
    pt_sparse matrix;
    pt_local_dilatation dilatation;
    double *vectors;
} pt_local_solve;

pt_status pt_local_solve_init(pt_pair_operator *pairs, pt_local_solve *local);

/* Moves `displacement` by the forces that these bonds let go, and lists the nodes that moved.
 * `done` is false, and nothing moves, if a global solve would cost about as little, or if the
 * forces drive a mechanism. Collective. */
pt_status pt_local_solve_relax(pt_local_solve *local, pt_index count, const pt_break *breaks,
                               const pt_deformation *deformation, double *displacement, bool *done);

#endif
