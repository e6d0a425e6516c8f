/* Correspondence theory: the non-ordinary state-based solid (Silling, Epton, Weckner, Xu and Askari
 * 2007), with a gradient for each bond (Breitzman and Dayal 2018), for small strains.
 *
 * With η the steps of the intact bonds less their thermal part, and ψ(H) = ½ H : C : H,
 *     K = Σ k ξ⊗ξ,    H = (Σ k η⊗ξ) K⁻¹,    z = η − H ξ,    y = z − Σ Q q̂(ξ),
 *     W = χ V [ψ(H̃) + Σ k ψ(y⊗e) / tr K].
 * The corrected gradient H̃ and the quadratic part Σ Q q̂ are those of gradient_fit.h. The last sum
 * vanishes only if the family deforms quadratically, which leaves no zero-energy mode. With z in
 * place of y, as Breitzman and Dayal have it, it would resist bending with a false shear.
 *
 * χ = d / tr(K⁻¹ K₀), with K₀ of the unbroken family, is the share of that family which is left. It
 * falls to 0 as the bonds become too few to define a gradient. A node on an interface has such a
 * term for each side; see terms.h. */
#ifndef PT_MODELS_THEORIES_CORRESPONDENCE_H
#define PT_MODELS_THEORIES_CORRESPONDENCE_H

#include "base/dense.h"
#include "models/gradient_fit.h"
#include "models/model.h"

