#include "weights/fit_rows.h"

#include "base/lanes.h"

#include <float.h>

#if defined(PT_LANES_AVX512)
#define pt_fit_run pt_fit_run_avx512
#elif defined(PT_LANES_AVX2)
#define pt_fit_run pt_fit_run_avx2
#else
#define pt_fit_run pt_fit_run_portable
#endif

/* Compile-time constants, so that each combination becomes a loop without branches. */
typedef struct {
    pt_fit_kind kind;
    int dimension;
    bool sums, second;
} variant;

/* The components are scaled so that their length does not depend on the axes. A plane has the first
 * ones. */
PT_INLINE void find_components(pt_fit_kind kind, const pt_lanes e[PT_AXES],
                               pt_lanes b[PT_FIT_VALUES]) {
    const pt_lanes x = e[0], y = e[1], z = e[2], xx = x * x, yy = y * y, zz = z * z, xy = x * y,
                   xz = x * z, yz = y * z;
    const double root3 = sqrt(3), root6 = sqrt(6), root12 = sqrt(12);
    const pt_lanes cubics[PT_FIT_VALUES] = {
        xx * x,         yy * y,         root3 * xx * y, root3 * x * yy, zz * z,
        root3 * xx * z, root3 * yy * z, root3 * x * zz, root3 * y * zz, root6 * xy * z};
    const pt_lanes quartics[PT_FIT_VALUES] = {
        xx * xx,     yy * yy,         root6 * xx * yy,  2 * xx * xy,      2 * xy * yy,
        zz * zz,     root6 * xx * zz, root6 * yy * zz,  2 * xx * xz,      2 * xz * zz,
        2 * yy * yz, 2 * yz * zz,     root12 * xx * yz, root12 * yy * xz, root12 * zz * xy};
#pragma GCC unroll 16
    for (int c = 0; c < PT_FIT_VALUES; c++)
        b[c] = kind == PT_FIT_MOMENTS ? quartics[c] : cubics[c];
}

/* Gives the bonds' components, and returns their factor on c; with `v.sums`, w over c. */
PT_INLINE pt_lanes weigh(variant v, const pt_fit *fit, pt_index node, pt_index first,
                         pt_lanes b[PT_FIT_VALUES]) {
    const int size = pt_fit_size(v.kind, v.dimension), stride = pt_fit_stride(v.kind, v.dimension);
    const double *own = &fit->records[node * stride];
    pt_lanes far[PT_FIT_MULTIPLIERS + PT_FIT_VALUES] = {0}, e[PT_AXES] = {0}, square = {0},
                                      here = {0}, there = {0};
#pragma GCC unroll 5
    for (int c = 0; c < stride; c += 4)
        if (c == 0 || v.kind == PT_FIT_PATCH || !v.sums)
            pt_lanes_transpose(fit->records + c, stride, &fit->other[first], far + c);
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++) {
        e[a] = far[a] - own[a];
        square = pt_lanes_multiply_add(e[a], e[a], square);
    }
    const pt_lanes inverse = pt_lanes_inverse_root(square + DBL_MIN);
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++)
        e[a] *= inverse;
    find_components(v.kind, e, b);
#pragma GCC unroll 16
    for (int c = 0; c < size; c++) {
        const pt_lanes mine = pt_lanes_all(own[PT_FIT_MULTIPLIERS + c]),
                       other = far[PT_FIT_MULTIPLIERS + c];
        here = pt_lanes_multiply_add(v.kind == PT_FIT_PATCH ? mine - other : mine, b[c], here);
        there = pt_lanes_multiply_add(other, b[c], there);
    }
    if (v.sums)
        return pt_lanes_exp(here) * square * (v.kind == PT_FIT_PATCH ? square * inverse : square);
    return v.kind == PT_FIT_PATCH ? pt_lanes_exp(here)
                                  : (own[PT_FIT_FACTOR] * pt_lanes_exp(here) +
                                     far[PT_FIT_FACTOR] * pt_lanes_exp(there)) /
                                        2;
}

PT_INLINE void add_up(variant v, const pt_fit *fit, pt_index node, pt_fit_sums *sums) {
    const int size = pt_fit_size(v.kind, v.dimension), pairs = v.second ? size * (size + 1) / 2 : 0;
    pt_lanes total = {0}, first[PT_FIT_VALUES] = {0},
             second[PT_FIT_VALUES * (PT_FIT_VALUES + 1) / 2], b[PT_FIT_VALUES];
    for (int k = 0; k < pairs; k++)
        second[k] = total;
    for (pt_index entry = fit->start[node]; entry < fit->start[node + 1]; entry += PT_LANES) {
        const pt_lanes w = weigh(v, fit, node, entry, b) * pt_lanes_widen(&fit->coefficient[entry]);
        total += w;
#pragma GCC unroll 16
        for (int c = 0; c < size; c++) {
            const pt_lanes wb = w * b[c];
            first[c] += wb;
            for (int d = 0; v.second && d <= c; d++)
                second[c * (c + 1) / 2 + d] =
                    pt_lanes_multiply_add(wb, b[d], second[c * (c + 1) / 2 + d]);
        }
    }
    sums->total = pt_lanes_sum(total);
#pragma GCC unroll 16
    for (int c = 0; c < size; c++) {
        sums->first[c] = pt_lanes_sum(first[c]);
        for (int d = 0; v.second && d <= c; d++)
            sums->second[c * size + d] = pt_lanes_sum(second[c * (c + 1) / 2 + d]);
    }
}

/* A coefficient of zero would read as a broken bond. */
PT_INLINE void apply(variant v, const pt_fit *fit, pt_index node) {
    for (pt_index entry = fit->start[node]; entry < fit->start[node + 1]; entry += PT_LANES) {
        pt_lanes b[PT_FIT_VALUES];
        float *coefficient = &fit->coefficient[entry];
        const pt_lanes fitted = pt_lanes_max(
            weigh(v, fit, node, entry, b) * pt_lanes_widen(coefficient), pt_lanes_all(FLT_MIN));
        for (int lane = 0; lane < PT_LANES; lane++)
            coefficient[lane] = coefficient[lane] > 0 ? (float)fitted[lane] : 0;
    }
}

PT_INLINE void run(pt_fit_kind kind, int dimension, const pt_fit *fit, pt_index node,
                   bool with_second, pt_fit_sums *sums) {
    if (!sums)
        apply((variant){kind, dimension}, fit, node);
    else if (with_second)
        add_up((variant){kind, dimension, true, true}, fit, node, sums);
    else
        add_up((variant){kind, dimension, true}, fit, node, sums);
}

void pt_fit_run(const pt_fit *fit, pt_index node, bool with_second, pt_fit_sums *sums) {
    if (fit->kind == PT_FIT_MOMENTS)
        fit->dimension == 2 ? run(PT_FIT_MOMENTS, 2, fit, node, with_second, sums)
                            : run(PT_FIT_MOMENTS, 3, fit, node, with_second, sums);
    else
        fit->dimension == 2 ? run(PT_FIT_PATCH, 2, fit, node, with_second, sums)
                            : run(PT_FIT_PATCH, 3, fit, node, with_second, sums);
}
