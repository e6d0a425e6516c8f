/* The edges that cracks cut, as a graph. Their midpoints sample the cracks. */
#ifndef PT_DAMAGE_CUT_EDGES_H
#define PT_DAMAGE_CUT_EDGES_H

#include "damage/sides.h"

typedef struct {
    pt_node ends[2]; /* the lesser first */
    double midpoint[PT_AXES], length;
    bool on_surface;
} pt_cut_edge;

typedef struct {
    pt_index count;
    pt_cut_edge *edges;
    /* Edges with ends in one element are neighbours. */
    pt_index *start, *neighbours;
} pt_cut_edges;

pt_status pt_cut_edges_find(pt_arena *arena, const pt_sides *sides, pt_cut_edges *cut);

#endif
