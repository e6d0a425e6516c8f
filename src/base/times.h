/* Lists of moments. */
#ifndef PT_BASE_TIMES_H
#define PT_BASE_TIMES_H

#include "base/arena.h"

#include <float.h>

typedef struct {
    pt_index count;
    double *items;
} pt_times;

/* This far from a moment, round-off no longer confuses before and after. At 0 the scale is the
 * `end` of the run. */
static inline double pt_time_margin(double time, double end) {
    return 128 * DBL_EPSILON * fmax(time, DBL_EPSILON * end);
}

/* The arena tells if memory ran out. */
void pt_times_add(pt_arena *arena, pt_times *times, double time);
void pt_times_add_all(pt_arena *arena, pt_times *times, pt_times more);

/* Sorts them, and keeps those from 0 to `end` that are more than `margins` after the last. */
void pt_times_tidy(pt_times *times, double end, double margins);

/* The first of sorted times that is after `time`, or `count`. */
pt_index pt_times_after(pt_times times, double time);

/* Moment k of `count` from 0 to 1. They are uneven, lest they keep time with a periodic load; no
 * gap exceeds 1.25 / count. */
double pt_times_sample(pt_index k, pt_index count);

#endif
