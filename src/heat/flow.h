/* The heat that flows out of the nodes by conduction, where that is not just K T.
 *
 * With a conductivity k₀ f(T) it is K Φ, by Kirchhoff's transform Φ = ∫ f dT; so a steady bar is
 * exact at its nodes. Two kinds of element need a correction, which comes with its own small
 * Jacobian: those with a node that holds the Φ of another material, and those with a gap whose
 * conductance has changed since K was made, or that has a source. */
#ifndef PT_HEAT_FLOW_H
#define PT_HEAT_FLOW_H

#include "heat/conduction.h"
#include "heat/curve.h"
#include "heat/parameters.h"

typedef struct {
    pt_node element;
    int gap_count;
    pt_index first_gap;
    double jacobian[PT_CELL_NODES][PT_CELL_NODES]; /* at the last pt_flow_apply */
} pt_flow_correction;

typedef struct {
    pt_arena *arena;
    const pt_conduction *conduction; /* borrowed */
    bool varies;                     /* whether any conductivity depends on temperature */
    bool has_gaps;                   /* that need correcting */
    pt_curve *curves;                /* by material */
    double *potential, *factor;      /* Φ and f by node, at the last pt_flow_apply */
    double *scratch;
    pt_index count;
    pt_flow_correction *corrections;
    pt_gap_terms *gaps;
} pt_flow;

/* It stays NULL if the flow is K T. */
pt_status pt_flow_create(pt_arena *arena, const pt_heat_parameters *parameters,
                         const pt_conduction *conduction, pt_flow **created);

/* After each update of K. */
pt_status pt_flow_follow(pt_flow *flow);

/* `nudge` is a small change of temperature, for differences. */
void pt_flow_apply(pt_flow *flow, double time, double nudge, const double *temperature,
                   double *outflow);
void pt_flow_tangent(const pt_flow *flow, const double *v, double *product);

#endif
