/* The share of each family that is broken, by volume: in all, and on the worse side of each axis.
 */
#ifndef PT_DAMAGE_DAMAGE_H
#define PT_DAMAGE_DAMAGE_H

#include "damage/sides.h"

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh;   /* borrowed */
    const pt_bonds *bonds; /* borrowed; NULL in a body that has none */
    pt_tensor axes;        /* the material's */
    double *scalar;
    double *directional; /* a field of vectors: d1, d2, d3 */
    pt_sides sides;
    bool *changed; /* by the last update */
    int *counted;  /* broken bonds of each node at the last update */
    pt_bond *family;
} pt_damage;

pt_status pt_damage_create(const pt_mesh *mesh, const pt_bonds *bonds, const pt_tensor *axes,
                           pt_damage **created);
void pt_damage_destroy(pt_damage *damage);

/* Catches up with the bonds, and says whether any node changed. */
pt_status pt_damage_update(pt_damage *damage, bool *any);

#endif
