/* What is read off the state after a step. */
#ifndef PT_MECHANICS_MEASURES_H
#define PT_MECHANICS_MEASURES_H

#include "mechanics/mechanics.h"

/* The force that each boundary's supports put on the body. */
void pt_mechanics_reactions(pt_mechanics *mechanics, double (*reactions)[PT_AXES]);

/* The stress in an element, from the mean gradient of its displacement. Where bonds are broken that
 * would take the opening for strain, so there each node's strain is fitted to its intact bonds. So
 * it is under finite kinematics, where the stress is in axes that turn with the body. `family` is
 * scratch. */
pt_tensor pt_mechanics_stress(const pt_mechanics *mechanics, pt_index element, pt_bond *family);

#endif
