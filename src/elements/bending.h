/* Incompatible modes (Wilson's, in the form that passes the patch test), without which a flat
 * quadrilateral or hexahedron is many times too stiff in bending.
 *
 * The modes α are quadratic along each local axis, and are condensed out: with K_αα = L Lᵀ and
 * R = L⁻¹ (K_αu, K_αT), the element's energy falls by ½ |R (u, T)|². */
#ifndef PT_ELEMENTS_BENDING_H
#define PT_ELEMENTS_BENDING_H

#include "materials/elasticity.h"
#include "mesh/mesh.h"

enum { PT_BENDING_MODES = PT_AXES * PT_AXES };

/* R, for each mode and node. */
typedef struct {
    double displacement[PT_BENDING_MODES][PT_CELL_NODES][PT_AXES];
    double temperature_change[PT_BENDING_MODES][PT_CELL_NODES];
} pt_bending;

void pt_bending_make(const pt_mesh *mesh, pt_index element, const pt_elasticity *solid,
                     pt_bending *bending);

/* Takes the modes' relief off an element's nodal forces, and returns the energy that they save. */
double pt_bending_relieve(const pt_bending *bending, int dimension,
                          double displacement[PT_CELL_NODES][PT_AXES],
                          const double temperature_change[PT_CELL_NODES],
                          double forces[PT_CELL_NODES][PT_AXES]);

/* What the modes take off the tangent between axis a of node i and axis b of node j. */
double pt_bending_tangent(const pt_bending *bending, int i, int a, int j, int b);

#endif
