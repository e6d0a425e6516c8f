/* The loops of a multigrid cycle. */
#ifndef PT_SOLVE_LEVEL_H
#define PT_SOLVE_LEVEL_H

#include "solve/coarsen.h"

/* Where component a of node i lies: at i · node + a · component. */
typedef struct {
    pt_index node, component;
} pt_layout;

/* y = M x, or y += M x, with each weight of M applied to all `block` components. */
void pt_level_transfer(const pt_sparse *m, int block, const double *x, pt_layout from, bool add,
                       double *y, pt_layout to);

void pt_level_multiply(const pt_sparse *matrix, const double *x, double *y);

/* A loose point's diagonal block is singular. So blocks are shifted by a floor, a small fraction of
 * the level's largest entry, before inversion. For a 1 × 1 block under the floor, the inverse is
 * set to zero. */
double pt_block_floor(int block, double largest);
void pt_block_invert(int block, const double *values, double floor, double *inverse);

typedef struct {
    pt_transfer transfer; /* from the next finer level */
    pt_sparse matrix;
    /* If the level is split among the ranks: the split, and the keys of its functions. Only owned
     * ones then have rows. */
    const pt_part *part;
    const double *keys;
    pt_index whole_count;
    /* Gauss–Seidel depends on the order of the rows, so a level that may be split or threaded is
     * smoothed by a Chebyshev polynomial instead, on one rank too. */
    bool chebyshev;
    pt_index *diagonal; /* the position of each row's diagonal block */
    double *inverse; /* of those blocks; under Chebyshev with the rest of the row added, so that A ≤
                        D */
    double floor;    /* see pt_block_invert */
    double *b, *x, *residual;
    bool *stale; /* the inverse, after a downdate */
} pt_level;

/* Call after the level's matrix has been assembled. */
pt_status pt_level_prepare(pt_arena *arena, pt_level *level);
void pt_level_invert(pt_level *level, pt_index node);

/* Smoothing from x = 0, which also gives the residual, and its adjoint. Both leave x with its halo.
 */
void pt_level_sweep_forward(pt_level *level);
void pt_level_sweep_back(pt_level *level);

#endif
