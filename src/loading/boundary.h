/* The conditions on one part of the body. */
#ifndef PT_LOADING_BOUNDARY_H
#define PT_LOADING_BOUNDARY_H

#include "mesh/region.h"

/* An absent expression is NULL. */
typedef struct {
    const char *name;
    pt_origin origin;
    pt_region region;
    const pt_expression *temperature, *heat_flux, *convection, *emissivity, *ambient;
    const pt_expression *displacement[PT_AXES], *traction[PT_AXES], *pressure, *force[PT_AXES];
    bool symmetry;
} pt_boundary;

/* Whether its heat loads use any of these pt_local variables. */
static inline bool pt_boundary_uses(const pt_boundary *boundary, unsigned locals) {
    return pt_expression_uses(boundary->heat_flux, locals) ||
           pt_expression_uses(boundary->convection, locals) ||
           pt_expression_uses(boundary->emissivity, locals) ||
           pt_expression_uses(boundary->ambient, locals);
}

/* Whether it has a mechanical load per area; and any mechanical load. */
static inline bool pt_boundary_presses(const pt_boundary *boundary) {
    return boundary->traction[0] || boundary->pressure;
}

static inline bool pt_boundary_is_loaded(const pt_boundary *boundary) {
    return pt_boundary_presses(boundary) || boundary->force[0];
}

#endif
