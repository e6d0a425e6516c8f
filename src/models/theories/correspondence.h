/* Correspondence theory: the non-ordinary state-based solid (Silling, Epton, Weckner, Xu and Askari
 * 2007), with a gradient for each bond (Breitzman and Dayal 2018), for small strains.
 *
 * With η the steps of the intact bonds less their thermal part, and ψ(H) = ½ H : C : H,
 *     K = Σ k ξ⊗ξ,    H = (Σ k η⊗ξ) K⁻¹,    z = η − H ξ,
 *     W = χ V Σ w ψ(H̃ + z⊗ξ / r²),    w = k r² / tr K.
 * Σ k z⊗ξ = 0, so W = χ V [ψ(H̃) + Σ k ψ(z⊗e) / tr K]. The second term vanishes only if the family
 * deforms affinely, which leaves no zero-energy mode.
 *
 * H̃ = H + Σ z⊗c has the surface correction c of gradient_fit.h. χ = d / tr(K⁻¹ K₀), with K₀ of the
 * unbroken family, is the share of that family which is left. It falls to 0 as the bonds become too
 * few to define a gradient. */
#ifndef PT_MODELS_THEORIES_CORRESPONDENCE_H
#define PT_MODELS_THEORIES_CORRESPONDENCE_H

#include "base/dense.h"
#include "materials/anisotropy.h"
#include "mesh/quadrature.h"
#include "models/gradient_fit.h"

typedef struct {
    pt_moduli stiffness; /* C */
    pt_tensor shape;     /* K₀ */
    double volume;       /* V */
    double multiplier[PT_AXES];
} correspondence_node;

/* What the bonds of a family share. */
typedef struct {
    const pt_family *family;
    const correspondence_node *nodes, *own;
    pt_tensor inverse_shape, gradient, corrected; /* K⁻¹, H and H̃ */
    double temperature_gradient[PT_AXES];
    double volume, per_trace, per_whole_trace; /* χ V, 1 / tr K and 1 / tr K₀ */
} correspondence_fit;

/* Known when compiling, so that the loops over axes unroll. */
#define CORRESPONDENCE_SIZED static inline __attribute__((always_inline))

CORRESPONDENCE_SIZED void correspondence_add_outer(int d, double weight, const double *left,
                                                   const double *right, pt_tensor *sum) {
    for (int a = 0; a < d; a++)
        for (int b = 0; b < d; b++)
            sum->at[a][b] += weight * left[a] * right[b];
}

CORRESPONDENCE_SIZED void correspondence_add_product(int d, double weight, const pt_tensor *tensor,
                                                     const double *vector, double *sum) {
    for (int a = 0; a < d; a++)
        for (int b = 0; b < d; b++)
            sum[a] += weight * tensor->at[a][b] * vector[b];
}

/* A temperature that is linear in space, with the gradient g, warps a body without stress. So with
 * A the free strain per degree, the thermal part of a step is ½ (T_i A_i + T_j A_j) ξ + ½ [(g · ξ)
 * A ξ − (ξ · A ξ) g]. */
CORRESPONDENCE_SIZED void correspondence_step(int d, const correspondence_fit *fit, int b,
                                              double step[PT_AXES]) {
    const pt_family *family = fit->family;
    const pt_bond *bond = &family->bonds[b];
    for (int a = 0; a < PT_AXES; a++)
        step[a] = family->motion[b].step[a];
    if (!family->temperature_change)
        return;
    const double *g = fit->temperature_gradient, *e = bond->direction, r = bond->length;
    double own[PT_AXES] = {0};
    correspondence_add_product(d, r / 2, &family->expansion[family->node], e, own);
    correspondence_add_product(d, -r / 2 * family->temperature_change[bond->other],
                               &family->expansion[bond->other], e, step);
    for (int a = 0; a < d; a++)
        step[a] -= (family->temperature_change[family->node] + r * pt_dot(g, e)) * own[a] -
                   r * pt_dot(e, own) * g[a];
}

/* z */
CORRESPONDENCE_SIZED void correspondence_residual(int d, const correspondence_fit *fit, int b,
                                                  double residual[PT_AXES]) {
    const pt_bond *bond = &fit->family->bonds[b];
    correspondence_step(d, fit, b, residual);
    correspondence_add_product(d, -bond->length, &fit->gradient, bond->direction, residual);
}

