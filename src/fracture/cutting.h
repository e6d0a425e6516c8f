/* The bonds that a front cuts. */
#ifndef PT_FRACTURE_CUTTING_H
#define PT_FRACTURE_CUTTING_H

#include "fracture/failure.h"
#include "fracture/fronts.h"

/* Cuts the bonds across the last `length` of a crack, but for those within the setback of its tips.
 */
pt_status pt_front_cut(pt_failure *failure, const pt_deformation *deformation,
                       const pt_front *front, int end, double length);

/* A given crack was cut up to its very tip. Mends the bonds within the setback. */
void pt_front_mend_tip(pt_fronts *fronts, const pt_front *front, int end);

#endif
