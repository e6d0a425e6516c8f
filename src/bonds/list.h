/* The list form of the bonds, for any mesh, several materials and partly classical bodies. A
 * directed bond takes 8 bytes, or 12 where critical stretches differ. */
#ifndef PT_BONDS_LIST_H
#define PT_BONDS_LIST_H

#include "bonds/bonds.h"
#include "weights/material_points.h"

/* `critical_stretches` holds each material's critical stretch at the model's horizon, divided by
 * the nominal one (that of pt_pass.inverse_root); 0 if the material never breaks. */
pt_status pt_list_bonds_create(const pt_material_points *points, const pt_bond_settings *settings,
                               const double *critical_stretches, pt_instructions instructions,
                               pt_bonds **created);

/* Recomputes the stiffnesses and critical ratios after the shares of the material points have
 * changed. Call before any bond is broken. */
pt_status pt_list_bonds_weigh(pt_bonds *list, const pt_material_points *points,
                              const double *critical_stretches);

/* Sets each stiffness to its first value times the factors of its two nodes, in series. A `mixed`
 * node, where materials meet, takes the factor of the other end. */
pt_status pt_list_bonds_scale(pt_bonds *list, const double *factors, const bool *mixed);

#endif
