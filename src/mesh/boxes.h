/* The boxes into which a grid is cut among the ranks. */
#ifndef PT_MESH_BOXES_H
#define PT_MESH_BOXES_H

#include "mesh/mesh.h"

/* This rank's box with its halo, as a grid of its own. */
typedef struct {
    const pt_grid *whole;
    int counts[PT_AXES]; /* of the boxes along each axis */
    pt_grid grid;
    int offset[PT_AXES]; /* in the whole grid, in cells */
} pt_box;

/* The halo's depth is `reach` plus two cells. */
pt_box pt_box_find(const pt_grid *whole, double reach);

/* Makes the box's mesh, with no more memory than that takes. Collective. */
pt_status pt_box_make_mesh(const pt_box *box, pt_mesh **created);

#endif
