/* The cracks that the surface of a body has: slits, sharp notches, and free stretches of its planes
 * of symmetry. */
#ifndef PT_FRACTURE_NOTCHES_H
#define PT_FRACTURE_NOTCHES_H

#include "fracture/fronts.h"

/* Adds them to the fronts, with their tips not yet placed. */
void pt_fronts_add_notches(pt_fronts *fronts);

#endif
