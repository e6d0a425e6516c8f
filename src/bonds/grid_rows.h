/* The vector loop over one row of a grid. grid_rows.c is compiled once per instruction set. */
#ifndef PT_BONDS_GRID_ROWS_H
#define PT_BONDS_GRID_ROWS_H

#include "bonds/jobs.h"
#include "weights/grid_weights.h"

/* One bond of the stencil, with its stiffness in the interior of a row of one class. */
typedef struct {
    double direction[PT_AXES], xi[PT_AXES];
    double pull[PT_AXES]; /* stiffness · direction */
    double stiffness, half_length, inverse_length;
} pt_row_bond;

/* The input fields: the displacement's components, then these three scalars, then the components of
 * the variation. */
enum {
    PT_FREE_STRAIN = PT_AXES,
    PT_INVERSE_ROOT,
    PT_VARIED_FREE_STRAIN,
    PT_VARIED,
    PT_ROW_FIELDS = PT_VARIED + PT_AXES
};

typedef struct {
    const pt_pass *pass;
    int dimension, length, bond_count;
    pt_classes blocks;
    const pt_row_bond *bonds; /* for the middle blocks */
    /* For the blocks near the ends: the nominal bonds, and their factors by class of block, bond
     * and lane. */
    const pt_row_bond *nominal;
    const float *factors;
    bool paired; /* in the middle, opposite bonds are equally stiff; a set has them in reverse order
                  */
    const int *set_end;     /* as in the stencil */
    const pt_index *shifts; /* from a node to the far end of each bond, in the input fields */
    const uint8_t *intact;  /* a bit per node, for each bond of each block */
    const double *fields[PT_ROW_FIELDS]; /* can be read a horizon beyond the row */
    double *result[PT_AXES], *peak;
} pt_row;

void pt_row_run_portable(const pt_row *row);
void pt_row_run_avx2(const pt_row *row);
void pt_row_run_avx512(const pt_row *row);

#endif
