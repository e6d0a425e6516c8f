/* The patch test as a condition on bond stiffnesses.
 *
 * Under a uniform strain ε, a bond of stiffness k, length r and direction e pulls with the force
 * k r (e · ε e) e. At a node these forces equal those of the classical solid, for every ε, if
 *     Σ k r e⊗e⊗e = −μ sym(I ⊗ g),   g = ∫ ∇N dV.
 * Inside the body g is zero; on the surface it is the node's share of the outward area.
 *
 * The stiffnesses that meet this and are nearest to k0 in relative entropy are
 *     k = k0 exp((λ_i − λ_j) · e⊗e⊗e),
 * with a Lagrange multiplier λ at each node. They are positive, and the same from both ends. */
#ifndef PT_WEIGHTS_PATCH_H
#define PT_WEIGHTS_PATCH_H

#include "base/types.h"

/* The distinct components of a symmetric tensor of rank three: 4 in a plane, 10 in space. */
enum { PT_CUBICS = 10 };

static inline int pt_cubic_count(int dimension) {
    return dimension == 2 ? 4 : PT_CUBICS;
}

/* The powers of x, y and z in a component. */
const int *pt_cubic_powers(int component);

/* The distinct components of e⊗e⊗e, scaled so that their norm is invariant under rotation. */
static inline void pt_cubic_of(const double e[PT_AXES], double cubic[PT_CUBICS]) {
    const double x = e[0], y = e[1], z = e[2], root3 = sqrt(3);
    const double values[PT_CUBICS] = {x * x * x,          y * y * y,         root3 * x * x * y,
                                      root3 * x * y * y,  z * z * z,         root3 * x * x * z,
                                      root3 * y * y * z,  root3 * x * z * z, root3 * y * z * z,
                                      sqrt(6) * x * y * z};
    for (int c = 0; c < PT_CUBICS; c++)
        cubic[c] = values[c];
}

/* One node's patch-test condition, linearised in its own multiplier: `miss` is the residual and
 * `slope` its Jacobian. */
typedef struct {
    int size;
    double miss[PT_CUBICS], slope[PT_CUBICS * PT_CUBICS], scale;
} pt_patch;

/* The residual without any bond. `area` is μ g. */
static inline void pt_patch_target(const double area[PT_AXES], double miss[PT_CUBICS]) {
    const double x = area[0], y = area[1], z = area[2], root3 = sqrt(3);
    const double values[PT_CUBICS] = {3 * x,     3 * y,     root3 * y, root3 * x, 3 * z,
                                      root3 * z, root3 * z, root3 * x, root3 * y, 0};
    for (int c = 0; c < PT_CUBICS; c++)
        miss[c] = values[c];
}

void pt_patch_begin(int dimension, const double area[PT_AXES], pt_patch *patch);

/* `pull` is k r. The bond's exponent changes by `response` · (the change of the multiplier). */
static inline void pt_patch_add(pt_patch *restrict patch, int size, double pull,
                                const double *cubic, const double *response, double share) {
    patch->scale += pull;
    for (int c = 0; c < size; c++) {
        patch->miss[c] += pull * cubic[c];
        for (int d = 0; d <= c; d++)
            patch->slope[c * size + d] += pull * share * response[c] * response[d];
    }
}

/* The norm of the residual, relative to Σ k r. */
double pt_patch_error(const pt_patch *patch);

/* A damped and over-relaxed Newton step for the multiplier. */
void pt_patch_step(pt_patch *patch, double step[PT_CUBICS]);

#endif
