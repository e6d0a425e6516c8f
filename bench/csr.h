/* The baseline's product. csr.c is compiled once per instruction set, like the operator's loops. */
#ifndef PT_BENCH_CSR_H
#define PT_BENCH_CSR_H

#include "base/types.h"

/* The tangent of the bonds in compressed sparse rows, unknown by unknown. */
typedef struct {
    pt_index size, *start;
    int *column;
    double *value;
    float *single; /* if not NULL, the values that the product reads; it still sums in double */
} bench_matrix;

typedef void bench_product(const bench_matrix *matrix, const double *x, double *y);

/* Vector gathers are slow on some processors, so each set has a product with them and one without.
 */
typedef enum { BENCH_LOADS, BENCH_GATHERS, BENCH_PRODUCTS } bench_access;
extern bench_product *const bench_products_portable[BENCH_PRODUCTS];
extern bench_product *const bench_products_avx2[BENCH_PRODUCTS];
extern bench_product *const bench_products_avx512[BENCH_PRODUCTS];

#endif
