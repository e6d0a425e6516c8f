/* The edges that cracks cut in the whole body, as a graph. Their midpoints sample the cracks. */
#ifndef PT_DAMAGE_CUT_EDGES_H
#define PT_DAMAGE_CUT_EDGES_H

#include "damage/sides.h"

enum { PT_MOST_LINKS = 8 };

typedef struct {
    pt_node numbers[2]; /* its global node numbers, the lower first */
    double ends[2][PT_AXES], midpoint[PT_AXES], length;
    double pitch; /* the distance to the next cut edge, along a crack perpendicular to this one */
    double cell, horizon; /* means over its two nodes */
    bool on_surface, on_mirror;
    bool parts_element; /* in a solid: one of its elements is cut through */
    /* In a solid: the `numbers` of the edges with which it is the only cut pair of a face. */
    int link_count;
    pt_node links[PT_MOST_LINKS][2];
} pt_cut_edge;

typedef struct {
    pt_index count;
    pt_cut_edge *edges;
    /* Edges are neighbours if two of their ends are within a cell's diagonal. */
    pt_index *start, *neighbours;
} pt_cut_edges;

pt_status pt_cut_edges_find(pt_arena *arena, const pt_sides *sides, pt_cut_edges *cut);

/* The position of the edge with these `numbers`, or PT_NONE. */
pt_index pt_cut_edges_lookup(const pt_cut_edges *cut, const pt_node numbers[2]);

#endif
