/* The discrete heat equation C T' + outflow(t, T) = 0, and the linear systems of its solvers. */
#ifndef PT_HEAT_BALANCE_H
#define PT_HEAT_BALANCE_H

#include "heat/conduction.h"
#include "heat/loads.h"
#include "heat/timeline.h"
#include "solve/counters.h"
#include "solve/multigrid.h"

/* As a system it is inertia · C + ∂outflow/∂T. */
typedef struct {
    pt_system system;
    const pt_heat_parameters *parameters; /* borrowed */
    pt_conduction *conduction;            /* owned */
    pt_multigrid *multigrid;              /* owned; made when first needed */
    pt_heat_loads loads;
    pt_timeline timeline;
    pt_counters counters;
    double *capacity; /* C, lumped */
    double *slope;    /* of each node's loss to the surroundings, at the last outflow */
    double *own;      /* the system's terms besides K, as of the last preparation */
    double inertia;
    double built_inertia; /* that the multigrid levels stand for; NaN if they are out of date */
    bool use_multigrid;
    double *inverse_diagonal;
    double datum, range; /* a typical temperature, and how far from it the field will go */
    struct {
        double size;
        pt_index node;
    } overshoot; /* the largest on this rank in the last step of the θ scheme */
} pt_balance;

pt_status pt_balance_init(pt_arena *arena, const pt_heat_parameters *parameters,
                          const pt_conductivity *conductivity, const pt_selection *selections,
                          const double *temperature, pt_balance *balance);
void pt_balance_release(pt_balance *balance);

/* K T and the losses to the surroundings, at the time of the loads */
void pt_balance_outflow(const pt_balance *balance, const double *temperature, double *outflow);

/* ∂outflow/∂T · v, at all nodes */
void pt_balance_tangent(const pt_balance *balance, const double *v, double *product);

/* For a Newton solve whose residual is weighted by `inverse_diagonal`. */
double pt_balance_tolerance(const pt_balance *balance);

/* Readies the preconditioner for an inertia of 1 / (time step), or of 0 for a steady state. */
pt_status pt_balance_prepare(pt_balance *balance, double inertia);
void pt_balance_precondition(pt_balance *balance, const double *r, double *z);

#endif
