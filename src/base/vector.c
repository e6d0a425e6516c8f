#include "base/vector.h"

#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

enum { PARTS = 64, LANES = 8 };

typedef enum { SUM, DOT, WEIGHTED_SQUARE, LARGEST, WEIGHTED_LARGEST } reduction;

int pt_threads_count(void) {
#ifdef _OPENMP
    return omp_get_max_threads();
#else
    return 1;
#endif
}

void pt_threads_set(int count) {
#ifdef _OPENMP
    omp_set_num_threads(count);
#else
    (void)count;
#endif
}

void pt_vector_fill(pt_index length, double value, double *z) {
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        z[i] = value;
}

void pt_vector_scale(pt_index length, double a, const double *x, double *z) {
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        z[i] = a * x[i];
}

void pt_vector_copy(pt_index length, const double *x, double *z) {
    memmove(z, x, (size_t)length * sizeof *z);
}

void pt_vector_combine(pt_index length, double a, const double *x, double b, const double *y,
                       double *z) {
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        z[i] = a * x[i] + b * y[i];
}

void pt_vector_multiply(pt_index length, const double *x, const double *y, double *z) {
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        z[i] = x[i] * y[i];
}

void pt_vector_divide(pt_index length, const double *x, const double *y, double *z) {
    PT_PARALLEL_FOR(length)
    for (pt_index i = 0; i < length; i++)
        z[i] = x[i] / y[i];
}

static inline double term(reduction kind, double x, double y) {
    switch (kind) {
    case SUM:
        return x;
    case DOT:
        return x * y;
    case WEIGHTED_SQUARE:
        return (x * y) * (x * y);
    default:
        return isnan(x) ? INFINITY : fabs(kind == LARGEST ? x : x * y);
    }
}

static inline double join(reduction kind, double a, double b) {
    if (kind == LARGEST || kind == WEIGHTED_LARGEST)
        return a > b ? a : b;
    return a + b;
}

static inline __attribute__((always_inline)) double
reduce_range(reduction kind, pt_index begin, pt_index end, const double *x, const double *y) {
    double lanes[LANES] = {0}, total = 0;
    pt_index i = begin;
    for (; i + LANES <= end; i += LANES)
        for (int lane = 0; lane < LANES; lane++)
            lanes[lane] = join(kind, lanes[lane], term(kind, x[i + lane], y[i + lane]));
    for (; i < end; i++)
        total = join(kind, total, term(kind, x[i], y[i]));
    for (int lane = 0; lane < LANES; lane++)
        total = join(kind, total, lanes[lane]);
    return total;
}

/* Spelt out so that each kind is compiled to a loop of its own. */
static double reduce_part(reduction kind, pt_index begin, pt_index end, const double *x,
                          const double *y) {
    switch (kind) {
    case SUM:
        return reduce_range(SUM, begin, end, x, y);
    case DOT:
        return reduce_range(DOT, begin, end, x, y);
    case WEIGHTED_SQUARE:
        return reduce_range(WEIGHTED_SQUARE, begin, end, x, y);
    case LARGEST:
        return reduce_range(LARGEST, begin, end, x, y);
    default:
        return reduce_range(WEIGHTED_LARGEST, begin, end, x, y);
    }
}

static double reduce(reduction kind, pt_index length, const double *x, const double *y) {
    if (length < PT_THREADED_LENGTH)
        return reduce_part(kind, 0, length, x, y);
    double parts[PARTS], total = 0;
    PT_PARALLEL_FOR(length)
    for (int part = 0; part < PARTS; part++)
        parts[part] = reduce_part(kind, length * part / PARTS, length * (part + 1) / PARTS, x, y);
    for (int part = 0; part < PARTS; part++)
        total = join(kind, total, parts[part]);
    return total;
}

double pt_vector_sum(pt_index length, const double *x) {
    return reduce(SUM, length, x, x);
}

double pt_vector_dot(pt_index length, const double *x, const double *y) {
    return reduce(DOT, length, x, y);
}

double pt_vector_weighted_square(pt_index length, const double *x, const double *weight) {
    return reduce(WEIGHTED_SQUARE, length, x, weight);
}

double pt_vector_largest(pt_index length, const double *x, const double *weight) {
    return weight ? reduce(WEIGHTED_LARGEST, length, x, weight) : reduce(LARGEST, length, x, x);
}
