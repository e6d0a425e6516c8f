/* Bonds smear an interface between materials over a horizon, and so cannot resolve a thin layer. */
#ifndef PT_BODY_LAYERS_H
#define PT_BODY_LAYERS_H

#include "base/warnings.h"
#include "bonds/bonds.h"
#include "materials/material_map.h"

/* Warns of each material that is too thin. Collective; needs bonds that carry its load. */
pt_status pt_layers_judge(const pt_material_map *materials, const pt_bonds *bonds,
                          pt_warnings *warnings);

/* Warns of a row or sheet of nodes that given cracks leave without stiffness, under a model that
 * needs a gradient. */
pt_status pt_slivers_judge(const pt_bonds *bonds, pt_origin origin, pt_warnings *warnings);

#endif
