#include "materials/anisotropy.h"

#include "base/dense.h"

/* The axes of ν12, ν13 and ν23, and of the shear moduli likewise. */
static const int pairs[PT_AXES][2] = {{0, 1}, {0, 2}, {1, 2}};

/* In the material's axes. Plane strain holds ε33 = 0 by the stress σ33 = E3 (ν13 σ11 / E1 + ν23 σ22
 * / E2). */
static pt_moduli own_compliance(const pt_orthotropic *c, pt_plane plane) {
    pt_moduli s = {0};
    for (int a = 0; a < (plane == PT_SOLID ? PT_AXES : 2); a++)
        s.at[pt_voigt_index(a, a)][pt_voigt_index(a, a)] = 1 / c->young[a];
    for (int k = 0; k < (plane == PT_SOLID ? PT_AXES : 1); k++) {
        const int a = pairs[k][0], b = pairs[k][1], i = pt_voigt_index(a, a),
                  j = pt_voigt_index(b, b);
        s.at[i][j] = s.at[j][i] = -c->poisson[k] / c->young[a];
        s.at[pt_voigt_index(a, b)][pt_voigt_index(a, b)] = 1 / c->shear[k];
    }
    for (int a = 0; plane == PT_PLANE_STRAIN && a < 2; a++)
        for (int b = 0; b < 2; b++)
            s.at[a][b] -=
                c->young[2] * c->poisson[1 + a] / c->young[a] * c->poisson[1 + b] / c->young[b];
    return s;
}

/* Tᵀ S T, where T takes a stress in the global axes to the material's. */
static pt_moduli turn_compliance(const pt_moduli *own, const pt_tensor *axes) {
    pt_moduli t = {0}, turned = {0};
    for (int a = 0; a < PT_AXES; a++)
        for (int b = a; b < PT_AXES; b++)
            for (int v = 0; v < PT_AXES * PT_AXES; v++)
                t.at[pt_voigt_index(a, b)][pt_voigt_index(v / PT_AXES, v % PT_AXES)] +=
                    axes->at[a][v / PT_AXES] * axes->at[b][v % PT_AXES];
    for (int i = 0; i < PT_VOIGT; i++)
        for (int j = 0; j < PT_VOIGT; j++)
            for (int v = 0; v < PT_VOIGT * PT_VOIGT; v++)
                turned.at[i][j] += t.at[v / PT_VOIGT][i] * own->at[v / PT_VOIGT][v % PT_VOIGT] *
                                   t.at[v % PT_VOIGT][j];
    return turned;
}

/* False unless the matrix is positive definite, beyond rounding. */
static bool invert(int count, const pt_moduli *matrix, pt_moduli *inverse) {
    const double rounding = 1e-9;
    double packed[PT_VOIGT * PT_VOIGT], values[PT_VOIGT], vectors[PT_VOIGT * PT_VOIGT];
    for (int v = 0; v < count * count; v++)
        if (!isfinite(packed[v] = matrix->at[v / count][v % count] / matrix->at[0][0]) ||
            matrix->at[0][0] <= 0)
            return false;
    pt_dense_eigen(count, packed, values, vectors);
    *inverse = (pt_moduli){0};
    for (int k = 0; k < count; k++)
        for (int v = 0; v < count * count; v++)
            inverse->at[v / count][v % count] += vectors[k * count + v / count] *
                                                 vectors[k * count + v % count] / values[k] /
                                                 matrix->at[0][0];
    return values[0] > rounding * values[count - 1];
}

/* The mean of C over all orientations has the same C_aabb = d² λ + 2 d μ and C_abab = d λ + d (d +
 * 1) μ. */
static void find_nearest_isotropic(const pt_anisotropy *anisotropy, pt_elasticity *solid) {
    const int d = pt_elasticity_dimension(solid);
    double aabb = 0, abab = 0, trace = 0;
    for (int a = 0; a < d; a++) {
        trace += anisotropy->expansion.at[a][a];
        for (int b = 0; b < d; b++) {
            aabb += anisotropy->stiffness.at[pt_voigt_index(a, a)][pt_voigt_index(b, b)];
            abab += anisotropy->stiffness.at[pt_voigt_index(a, b)][pt_voigt_index(a, b)];
        }
    }
    const double shear = (d * abab - aabb) / (d * (d - 1) * (d + 2)),
                 lame = fmax((aabb - 2 * d * shear) / (d * d), -shear / 2);
    solid->poisson =
        lame / (solid->plane == PT_PLANE_STRESS ? lame + 2 * shear : 2 * (lame + shear));
    solid->young = 2 * shear * (1 + solid->poisson);
    solid->expansion = trace / d / (solid->plane == PT_PLANE_STRAIN ? 1 + solid->poisson : 1);
}

