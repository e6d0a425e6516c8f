/* The work that a solver has done, for the user to read. */
#ifndef PT_SOLVE_COUNTERS_H
#define PT_SOLVE_COUNTERS_H

#include "base/types.h"

typedef struct {
    pt_index solves, time_steps, nonlinear_iterations, linear_iterations, preconditioner_setups;
} pt_counters;

#endif
