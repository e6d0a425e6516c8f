/* The coarse matrix Pᵀ A P. */
#ifndef PT_SOLVE_GALERKIN_H
#define PT_SOLVE_GALERKIN_H

#include "solve/coarsen.h"

/* A is the matrix `fine`, or the rows of `system` if that is NULL. */
pt_status pt_galerkin(pt_arena *arena, pt_system *system, const pt_sparse *fine,
                      const pt_transfer *transfer, pt_sparse *coarse);

#endif
