/* How far the faces of a crack have passed through each other, as its broken bonds tell. */
#ifndef PT_DAMAGE_CLOSURE_H
#define PT_DAMAGE_CLOSURE_H

#include "damage/damage.h"
#include "models/solid.h"

typedef struct {
    const pt_damage *damage;           /* borrowed */
    const pt_solid *solid;             /* borrowed; the nodal one */
    const pt_deformation *deformation; /* borrowed */
    pt_bond *family;
    double *sums; /* over each node's family */
} pt_closure;

/* All ranks call it together. */
pt_status pt_closure_survey(pt_arena *arena, const pt_damage *damage, const pt_solid *solid,
                            const pt_deformation *deformation, pt_closure *closure);

/* Beside a node that has cut edges, at their `centre`: the mean over a horizon each way. It is 0 if
 * the crack is open, or if sliding or the strain beside the crack could account for it. */
double pt_closure_depth(const pt_closure *closure, pt_index node, double centre[PT_AXES]);

#endif
