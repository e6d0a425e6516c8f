/* The conductivity of the damaged body at the Gauss points of its elements. */
#ifndef PT_DAMAGE_CONDUCTIVITY_H
#define PT_DAMAGE_CONDUCTIVITY_H

#include "damage/damage.h"
#include "damage/law.h"

typedef struct {
    const pt_law *law;
    pt_law_constants constants;
    const pt_damage *damage; /* borrowed */
} pt_conductivity;

void pt_conductivity_evaluate(const pt_conductivity *conductivity, pt_index element,
                              const pt_point *points, pt_tensor k[PT_CELL_POINTS]);

/* Means over an element of k and of the flux −k ∇T. */
void pt_conductivity_average(const pt_conductivity *conductivity, pt_index element,
                             const double *temperature, pt_tensor *k, double flux[PT_AXES]);

#endif
