/* The grid form of the bonds: stiffnesses are stored by offset, and the state of a directed bond is
 * one bit. */
#ifndef PT_BONDS_GRID_H
#define PT_BONDS_GRID_H

#include "bonds/bonds.h"

pt_status pt_grid_bonds_create(const pt_mesh *mesh, const pt_bond_settings *settings,
                               pt_instructions instructions, pt_bonds **created);

#endif
