/* hypre's BoomerAMG, for a coarse level that is split among the ranks. All is collective. */
#ifndef PT_SOLVE_BOOMER_H
#define PT_SOLVE_BOOMER_H

#include "solve/coarsen.h"

typedef struct pt_boomer pt_boomer;

/* Copies the matrix, so that later downdates do not reach it. The cloud gives the rigid rotations.
 * Borrows its part. */
pt_status pt_boomer_create(const pt_sparse *matrix, const pt_cloud *cloud, pt_boomer **created);
void pt_boomer_destroy(pt_boomer *boomer);

/* x ≈ A⁻¹ b by one V-cycle, with its halo. */
void pt_boomer_cycle(pt_boomer *boomer, const double *b, double *x);

#endif
