/* Conductivity laws: pure functions from the damage at a Gauss point to the tensor k there.
 * A new law is a file law_NAME.c, a declaration below and a row in law.c. */
#ifndef PT_DAMAGE_LAW_H
#define PT_DAMAGE_LAW_H

#include "base/dense.h"
#include "materials/material_map.h"

typedef struct {
    double scalar;               /* d, the mean over the element's nodes */
    double directional[PT_AXES]; /* d1, d2, d3 likewise */
    /* Where cracks split the element's nodes into sides: ∇χ for each side but one, χ being 1 on the
     * nodes of that side and 0 on the others. */
    int jump_count;
    double jumps[PT_CELL_NODES - 1][PT_AXES];
    /* Only for a law that `uses_state`: the mean temperature of the element, the factor by which it
     * changes k0, and the widest opening of the cracks through it. */
    double temperature, factor, opening;
} pt_law_damage;

/* The result must be symmetric positive semidefinite, and k0 where there is no damage. */
typedef pt_tensor pt_law_function(const pt_law_constants *constants, const pt_law_damage *damage);

typedef struct pt_law {
    const char *name;
    pt_law_function *conductivity;
    bool uses_jumps, uses_state;
} pt_law;

/* The table, whose first row is the default; NULL past its end. */
const pt_law *pt_law_get(int row);

/* share · k0 */
pt_tensor pt_law_scaled(const pt_law_constants *constants, double share);

pt_law_function pt_law_directional, pt_law_sealed, pt_law_threshold, pt_law_scalar, pt_law_none;

#endif
