/* The coarsest level's sparse Cholesky factor, by CHOLMOD. */
#ifndef PT_SOLVE_DIRECT_H
#define PT_SOLVE_DIRECT_H

#include "solve/sparse.h"

typedef struct pt_direct pt_direct;

/* Factors a matrix A ≥ 0, with a small diagonal shift that keeps it definite when parts of the body
 * are loose. Borrows the matrix. */
pt_status pt_direct_create(const pt_sparse *matrix, pt_direct **created);
void pt_direct_destroy(pt_direct *direct);

/* Records the downdate A −= v vᵀ. pt_direct_refresh applies it to the factor. */
void pt_direct_downdate(pt_direct *direct, const pt_sparse_vector *v);
pt_status pt_direct_refresh(pt_direct *direct);

void pt_direct_solve(pt_direct *direct, const double *b, double *x);

#endif
