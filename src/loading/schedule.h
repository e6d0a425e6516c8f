/* The times of the coupling steps. */
#ifndef PT_LOADING_SCHEDULE_H
#define PT_LOADING_SCHEDULE_H

#include <math.h>

typedef struct {
    double end, first; /* `first` is 0 for equal steps */
    int steps;
} pt_schedule;

/* When a step ends. Steps count from 1; step 0 is the start. */
double pt_schedule_time(const pt_schedule *schedule, int step);

#endif
