/* Bonds smear an interface between materials over a horizon, and so cannot resolve a thin layer. */
#ifndef PT_BONDS_LAYERS_H
#define PT_BONDS_LAYERS_H

#include "base/warnings.h"
#include "bonds/bonds.h"
#include "matter/matter.h"

/* Warns of each such material, on a whole body whose bonds carry its load. */
pt_status pt_layers_judge(const pt_matter *matter, const pt_bonds *bonds, pt_warnings *warnings);

#endif
