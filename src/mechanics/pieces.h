/* The connected pieces of the body, and the rigid motions that nothing holds.
 *
 * Conjugate gradients solve a singular system if its load is balanced, but leave these motions
 * arbitrary. This file balances the load before a solve and settles the motions after it. */
#ifndef PT_MECHANICS_PIECES_H
#define PT_MECHANICS_PIECES_H

#include "contact/springs.h"
#include "loading/supports.h"
#include "mechanics/stiffness.h"

typedef struct pt_piece pt_piece;

typedef struct {
    pt_arena arena;
    const pt_stiffness *stiffness; /* borrowed */
    const pt_mesh *mesh;           /* borrowed */
    const pt_bonds *bonds;         /* borrowed */
    const double *pose;            /* borrowed; the displacement that the motions start from */
    pt_node count, *piece_of;
    pt_piece *items;
    bool any_loose;
    pt_bond *family;
    bool stacked;
    pt_springs springs;
} pt_pieces;

typedef struct {
    const double *pose; /* a displacement about which the rigid motions are taken; may be NULL */
    /* Whether pieces whose crack faces can touch count as one. Otherwise each is held by the other
     * along the faces' normal. */
    bool stacked;
} pt_piece_rule;

/* `pieces` is zeroed, or holds an earlier result. */
pt_status pt_pieces_find(const pt_stiffness *stiffness, const pt_supports *supports,
                         pt_piece_rule rule, pt_pieces *pieces);
void pt_pieces_release(pt_pieces *pieces);

/* Leaves of `load` the part that the bonds have to carry. A fragment under a body force falls
 * freely, so its inertia takes the rest. A net traction on a loose piece, or a net load on a body
 * that `has_cracked` cannot excuse, has no equilibrium and fails. */
pt_status pt_pieces_balance(pt_pieces *pieces, const pt_supports *supports, bool has_cracked,
                            double *load);

/* Takes from the forces on each loose piece what would accelerate it as a rigid body. */
pt_status pt_pieces_relieve(pt_pieces *pieces, double *forces);

/* Removes from each loose piece its mean rigid motion since `before`, which may be NULL. */
pt_status pt_pieces_settle(pt_pieces *pieces, const double *before, double *displacement);

#endif
