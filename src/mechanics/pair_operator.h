/* The operator that the preconditioner is made for: the stiffness of the nodal bonds along
 * themselves, and of the elements. That is the tangent of linear bond theory, and within a small
 * factor of the other models'. */
#ifndef PT_MECHANICS_PAIR_OPERATOR_H
#define PT_MECHANICS_PAIR_OPERATOR_H

#include "contact/springs.h"
#include "loading/supports.h"
#include "mechanics/stiffness.h"
#include "solve/sparse.h"

typedef struct {
    pt_system system;
    pt_solid *solid;               /* borrowed; the nodal one */
    pt_bonds *bonds;               /* borrowed; its bonds */
    const pt_classical *classical; /* borrowed */
    const pt_supports *supports;   /* borrowed */
    double *weight;                /* 1 / the stiffness of the unbroken node, by unknown */
    pt_deformation
        pose; /* whose directions the bonds have; no displacement for the undeformed ones */
    pt_springs springs; /* owned; for contact */
    pt_bond *family;    /* room for each thread, as in `entries` */
    pt_entry *entries;
} pt_pair_operator;

/* `cell` is the spacing that the typical horizon is a multiple of. */
pt_status pt_pair_operator_init(pt_arena *arena, const pt_stiffness *stiffness,
                                const pt_supports *supports, double cell, pt_pair_operator *pairs);

/* The v for which a bond of this stiffness adds v vᵀ to the operator. */
void pt_pair_operator_of_bond(const pt_pair_operator *pairs, pt_index node, const pt_bond *bond,
                              double stiffness, pt_sparse_vector *v);

#endif
