/* Decides whether a crack separates two neighbouring nodes, from the overlap of their families.
 *
 * The one bond between them is unreliable: a crack that steps sideways leaves it intact, and a
 * scratch breaks it. But nodes on one side of a crack stay bonded to the same neighbours, and nodes
 * on opposite sides to different ones. */
#ifndef PT_BONDS_FAMILY_OVERLAP_H
#define PT_BONDS_FAMILY_OVERLAP_H

#include "bonds/bonds.h"

/* The family overlap of `other` and the node that has this `family`. Among the nodes in both
 * families: the number still bonded to both, divided by the number still bonded to either. */
double pt_bonds_family_overlap(const pt_bonds *bonds, pt_index node, const pt_bond *family,
                               int size, pt_index other);

/* The overlap passes through ½ at the tip of a crack. */
static inline bool pt_family_overlap_separates(double overlap) {
    return overlap < 0.5;
}

#endif
