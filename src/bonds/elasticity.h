/* The classical solid that the bonds stand for, and the bond constants that follow from it. */
#ifndef PT_BONDS_ELASTICITY_H
#define PT_BONDS_ELASTICITY_H

#include "bonds/kernel.h"

typedef enum { PT_PLANE_STRESS, PT_PLANE_STRAIN, PT_SOLID } pt_plane;

typedef struct {
    pt_plane plane;
    double young, poisson, expansion;
} pt_elasticity;

/* The only Poisson ratio that pair forces can have. */
double pt_elasticity_bond_poisson(pt_plane plane);

/* Lamé's constants within the plane or the solid. */
double pt_elasticity_shear(const pt_elasticity *solid);
double pt_elasticity_lame(const pt_elasticity *solid);

/* The stress-free strain per degree within the plane: (1 + ν) α in plane strain. */
double pt_elasticity_free_strain(const pt_elasticity *solid);

/* `strain` is what is left after the stress-free strain; `warming` adds σ_zz in plane strain. */
pt_tensor pt_elasticity_stress(const pt_elasticity *solid, const pt_tensor *strain, double warming);

/* τ0, such that the bonds store the energy of the classical solid under any uniform strain. */
double pt_elasticity_micromodulus(const pt_elasticity *solid, const pt_kernel *kernel);

/* s0, such that the bonds through a unit of area hold the fracture energy when they break. */
double pt_elasticity_critical_stretch(const pt_elasticity *solid, const pt_kernel *kernel,
                                      double fracture_energy);

#endif
