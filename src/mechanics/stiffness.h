/* The elastic body: bonds, and finite elements where these do not supply all of the stiffness. */
#ifndef PT_MECHANICS_STIFFNESS_H
#define PT_MECHANICS_STIFFNESS_H

#include "loading/supports.h"
#include "mechanics/classical.h"
#include "models/gauss.h"
#include "solve/sparse.h"

/* As a system it is what the preconditioner is made for: the stiffness of the nodal pairs along
 * themselves, and of the elements. That is the tangent of the linear bond theory, and within a
 * small factor of the others. Under Gauss quadrature the nodal bonds carry no load; they serve only
 * here, and to show where the cracks are. */
typedef struct {
    pt_system system;
    pt_bonds *bonds;             /* borrowed */
    pt_gauss_bonds *gauss;       /* borrowed; may be NULL */
    const pt_supports *supports; /* borrowed */
    pt_classical classical;
    double *weight;      /* 1 / the stiffness of the unbroken node, by unknown */
    pt_deformation pose; /* whose directions the system has; no displacement for those at rest */
    pt_bond *family;
    pt_entry *entries;
    double *energies;
} pt_stiffness;

pt_status pt_stiffness_init(pt_arena *arena, const pt_material_map *materials, pt_bonds *bonds,
                            pt_gauss_bonds *gauss, const pt_supports *supports, double cell,
                            pt_stiffness *stiffness);

double pt_stiffness_energy(const pt_stiffness *stiffness, const pt_deformation *deformation);

/* ∂energy/∂u at all unknowns */
void pt_stiffness_gradient(const pt_stiffness *stiffness, const pt_deformation *deformation,
                           double *gradient);

/* The change of the gradient along `variation`. Only finite kinematics needs `effective`. */
void pt_stiffness_tangent(const pt_stiffness *stiffness, const pt_deformation *effective,
                          const pt_deformation *variation, double *product);

/* How far the edges of unbroken material turn or stretch between two displacements, at most. */
double pt_stiffness_distortion(const pt_stiffness *stiffness, const double *from, const double *to);

/* Gives a bond its direction in the system's pose. */
void pt_stiffness_turn(const pt_stiffness *stiffness, pt_index node, pt_bond *bond);

/* The v for which a bond of this stiffness adds v vᵀ to the tangent. */
void pt_stiffness_of_bond(pt_index node, const pt_bond *bond, double stiffness,
                          pt_sparse_vector *v);

#endif
