/* The discrete heat equation C η(T)' + outflow(t, T) = 0, and the linear systems of its solvers. */
#ifndef PT_HEAT_BALANCE_H
#define PT_HEAT_BALANCE_H

#include "heat/enthalpy.h"
#include "heat/flow.h"
#include "heat/responses.h"
#include "heat/timeline.h"
#include "solve/counters.h"
#include "solve/multigrid.h"

/* Its `system` is the matrix inertia · C ∂η/∂T + ∂outflow/∂T, taken by Φ in place of T so that it
 * is symmetric. With constant properties η = Φ = T. */
typedef struct {
    pt_system system;
    const pt_heat_parameters *parameters; /* borrowed */
    pt_conduction *conduction;            /* owned */
    pt_multigrid *multigrid;              /* owned; made when first needed */
    pt_flow *flow;                        /* NULL if the conduction is K T */
    pt_enthalpy *enthalpy;                /* NULL if the specific heats are constant */
    pt_heat_loads loads;
    pt_timeline timeline;
    pt_counters counters;
    double *capacity; /* C, lumped */
    /* ∂/∂T of each node's loss to the surroundings, from the last pt_balance_outflow. */
    double *slope;
    double *own; /* the diagonal terms added to K, from the last pt_balance_prepare */
    double inertia;
    /* The inertia that the preconditioner was built for; NaN if it is out of date. */
    double built_inertia;
    bool use_multigrid;
    double *inverse_diagonal;
    double datum, range; /* a reference temperature, and the expected largest departure from it */
    struct {
        double size;
        pt_index node;
    } overshoot; /* the largest on this rank in the last step of the θ scheme */
} pt_balance;

pt_status pt_balance_init(pt_arena *arena, const pt_heat_parameters *parameters,
                          const pt_conductivity *conductivity, const pt_selection *selections,
                          const double *temperature, pt_balance *balance);
void pt_balance_release(pt_balance *balance);

/* Whether ∂outflow/∂η is surely symmetric and not negative; and whether it is constant. */
bool pt_balance_is_symmetric(const pt_balance *balance);
bool pt_balance_is_linear(const pt_balance *balance);

/* A change of temperature that is small enough for a difference quotient. */
static inline double pt_balance_nudge(const pt_balance *balance) {
    return 1e-8 * (balance->range + fabs(balance->datum));
}

/* Refuses a property or load that has no valid value at this temperature. */
pt_status pt_balance_audit(pt_balance *balance, double time, const double *temperature,
                           double *scratch);
pt_status pt_balance_audit_properties(const pt_balance *balance, double time,
                                      const double *temperature);

/* outflow = the conduction + the losses to the surroundings, with the loads as last evaluated */
void pt_balance_outflow(const pt_balance *balance, const double *temperature, double *outflow);

/* ∂outflow/∂T · v, at all nodes */
void pt_balance_tangent(const pt_balance *balance, const double *v, double *product);

/* The tolerance for a Newton solve whose residual is weighted by `inverse_diagonal`. */
double pt_balance_tolerance(const pt_balance *balance);

/* Readies the preconditioner for an inertia of 1 / (time step), or of 0 for a steady state. */
pt_status pt_balance_prepare(pt_balance *balance, double inertia);
void pt_balance_precondition(pt_balance *balance, const double *r, double *z);

#endif
