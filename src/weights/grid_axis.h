/* Bonds that reach past the ends of one grid axis: a mirror (symmetry plane) reflects them back
 * into the body, and a free face removes them. */
#ifndef PT_WEIGHTS_GRID_AXIS_H
#define PT_WEIGHTS_GRID_AXIS_H

#include "weights/stencil.h"

/* The displacement of a mirror image along one axis is
 *     sign · u + low · (shift of the low face) + high · (shift of the high face).
 * A real node has sign 1 and no shifts. */
typedef struct {
    int8_t sign, low, high;
} pt_image;

/* Maps a grid index, which may lie beyond the ends of the axis, to a node of the body. */
typedef struct {
    int place; /* PT_NONE in empty space */
    pt_image image;
    bool mirrored;
    double share; /* of a cell's volume: ½ on a free face */
} pt_fold;

typedef struct {
    int cells, reach;
    bool mirror[2];
    pt_fold *folds; /* valid from −reach to cells + reach */
} pt_grid_axis;

pt_status pt_grid_axis_build(pt_arena *arena, const pt_grid *grid, const pt_bond_settings *settings,
                             int reach, int axis, pt_grid_axis *built);

static inline bool pt_grid_axis_on_mirror(const pt_grid_axis *axis, int place) {
    return (place == 0 && axis->mirror[0]) || (place == axis->cells && axis->mirror[1]);
}

#endif
