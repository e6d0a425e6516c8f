/* F(x) = 0 by KINSOL's inexact Newton method, for a Jacobian J that is never formed.
 */
#ifndef PT_SOLVE_NEWTON_H
#define PT_SOLVE_NEWTON_H

#include "mesh/mesh.h"
#include "solve/counters.h"

/* J is singular if parts of the body are loose, and round-off in their rigid motions would make
 * conjugate gradients diverge. So the linear solver uses J + PT_TETHER / weight, and the
 * preconditioner should be built for that matrix. F stays exact. */
#define PT_TETHER 1e-14

/* The first member of the struct that holds the equation's data. Under MPI the arguments come with
 * their halos, and the results need be right at the owned nodes only. */
typedef struct pt_equation pt_equation;
struct pt_equation {
    pt_index size;
    bool linear;
    const double *weight; /* about 1 / J_ii, which puts F in the units of x */
    void (*residual)(pt_equation *self, const double *x, double *f);
    void (*tangent)(pt_equation *self, const double *v,
                    double *product); /* at the last residual's x */
    void (*precondition)(pt_equation *self, const double *r, double *z);
    /* Called before each step, at the last residual's x; may be NULL. */
    pt_status (*prepare)(pt_equation *self);
    bool unsymmetric; /* or indefinite; then GMRES takes the place of conjugate gradients */
};

typedef struct pt_newton pt_newton;

/* Borrows `equation` and `counters`. */
pt_status pt_newton_create(const pt_mesh *mesh, pt_equation *equation, pt_counters *counters,
                           pt_newton **created);
void pt_newton_destroy(pt_newton *newton);

/* Improves x until max |weight · F| is within `tolerance`, or within the rounding error of x, and
 * gives that norm in `reached`. On failure x is unchanged. */
pt_status pt_newton_solve(pt_newton *newton, double tolerance, double *x, double *reached);

/* Retries a linear equation on which pt_newton_solve failed, with many more Krylov iterations and
 * no cap on the allowance for round-off. The caller must check that x has not diverged. */
pt_status pt_newton_retry(pt_newton *newton, double tolerance, double *x, double *reached);

/* Takes a further step from a solution, however small its residual. */
pt_status pt_newton_refine(pt_newton *newton, double tolerance, double *x, double *reached);

/* The last iterate of the last solve, even if it failed. Valid until the next solve. */
const double *pt_newton_last_iterate(const pt_newton *newton);

#endif
