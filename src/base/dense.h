/* Small dense matrices, stored by rows. */
#ifndef PT_BASE_DENSE_H
#define PT_BASE_DENSE_H

#include "base/types.h"

enum { PT_DENSE_LIMIT = 10 };

/* Eigenvalues of a symmetric matrix in rising order; the eigenvectors are rows of `vectors`. */
void pt_dense_eigen(int size, const double *matrix, double *values, double *vectors);

/* The minimum-norm least-squares solution of A x = b, for symmetric A ≥ 0. Eigenvalues under
 * `cutoff` times the largest count as zero. */
void pt_dense_solve(int size, const double *matrix, const double *b, double cutoff, double *x);

/* A x = b by Cholesky's method, for symmetric A > 0. It reads and overwrites the lower triangle. */
void pt_dense_solve_definite(int size, double *matrix, const double *b, double *x);

/* Inverse and determinant for sizes up to 3, in closed form because it runs once per node. */
double pt_dense_invert(int size, const double *matrix, double *inverse);

/* Rows are the axes of a frame turned about z by `angle` radians. */
pt_tensor pt_tensor_turned_axes(double angle);

/* Σ values[a] axes[a] ⊗ axes[a] */
pt_tensor pt_tensor_from_principal(const pt_tensor *axes, const double values[PT_AXES]);

void pt_tensor_apply(const pt_tensor *tensor, const double x[PT_AXES], double y[PT_AXES]);

#endif
