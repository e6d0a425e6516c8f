/* y' = f(t, y) by CVODE's BDF methods, for a Jacobian J that is never formed. */
#ifndef PT_SOLVE_INTEGRATOR_H
#define PT_SOLVE_INTEGRATOR_H

#include "mesh/mesh.h"
#include "solve/counters.h"

/* The first member of the struct that holds the equation's data. */
typedef struct pt_ode pt_ode;
struct pt_ode {
    pt_index size;
    pt_status (*rate)(pt_ode *self, double time, const double *y, double *rate);
    void (*tangent)(pt_ode *self, const double *v,
                    double *product); /* at the last rate's t and y */
    void (*error_weights)(pt_ode *self, const double *y, double *weights);
    /* z ≈ (I − γ J)⁻¹ r, for about the γ of the last `prepare` */
    pt_status (*prepare)(pt_ode *self, double gamma);
    void (*precondition)(pt_ode *self, const double *r, double *z);
    /* After each step; may be NULL. */
    pt_status (*observe)(pt_ode *self, double time, const double *y);
    bool depends_on_time;
    bool unsymmetric; /* or indefinite; then GMRES takes the place of conjugate gradients */
};

typedef struct pt_integrator pt_integrator;

/* Borrows `ode` and `counters`. */
pt_status pt_integrator_create(const pt_mesh *mesh, pt_ode *ode, pt_counters *counters,
                               pt_integrator **created);
void pt_integrator_destroy(pt_integrator *integrator);

/* Discards the BDF history, as is needed at the start and when f has changed. Regaining the order
 * and step size costs many steps. */
void pt_integrator_restart(pt_integrator *integrator, double time, const double *y);

pt_status pt_integrator_advance(pt_integrator *integrator, double time, double *y);

#endif
