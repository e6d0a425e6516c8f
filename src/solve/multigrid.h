/* A geometric multigrid V-cycle, as the preconditioner of conjugate gradients.
 *
 * The fine level is matrix-free and smoothed by block Jacobi. The coarse levels are Galerkin
 * matrices on the spaces of coarsen.h, and the coarsest is factored. Under MPI all but the small
 * ones are split (share.h), and a cycle gives what it does on one rank, to round-off. */
#ifndef PT_SOLVE_MULTIGRID_H
#define PT_SOLVE_MULTIGRID_H

#include "solve/sparse.h"

typedef struct pt_multigrid pt_multigrid;

/* Borrows `system`. */
pt_status pt_multigrid_create(pt_system *system, pt_multigrid **created);
void pt_multigrid_destroy(pt_multigrid *multigrid);

/* Makes all levels anew from the system as it is now. */
pt_status pt_multigrid_build(pt_multigrid *multigrid);

/* Records the downdate A −= v vᵀ, at a cost that does not depend on the size of the system. The
 * coarse spaces stay as they are. Call pt_multigrid_refresh before the next cycle. */
void pt_multigrid_downdate(pt_multigrid *multigrid, const pt_sparse_vector *v);
pt_status pt_multigrid_refresh(pt_multigrid *multigrid);

/* z ≈ A⁻¹ r. They must not alias. */
void pt_multigrid_apply(pt_multigrid *multigrid, const double *r, double *z);

/* About how many multiplications a cycle takes on this rank's coarse levels. */
double pt_multigrid_count_work(const pt_multigrid *multigrid);

#endif
