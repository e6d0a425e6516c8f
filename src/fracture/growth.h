/* The moves of a front: starting, advancing and ending. Each cuts its bonds. */
#ifndef PT_FRACTURE_GROWTH_H
#define PT_FRACTURE_GROWTH_H

#include "fracture/cutting.h"

/* In cells. */
#define PT_SHORTEST_ADVANCE 0.2

/* In horizons. A ligament that is thinner cannot be resolved, and is cut through. */
#define PT_THINNEST_LIGAMENT 0.7

/* Along the heading of the last scan. */
pt_status pt_front_advance(pt_failure *failure, const pt_deformation *deformation, pt_front *front,
                           int end);

pt_status pt_front_start(pt_failure *failure, const pt_deformation *deformation,
                         const pt_nucleus *nucleus);

/* The plane of symmetry that a tip runs too close beside to be resolved from its image, or PT_NONE;
 * and how far from it. */
int pt_tip_find_plane(const pt_fronts *fronts, const pt_front *front, int end, double *depth);

#endif
