/* Whether a crack runs between two neighbours, judged by their families.
 *
 * The one bond between them is a poor witness: a crack that steps sideways leaves it intact, and a
 * scratch breaks it. But nodes on one side of a crack have kept the same relatives, and nodes on
 * opposite sides have kept different ones. */
#ifndef PT_BONDS_FAMILY_OVERLAP_H
#define PT_BONDS_FAMILY_OVERLAP_H

#include "bonds/bonds.h"

/* For the node that has this family: of the nodes in both families that either still holds, the
 * share that both do. */
double pt_bonds_family_overlap(const pt_bonds *bonds, const pt_bond *family, int size,
                               pt_index other);

/* Kinship passes through a half at the tip of a crack. */
static inline bool pt_family_overlap_separates(double overlap) {
    return overlap < 0.5;
}

#endif
