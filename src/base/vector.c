#include "base/vector.h"

#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

enum { PARTS = 64, LANES = 8, CACHED = 512 };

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

typedef enum { FILL, SCALE, COMBINE, MULTIPLY, DIVIDE } operation;

typedef struct {
    operation kind;
    double *z;
    double a, b;
    const double *x, *y;
} mapping;

PT_WIDE static void map_part(const mapping *given, pt_index begin, pt_index end) {
    const mapping m = *given;
    for (pt_index i = begin; m.kind == FILL && i < end; i++)
        m.z[i] = m.a;
    for (pt_index i = begin; m.kind == SCALE && i < end; i++)
        m.z[i] = m.a * m.x[i];
    for (pt_index i = begin; m.kind == COMBINE && i < end; i++)
        m.z[i] = m.a * m.x[i] + m.b * m.y[i];
    for (pt_index i = begin; m.kind == MULTIPLY && i < end; i++)
        m.z[i] = m.x[i] * m.y[i];
    for (pt_index i = begin; m.kind == DIVIDE && i < end; i++)
        m.z[i] = m.x[i] / m.y[i];
}

static void map(pt_index length, mapping m) {
    if (length < PT_THREADED_LENGTH) {
        map_part(&m, 0, length);
        return;
    }
    PT_PARALLEL_FOR(length)
    for (int part = 0; part < PARTS; part++)
        map_part(&m, length * part / PARTS, length * (part + 1) / PARTS);
}

void pt_vector_fill(pt_index length, double value, double *z) {
    map(length, (mapping){FILL, z, value});
}

void pt_vector_scale(pt_index length, double a, const double *x, double *z) {
    map(length, (mapping){SCALE, z, a, .x = x});
}

void pt_vector_copy(pt_index length, const double *x, double *z) {
    memmove(z, x, (size_t)length * sizeof *z);
}

void pt_vector_combine(pt_index length, double a, const double *x, double b, const double *y,
                       double *z) {
    map(length, (mapping){COMBINE, z, a, b, x, y});
}

void pt_vector_multiply(pt_index length, const double *x, const double *y, double *z) {
    map(length, (mapping){MULTIPLY, z, .x = x, .y = y});
}

void pt_vector_divide(pt_index length, const double *x, const double *y, double *z) {
    map(length, (mapping){DIVIDE, z, .x = x, .y = y});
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
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            lanes[lane] = join(kind, lanes[lane], term(kind, x[i + lane], y[i + lane]));
    for (; i < end; i++)
        total = join(kind, total, term(kind, x[i], y[i]));
    for (int lane = 0; lane < LANES; lane++)
        total = join(kind, total, lanes[lane]);
    return total;
}

/* Spelt out so that each kind is compiled to a loop of its own. */
PT_WIDE static double reduce_part(reduction kind, pt_index begin, pt_index end, const double *x,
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

/* The operands of conjugate gradients. Without `x`, the first half of an iteration. */
typedef struct {
    double factor;
    const double *weight, *p, *q;
    double *changed, *x;
} descent;

PT_WIDE static double descend_part(const descent *given, pt_index begin, pt_index end) {
    const descent d = *given;
    double total = 0;
    for (pt_index from = begin, to = 0; from < end; from = to) {
        to = pt_index_min(from + CACHED, end);
        if (!d.x) {
#pragma omp simd
            for (pt_index i = from; i < to; i++)
                d.changed[i] += d.factor * d.p[i] / d.weight[i];
            total += reduce_range(DOT, from, to, d.p, d.changed);
            continue;
        }
#pragma omp simd
        for (pt_index i = from; i < to; i++) {
            d.x[i] += d.factor * d.p[i];
            d.changed[i] -= d.factor * d.q[i];
        }
        total = join(LARGEST, total, reduce_range(WEIGHTED_LARGEST, from, to, d.changed, d.weight));
    }
    return total;
}

static double descend(pt_index length, descent d) {
    if (length < PT_THREADED_LENGTH)
        return descend_part(&d, 0, length);
    double parts[PARTS];
    PT_PARALLEL_FOR(length)
    for (int part = 0; part < PARTS; part++)
        parts[part] = descend_part(&d, length * part / PARTS, length * (part + 1) / PARTS);
    return reduce_part(d.x ? LARGEST : SUM, 0, PARTS, parts, parts);
}

double pt_vector_shift_and_dot(pt_index length, double shift, const double *weight, const double *p,
                               double *q) {
    return descend(length, (descent){shift, weight, p, .changed = q});
}

double pt_vector_descend(pt_index length, double step, const double *p, const double *q,
                         const double *weight, double *x, double *r) {
    return descend(length, (descent){step, weight, p, q, r, x});
}
