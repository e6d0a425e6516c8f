/* State theory's part of a local solve: the energy Σ c D² / 4 of the nodes that move, with D = Σ k
 * r s. It is empty for a model without constants. */
#ifndef PT_MECHANICS_LOCAL_DILATATION_H
#define PT_MECHANICS_LOCAL_DILATATION_H

#include "fracture/failure.h"

typedef struct {
    pt_node other;                      /* its place, or PT_NONE if it stands still */
    double pull[PT_AXES], far[PT_AXES]; /* k r e, and its image */
} pt_dilating_bond;

typedef struct {
    pt_solid *solid;
    pt_list nodes;
    const pt_node *place; /* as in local_solve.h */
    pt_index *start;      /* by place, into `bonds`; NULL if it is empty */
    pt_dilating_bond *bonds;
    double *pressure; /* c D / 2, by place */
} pt_local_dilatation;

/* At the edge of its halo a rank may break a bond that the owners keep. */
static inline bool pt_break_is_placed(const pt_break *b, const pt_node *place) {
    return place[b->node] && place[b->bond.other];
}

/* Adds what a broken bond lets go to the forces at its ends, which are stored by place. */
static inline void pt_break_add_force(const pt_break *b, double force, int block,
                                      const pt_node *place, double *forces) {
    for (int a = 0; pt_break_is_placed(b, place) && a < block; a++) {
        forces[(place[b->node] - 1) * block + a] -= force * b->bond.direction[a];
        forces[(place[b->bond.other] - 1) * block + a] +=
            force * b->bond.direction[a] * b->bond.image[a].sign;
    }
}

/* Keeps its arrays from the last call. */
pt_status pt_local_dilatation_make(pt_arena *arena, pt_solid *solid, pt_list nodes,
                                   const pt_node *place, pt_local_dilatation *self);

/* product += K x. These two are collective over `part`. */
void pt_local_dilatation_apply(const pt_local_dilatation *self, const pt_part *part,
                               const double *x, double *product);

/* Adds the forces that the breaks let go through the dilatations. */
void pt_local_dilatation_release(const pt_local_dilatation *self, const pt_part *part,
                                 const pt_deformation *deformation, pt_index count,
                                 const pt_break *breaks, double *forces);

#endif
