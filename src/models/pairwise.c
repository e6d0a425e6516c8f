#include "models/model.h"

static pt_pair pair_of(const pt_family *family, int b) {
    return (pt_pair){family->bonds[b].stiffness, family->bonds[b].length,
                     family->motion[b].elongation};
}

/* Each end has half of a bond's energy. */
static double energy(const pt_family *family) {
    double sum = 0;
    for (int b = 0; b < family->size; b++)
        sum += family->model->bond.energy(pair_of(family, b)) / 2;
    return sum;
}

static void force(const pt_family *family, pt_bond_force *state) {
    for (int b = 0; b < family->size; b++)
        state[b].tension = family->model->bond.force(pair_of(family, b)) / 2;
}

static void tangent(const pt_family *family, const pt_family *variation, pt_bond_force *change) {
    for (int b = 0; b < family->size; b++)
        change[b].tension =
            family->model->bond.tangent(pair_of(family, b)) / 2 * variation->motion[b].elongation;
}

const pt_family_law pt_pairwise = {energy, force, tangent};
