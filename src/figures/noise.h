/* How small a result, or a difference, must be to count as round-off or as a solver's tolerance. */
#ifndef PT_FIGURES_NOISE_H
#define PT_FIGURES_NOISE_H

#include "figures/labels.h"
#include "simulation/simulation.h"

typedef struct {
    double in[PT_UNIT_COUNT];
} pt_noise;

/* `energy` is the largest strain energy that the run has had. All ranks call it together. */
pt_noise pt_noise_estimate(const pt_simulation *simulation, double energy);

/* Whether values in this range are all alike. */
bool pt_noise_hides(const pt_noise *noise, pt_unit unit, double low, double high);

#endif
