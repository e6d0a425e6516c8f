#include "bonds/elasticity.h"

static int dimension_of(const pt_elasticity *solid) {
    return solid->plane == PT_SOLID ? 3 : 2;
}

double pt_elasticity_bond_poisson(pt_plane plane) {
    return plane == PT_PLANE_STRESS ? 1.0 / 3 : 0.25;
}

double pt_elasticity_shear(const pt_elasticity *solid) {
    return solid->young / (2 * (1 + solid->poisson));
}

double pt_elasticity_lame(const pt_elasticity *solid) {
    const double nu = solid->poisson;
    return 2 * pt_elasticity_shear(solid) * nu /
           (solid->plane == PT_PLANE_STRESS ? 1 - nu : 1 - 2 * nu);
}

double pt_elasticity_free_strain(const pt_elasticity *solid) {
    return solid->expansion * (solid->plane == PT_PLANE_STRAIN ? 1 + solid->poisson : 1);
}

pt_tensor pt_elasticity_stress(const pt_elasticity *solid, const pt_tensor *strain,
                               double warming) {
    const int dimension = dimension_of(solid);
    const double trace = strain->at[0][0] + strain->at[1][1] + strain->at[2][2];
    const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid);
    pt_tensor stress = {0};
    for (int a = 0; a < dimension; a++)
        for (int b = 0; b < dimension; b++)
            stress.at[a][b] = 2 * shear * strain->at[a][b] + (a == b ? lame * trace : 0);
    if (solid->plane == PT_PLANE_STRAIN)
        stress.at[2][2] = solid->poisson * (stress.at[0][0] + stress.at[1][1]) -
                          solid->young * solid->expansion * warming;
    return stress;
}

/* μ = ½ ∫ c ξx² ξy² / r² dV, which is τ0 π I3 / 8 in a plane and τ0 2π I4 / 15 in space. */
double pt_elasticity_micromodulus(const pt_elasticity *solid, const pt_kernel *kernel) {
    const int dimension = dimension_of(solid);
    const double angular = dimension == 2 ? PT_PI / 8 : 2 * PT_PI / 15;
    return pt_elasticity_shear(solid) / (angular * pt_kernel_moment(kernel, dimension + 1));
}

/* G = s0² τ0 I4 in a plane and s0² τ0 π I5 / 2 in space. */
double pt_elasticity_critical_stretch(const pt_elasticity *solid, const pt_kernel *kernel,
                                      double fracture_energy) {
    const int dimension = dimension_of(solid);
    const double angular = dimension == 2 ? 1 : PT_PI / 2;
    return sqrt(fracture_energy / (angular * pt_elasticity_micromodulus(solid, kernel) *
                                   pt_kernel_moment(kernel, dimension + 2)));
}
