/* What the ends of one grid axis do to bonds: a mirror folds them back, and a free face cuts them
 * off. */
#ifndef PT_BONDS_GRID_AXIS_H
#define PT_BONDS_GRID_AXIS_H

#include "bonds/bonds.h"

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

pt_status pt_grid_axis_build(pt_arena *arena, const pt_grid *grid, const pt_bond_model *model,
                             int reach, int axis, pt_grid_axis *built);

static inline bool pt_grid_axis_on_mirror(const pt_grid_axis *axis, int place) {
    return (place == 0 && axis->mirror[0]) || (place == axis->cells && axis->mirror[1]);
}

#endif
