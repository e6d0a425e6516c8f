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

/* max |x w|, infinite if any is not a number. `weight` may be NULL. */
double pt_vector_largest(pt_index length, const double *x, const double *weight);

#endif