/* c */
CORRESPONDENCE_SIZED void correspondence_correction(const correspondence_fit *fit,
                                                    const pt_bond *bond,
                                                    double correction[PT_AXES]) {
    for (int a = 0; a < PT_AXES; a++)
        correction[a] = bond->stiffness * fit->per_whole_trace *
                        (fit->nodes[bond->other].multiplier[a] - fit->own->multiplier[a]);
}

CORRESPONDENCE_SIZED correspondence_fit correspondence_fit_family(int d, const pt_family *family) {
    const correspondence_node *nodes = (const correspondence_node *)family->constants;
    correspondence_fit fit = {family, nodes, &nodes[family->node]};
    const pt_bond *bonds = family->bonds;
    pt_tensor shape = {0}, moment = {0};
    for (const pt_bond *bond = bonds; bond < bonds + family->size; bond++)
        correspondence_add_outer(d, bond->stiffness * bond->length * bond->length, bond->direction,
                                 bond->direction, &shape);
    if (!pt_shape_tensor_invert(d, &shape, &fit.own->shape, &fit.inverse_shape))
        return fit;
    double trace = 0, whole_trace = 0, loss = 0, vector[PT_AXES], correction[PT_AXES];
    for (int a = 0; a < d; a++) {
        trace += shape.at[a][a];
        whole_trace += fit.own->shape.at[a][a];
        loss += pt_dot(fit.inverse_shape.at[a], fit.own->shape.at[a]);
    }
    fit.volume = fit.own->volume * d / loss;
    fit.per_trace = 1 / trace;
    fit.per_whole_trace = 1 / whole_trace;
    const double *temperature = family->temperature_change;
    for (const pt_bond *bond = bonds; temperature && bond < bonds + family->size; bond++)
        correspondence_add_product(d,
                                   bond->stiffness * bond->length *
                                       (temperature[bond->other] - temperature[family->node]),
                                   &fit.inverse_shape, bond->direction, fit.temperature_gradient);
    pt_tensor shift = {0}; /* Σ ξ⊗c */
    for (int b = 0; b < family->size; b++) {
        correspondence_step(d, &fit, b, vector);
        correspondence_correction(&fit, &bonds[b], correction);
        correspondence_add_outer(d, bonds[b].stiffness * bonds[b].length, vector,
                                 bonds[b].direction, &moment);
        correspondence_add_outer(d, 1, vector, correction, &fit.corrected);
        correspondence_add_outer(d, bonds[b].length, correction, bonds[b].direction, &shift);
    }
    for (int a = 0; a < d; a++) {
        correspondence_add_product(d, 1, &fit.inverse_shape, moment.at[a], fit.gradient.at[a]);
        correspondence_add_product(d, -1, &shift, fit.gradient.at[a], fit.corrected.at[a]);
        for (int b = 0; b < d; b++)
            fit.corrected.at[a][b] += fit.gradient.at[a][b];
    }
    return fit;
}

/* Adds weight · (C : z⊗e) e, the derivative of ψ(z⊗e) by z, to `force`. */
CORRESPONDENCE_SIZED void correspondence_add_resistance(int d, const correspondence_fit *fit,
                                                        double weight, const double *residual,
                                                        const double *direction, double *force) {
    pt_tensor gradient = {0};
    correspondence_add_outer(d, 1, residual, direction, &gradient);
    const pt_tensor stress = pt_moduli_apply(&fit->own->stiffness, d, &gradient);
    correspondence_add_product(d, weight, &stress, direction, force);
}

static double correspondence_energy(const pt_family *family) {
    const int d = family->dimension;
    const correspondence_fit fit = correspondence_fit_family(d, family);
    if (fit.volume == 0)
        return 0;
    const pt_tensor stress = pt_moduli_apply(&fit.own->stiffness, d, &fit.corrected);
    double sum = 0;
    for (int a = 0; a < d; a++)
        sum += pt_dot(stress.at[a], fit.corrected.at[a]);
    for (int b = 0; b < family->size; b++) {
        double residual[PT_AXES], force[PT_AXES] = {0};
        correspondence_residual(d, &fit, b, residual);
        correspondence_add_resistance(d, &fit, family->bonds[b].stiffness * fit.per_trace, residual,
                                      family->bonds[b].direction, force);
        sum += pt_dot(residual, force);
    }
    return fit.volume * sum / 2;
}

