/* The times of the coupling steps. */
#ifndef PT_LOADING_SCHEDULE_H
#define PT_LOADING_SCHEDULE_H

#include "base/times.h"

typedef struct {
    double end, first; /* `first` is 0 for equal steps */
    int steps;
} pt_stage;

typedef struct {
    double end, first; /* with stages: the end of the last, and the `first` of the first */
    int steps;         /* in all */
    int stage_count;   /* 0 if the three above are the only stage */
    pt_stage *stages;
    /* A run that is resumed with a later end keeps the times of its past steps. They stand for the
     * first `replaced` steps of the stages. */
    pt_times past;
    int replaced;
} pt_schedule;

/* When a step ends. Steps count from 1; step 0 is the start. */
double pt_schedule_time(const pt_schedule *schedule, int step);

/* False if there is no memory. */
bool pt_schedule_add_stage(pt_arena *arena, pt_schedule *schedule, pt_stage stage);

/* Makes a schedule go on from the first `done` steps of one that ended earlier. */
void pt_schedule_continue(pt_arena *arena, const pt_schedule *earlier, int done,
                          pt_schedule *schedule);

#endif
