/* The two fits of list_weights.h. Neither depends on the order of the nodes, so threads and ranks
 * give the weights that one process does. Both are collective. */
#ifndef PT_WEIGHTS_LIST_FITS_H
#define PT_WEIGHTS_LIST_FITS_H

#include "weights/list_weights.h"

pt_status pt_bond_lists_fit_moments(pt_bond_lists *bonds, const pt_material_points *points);
pt_status pt_bond_lists_fit_patch(pt_bond_lists *bonds, const pt_material_points *points);

#endif