bool pt_anisotropy_make(const pt_orthotropic *constants, const pt_tensor *axes,
                        pt_anisotropy *anisotropy, pt_elasticity *solid) {
    const int d = pt_elasticity_dimension(solid);
    const pt_moduli own = own_compliance(constants, solid->plane);
    double free_strain[PT_AXES] = {0};
    for (int a = 0; a < d; a++)
        free_strain[a] =
            constants->expansion[a] + (solid->plane == PT_PLANE_STRAIN
                                           ? constants->poisson[1 + a] * constants->young[2] /
                                                 constants->young[a] * constants->expansion[2]
                                           : 0);
    *anisotropy = (pt_anisotropy){.constants = *constants,
                                  .axes = *axes,
                                  .compliance = turn_compliance(&own, axes),
                                  .expansion = pt_tensor_from_principal(axes, free_strain)};
    if (!invert(pt_voigt_count(d), &anisotropy->compliance, &anisotropy->stiffness))
        return false;
    find_nearest_isotropic(anisotropy, solid);
    solid->anisotropy = anisotropy;
    return true;
}

pt_moduli pt_elasticity_stiffness(const pt_elasticity *solid) {
    if (solid->anisotropy)
        return solid->anisotropy->stiffness;
    const int d = pt_elasticity_dimension(solid);
    pt_moduli c = {0};
    for (int a = 0; a < d; a++)
        for (int b = 0; b < d; b++) {
            c.at[pt_voigt_index(a, a)][pt_voigt_index(b, b)] += pt_elasticity_lame(solid);
            c.at[pt_voigt_index(a, b)][pt_voigt_index(a, b)] +=
                pt_elasticity_shear(solid) * (a == b ? 2 : 0.5);
        }
    return c;
}

pt_tensor pt_elasticity_expansion(const pt_elasticity *solid) {
    pt_tensor expansion = {0};
    for (int a = 0; a < pt_elasticity_dimension(solid); a++)
        expansion.at[a][a] = pt_elasticity_free_strain(solid);
    return solid->anisotropy ? solid->anisotropy->expansion : expansion;
}

double pt_elasticity_modulus_along(const pt_elasticity *solid, const double direction[PT_AXES]) {
    if (!solid->anisotropy)
        return solid->young / (solid->plane == PT_PLANE_STRAIN ? 1 - pow(solid->poisson, 2) : 1);
    double stress[PT_VOIGT], strain = 0;
    for (int a = 0; a < PT_AXES; a++)
        for (int b = a; b < PT_AXES; b++)
            stress[pt_voigt_index(a, b)] = direction[a] * direction[b];
    for (int i = 0; i < PT_VOIGT; i++)
        for (int j = 0; j < PT_VOIGT; j++)
            strain += stress[i] * solid->anisotropy->compliance.at[i][j] * stress[j];
    return 1 / strain;
}

pt_tensor pt_anisotropy_stress(const pt_elasticity *solid, const pt_tensor *strain,
                               double temperature_change) {
    const pt_anisotropy *anisotropy = solid->anisotropy;
    const pt_orthotropic *c = &anisotropy->constants;
    pt_tensor stress =
        pt_moduli_apply(&anisotropy->stiffness, pt_elasticity_dimension(solid), strain);
    if (solid->plane != PT_PLANE_STRAIN)
        return stress;
    double free_zz = c->expansion[2] * temperature_change, traction[PT_AXES];
    for (int a = 0; a < 2; a++) {
        pt_tensor_apply(&stress, anisotropy->axes.at[a], traction);
        free_zz -= c->poisson[1 + a] / c->young[a] * pt_dot(anisotropy->axes.at[a], traction);
    }
    stress.at[2][2] = -c->young[2] * free_zz;
    return stress;
}
