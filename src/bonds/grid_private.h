/* Shared by the two halves of the grid form: the bond states (grid.c) and the operator
 * (grid_operator.c). */
#ifndef PT_BONDS_GRID_PRIVATE_H
#define PT_BONDS_GRID_PRIVATE_H

#include "bonds/grid.h"
#include "bonds/vector_loops.h"

typedef struct {
    pt_bonds base;
    pt_stencil stencil;
    pt_grid_axis axes[PT_AXES];
    pt_grid_weights weights;
    double cell_volume;
    pt_bond *deep_family; /* of a node far from the faces, with `other` counted from it */
    pt_index pitch;       /* the length of a row, padded to whole blocks */
    pt_index row_count, row_bytes;
    uint8_t *intact; /* bits by row, block and offset; 0 for a broken or absent bond */

    void (*run_row)(const pt_row *row);
    pt_row_bond *row_bonds; /* a stencil for each class of rows, and last the nominal one */
    pt_row_bond *nominal_bonds;
    bool *paired; /* by class of rows; see pt_row */
    /* Each thread copies the fields, with their mirror images, into a ring buffer of layers (rows
     * in 2D, planes in 3D) just ahead of use. The buffer stays in the cache. */
    int ring_count, ring_layers, ring_fields;
    pt_index row_stride, layer_stride, corner; /* `corner` is where a layer's first node lies */
    double *rings;                             /* by ring, field and layer */
    pt_index *shifts;                          /* by the layer's place in the ring, and slot */
} pt_grid_bonds;

pt_status pt_grid_operator_prepare(pt_grid_bonds *bonds, pt_instructions instructions);
void pt_grid_operator_run(pt_bonds *base, const pt_pass *asked);

#endif
