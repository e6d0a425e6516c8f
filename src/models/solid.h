/* Energy, force and tangent of the bonds, for either theory and either kinematics.
 *
 * The state-based linear solid adds ½ β D² / m at each node to the energy of the pairs, where
 * D = Σ k r s is its dilatation, m = Σ k r² that of its unbroken family, and
 * β = (λ − μ) d / (2 μ (d + 2)). Its force is then that of pairs whose free strain is θ − 2 β D /
 * m, so it takes one more pass of the same loops. */
#ifndef PT_MODELS_SOLID_H
#define PT_MODELS_SOLID_H

#include "bonds/bonds.h"
#include "materials/material_map.h"

/* Makes the bonds state-based. `node_of` is that of their sites. */
pt_status pt_bonds_add_dilatation(pt_bonds *bonds, const pt_material_map *materials,
                                  const pt_node *node_of);

/* The deformation that gives each pair its force. It lasts until the next call of any of these. */
pt_deformation pt_bonds_effective(pt_bonds *bonds, const pt_deformation *deformation);

/* Each node's share of the energy. */
void pt_bonds_energy(pt_bonds *bonds, const pt_deformation *deformation, double *energy);

/* ∂energy/∂u: minus the force of the bonds on each node. */
void pt_bonds_gradient(pt_bonds *bonds, const pt_deformation *deformation, double *gradient);

/* The gradient and the peak in one go. Returns the effective deformation. */
pt_deformation pt_bonds_gradient_and_peak(pt_bonds *bonds, const pt_deformation *deformation,
                                          const double *inverse_root, double *gradient,
                                          double *peak);

/* The change of the gradient along `variation`, at the `effective` deformation. */
void pt_bonds_tangent(pt_bonds *bonds, const pt_deformation *effective,
                      const pt_deformation *variation, double *product);

/* Each node's largest stretch · weakness · frailty_i · frailty_j, or 0. */
void pt_bonds_peak(pt_bonds *bonds, const pt_deformation *deformation, const double *inverse_root,
                   double *peak);

#endif
