/* The sums over one family that the fits of list_weights.h need. fit_rows.c is compiled once per
 * instruction set. */
#ifndef PT_WEIGHTS_FIT_ROWS_H
#define PT_WEIGHTS_FIT_ROWS_H

#include "base/types.h"

enum { PT_QUARTICS = 15, PT_FIT_VALUES = 16 };

/* A node's record: its position, a factor, and then its multipliers. */
enum { PT_FIT_FACTOR = PT_AXES, PT_FIT_MULTIPLIERS };

/* The moment fit has a multiplier for each distinct component of e⊗e⊗e⊗e, and the patch fit for
 * e⊗e⊗e. */
typedef enum { PT_FIT_MOMENTS, PT_FIT_PATCH } pt_fit_kind;

static inline int pt_fit_size(pt_fit_kind kind, int dimension) {
    return kind == PT_FIT_MOMENTS ? (dimension == 2 ? 5 : PT_QUARTICS) : (dimension == 2 ? 4 : 10);
}

static inline int pt_fit_stride(pt_fit_kind kind, int dimension) {
    return PT_FIT_MULTIPLIERS + (pt_fit_size(kind, dimension) + 3) / 4 * 4;
}

typedef struct {
    pt_fit_kind kind;
    int dimension;
    const pt_index *start; /* the lists, padded with bonds of no length */
    const pt_node *other;
    float *coefficient;
    double *records;
} pt_fit;

/* With c the coefficient, b those components and λ the multipliers, a bond weighs
 *     w = c r⁴ exp(λ_i · b) in the moment fit,    w = c r³ exp((λ_i − λ_j) · b) in the patch fit.
 */
typedef struct {
    double total, first[PT_FIT_VALUES]; /* Σ w and Σ w b */
    double second[PT_FIT_VALUES *
                  PT_FIT_VALUES]; /* the lower triangle of Σ w b⊗b, packed to its size */
} pt_fit_sums;

/* With `sums` NULL, gives the node's coefficients their fitted values, the same from both ends:
 * times the mean of factor · exp(λ · b) over the ends, or times exp((λ_i − λ_j) · b). */
typedef void pt_fit_loop(const pt_fit *fit, pt_index node, bool with_second, pt_fit_sums *sums);
pt_fit_loop pt_fit_run_portable, pt_fit_run_avx2, pt_fit_run_avx512;

#endif
