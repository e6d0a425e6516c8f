/* What the two SUNDIALS solvers share, for versions 6 and 7. Only this folder sees SUNDIALS. */
#ifndef PT_SOLVE_SUNDIALS_H
#define PT_SOLVE_SUNDIALS_H

#include "base/status.h"
#include "base/types.h"

#include <nvector/nvector_serial.h>
#include <sundials/sundials_linearsolver.h>

typedef struct {
    SUNContext context;
    N_Vector unknowns;                   /* its clones use the project's own vector operations */
    SUNLinearSolver krylov;              /* preconditioned conjugate gradients */
    char complaint[PT_MESSAGE_SIZE / 2]; /* SUNDIALS' last error message */
} pt_sundials;

pt_status pt_sundials_open(pt_sundials *sundials, pt_index size, int most_iterations);
void pt_sundials_close(pt_sundials *sundials);

/* The error handler of version 6, where each solver has its own. */
void pt_sundials_note(int code, const char *module, const char *function, char *message,
                      void *sundials);

#endif
