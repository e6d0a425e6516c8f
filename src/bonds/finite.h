/* The bond force under finite kinematics, on SIMD vectors of bonds, for the grid and list forms.
 *
 * With y = ξ + Δu, n = y / |y| and the elongation s = |y| − r (1 + θ), the force is k s n. Its
 * variation along (Δv, δθ) is k (n · Δv − r δθ) n + k s / |y| (Δv − (n · Δv) n). */
#ifndef PT_BONDS_FINITE_H
#define PT_BONDS_FINITE_H

#include "base/lanes.h"
#include "bonds/jobs.h"

#include <float.h>

typedef struct {
    pt_lanes xi[PT_AXES], length, inverse_length, stiffness; /* no stiffness if broken */
    pt_lanes step[PT_AXES], free_strain;                     /* Δu and θ */
    pt_lanes varied_step[PT_AXES], varied_free_strain;
    /* 1/√(critical stretch) of the far end, times the bond's critical_ratio. */
    pt_lanes inverse_root;
} pt_finite_bonds;

PT_INLINE void pt_finite_add(const pt_pass *pass, int dimension, const pt_finite_bonds *b,
                             pt_lanes sum[PT_AXES], pt_lanes *peak) {
    pt_lanes growth = {0}, square = pt_lanes_all(DBL_MIN), n[PT_AXES], along = {0};
    for (int a = 0; a < dimension; a++) {
        n[a] = b->xi[a] + b->step[a];
        square = pt_lanes_multiply_add(n[a], n[a], square);
        growth = pt_lanes_multiply_add(b->xi[a] + n[a], b->step[a], growth);
    }
    /* |y| − r without the cancellation. */
    const pt_lanes inverse = pt_lanes_inverse_root(square);
    const pt_lanes s =
        growth * pt_lanes_inverse(pt_lanes_multiply_add(square, inverse, b->length)) -
        b->length * b->free_strain;
    if (pass->inverse_root)
        *peak = pt_lanes_max(*peak,
                             (pt_lanes)((pt_lane_flags)(s * b->inverse_length * b->inverse_root) &
                                        (pt_lane_flags)(b->stiffness > 0)));
    for (int a = 0; a < dimension; a++) {
        n[a] *= inverse;
        along += n[a] * b->varied_step[a];
    }
    const pt_lanes force =
        b->stiffness * (pass->variation ? along - b->length * b->varied_free_strain : s);
    if (pass->job == PT_JOB_ENERGY || pass->job == PT_JOB_DILATATION)
        sum[0] += force * (pass->job == PT_JOB_ENERGY ? s : b->length);
    else
        for (int a = 0; a < dimension; a++) {
            sum[a] = pt_lanes_multiply_add(force, n[a], sum[a]);
            if (pass->variation && !pass->material_only)
                sum[a] += b->stiffness * s * inverse * (b->varied_step[a] - along * n[a]);
        }
}

#endif
