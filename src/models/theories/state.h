/* State theory: the ordinary state-based linear solid (Silling, Epton, Weckner, Xu and Askari
 * 2007). With the elongations e = r s of the intact bonds, a node holds W = ¼ Σ k e² + ½ β D² / m,
 * D = Σ k r e. m = Σ k r² is the weighted volume of the unbroken family, d D / m is the dilatation
 * in d dimensions, and β = (λ − μ) d / (2 μ (d + 2)). A node's one constant is 2 β / m. */
#ifndef PT_MODELS_THEORIES_STATE_H
#define PT_MODELS_THEORIES_STATE_H

#include "models/model.h"

static double state_dilatation_sum(const pt_family *family) {
    double sum = 0;
    for (int b = 0; b < family->size; b++)
        sum += family->bonds[b].stiffness * family->bonds[b].length * family->motion[b].elongation;
    return sum;
}

static double state_energy(const pt_family *family) {
    double sum = family->constants[family->node] * pow(state_dilatation_sum(family), 2);
    for (int b = 0; b < family->size; b++)
        sum += family->bonds[b].stiffness * pow(family->motion[b].elongation, 2);
    return sum / 4;
}

/* t = ½ k (e + 2 β r D / m) */
static void state_force(const pt_family *family, pt_bond_force *force) {
    const double strain = family->constants[family->node] * state_dilatation_sum(family);
    for (int b = 0; b < family->size; b++)
        force[b].tension = family->bonds[b].stiffness / 2 *
                           (family->motion[b].elongation + strain * family->bonds[b].length);
}

/* The force is linear in the elongations. */
static void state_tangent(const pt_family *family, const pt_family *variation,
                          pt_bond_force *change) {
    (void)family;
    state_force(variation, change);
}

static pt_status state_prepare(pt_model_setup *setup) {
    pt_arena scratch = {0};
    pt_bond *family = pt_bonds_new_family(setup->bonds, &scratch);
    for (pt_index i = 0; family && i < setup->bonds->mesh->node_count; i++) {
        const pt_material *material =
            pt_material_at(setup->materials, setup->node_of ? setup->node_of[i] : i);
        double weighted_volume = 0;
        for (int b = pt_bonds_family(setup->bonds, i, family); b-- > 0;)
            weighted_volume += family[b].stiffness * pow(family[b].length, 2);
        setup->constants[i] =
            weighted_volume > 0 ? 2 * pt_elasticity_excess(&material->solid) / weighted_volume : 0;
    }
    pt_arena_release(&scratch);
    return family ? pt_ok() : pt_out_of_memory();
}

static const pt_family_law state_law = {state_energy, state_force, state_tangent, 1, state_prepare};

#endif
