#include "base/dense.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <string.h>

void pt_dense_eigen(int size, const double *matrix, double *values, double *vectors) {
    const size_t n = (size_t)size;
    double copy[PT_DENSE_LIMIT * PT_DENSE_LIMIT], space[4][PT_DENSE_LIMIT];
    memcpy(copy, matrix, n * n * sizeof *copy);
    gsl_eigen_symmv_workspace workspace = {n, space[0], space[1], space[2], space[3]};
    gsl_matrix_view a = gsl_matrix_view_array(copy, n, n);
    gsl_matrix_view q = gsl_matrix_view_array(vectors, n, n);
    gsl_vector_view lambda = gsl_vector_view_array(values, n);
    gsl_eigen_symmv(&a.matrix, &lambda.vector, &q.matrix, &workspace);
    gsl_eigen_symmv_sort(&lambda.vector, &q.matrix, GSL_EIGEN_SORT_VAL_ASC);
    gsl_matrix_transpose(&q.matrix);
}

void pt_dense_solve(int size, const double *matrix, const double *b, double cutoff, double *x) {
    double values[PT_DENSE_LIMIT], vectors[PT_DENSE_LIMIT * PT_DENSE_LIMIT];
    pt_dense_eigen(size, matrix, values, vectors);
    memset(x, 0, (size_t)size * sizeof *x);
    for (int k = 0; k < size; k++) {
        if (values[k] <= cutoff * values[size - 1] || values[k] <= 0)
            continue;
        double share = 0;
        for (int i = 0; i < size; i++)
            share += vectors[k * size + i] * b[i] / values[k];
        for (int i = 0; i < size; i++)
            x[i] += share * vectors[k * size + i];
    }
}

void pt_dense_solve_definite(int size, double *matrix, const double *b, double *x) {
    gsl_matrix_view a = gsl_matrix_view_array(matrix, (size_t)size, (size_t)size);
    gsl_vector_view solution = gsl_vector_view_array(x, (size_t)size);
    memcpy(x, b, (size_t)size * sizeof *x);
    gsl_linalg_cholesky_decomp1(&a.matrix);
    gsl_linalg_cholesky_svx(&a.matrix, &solution.vector);
}

double pt_dense_invert(int size, const double *matrix, double *inverse) {
    double a[PT_AXES][PT_AXES] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, cofactor[PT_AXES][PT_AXES];
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            a[i][j] = matrix[i * size + j];
    for (int i = 0; i < PT_AXES; i++)
        for (int j = 0; j < PT_AXES; j++)
            cofactor[i][j] = a[(i + 1) % 3][(j + 1) % 3] * a[(i + 2) % 3][(j + 2) % 3] -
                             a[(i + 1) % 3][(j + 2) % 3] * a[(i + 2) % 3][(j + 1) % 3];
    const double determinant = pt_dot(a[0], cofactor[0]);
    for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
            inverse[i * size + j] = cofactor[j][i] / determinant;
    return determinant;
}

pt_tensor pt_tensor_turned_axes(double angle) {
    return (pt_tensor){{{cos(angle), sin(angle), 0}, {-sin(angle), cos(angle), 0}, {0, 0, 1}}};
}

pt_tensor pt_tensor_from_principal(const pt_tensor *axes, const double values[PT_AXES]) {
    pt_tensor tensor = {0};
    for (int a = 0; a < PT_AXES; a++)
        for (int i = 0; i < PT_AXES; i++)
            for (int j = 0; j < PT_AXES; j++)
                tensor.at[i][j] += values[a] * (axes->at[a][i] * axes->at[a][j]);
    return tensor;
}

void pt_tensor_apply(const pt_tensor *tensor, const double x[PT_AXES], double y[PT_AXES]) {
    for (int i = 0; i < PT_AXES; i++)
        y[i] = pt_dot(tensor->at[i], x);
}
