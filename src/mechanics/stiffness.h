/* The tangent stiffness of the bonds, as a system for solvers. */
#ifndef PT_MECHANICS_STIFFNESS_H
#define PT_MECHANICS_STIFFNESS_H

#include "mechanics/supports.h"
#include "solve/sparse.h"

typedef struct {
    pt_system system;
    pt_bonds *bonds;             /* borrowed */
    const pt_supports *supports; /* borrowed */
    pt_bond *family;
} pt_stiffness;

pt_status pt_stiffness_init(pt_arena *arena, pt_bonds *bonds, const pt_supports *supports,
                            pt_stiffness *stiffness);

/* The v for which a bond of this stiffness adds v vᵀ to the tangent. */
void pt_stiffness_of_bond(pt_index node, const pt_bond *bond, double stiffness, pt_spike *v);

/* Whether a bond joins next neighbours. Coarse spaces split where these break. */
bool pt_stiffness_is_link(const pt_stiffness *stiffness, pt_index node, const pt_bond *bond);

#endif
