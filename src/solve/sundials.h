/* What the two SUNDIALS solvers share, for versions 6 and 7. Only this folder sees SUNDIALS. */
#ifndef PT_SOLVE_SUNDIALS_H
#define PT_SOLVE_SUNDIALS_H

#include "mesh/mesh.h"

#include <nvector/nvector_serial.h>
#include <sundials/sundials_linearsolver.h>

#ifdef HAVE_MPI
#include <nvector/nvector_parallel.h>
#endif

/* SUNDIALS' vectors hold the owned nodes only. A field holds the halo as well. */
typedef struct {
    pt_arena arena;
    const pt_mesh *mesh;
    int components;
    double *fields[2]; /* under MPI, for an argument and a result */
    SUNContext context;
    N_Vector unknowns;                   /* its clones use the project's own vector operations */
    SUNLinearSolver krylov;              /* preconditioned conjugate gradients, or GMRES */
    char complaint[PT_MESSAGE_SIZE / 2]; /* SUNDIALS' last error message */
} pt_sundials;

pt_status pt_sundials_open(pt_sundials *sundials, const pt_mesh *mesh, int components);
pt_status pt_sundials_add_krylov(pt_sundials *sundials, bool unsymmetric, int most_iterations);
void pt_sundials_limit(pt_sundials *sundials, int most_iterations);
void pt_sundials_close(pt_sundials *sundials);

static inline double *pt_sundials_data(N_Vector v) {
    return N_VGetArrayPointer(v);
}
pt_index pt_sundials_length(N_Vector v);

/* The vector as a field with its halo up to date. Without MPI it is the vector's own data. */
const double *pt_sundials_spread(const pt_sundials *sundials, N_Vector v);

/* A field in which to compute a result, which pt_sundials_gather then copies into the vector. */
double *pt_sundials_target(const pt_sundials *sundials, N_Vector v);
void pt_sundials_gather(const pt_sundials *sundials, const double *field, N_Vector v);

/* The error handler of version 6, where each solver has its own. */
void pt_sundials_note(int code, const char *module, const char *function, char *message,
                      void *sundials);

#endif
