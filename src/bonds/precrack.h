/* Cracks that are there from the start. */
#ifndef PT_BONDS_PRECRACK_H
#define PT_BONDS_PRECRACK_H

#include "bonds/bonds.h"

typedef struct {
    const char *name;
    pt_origin origin;
    int point_count;
    double (*points)[PT_AXES]; /* a polyline, or in a solid a flat polygon */
} pt_precrack;

/* The unit normal of a polygon, or of two points in a plane; NaN if they span nothing. */
void pt_precrack_normal(int count, double (*points)[PT_AXES], double normal[PT_AXES]);

/* Breaks every bond that crosses the crack. A node exactly on it goes to one side. */
pt_status pt_precrack_cut(const pt_precrack *crack, pt_bonds *bonds);

/* A node's position, moved by a hair off any crack that runs through it, to the side that it went
 * to. Formulas that jump at the crack then take the right branch. `bonds` may be NULL. */
void pt_precrack_place_node(const pt_bonds *bonds, const pt_mesh *mesh, pt_index node,
                            double position[PT_AXES]);

#endif
