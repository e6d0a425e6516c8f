/* The edges that cracks cut in the whole body, as a graph. Their midpoints sample the cracks. */
#ifndef PT_DAMAGE_CUT_EDGES_H
#define PT_DAMAGE_CUT_EDGES_H

#include "damage/sides.h"

typedef struct {
    pt_node numbers[2]; /* of its ends in the whole mesh, the lesser first */
    double ends[2][PT_AXES], midpoint[PT_AXES], length;
    double pitch;         /* how far the next such edge is along a crack that is square to it */
    double cell, horizon; /* the means of its ends' own */
    bool on_surface, on_mirror;
} pt_cut_edge;

typedef struct {
    pt_index count;
    pt_cut_edge *edges;
    /* Edges are neighbours if two of their ends are within a cell's diagonal. */
    pt_index *start, *neighbours;
} pt_cut_edges;

pt_status pt_cut_edges_find(pt_arena *arena, const pt_sides *sides, pt_cut_edges *cut);

#endif
