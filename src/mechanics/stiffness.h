/* The elastic body: bonds, and finite elements where these do not supply all of the stiffness. */
#ifndef PT_MECHANICS_STIFFNESS_H
#define PT_MECHANICS_STIFFNESS_H

#include "bonds/gauss.h"
#include "mechanics/classical.h"
#include "mechanics/supports.h"
#include "solve/sparse.h"

/* As a system it is the tangent with nodal bonds. Under Gauss quadrature those carry no load; they
 * stand in for the others in the preconditioner, and show where the cracks are. */
typedef struct {
    pt_system system;
    pt_bonds *bonds;             /* borrowed */
    pt_gauss_bonds *gauss;       /* borrowed; may be NULL */
    const pt_supports *supports; /* borrowed */
    pt_classical classical;
    double *weight; /* 1 / the stiffness of the unbroken node, by unknown */
    pt_bond *family;
    pt_entry *entries;
    double *energies;
} pt_stiffness;

pt_status pt_stiffness_init(pt_arena *arena, const pt_matter *matter, pt_bonds *bonds,
                            pt_gauss_bonds *gauss, const pt_supports *supports,
                            pt_stiffness *stiffness);

double pt_stiffness_energy(const pt_stiffness *stiffness, const pt_deformation *deformation);

/* ∂energy/∂u at all unknowns */
void pt_stiffness_gradient(const pt_stiffness *stiffness, const pt_deformation *deformation,
                           double *gradient);

/* The v for which a bond of this stiffness adds v vᵀ to the tangent. */
void pt_stiffness_of_bond(pt_index node, const pt_bond *bond, double stiffness, pt_spike *v);

/* Whether a bond joins next neighbours. Coarse spaces split where these break. */
bool pt_stiffness_is_link(const pt_stiffness *stiffness, pt_index node, const pt_bond *bond);

#endif
