/* The surface correction of a nonlocal gradient.
 *
 * The least squares gradient H of a family is exact for a linear field. To pass the patch test, the
 * gradients must also obey the divergence theorem:
 *     Σ V H̃(v) = Σ v ⊗ ∫ ∇N dV    for every nodal field v.
 * H does so only inside a regular grid. So H̃ = H + Σ z⊗c, where z is the part of each step that H
 * does not explain. That leaves H̃ exact for a linear field whatever c is, and whatever bonds break.
 * The least c that will do is k (λ_j − λ_i) / tr K, with a vector multiplier λ at each node. */
#ifndef PT_MODELS_GRADIENT_FIT_H
#define PT_MODELS_GRADIENT_FIT_H

#include "bonds/bonds.h"

typedef struct {
    pt_tensor *shapes;   /* K = Σ k ξ⊗ξ of each node */
    double *multipliers; /* λ, node by node; zero without `correct_surface` */
    double error;        /* the largest spurious force, over that on the node's cross section */
} pt_gradient_fit;

/* On a whole body, before any bond is cut. */
pt_status pt_gradient_fit_make(pt_arena *arena, const pt_bonds *bonds, pt_gradient_fit *fit);

/* K⁻¹. False if the bonds all but lie in a line or a plane; `whole` is the unbroken family's K. */
bool pt_shape_tensor_invert(int dimension, const pt_tensor *shape, const pt_tensor *whole,
                            pt_tensor *inverse);

#endif
