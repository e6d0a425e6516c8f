/* Sources and boundary conditions of the heat equation, as nodal values at one time.
 *
 * Heat enters node i at the rate supply_i − film_i T_i. */
#ifndef PT_HEAT_LOADS_H
#define PT_HEAT_LOADS_H

#include "case/case.h"

typedef struct {
    double *supply, *film;
} pt_exchange;

typedef struct {
    const pt_case *problem;         /* borrowed */
    const pt_mesh *mesh;            /* borrowed */
    const pt_selection *selections; /* borrowed; by boundary */
    bool varies;                    /* whether anything depends on time */
    bool film_varies;
    double time; /* of the values below; NaN if there are none yet */
    pt_exchange exchange;
    double *source; /* the part of the supply that is no boundary's */
    bool *fixed;
    int *owner; /* the boundary that fixes the node: the last to name it */
    pt_index fixed_count;
    pt_node *fixed_nodes;
    double *fixed_values; /* in the order of `fixed_nodes` */
    double *scratch;
} pt_heat_loads;

pt_status pt_heat_loads_init(pt_arena *arena, const pt_case *problem, const pt_mesh *mesh,
                             const pt_selection *selections, pt_heat_loads *loads);

/* Chooses the fixed nodes, and says whether they changed. */
bool pt_heat_loads_select(pt_heat_loads *loads, double time);

pt_status pt_heat_loads_evaluate(pt_heat_loads *loads, double time);

/* Adds one boundary's flux and convection. */
pt_status pt_heat_loads_add_boundary(const pt_heat_loads *loads, int boundary, double time,
                                     pt_exchange exchange);

/* Sets the fixed nodes of a field. */
void pt_heat_loads_impose(const pt_heat_loads *loads, double *temperature);
void pt_heat_loads_zero_fixed(const pt_heat_loads *loads, double *field);

#endif
