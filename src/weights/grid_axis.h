/* What the ends of one grid axis do to bonds: a mirror folds them back, and a free face cuts them
 * off. */
#ifndef PT_WEIGHTS_GRID_AXIS_H
#define PT_WEIGHTS_GRID_AXIS_H

#include "weights/stencil.h"

/* Along one axis, an image moves by sign · u + low · (shift of the low face) + high · (shift of
 * the high face). A node itself has sign 1 and no shifts. */
typedef struct {
    int8_t sign, low, high;
} pt_image;

/* Where a place on the endless line of nodes lies in the body. */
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
