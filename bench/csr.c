#include "csr.h"

#include "base/lanes.h"

#if defined(PT_LANES_AVX512)
#define bench_products bench_products_avx512
#elif defined(PT_LANES_AVX2)
#define bench_products bench_products_avx2
#else
#define bench_products bench_products_portable
#endif

PT_INLINE pt_lanes fetch(bench_access access, const double *x, const int *column) {
#if defined(PT_LANES_AVX512)
    if (access == BENCH_GATHERS)
        return _mm512_i32gather_pd(_mm256_loadu_si256((const __m256i *)column), x, sizeof *x);
    return (pt_lanes){x[column[0]], x[column[1]], x[column[2]], x[column[3]],
                      x[column[4]], x[column[5]], x[column[6]], x[column[7]]};
#elif defined(PT_LANES_AVX2)
    if (access == BENCH_GATHERS)
        return _mm256_i32gather_pd(x, _mm_loadu_si128((const __m128i *)column), sizeof *x);
    return (pt_lanes){x[column[0]], x[column[1]], x[column[2]], x[column[3]]};
#else
    (void)access;
    return (pt_lanes){x[column[0]], x[column[1]]};
#endif
}

PT_INLINE void multiply(bench_access access, bool single, const bench_matrix *matrix,
                        const double *x, double *restrict y) {
    for (pt_index row = 0; row < matrix->size; row++) {
        const pt_index end = matrix->start[row + 1];
        pt_index k = matrix->start[row];
        pt_lanes sums = {0};
        double rest = 0;
        for (; k + PT_LANES <= end; k += PT_LANES)
            sums = pt_lanes_multiply_add(single ? pt_lanes_widen(&matrix->single[k])
                                                : pt_lanes_load(&matrix->value[k]),
                                         fetch(access, x, &matrix->column[k]), sums);
        for (; k < end; k++)
            rest += (single ? matrix->single[k] : matrix->value[k]) * x[matrix->column[k]];
        y[row] = pt_lanes_sum(sums) + rest;
    }
}

static void with_loads(const bench_matrix *matrix, const double *x, double *y) {
    matrix->single ? multiply(BENCH_LOADS, true, matrix, x, y)
                   : multiply(BENCH_LOADS, false, matrix, x, y);
}

static void with_gathers(const bench_matrix *matrix, const double *x, double *y) {
    matrix->single ? multiply(BENCH_GATHERS, true, matrix, x, y)
                   : multiply(BENCH_GATHERS, false, matrix, x, y);
}

bench_product *const bench_products[BENCH_PRODUCTS] = {
    [BENCH_LOADS] = with_loads, [BENCH_GATHERS] = with_gathers};
