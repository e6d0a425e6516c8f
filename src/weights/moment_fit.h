/* Quadrature weights that make a finite family of bonds as stiff as the continuous one. */
#ifndef PT_WEIGHTS_MOMENT_FIT_H
#define PT_WEIGHTS_MOMENT_FIT_H

#include "base/types.h"

typedef struct {
    int offset[PT_AXES]; /* in cells */
    double vector[PT_AXES], direction[PT_AXES], length;
    double weight; /* c(r) dV: force per volume and elongation */
} pt_stencil_bond;

/* Multiplies the weights by the smoothest positive factors that give
 *     ½ Σ w r² e_a² e_b² = μ (1 + 2 δ_ab),
 * the stiffness of an isotropic solid of shear modulus μ. The other fourth moments vanish by the
 * symmetry of the grid. False if no such factors exist. */
bool pt_stencil_fit(int dimension, double shear, int count, pt_stencil_bond *bonds);

#endif
