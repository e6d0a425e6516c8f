/* Damage is the broken fraction of a family, by volume. Scalar damage counts the whole family;
 * directional damage counts the more damaged half along each material axis. */
#ifndef PT_DAMAGE_DAMAGE_H
#define PT_DAMAGE_DAMAGE_H

#include "damage/sides.h"
#include "damage/slits.h"
#include "materials/material_map.h"

typedef struct {
    pt_arena arena;
    const pt_mesh *mesh;              /* borrowed */
    const pt_bonds *bonds;            /* borrowed; NULL in a body that has none */
    const pt_material_map *materials; /* borrowed */
    const pt_node *node_of; /* if the bonds are between Gauss points, the node nearest to each */
    double *scalar;
    double *directional; /* a field of vectors: d1, d2, d3 */
    pt_sides sides;
    pt_slits slits; /* of the mesh; found only if the bonds are between nodes */
    bool *changed;  /* by the last update */
    int *counted;   /* broken bonds of each node at the last update */
    pt_bond *family;
} pt_damage;

/* Sides are found only for bonds between nodes, when `node_of` is NULL. */
pt_status pt_damage_create(const pt_material_map *materials, const pt_bonds *bonds,
                           const pt_node *node_of, pt_damage **created);
void pt_damage_destroy(pt_damage *damage);

/* Recomputes the damage from the bonds, and says whether any node changed. */
pt_status pt_damage_update(pt_damage *damage, bool *any);

/* A node that has lost nearly all of its bonds lies in a crack, and follows neither face. */
static inline bool pt_damage_is_debris(const pt_damage *damage, pt_index node) {
    const double most_damage = 0.8;
    return damage->scalar[node] > most_damage;
}

/* Sets the damage of each node to the mean over its nearest Gauss points. */
void pt_damage_adopt(pt_damage *nodal, const pt_damage *at_points);

#endif
