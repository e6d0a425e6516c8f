/* The conductivity of the damaged body at the Gauss points of its elements. */
#ifndef PT_DAMAGE_CONDUCTIVITY_H
#define PT_DAMAGE_CONDUCTIVITY_H

#include "damage/damage.h"
#include "damage/law.h"

typedef struct {
    const pt_law *law;
    const pt_damage *damage; /* borrowed */
    /* Under Gauss quadrature each point has its own damage; otherwise these are NULL. */
    const pt_damage *at_points;
    const pt_index *first_point;
} pt_conductivity;

/* Gives an element's quadrature points with k at each, and returns their count. */
int pt_conductivity_evaluate(const pt_conductivity *conductivity, pt_index element,
                             pt_point points[PT_CELL_POINTS], pt_tensor k[PT_CELL_POINTS]);

/* Means over an element of k and of the flux −k ∇T. */
void pt_conductivity_average(const pt_conductivity *conductivity, pt_index element,
                             const double *temperature, pt_tensor *k, double flux[PT_AXES]);

#endif
