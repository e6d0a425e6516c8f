/* Threaded operations on long arrays. Every global sum is made here, in an order that does not
 * depend on the number of threads. Results may alias arguments. */
#ifndef PT_BASE_VECTOR_H
#define PT_BASE_VECTOR_H

#include "base/types.h"

/* Shorter loops are not worth the cost of starting threads. */
enum { PT_THREADED_LENGTH = 1 << 16 };

#define PT_PRAGMA(text) _Pragma(#text)
#define PT_PARALLEL_FOR(length)                                                                    \
    PT_PRAGMA(omp parallel for schedule(static) if ((length) >= PT_THREADED_LENGTH))

/* Marks a static function whose loops are compiled for AVX2 as well. Both give the same bits. It
 * must not itself start threads. */
#ifdef HAVE_CLONES
#define PT_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define PT_WIDE
#endif

/* 1 in a build without OpenMP. */
int pt_threads_count(void);
void pt_threads_set(int count);

void pt_vector_fill(pt_index length, double value, double *z);
void pt_vector_scale(pt_index length, double a, const double *x, double *z);
void pt_vector_copy(pt_index length, const double *x, double *z);
void pt_vector_combine(pt_index length, double a, const double *x, double b, const double *y,
                       double *z);
void pt_vector_multiply(pt_index length, const double *x, const double *y, double *z);
void pt_vector_divide(pt_index length, const double *x, const double *y, double *z);

double pt_vector_sum(pt_index length, const double *x);
double pt_vector_dot(pt_index length, const double *x, const double *y);

/* Σ (x w)² */
double pt_vector_weighted_square(pt_index length, const double *x, const double *weight);

/* The two halves of an iteration of conjugate gradients, each in one pass. The first adds
 * shift · p / weight to q, and gives p · q. The second takes x += step · p and r −= step · q, and
 * gives max |r · weight|. */
double pt_vector_shift_and_dot(pt_index length, double shift, const double *weight, const double *p,
                               double *q);
double pt_vector_descend(pt_index length, double step, const double *p, const double *q,
                         const double *weight, double *x, double *r);

/* max |x w|, infinite if any is not a number. `weight` may be NULL. */
double pt_vector_largest(pt_index length, const double *x, const double *weight);

#endif
