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
    const pt_expression *displacement[PT_AXES], *traction[PT_AXES];
    bool symmetry;
} pt_boundary;

#endif