/* With σ = C : H̃ and f = ∂W/∂z = χ V [σ c + k (C : z⊗e) e / tr K],
 *     T = f + k (χ V σ − Σ f⊗ξ) K⁻¹ ξ. */
CORRESPONDENCE_SIZED void correspondence_sized_force(int d, const pt_family *family,
                                                     pt_bond_force *force) {
    const correspondence_fit fit = correspondence_fit_family(d, family);
    if (fit.volume == 0)
        return;
    const pt_tensor stress = pt_moduli_apply(&fit.own->stiffness, d, &fit.corrected);
    pt_tensor carried = {0}, spread = {0};
    for (int b = 0; b < family->size; b++) {
        const pt_bond *bond = &family->bonds[b];
        double residual[PT_AXES], correction[PT_AXES];
        correspondence_residual(d, &fit, b, residual);
        correspondence_correction(&fit, bond, correction);
        correspondence_add_product(d, fit.volume, &stress, correction, force[b].vector);
        correspondence_add_resistance(d, &fit, fit.volume * bond->stiffness * fit.per_trace,
                                      residual, bond->direction, force[b].vector);
        correspondence_add_outer(d, bond->length, force[b].vector, bond->direction, &carried);
    }
    for (int a = 0; a < d; a++) {
        correspondence_add_product(d, fit.volume, &fit.inverse_shape, stress.at[a], spread.at[a]);
        correspondence_add_product(d, -1, &fit.inverse_shape, carried.at[a], spread.at[a]);
    }
    for (int b = 0; b < family->size; b++)
        correspondence_add_product(d, family->bonds[b].stiffness * family->bonds[b].length, &spread,
                                   family->bonds[b].direction, force[b].vector);
}

static void correspondence_force(const pt_family *family, pt_bond_force *force) {
    family->dimension == 2 ? correspondence_sized_force(2, family, force)
                           : correspondence_sized_force(3, family, force);
}

/* The force is linear in the steps. */
static void correspondence_tangent(const pt_family *family, const pt_family *variation,
                                   pt_bond_force *change) {
    (void)family;
    correspondence_force(variation, change);
}

/* On an interface, C is the mean over the node's elements. */
static void correspondence_average_moduli(const pt_material_map *materials, pt_index node,
                                          pt_moduli *mean) {
    const pt_lists *incidence = &materials->mesh->incidence;
    double sum = 0;
    for (pt_index k = incidence->start[node]; k < incidence->start[node + 1]; k++) {
        const pt_index element = incidence->items[k];
        const pt_moduli own = pt_elasticity_stiffness(&pt_material_in(materials, element)->solid);
        const double volume = materials->of_element
                                  ? pt_element_volume(materials->mesh, element) /
                                        pt_cells_size(&materials->mesh->elements, element)
                                  : 1;
        sum += volume;
        for (int i = 0; i < PT_VOIGT; i++)
            for (int j = 0; j < PT_VOIGT; j++)
                mean->at[i][j] += volume / sum * (own.at[i][j] - mean->at[i][j]);
    }
}

static pt_status correspondence_prepare(pt_model_setup *setup) {
    const pt_mesh *mesh = setup->bonds->mesh;
    correspondence_node *nodes = (correspondence_node *)setup->constants;
    pt_arena scratch = {0};
    pt_gradient_fit fit;
    const pt_status status = pt_gradient_fit_make(&scratch, setup->bonds, &fit);
    for (pt_index i = 0; status.code == PT_OK && i < mesh->node_count; i++) {
        correspondence_average_moduli(setup->materials, i, &nodes[i].stiffness);
        nodes[i].shape = fit.shapes[i];
        nodes[i].volume = mesh->volume[i];
        for (int a = 0; a < mesh->dimension; a++)
            nodes[i].multiplier[a] = fit.multipliers[i * mesh->dimension + a];
    }
    setup->patch_error = fit.error;
    pt_arena_release(&scratch);
    return status;
}

static const pt_family_law correspondence_law = {
    correspondence_energy, correspondence_force, correspondence_tangent,
    sizeof(correspondence_node) / sizeof(double), correspondence_prepare};

#endif
