/* The edges of the mesh that cracks cut. */
#ifndef PT_DAMAGE_SIDES_H
#define PT_DAMAGE_SIDES_H

#include "bonds/bonds.h"

typedef struct {
    const pt_bonds *bonds; /* borrowed */
    uint64_t *cut;         /* a bit for each of a node's neighbours */
    bool *spared;          /* NULL, or the nodes of the layers that given cracks cut off */
} pt_sides;

/* Works the cuts out anew, and sets `changed` at the nodes where they differ from before.
 *
 * Nodes that have lost most of their bonds lie in the crack rather than beside it. A group of them
 * that would be cut off all round is joined to the one side that it is most akin to. */
pt_status pt_sides_update(pt_sides *sides, const double *damage, bool *changed);

/* Before any crack has grown: what the given ones cut off the surface is a layer of the body,
 * however thin, and is never joined across them. Updates the cuts. */
pt_status pt_sides_spare_layers(pt_arena *arena, pt_sides *sides, const double *damage,
                                bool *changed);

bool pt_sides_cut(const pt_sides *sides, pt_index node, pt_index neighbour);

/* Numbers an element's nodes by the side that they are on, and returns the count of sides. */
int pt_sides_of_element(const pt_sides *sides, pt_index element, pt_node side[PT_CELL_NODES]);

#endif
