/* Cracks as lines, traced from the broken bonds. */
#ifndef PT_DAMAGE_CRACKS_H
#define PT_DAMAGE_CRACKS_H

#include "damage/cut_edges.h"
#include "precracks/precrack.h"

/* A crack starts at the surface, at the crack that it branches from, or else at the end that is
 * nearer to the first point of a pre-crack. A flaw shorter than the horizon is not resolved, and is
 * left out. */
typedef struct {
    int point_count;
    double (*points)[PT_AXES]; /* from start to tip */
    double length;
    double cell[2], horizon[2]; /* at the start and at the tip */
} pt_crack;

typedef struct {
    int count;
    pt_crack *items;
    /* Of traced cracks: the cut edges, and the crack of each, or PT_NONE in a flaw. In a plane,
     * branches count as their main crack. */
    pt_cut_edges cut;
    int *of_edge;
} pt_cracks;

pt_status pt_cracks_trace(pt_arena *arena, const pt_sides *sides, int precrack_count,
                          const pt_precrack *precracks, pt_cracks *cracks);

#endif