/* What the bonds of a term share. */
typedef struct {
    const pt_family *family;
    const pt_term *own;
    pt_tensor inverse_shape, gradient, corrected; /* K⁻¹, H and H̃ */
    double temperature_gradient[PT_AXES];
    double quadratic[PT_VOIGT][PT_AXES];       /* Q */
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

/* The term at the far end of a bond; NULL if that lies in another domain. */
CORRESPONDENCE_SIZED const pt_term *correspondence_far(const correspondence_fit *fit, int b) {
    const pt_family *family = fit->family;
    const pt_terms terms = {(pt_term *)family->constants, family->constant_sets};
    return fit->own->near_interface
               ? pt_terms_find(terms, family->bonds[b].other, fit->own->domain)
               : &terms.items[(pt_index)family->bonds[b].other * terms.per_node];
}

/* k; 0 for a bond that is not the term's. */
CORRESPONDENCE_SIZED double correspondence_weight(const correspondence_fit *fit, int b) {
    const pt_term *far = correspondence_far(fit, b);
    return far ? pt_term_weight(fit->own, far, &fit->family->bonds[b]) : 0;
}

/* A temperature that is linear in space, with the gradient g, warps a body without stress. So with
 * A the free strain per degree, the thermal part of a step is ½ (T_i + T_j) A ξ + ½ [(g · ξ)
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
    correspondence_add_product(d, r / 2, &fit->own->expansion, e, own);
    const double ends =
        family->temperature_change[family->node] + family->temperature_change[bond->other];
    for (int a = 0; a < d; a++)
        step[a] -= (ends + r * pt_dot(g, e)) * own[a] - r * pt_dot(e, own) * g[a];
}

/* y, and the bond's q̂ */
CORRESPONDENCE_SIZED void correspondence_residual(int d, const correspondence_fit *fit, int b,
                                                  double residual[PT_AXES], double q[PT_VOIGT]) {
    const pt_bond *bond = &fit->family->bonds[b];
    correspondence_step(d, fit, b, residual);
    correspondence_add_product(d, -bond->length, &fit->gradient, bond->direction, residual);
    pt_term_monomials(d, fit->own, bond->length, bond->direction, q);
    for (int m = 0; m < pt_voigt_count(d); m++)
        for (int a = 0; a < d; a++)
            residual[a] -= q[m] * fit->quadratic[m][a];
}

/* G⁻¹ sums / tr K₀, added to `result` */
CORRESPONDENCE_SIZED void correspondence_project(int d, const correspondence_fit *fit,
                                                 double sums[PT_VOIGT][PT_AXES],
                                                 double result[PT_VOIGT][PT_AXES]) {
    for (int m = 0; m < pt_voigt_count(d); m++)
        for (int n = 0; n < pt_voigt_count(d); n++)
            for (int a = 0; a < d; a++)
                result[m][a] += fit->per_whole_trace * fit->own->inverse[m][n] * sums[n][a];
}

/* c, for a bond of the weight k */
CORRESPONDENCE_SIZED void correspondence_correction(int d, const correspondence_fit *fit, int b,
                                                    double k, double correction[PT_AXES]) {
    const pt_term *far = correspondence_far(fit, b);
    for (int a = 0; a < PT_AXES; a++)
        correction[a] = far->multiplier[a] - fit->own->multiplier[a];
    for (int a = 0; a < d; a++)
        correction[a] *= k * fit->per_whole_trace;
}

/* Finds H, Q and H̃. The sums over z are those over η, less H times those over ξ. */
CORRESPONDENCE_SIZED void correspondence_fit_gradients(int d, correspondence_fit *fit) {
    pt_tensor moment = {0}, shift = {0}; /* Σ k η⊗ξ and Σ c⊗ξ */
    double curved[PT_VOIGT][PT_AXES] = {0}, skew[PT_VOIGT][PT_AXES] = {0}; /* Σ k q̂ η and Σ k q̂ ξ */
    for (int b = 0; b < fit->family->size; b++) {
        const pt_bond *bond = &fit->family->bonds[b];
        const double k = correspondence_weight(fit, b);
        if (k == 0)
            continue;
        double step[PT_AXES], correction[PT_AXES], q[PT_VOIGT];
        correspondence_step(d, fit, b, step);
        correspondence_correction(d, fit, b, k, correction);
        pt_term_monomials(d, fit->own, bond->length, bond->direction, q);
        correspondence_add_outer(d, k * bond->length, step, bond->direction, &moment);
        correspondence_add_outer(d, 1, step, correction, &fit->corrected);
        correspondence_add_outer(d, bond->length, correction, bond->direction, &shift);
        for (int m = 0; m < pt_voigt_count(d); m++)
            for (int a = 0; a < d; a++) {
                curved[m][a] += k * q[m] * step[a];
                skew[m][a] += k * q[m] * bond->length * bond->direction[a];
            }
    }
    for (int a = 0; a < d; a++) {
        correspondence_add_product(d, 1, &fit->inverse_shape, moment.at[a], fit->gradient.at[a]);
        correspondence_add_product(d, -1, &shift, fit->gradient.at[a], fit->corrected.at[a]);
        for (int b = 0; b < d; b++)
            fit->corrected.at[a][b] += fit->gradient.at[a][b];
    }
    for (int m = 0; m < pt_voigt_count(d); m++)
        correspondence_add_product(d, -1, &fit->gradient, skew[m], curved[m]);
    correspondence_project(d, fit, curved, fit->quadratic);
    for (int m = 0; m < pt_voigt_count(d); m++)
        correspondence_add_outer(d, -1, fit->quadratic[m], fit->own->bias[m], &fit->corrected);
}

/* Its volume is 0 if the term holds no energy. */
CORRESPONDENCE_SIZED correspondence_fit correspondence_fit_term(int d, const pt_family *family,
                                                                int term) {
    correspondence_fit fit = {family, (const pt_term *)family->constants +
                                          family->node * family->constant_sets + term};
    if (!fit.own->domain)
        return fit;
    const pt_bond *bonds = family->bonds;
    const double *temperature = family->temperature_change;
    pt_tensor shape = {0};
    double warmth[PT_AXES] = {0}; /* Σ k (T_j − T_i) ξ */
    for (int b = 0; b < family->size; b++) {
        const double pull = correspondence_weight(&fit, b) * bonds[b].length;
        correspondence_add_outer(d, pull * bonds[b].length, bonds[b].direction, bonds[b].direction,
                                 &shape);
        for (int a = 0; temperature && a < d; a++)
            warmth[a] += pull * (temperature[bonds[b].other] - temperature[family->node]) *
                         bonds[b].direction[a];
    }
    if (!pt_shape_tensor_invert(d, &shape, &fit.own->shape, &fit.inverse_shape))
        return fit;
    double trace = 0, whole_trace = 0, loss = 0;
    for (int a = 0; a < d; a++) {
        trace += shape.at[a][a];
        whole_trace += fit.own->shape.at[a][a];
        loss += pt_dot(fit.inverse_shape.at[a], fit.own->shape.at[a]);
    }
    fit.volume = fit.own->volume * d / loss;
    fit.per_trace = 1 / trace;
    fit.per_whole_trace = 1 / whole_trace;
    correspondence_add_product(d, 1, &fit.inverse_shape, warmth, fit.temperature_gradient);
    correspondence_fit_gradients(d, &fit);
    return fit;
}

/* Adds weight · (C : y⊗e) e, the derivative of ψ(y⊗e) by y, to `force`. */
CORRESPONDENCE_SIZED void correspondence_add_resistance(int d, const correspondence_fit *fit,
                                                        double weight, const double *residual,
                                                        const double *direction, double *force) {
    pt_tensor gradient = {0};
    correspondence_add_outer(d, 1, residual, direction, &gradient);
    const pt_tensor stress = pt_moduli_apply(&fit->own->stiffness, d, &gradient);
    correspondence_add_product(d, weight, &stress, direction, force);
}

/* ψ */
static double correspondence_density(const correspondence_fit *fit, const pt_tensor *gradient) {
    const pt_tensor stress =
        pt_moduli_apply(&fit->own->stiffness, fit->family->dimension, gradient);
    double sum = 0;
    for (int a = 0; a < PT_AXES; a++)
        sum += pt_dot(stress.at[a], gradient->at[a]);
    return sum / 2;
}

static double correspondence_energy(const pt_family *family) {
    const int d = family->dimension == 2 ? 2 : 3;
    double sum = 0;
    for (int term = 0; term < family->constant_sets; term++) {
        const correspondence_fit fit = correspondence_fit_term(d, family, term);
        if (fit.volume == 0)
            continue;
        sum += fit.volume * correspondence_density(&fit, &fit.corrected);
        for (int b = 0; b < family->size; b++) {
            double residual[PT_AXES], q[PT_VOIGT];
            pt_tensor gradient = {0};
            correspondence_residual(d, &fit, b, residual, q);
            correspondence_add_outer(d, 1, residual, family->bonds[b].direction, &gradient);
            sum += fit.volume * correspondence_weight(&fit, b) * fit.per_trace *
                   correspondence_density(&fit, &gradient);
        }
    }
    return sum;
}

/* The change of H along a bond, which counts only if it is bending: if it strains the plane across
 * the bond. */
static double correspondence_bending_along(const correspondence_fit *fit, const pt_bond *bond) {
    const int d = fit->family->dimension == 2 ? 2 : 3;
    const double *e = bond->direction;
    pt_tensor change = {0}, flat = {0};
    for (int a = 0; a < d; a++)
        for (int b = 0; b < d; b++)
            for (int c = 0; c < d; c++)
                change.at[a][b] += (b == c ? 2 : 1) * fit->quadratic[pt_voigt_index(b, c)][a] *
                                   bond->length * e[c];
    for (int v = 0; v < d * d; v++)
        for (int w = 0; w < d * d; w++)
            flat.at[v / d][v % d] += ((v / d == w / d) - e[v / d] * e[w / d]) *
                                     change.at[w / d][w % d] *
                                     ((v % d == w % d) - e[v % d] * e[w % d]);
    return fmin(correspondence_density(fit, &change), correspondence_density(fit, &flat));
}

/* Summing ψ over nodes is the trapezoidal rule, which errs by ψ(ΔH) / 6 where H changes by ΔH from
 * one node to the next. */
static double correspondence_bending_excess(const pt_family *family) {
    const double near = 1.25;
    double shortest = INFINITY, sum = 0;
    for (int b = 0; b < family->size; b++)
        shortest = fmin(shortest, family->bonds[b].length);
    for (int term = 0; term < family->constant_sets; term++) {
        const correspondence_fit fit =
            correspondence_fit_term(family->dimension == 2 ? 2 : 3, family, term);
        double largest = 0;
        for (int b = 0; fit.volume > 0 && b < family->size; b++)
            if (family->bonds[b].length < near * shortest)
                largest = fmax(largest, correspondence_bending_along(&fit, &family->bonds[b]));
        sum += fit.volume * largest / 6;
    }
    return sum;
}

/* With σ = χ V C : H̃ and g = ∂W/∂y = χ V k (C : y⊗e) e / tr K,
 *     f = ∂W/∂z = σ c + g − k q̂ᵀ G⁻¹ (σ B + Σ q̂ g) / tr K₀,
 *     T = f + k (σ − Σ f⊗ξ) K⁻¹ ξ. */
CORRESPONDENCE_SIZED void correspondence_add_force(int d, const pt_family *family, int term,
                                                   pt_bond_force *force) {
    const correspondence_fit fit = correspondence_fit_term(d, family, term);
    if (fit.volume == 0)
        return;
    const pt_tensor stress = pt_moduli_apply(&fit.own->stiffness, d, &fit.corrected);
    pt_tensor carried = {0}, spread = {0};
    double curved[PT_VOIGT][PT_AXES] = {0}, skew[PT_VOIGT][PT_AXES] = {0},
           bent[PT_VOIGT][PT_AXES] = {0}, q[PT_VOIGT];
    for (int b = 0; b < family->size; b++) {
        const pt_bond *bond = &family->bonds[b];
        const double k = correspondence_weight(&fit, b);
        if (k == 0)
            continue;
        double residual[PT_AXES], correction[PT_AXES], f[PT_AXES] = {0};
        correspondence_residual(d, &fit, b, residual, q);
        correspondence_add_resistance(d, &fit, fit.volume * k * fit.per_trace, residual,
                                      bond->direction, f);
        for (int m = 0; m < pt_voigt_count(d); m++)
            for (int a = 0; a < d; a++) {
                curved[m][a] += q[m] * f[a];
                skew[m][a] += k * q[m] * bond->length * bond->direction[a];
            }
        correspondence_correction(d, &fit, b, k, correction);
        correspondence_add_product(d, fit.volume, &stress, correction, f);
        correspondence_add_outer(d, bond->length, f, bond->direction, &carried);
        for (int a = 0; a < d; a++)
            force[b].vector[a] += f[a];
    }
    for (int m = 0; m < pt_voigt_count(d); m++)
        correspondence_add_product(d, fit.volume, &stress, fit.own->bias[m], curved[m]);
    correspondence_project(d, &fit, curved, bent);
    for (int m = 0; m < pt_voigt_count(d); m++)
        correspondence_add_outer(d, -1, bent[m], skew[m], &carried);
    for (int a = 0; a < d; a++) {
        correspondence_add_product(d, fit.volume, &fit.inverse_shape, stress.at[a], spread.at[a]);
        correspondence_add_product(d, -1, &fit.inverse_shape, carried.at[a], spread.at[a]);
    }
    for (int b = 0; b < family->size; b++) {
        const pt_bond *bond = &family->bonds[b];
        const double k = correspondence_weight(&fit, b);
        correspondence_add_product(d, k * bond->length, &spread, bond->direction, force[b].vector);
        pt_term_monomials(d, fit.own, bond->length, bond->direction, q);
        for (int m = 0; m < pt_voigt_count(d); m++)
            for (int a = 0; a < d; a++)
                force[b].vector[a] -= k * q[m] * bent[m][a];
    }
}

static void correspondence_force(const pt_family *family, pt_bond_force *force) {
    for (int term = 0; term < family->constant_sets; term++)
        family->dimension == 2 ? correspondence_add_force(2, family, term, force)
                               : correspondence_add_force(3, family, term, force);
}

/* The force is linear in the steps. */
static void correspondence_tangent(const pt_family *family, const pt_family *variation,
                                   pt_bond_force *change) {
    (void)family;
    correspondence_force(variation, change);
}

static pt_status correspondence_prepare(pt_model_setup *setup) {
    const pt_terms terms = {(pt_term *)setup->constants, setup->constant_sets};
    pt_arena scratch = {0};
    pt_node *domains = PT_NEW(&scratch, pt_node, setup->bonds->mesh->elements.count);
    pt_status status = domains ? pt_terms_make(setup->materials, setup->bonds, terms, domains)
                               : pt_out_of_memory();
    if (status.code == PT_OK)
        status = pt_gradient_fit(setup->bonds, terms, domains, &setup->patch_error);
    pt_arena_release(&scratch);
    return status;
}

static const pt_family_law correspondence_law = {correspondence_energy,
                                                 correspondence_force,
                                                 correspondence_tangent,
                                                 sizeof(pt_term) / sizeof(double),
                                                 correspondence_prepare,
                                                 .constants_by_material = true,
                                                 .bending_excess = correspondence_bending_excess};

#endif
