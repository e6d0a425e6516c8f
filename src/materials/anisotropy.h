/* Orthotropic elasticity and thermal expansion, and the same view of an isotropic solid. */
#ifndef PT_MATERIALS_ANISOTROPY_H
#define PT_MATERIALS_ANISOTROPY_H

#include "materials/elasticity.h"

/* Voigt's order here is xx, yy, xy, zz, xz, yz, so that a plane has the first three. Shear strains
 * are engineering ones, twice the tensor's. */
enum { PT_VOIGT = 6 };

static inline int pt_voigt_count(int dimension) {
    return dimension * (dimension + 1) / 2;
}

/* Which component stands for the axes a and b. */
static inline int pt_voigt_index(int a, int b) {
    static const int index[PT_AXES][PT_AXES] = {{0, 2, 4}, {2, 1, 5}, {4, 5, 3}};
    return index[a][b];
}

typedef struct {
    double at[PT_VOIGT][PT_VOIGT];
} pt_moduli;

/* In the material's axes. Plane stress needs only E1, E2, ν12, G12, α1 and α2. */
typedef struct {
    double young[PT_AXES];   /* E1, E2, E3 */
    double poisson[PT_AXES]; /* ν12, ν13, ν23; νij is −εj / εi under a stress along i */
    double shear[PT_AXES];   /* G12, G13, G23 */
    double expansion[PT_AXES];
} pt_orthotropic;

/* In the global axes, and within the plane if the body is one. */
typedef struct pt_anisotropy {
    pt_orthotropic constants;
    pt_tensor axes;
    pt_moduli stiffness, compliance;
    pt_tensor expansion; /* the stress-free strain per degree */
} pt_anisotropy;

/* `axes` has the material's axes as rows; in a plane, axis 3 is z. `solid` comes with its plane,
 * and goes with the nearest isotropic constants, borrowing `anisotropy`. False if some strain would
 * have no positive energy. */
bool pt_anisotropy_make(const pt_orthotropic *constants, const pt_tensor *axes,
                        pt_anisotropy *anisotropy, pt_elasticity *solid);

/* These take any solid. */
pt_moduli pt_elasticity_stiffness(const pt_elasticity *solid);
pt_tensor pt_elasticity_expansion(const pt_elasticity *solid);

/* Stress over strain along a unit direction, under a stress along it alone. */
double pt_elasticity_modulus_along(const pt_elasticity *solid, const double direction[PT_AXES]);

/* σ = C : H, for a displacement gradient or a strain H. */
static inline __attribute__((always_inline)) pt_tensor
pt_moduli_apply(const pt_moduli *moduli, int dimension, const pt_tensor *gradient) {
    const int count = pt_voigt_count(dimension);
    double strain[PT_VOIGT] = {0}, voigt[PT_VOIGT] = {0};
    for (int a = 0; a < dimension; a++)
        for (int b = 0; b < dimension; b++)
            strain[pt_voigt_index(a, b)] += gradient->at[a][b];
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
            voigt[i] += moduli->at[i][j] * strain[j];
    pt_tensor stress = {0};
    for (int a = 0; a < dimension; a++)
        for (int b = 0; b < dimension; b++)
            stress.at[a][b] = voigt[pt_voigt_index(a, b)];
    return stress;
}

/* pt_elasticity_stress, for an anisotropic solid. */
pt_tensor pt_anisotropy_stress(const pt_elasticity *solid, const pt_tensor *strain,
                               double temperature_change);

#endif
