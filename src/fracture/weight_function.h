/* The stress intensities of a tip, as a weighted sum of the displacements round it.
 *
 * Let h = ∂a/∂x₁, with a the Williams field of a unit K. It goes as 1/√r, and needs no force
 * anywhere but at the tip. Let A be the stiffness of the bonds with this crack alone cut, and drawn
 * out straight backwards. By Betti's theorem the interaction integral over a disc is then K = −½ E'
 * Σ q u · (A h) / thickness, with q falling from 1 at the tip to 0 at the rim. A h is next to
 * nothing beyond a horizon from the tip. So what lies beyond the surface or another crack is just
 * left out, and loads and temperatures need terms only at the tip (regular_fields.h). */
#ifndef PT_FRACTURE_WEIGHT_FUNCTION_H
#define PT_FRACTURE_WEIGHT_FUNCTION_H

#include "fracture/fronts.h"

/* Sets the tip's frame and weights. All ranks call it together. */
pt_status pt_tip_weigh(pt_fronts *fronts, pt_front *front, int end);

/* Sets K at every tip. All ranks call it together. */
pt_status pt_fronts_measure(pt_fronts *fronts, const pt_deformation *deformation);

/* Of the disc. */
double pt_tip_radius(const pt_tip *tip);

/* A turn of more than this ends the stretch of crack that counts as straight. */
#define PT_SHARP_KINK (20 * PT_DEGREE)

#endif
