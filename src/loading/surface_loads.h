/* The traction, pressure and force of a boundary, as nodal forces. */
#ifndef PT_LOADING_SURFACE_LOADS_H
#define PT_LOADING_SURFACE_LOADS_H

#include "loading/boundary.h"

/* Adds to `forces`, a field of vectors. `scratch` has a value for each node. All ranks call it
 * together. */
pt_status pt_boundary_add_loads(const pt_boundary *boundary, const pt_selection *selection,
                                double time, double *scratch, double *forces);

#endif
