/* Detects peaks of thermal stress within a coupling step, which the mechanics misses because it
 * sees only the ends of the step. */
#ifndef PT_SIMULATION_PEAKS_H
#define PT_SIMULATION_PEAKS_H

#include "case/case.h"
#include "heat/heat.h"
#include "mechanics/mechanics.h"

typedef struct pt_peaks pt_peaks;

/* Borrows all arguments. `heat` is NULL if the temperature is prescribed. */
pt_status pt_peaks_create(const pt_case *problem, const pt_heat *heat,
                          const pt_mechanics *mechanics, const double *reference_temperature,
                          pt_peaks **created);
void pt_peaks_destroy(pt_peaks *peaks);

/* Starts a step, and borrows `temperature` for its duration. Pass the observer the temperatures
 * within the step in order of time, ending with the last. */
pt_heat_observer *pt_peaks_start(pt_peaks *peaks, double time, const double *temperature);

/* Call after the mechanics has taken the step. Only this step is considered, so that a resumed run
 * gives the same warning. */
void pt_peaks_judge(pt_peaks *peaks, double critical_stretch, pt_warnings *warnings);

#define PT_PEAKS_TOPIC "coarse steps"

/* "Set [time] ...", for steps no longer than `length` at `time`. */
const char *pt_steps_advice(pt_arena *arena, const pt_schedule *schedule, double time,
                            double length);

#endif
