/* The cracks that a body starts with: the given ones, the slits and sharp notches of its mesh, and
 * the parts of a plane of symmetry that are left free. */
#ifndef PT_FRACTURE_FIRST_FRONTS_H
#define PT_FRACTURE_FIRST_FRONTS_H

#include "fracture/fronts.h"

pt_status pt_fronts_make_first(pt_fronts *fronts);

#endif
