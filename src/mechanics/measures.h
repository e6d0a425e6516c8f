/* What is read off the state after a step. */
#ifndef PT_MECHANICS_MEASURES_H
#define PT_MECHANICS_MEASURES_H

#include "mechanics/mechanics.h"

double pt_mechanics_strain_energy(pt_mechanics *mechanics);

/* The force that each boundary's supports put on the body. */
void pt_mechanics_reactions(pt_mechanics *mechanics, double (*reactions)[PT_AXES]);

/* The stress at a node, from the elastic strain that best fits its intact bonds. In a whole family
 * this is the virial stress; near surfaces and cracks it is still exact for a uniform strain. */
pt_tensor pt_mechanics_stress(const pt_mechanics *mechanics, pt_index node, double warming,
                              pt_bond *family);

#endif
