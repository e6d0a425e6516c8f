/* Conjugate gradients, as KINSOL's linear solver. SUNDIALS' own stops on the 2-norm, whereas
 * KINSOL judges the largest residual, so it takes an iteration too many in each solve. It also
 * needs two vectors more. */
#ifndef PT_SOLVE_DESCENT_H
#define PT_SOLVE_DESCENT_H

#include "solve/newton.h"
#include "solve/sundials.h"

typedef struct {
    const pt_sundials *sundials;
    pt_equation *equation;
    N_Vector weight, direction, work;
    double target; /* for the largest weighted residual */
    int most_iterations;
    bool leaves_product; /* J x in place of the right-hand side, which a line search reads */

    int iterations;
    SUNPSetupFn prepare;
    void *prepare_data; /* KINSOL's own */
} pt_descent;

/* Borrows `descent`. NULL if there is no memory. */
SUNLinearSolver pt_descent_solver(pt_descent *descent);

#endif
