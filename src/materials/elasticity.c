#include "materials/elasticity.h"

#include "materials/anisotropy.h"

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

double pt_elasticity_excess(const pt_elasticity *solid) {
    const int d = pt_elasticity_dimension(solid);
    return (pt_elasticity_lame(solid) / pt_elasticity_shear(solid) - 1) * d / (2 * (d + 2));
}

double pt_elasticity_free_strain(const pt_elasticity *solid) {
    return solid->expansion * (solid->plane == PT_PLANE_STRAIN ? 1 + solid->poisson : 1);
}

pt_tensor pt_elasticity_stress(const pt_elasticity *solid, const pt_tensor *strain,
                               double temperature_change) {
    if (solid->anisotropy)
        return pt_anisotropy_stress(solid, strain, temperature_change);
    const int dimension = pt_elasticity_dimension(solid);
    const double trace = strain->at[0][0] + strain->at[1][1] + strain->at[2][2];
    const double shear = pt_elasticity_shear(solid), lame = pt_elasticity_lame(solid);
    pt_tensor stress = {0};
    for (int a = 0; a < dimension; a++)
        for (int b = 0; b < dimension; b++)
            stress.at[a][b] = 2 * shear * strain->at[a][b] + (a == b ? lame * trace : 0);
    if (solid->plane == PT_PLANE_STRAIN)
        stress.at[2][2] = solid->poisson * (stress.at[0][0] + stress.at[1][1]) -
                          solid->young * solid->expansion * temperature_change;
    return stress;
}
