/* The surface correction of a grid: a factor on each bond near a free face, such that the body
 * very nearly passes the patch test (patch.h) on its faces, edges and corners.
 *
 * Reflected in its mirrors, the body is a box with free faces all round. The multipliers depend
 * only on a node's depths below those faces, and on none beyond a few horizons, so they are found
 * once for a small corner whatever the size of the grid. */
#ifndef PT_WEIGHTS_GRID_SURFACE_H
#define PT_WEIGHTS_GRID_SURFACE_H

#include "weights/grid_axis.h"
#include "weights/patch.h"

typedef struct {
    int length; /* in cells, with the reflection; 0 if there is no free face */
    int shift;  /* from a place in the body to a place in that length */
    int depths; /* that are told apart */
    int deep;   /* the depth from which the face is not felt */
} pt_surface_axis;

typedef struct {
    const pt_stencil *stencil; /* borrowed */
    bool corrected;
    int size; /* of a multiplier */
    pt_surface_axis axes[PT_AXES];
    double (*cubics)[PT_CUBICS];      /* by slot */
    double (*multipliers)[PT_CUBICS]; /* by depths, for the low faces */
} pt_grid_surface;

pt_status pt_grid_surface_fit(pt_arena *arena, const pt_mesh *mesh,
                              const pt_bond_settings *settings, const pt_stencil *stencil,
                              pt_grid_surface *surface);

/* 0 for a bond into empty space. */
double pt_grid_surface_factor(const pt_grid_surface *surface, const int place[PT_AXES], int slot);

/* How many places from an end of the axis may have factors other than those of the middle. */
int pt_grid_surface_margin(const pt_grid_surface *surface, int axis);

#endif
