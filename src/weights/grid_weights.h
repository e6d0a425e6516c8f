/* The stiffness of every bond of a grid, in a table whose size does not depend on the grid's. Rows
 * with equal stiffnesses form a class: all rows far from the faces share one, and so do all blocks
 * far from the ends of a row. */
#ifndef PT_WEIGHTS_GRID_WEIGHTS_H
#define PT_WEIGHTS_GRID_WEIGHTS_H

#include "weights/grid_axis.h"

/* Nodes of a row that the vector code takes at once. */
enum { PT_GRID_BLOCK = 16 };

/* By how many bonds that code fetches factors ahead. */
enum { PT_GRID_AHEAD = 48 };

/* Items before `middle` and after `last_middle` have a class each; those between share one. */
typedef struct {
    int middle, last_middle, count;
} pt_classes;

static inline int pt_class_of(pt_classes classes, int item) {
    if (item <= classes.middle)
        return item;
    return classes.middle + (item > classes.last_middle ? item - classes.last_middle : 0);
}

/* A representative item of a class. */
static inline int pt_class_member(pt_classes classes, int class_index) {
    return class_index <= classes.middle ? class_index
                                         : class_index - classes.middle + classes.last_middle;
}

typedef struct {
    pt_classes classes[PT_AXES]; /* of blocks along x, and of grid indices along y and z */
    int slots;
    double *nominal; /* by slot, far from the faces */
    /* On that, by row class, block class, slot and lane. A small solid streams the whole table in
     * each pass, and the fit has only six digits, so they are single. Both directions of a bond
     * round alike. */
    float *factors;
} pt_grid_weights;

pt_status pt_grid_weights_build(pt_arena *arena, const pt_mesh *mesh,
                                const pt_bond_settings *settings, const pt_stencil *stencil,
                                const pt_grid_axis axes[PT_AXES], pt_grid_weights *weights);

static inline pt_index pt_grid_row_class(const pt_grid_weights *weights, int y, int z) {
    return pt_class_of(weights->classes[1], y) +
           (pt_index)weights->classes[1].count * pt_class_of(weights->classes[2], z);
}

/* A node's factors, PT_GRID_BLOCK apart from slot to slot. */
static inline float *pt_grid_factors(const pt_grid_weights *weights, const int place[PT_AXES]) {
    const pt_index block =
        pt_grid_row_class(weights, place[1], place[2]) * weights->classes[0].count +
        pt_class_of(weights->classes[0], place[0] / PT_GRID_BLOCK);
    return &weights->factors[block * weights->slots * PT_GRID_BLOCK + place[0] % PT_GRID_BLOCK];
}

#endif
