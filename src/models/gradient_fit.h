/* What a nonlocal gradient needs to know of the unbroken body.
 *
 * The least squares gradient H of a family is exact for a linear field; z is the part of each step
 * that it does not explain. Each correction below is linear in z, so it leaves H exact for a linear
 * field whatever bonds break.
 *
 * Curvature. H gives each quadratic monomial q(ξ) a gradient B, where the true one is 0, and leaves
 * q̂ = q − B · ξ of it. With G = Σ k q̂ q̂ᵀ / tr K, a field's quadratic coefficients are
 *     Q = G⁻¹ Σ k q̂ z / tr K.
 * H − Σ Q⊗B is exact for a quadratic field. Without that, a one-sided family has the gradient of a
 * point inside the body, and a beam is too soft by an error of first order.
 *
 * Surface correction. To pass the patch test, the gradients must obey the divergence theorem:
 *     Σ V H̃(v) = Σ v ⊗ ∫ ∇N dV    for every nodal field v.
 * So H̃ = H − Σ Q⊗B + Σ z⊗c. The least c that will do is k (λ_j − λ_i) / tr K, with a vector
 * multiplier λ for each term. */
#ifndef PT_MODELS_GRADIENT_FIT_H
#define PT_MODELS_GRADIENT_FIT_H

#include "models/terms.h"

/* Sets K₀, B and G⁻¹ of each term, and with `correct_surface` its λ, on a whole body before any
 * bond is cut. `error` is the largest spurious force, over that on the node's cross section. */
pt_status pt_gradient_fit(const pt_bonds *bonds, pt_terms terms, const pt_node *domain_of_element,
                          double *error);

/* q̂ of the bond ξ = length · direction, in Voigt's order. */
static inline __attribute__((always_inline)) void
pt_term_monomials(int dimension, const pt_term *term, double length, const double *direction,
                  double monomials[PT_VOIGT]) {
    for (int a = 0; a < dimension; a++)
        for (int b = a; b < dimension; b++) {
            const int m = pt_voigt_index(a, b);
            monomials[m] = length * length * direction[a] * direction[b];
            for (int c = 0; c < dimension; c++)
                monomials[m] -= length * direction[c] * term->bias[m][c];
        }
}

/* K⁻¹. False if the bonds all but lie in a line or a plane; `whole` is the unbroken family's K. */
bool pt_shape_tensor_invert(int dimension, const pt_tensor *shape, const pt_tensor *whole,
                            pt_tensor *inverse);

#endif
