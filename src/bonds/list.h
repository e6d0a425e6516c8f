/* The list form of the bonds, for any mesh, several materials and partly classical bodies. A
 * directed bond takes 8 bytes, or 12 where strengths differ. */
#ifndef PT_BONDS_LIST_H
#define PT_BONDS_LIST_H

#include "bonds/bonds.h"
#include "weights/material_points.h"

/* `critical_stretches` has each material's critical stretch at the model's horizon, or 0 if it
 * never breaks, over the stretch that the frailties stand for. */
pt_status pt_list_bonds_create(const pt_material_points *points, const pt_bond_settings *settings,
                               const double *critical_stretches, pt_instructions instructions,
                               pt_bonds **created);

/* Sets the stiffnesses and strengths anew, for sites with other shares. No bond may be broken. */
pt_status pt_list_bonds_weigh(pt_bonds *list, const pt_material_points *points,
                              const double *critical_stretches);

#endif
