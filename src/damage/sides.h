/* The edges of the mesh that cracks cut. */
#ifndef PT_DAMAGE_SIDES_H
#define PT_DAMAGE_SIDES_H

#include "bonds/bonds.h"

typedef struct {
    const pt_bonds *bonds; /* borrowed */
    uint64_t *cut;         /* a bit for each of a node's neighbours */
    bool *spared; /* marks the nodes of surface layers that pre-cracks cut off; may be NULL */
} pt_sides;

/* Recomputes the cut edges, and sets `changed` at the nodes where they differ from before. Nodes
 * that have lost most of their bonds lie in the crack rather than beside it. An isolated group of
 * such nodes is joined to the side with which it has the largest family overlap. */
pt_status pt_sides_update(pt_sides *sides, const double *damage, bool *changed);

/* Call before any crack has grown. Marks the surface layers that pre-cracks cut off as part of the
 * body, however thin, so that they are never joined across those cracks. Updates the cuts. */
pt_status pt_sides_spare_layers(pt_arena *arena, pt_sides *sides, const double *damage,
                                bool *changed);

bool pt_sides_cut(const pt_sides *sides, pt_index node, pt_index neighbour);

/* Whether a node of the element has a cut edge. */
bool pt_sides_touch(const pt_sides *sides, pt_index element);

/* Lists the cut edges of an element's face, each with its lower node first, and gives their count.
 */
int pt_sides_of_face(const pt_sides *sides, pt_index element, int face,
                     pt_node edges[PT_FACE_NODES][2]);

/* Numbers an element's nodes by the side that they are on, and returns the count of sides. */
int pt_sides_of_element(const pt_sides *sides, pt_index element, pt_node side[PT_CELL_NODES]);

#endif
