/* Debris: the nodes that have lost most of their bonds, and so lie in a crack rather than beside
 * it. A chain of them may run through the parts of many ranks, so every rank sorts all of it. */
#ifndef PT_DAMAGE_DEBRIS_H
#define PT_DAMAGE_DEBRIS_H

#include "base/arena.h"
#include "base/status.h"

/* An edge of the mesh with debris at one end or both. */
typedef struct {
    pt_node ends[2]; /* global numbers, the lower first */
    bool is_debris[2], on_surface[2];
    double overlap; /* of the families of its ends */
} pt_debris_edge;

typedef struct {
    pt_index count;
    pt_debris_edge *edges; /* the largest overlap first */
    pt_index node_count;
    pt_node *nodes; /* global numbers, rising */
    /* Disjoint sets. Member 0 is all the rest of the body, and member k + 1 is nodes[k]. */
    pt_node *group;
} pt_debris;

/* Takes the edges that this rank has listed, and if `shared` those of the others. Groups the nodes
 * along the edges that no crack separates. */
pt_status pt_debris_group(pt_arena *arena, bool shared, pt_debris *debris);

/* Joins the groups of an edge's ends. False if they were one already. */
bool pt_debris_join(pt_debris *debris, const pt_debris_edge *edge);

/* For each of `nodes`, whether it is in a layer: a group apart from the body, with at least two
 * nodes of the surface. NULL if there is no memory. */
bool *pt_debris_find_layers(pt_arena *arena, pt_debris *debris);

#endif
