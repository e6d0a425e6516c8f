/* The surface correction of a grid: a factor on each bond near a free face, such that the body very
 * nearly passes the patch test (patch.h) on its faces, edges and corners.
 *
 * Reflected in its mirrors, the body is a box with free faces all round. A node's Lagrange
 * multipliers depend only on its depths below those faces, and only up to a few horizons. So they
 * are solved for once, on a small corner, whatever the size of the grid. */
#ifndef PT_WEIGHTS_GRID_SURFACE_H
#define PT_WEIGHTS_GRID_SURFACE_H

#include "weights/grid_axis.h"
#include "weights/patch.h"

typedef struct {
    int length; /* in cells, with the reflection; 0 if there is no free face */
    int shift;  /* added to a grid index to give its index in the reflected box */
    int depths; /* the number of distinct depths */
    int deep;   /* the depth from which the face has no effect */
} pt_surface_axis;

typedef struct {
    const pt_stencil *stencil; /* borrowed */
    bool corrected;
    int size; /* the number of components of a multiplier */
    pt_surface_axis axes[PT_AXES];
    double (*cubics)[PT_CUBICS];      /* by slot */
    double (*multipliers)[PT_CUBICS]; /* by depths, for the low faces */
} pt_grid_surface;

pt_status pt_grid_surface_fit(pt_arena *arena, const pt_mesh *mesh,
                              const pt_bond_settings *settings, const pt_stencil *stencil,
                              pt_grid_surface *surface);

/* 0 for a bond into empty space. */
double pt_grid_surface_factor(const pt_grid_surface *surface, const int place[PT_AXES], int slot);

/* How many nodes from each end of the axis may have factors that differ from the interior's. */
int pt_grid_surface_margin(const pt_grid_surface *surface, int axis);

#endif
