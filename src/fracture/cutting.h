/* The bonds that a front cuts. */
#ifndef PT_FRACTURE_CUTTING_H
#define PT_FRACTURE_CUTTING_H

#include "fracture/failure.h"
#include "fracture/fronts.h"

/* Cuts the bonds across the last `length` of a crack, but for those within the setback of its tips.
 */
pt_status pt_front_cut(pt_failure *failure, const pt_deformation *deformation,
                       const pt_front *front, int end, double length);

/* The body comes with the given cracks cut as they were drawn. They are mended, and cut again as
 * fronts; that releases no energy and leaves no record. */
void pt_fronts_mend_all(pt_fronts *fronts);
void pt_front_cut_given(pt_fronts *fronts, const pt_front *front, int end, double length);

#endif
