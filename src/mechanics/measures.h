/* What is read off the state after a step. */
#ifndef PT_MECHANICS_MEASURES_H
#define PT_MECHANICS_MEASURES_H

#include "mechanics/mechanics.h"

/* The force that each boundary's supports put on the body. */
void pt_mechanics_reactions(pt_mechanics *mechanics, double (*reactions)[PT_AXES]);

/* The stress in an element, from the mean gradient of its displacement. Where bonds are broken,
 * that would take the crack's opening for strain, so each node's strain is fitted to its intact
 * bonds instead. The same is done for a solid that is not linear; under finite kinematics the
 * stress is then in axes that turn with the body. */
pt_tensor pt_mechanics_stress(const pt_mechanics *mechanics, pt_index element);

/* The same for all elements, component by component. */
pt_status pt_mechanics_stresses(const pt_mechanics *mechanics, double *stresses);

#endif
