/* Bond theory: the prototype microelastic brittle solid (Silling and Askari 2005). A bond of
 * stiffness k, length r and stretch s holds the energy ½ k (r s)². */
#ifndef PT_MODELS_THEORIES_BOND_H
#define PT_MODELS_THEORIES_BOND_H

#include "models/model.h"

static double bond_energy(pt_pair bond) {
    return bond.stiffness * bond.elongation * bond.elongation / 2;
}

static double bond_force(pt_pair bond) {
    return bond.stiffness * bond.elongation;
}

static double bond_tangent(pt_pair bond) {
    return bond.stiffness;
}

#endif
