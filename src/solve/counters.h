/* The work that a solver has done, for the user to read. */
#ifndef PT_SOLVE_COUNTERS_H
#define PT_SOLVE_COUNTERS_H

#include "base/types.h"

enum { PT_RESIDUALS_KEPT = 64 };

typedef struct {
    pt_index solves, time_steps, nonlinear_iterations, linear_iterations, preconditioner_setups,
        step_cuts, local_solves;
    int residual_count;
    /* Norms before each step of the last Newton solve, and at its end. */
    double residuals[PT_RESIDUALS_KEPT];
    double work; /* about how many multiplications this rank has spent on Krylov iterations */
} pt_counters;

#endif
