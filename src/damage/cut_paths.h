/* Shortest paths along cracks, from one cut edge to its neighbours. */
#ifndef PT_DAMAGE_CUT_PATHS_H
#define PT_DAMAGE_CUT_PATHS_H

#include "damage/cut_edges.h"

typedef struct {
    const pt_cut_edges *cut; /* borrowed */
    double *distance;        /* from the nearest source; infinite at first */
    pt_index *previous;      /* the next edge on the way there, or PT_NONE */
    pt_index *queue;
    bool *queued;
} pt_cut_paths;

pt_status pt_cut_paths_init(pt_arena *arena, const pt_cut_edges *cut, pt_cut_paths *paths);

/* Adds these edges to the sources. */
void pt_cut_paths_spread(pt_cut_paths *paths, const pt_index *sources, pt_index count);

#endif
