/* A box of equal cells. Nodes and elements are numbered with x fastest. Unused axes have no cells.
 * Face 2a is the low end of axis a, and face 2a + 1 the high end. */
#ifndef PT_MESH_GRID_H
#define PT_MESH_GRID_H

#include "base/types.h"

typedef struct {
    int dimension;
    int cells[PT_AXES];
    double origin[PT_AXES], size[PT_AXES];
    double thickness; /* 1 in 3D */
} pt_grid;

static inline double pt_grid_spacing(const pt_grid *grid, int axis) {
    return axis < grid->dimension ? grid->size[axis] / grid->cells[axis] : 1;
}

double pt_grid_largest_spacing(const pt_grid *grid);
double pt_grid_smallest_spacing(const pt_grid *grid);

static inline pt_index pt_grid_node(const pt_grid *grid, const int place[PT_AXES]) {
    return place[0] + (grid->cells[0] + 1) * (place[1] + (pt_index)(grid->cells[1] + 1) * place[2]);
}

static inline void pt_grid_place(const pt_grid *grid, pt_index node, int place[PT_AXES]) {
    const int row = (int)node / (grid->cells[0] + 1);
    place[0] = (int)node % (grid->cells[0] + 1);
    place[1] = row % (grid->cells[1] + 1);
    place[2] = row / (grid->cells[1] + 1);
}

/* The coordinate of a face along its axis. */
static inline double pt_grid_face(const pt_grid *grid, int face) {
    return grid->origin[face / 2] + face % 2 * grid->size[face / 2];
}

/* Whether a position is in the box or within the distance `slack` of it. */
bool pt_grid_contains(const pt_grid *grid, const double position[PT_AXES], double slack);

#endif
