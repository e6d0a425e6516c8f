/* The classical solid that the bonds stand for. */
#ifndef PT_MATERIALS_ELASTICITY_H
#define PT_MATERIALS_ELASTICITY_H

#include "base/types.h"

typedef enum { PT_PLANE_STRESS, PT_PLANE_STRAIN, PT_SOLID } pt_plane;

/* For an anisotropic solid, `young`, `poisson` and `expansion` are those of the nearest isotropic
 * one, which sets scales and the preconditioner. */
typedef struct {
    pt_plane plane;
    double young, poisson, expansion;
    const struct pt_anisotropy *anisotropy; /* borrowed; NULL if the solid is isotropic */
} pt_elasticity;

static inline int pt_elasticity_dimension(const pt_elasticity *solid) {
    return solid->plane == PT_SOLID ? 3 : 2;
}

/* The only Poisson ratio that pair forces can have. */
double pt_elasticity_bond_poisson(pt_plane plane);

/* Lamé's constants within the plane or the solid. */
double pt_elasticity_shear(const pt_elasticity *solid);
double pt_elasticity_lame(const pt_elasticity *solid);

/* β = (λ − μ) d / (2 μ (d + 2)): the stiffness in dilatation that pair forces lack (state theory).
 */
double pt_elasticity_excess(const pt_elasticity *solid);

/* The stiffness per volume between a motion along axis a whose shape has the gradient g, and one
 * along b with h. */
static inline double pt_elasticity_tangent(double shear, double lame, const double g[PT_AXES],
                                           int a, const double h[PT_AXES], int b) {
    return lame * g[a] * h[b] + shear * (h[a] * g[b] + (a == b ? pt_dot(g, h) : 0));
}

/* The stress-free strain per degree within the plane: (1 + ν) α in plane strain. */
double pt_elasticity_free_strain(const pt_elasticity *solid);

/* `strain` is what is left after the stress-free strain; `temperature_change` adds σ_zz in plane
 * strain. */
pt_tensor pt_elasticity_stress(const pt_elasticity *solid, const pt_tensor *strain,
                               double temperature_change);

#endif
