/* Lists of times. */
#ifndef PT_BASE_TIMES_H
#define PT_BASE_TIMES_H

#include "base/arena.h"

#include <float.h>

typedef struct {
    pt_index count;
    double *items;
} pt_times;

/* The distance from `time` beyond which round-off cannot confuse before and after. Near t = 0 it
 * scales with the `end` of the run. */
static inline double pt_time_margin(double time, double end) {
    return 128 * DBL_EPSILON * fmax(time, DBL_EPSILON * end);
}

/* Check the arena afterwards for lack of memory. */
void pt_times_add(pt_arena *arena, pt_times *times, double time);
void pt_times_add_all(pt_arena *arena, pt_times *times, pt_times more);

/* Sorts the times, and keeps those in [0, end] that are more than `margins` × pt_time_margin after
 * the previous one kept. */
void pt_times_tidy(pt_times *times, double end, double margins);

/* The index of the first of the sorted times after `time`, or their count if there is none. */
pt_index pt_times_after(pt_times times, double time);

/* Sample k of `count` in [0, 1]. The spacing is uneven, to avoid aliasing with a periodic load; no
 * gap exceeds 1.25 / count. */
double pt_times_sample(pt_index k, pt_index count);

#endif
