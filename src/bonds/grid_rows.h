/* The vector loop over one row of a grid. grid_rows.c is compiled once per instruction set. */
#ifndef PT_BONDS_GRID_ROWS_H
#define PT_BONDS_GRID_ROWS_H

#include "bonds/grid_weights.h"

/* One offset of the stencil, as the middle of a class of rows sees it. */
typedef struct {

    double direction[PT_AXES];
    double pull[PT_AXES]; /* stiffness · direction */
    double stiffness, half_length, inverse_length;
} pt_row_bond;

/* Input fields are padded: they can be read a horizon beyond the row in every direction. */
typedef struct {
    pt_row_job job;
    int dimension, length, bond_count;
    pt_classes blocks;
    const double *stiffness; /* by class of block, bond and lane */
    const pt_row_bond *bonds;
    const int *set_end;     /* as in the stencil */
    const pt_index *shifts; /* from a node to the far end of each bond, in the input fields */
    const uint8_t *intact;  /* a bit per node, for each bond of each block */
    const double *displacement[PT_AXES], *free_strain, *frailty;
    double *result[PT_AXES];
} pt_row;

void pt_row_run_portable(const pt_row *row);
void pt_row_run_avx2(const pt_row *row);
void pt_row_run_avx512(const pt_row *row);

#endif
