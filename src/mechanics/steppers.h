/* Each takes `trial` from the last state to the given time, and lists the bonds that it breaks. */
#ifndef PT_MECHANICS_STEPPERS_H
#define PT_MECHANICS_STEPPERS_H

#include "mechanics/mechanics.h"

/* Solves, breaks the worst bonds, and solves again until none breaks (quasi_static.c). */
pt_status pt_quasi_static_step(pt_mechanics *mechanics, double time,
                               const double *temperature_change);

/* Velocity Verlet in equal parts of at most the stable step (dynamic.c). */
pt_status pt_dynamic_init(pt_mechanics *mechanics, const pt_material_map *materials);
pt_status pt_dynamic_step(pt_mechanics *mechanics, double time, const double *temperature_change);

/* Sets the trial warming and free strain at a share of the way through the step, and the mirrors.
 */
void pt_mechanics_set_temperature(pt_mechanics *mechanics, const double *temperature_change,
                                  double share);

/* After bonds have broken. Says whether substitute elements cracked with them, on this rank. */
bool pt_mechanics_crack_elements(pt_mechanics *mechanics);

/* After bonds have broken or been mended. */
pt_status pt_mechanics_follow_contact(pt_mechanics *mechanics);

#endif
