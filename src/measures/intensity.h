/* Stress intensity factors of plane cracks, by the interaction integral over a disc at the tip:
 *     I = ∫ (σ_ij a_i,1 + s_ij u_i,1 − s : ε δ_1j) q_,j + (α s_kk T_,1 − b · a_,1) q  dA,
 * where a and s are Williams' fields for a unit factor, ε is the elastic strain, axis 1 points
 * ahead, and q falls from 1 at the tip to 0 at the rim. Then K = E' I / 2.
 *
 * A stress-free field gives I = 0, but only because large terms cancel, and in a sum over nodes
 * they do not. So that part of the field is fitted on the disc and subtracted first. In a plane it
 * is any harmonic free strain θ with its conjugate rotation ω. A uniform stress along the crack
 * goes with it. */
#ifndef PT_MEASURES_INTENSITY_H
#define PT_MEASURES_INTENSITY_H

#include "damage/cracks.h"
#include "simulation/simulation.h"

typedef struct {
    double opening, sliding; /* K_I and K_II */
    double radius;
} pt_intensity;

/* At the start (end 0) or the tip (end 1) of a crack. All is NaN if no disc of two local horizons'
 * radius fits there, clear of the surface, of other materials and cracks, and of bends in this one.
 */
pt_status pt_intensity_measure(const pt_simulation *simulation, pt_cracks cracks, int crack,
                               int end, pt_intensity *intensity);

#endif
