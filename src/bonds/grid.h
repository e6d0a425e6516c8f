/* The grid form of the bonds: weights belong to offsets, and a directed bond is one bit. */
#ifndef PT_BONDS_GRID_H
#define PT_BONDS_GRID_H

#include "bonds/bonds.h"

typedef enum { PT_PORTABLE, PT_AVX2, PT_AVX512 } pt_instructions;

/* The widest set that both this build and this processor have. */
pt_instructions pt_instructions_best(void);

pt_status pt_grid_bonds_create(const pt_mesh *mesh, const pt_bond_model *model,
                               pt_instructions instructions, pt_bonds **created);

#endif
