/* Sources and boundary conditions of the heat equation, as nodal values at one time.
 *
 * Heat enters node i at the rate supply_i − film_i T_i − radiance_i (T_i − absolute zero)⁴.
 * Formulas that use the temperature are not in here, but in responses.h. */
#ifndef PT_HEAT_LOADS_H
#define PT_HEAT_LOADS_H

#include "heat/parameters.h"

typedef struct {
    double *supply, *film;
    double *radiance; /* NULL if nothing radiates */
} pt_exchange;

typedef struct {
    const pt_heat_parameters *parameters; /* borrowed */
    const pt_mesh *mesh;                  /* borrowed */
    const pt_selection *selections;       /* borrowed; by boundary */
    bool varies;                          /* whether anything depends on time */
    bool film_varies, radiates;
    bool responds; /* whether any formula uses the temperature */
    double time;   /* of the values below; NaN if there are none yet */
    pt_exchange exchange;
    double *source; /* the volumetric part of the supply */
    bool *fixed;
    int *owner; /* by node, the boundary that fixes it: the last one listed */
    pt_index fixed_count;
    pt_node *fixed_nodes;
    double *fixed_values; /* in the order of `fixed_nodes` */

} pt_heat_loads;

pt_status pt_heat_loads_init(pt_arena *arena, const pt_heat_parameters *parameters,
                             const pt_mesh *mesh, const pt_selection *selections,
                             pt_heat_loads *loads);

/* Chooses the fixed nodes, and says whether they changed. */
bool pt_heat_loads_select(pt_heat_loads *loads, double time);

pt_status pt_heat_loads_evaluate(pt_heat_loads *loads, double time);

pt_exchange pt_heat_loads_new_exchange(pt_arena *arena, const pt_heat_loads *loads);
void pt_heat_loads_clear_exchange(const pt_heat_loads *loads, pt_exchange exchange);

/* The rate at which a node loses heat to its surroundings, and in `slope` its derivative in T. */
static inline double pt_heat_loads_loss(const pt_heat_loads *loads, pt_exchange exchange,
                                        pt_index node, double temperature, double *slope) {
    const double absolute = temperature - loads->parameters->absolute_zero;
    const double glow =
        exchange.radiance ? exchange.radiance[node] * fabs(absolute * absolute * absolute) : 0;
    *slope = exchange.film[node] + 4 * glow;
    return exchange.film[node] * temperature + glow * absolute - exchange.supply[node];
}

/* Refuses values that are out of their range. */
pt_status pt_heat_loads_check_exchange(const pt_heat_loads *loads, const pt_boundary *boundary,
                                       const double position[PT_AXES], double time, double film,
                                       double emissivity, double ambient);

/* Adds one boundary's flux, convection and radiation. */
pt_status pt_heat_loads_add_boundary(const pt_heat_loads *loads, int boundary, double time,
                                     pt_exchange exchange);

/* Sets the fixed nodes of a field. */
void pt_heat_loads_impose(const pt_heat_loads *loads, double *temperature);
void pt_heat_loads_zero_fixed(const pt_heat_loads *loads, double *field);

#endif
