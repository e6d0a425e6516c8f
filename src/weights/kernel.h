/* How a bond's stiffness falls with its length: c(r) = τ0 · shape(r / δ). */
#ifndef PT_WEIGHTS_KERNEL_H
#define PT_WEIGHTS_KERNEL_H

#include "materials/elasticity.h"

typedef struct {
    const char *name;
    double (*shape)(double share, double length);
} pt_kernel_kind;

typedef struct {
    const pt_kernel_kind *kind;
    double horizon;
    double length; /* of the exponential's decay, as a share of the horizon */
} pt_kernel;

/* The table, whose first row is the default; NULL past its end. */
const pt_kernel_kind *pt_kernel_kind_get(int row);

double pt_kernel_value(const pt_kernel *kernel, double distance);

/* I_n = ∫₀^δ rⁿ shape(r / δ) dr */
double pt_kernel_moment(const pt_kernel *kernel, int power);

/* τ0, such that the bonds store the energy of the classical solid under any uniform strain. */
double pt_kernel_micromodulus(const pt_elasticity *solid, const pt_kernel *kernel);

/* s0, such that the bonds through a unit of area hold the fracture energy when they break. */
double pt_kernel_critical_stretch(const pt_elasticity *solid, const pt_kernel *kernel,
                                  double fracture_energy);

#endif
