/* Cracks that run in a plane of symmetry, or along a roller, which is the same.
 *
 * The nodes in the plane are held, so such a crack peels the body off them. That stands for two
 * cracks a cell apart in the whole body, which are tougher than one. So round the tip, the bonds
 * that hold the body to the plane count their opening for more. */
#ifndef PT_FRACTURE_SYMMETRY_H
#define PT_FRACTURE_SYMMETRY_H

#include "bonds/bonds.h"
#include "loading/supports.h"

/* Both arrays have a bit for each axis that a plane is normal to. */
typedef struct {
    const pt_bonds *bonds;       /* borrowed */
    const pt_supports *supports; /* borrowed */
    uint8_t *held;               /* by node: in a plane; NULL if the case has none */
    double *near;                /* by node: within a horizon of an open part of one */
    pt_list near_nodes;
    pt_bond *family;
} pt_symmetry;

pt_status pt_symmetry_init(pt_arena *arena, const pt_supports *supports, const pt_bonds *bonds,
                           pt_symmetry *symmetry);

/* Starts afresh from the supports and the bonds as they are. */
void pt_symmetry_survey(pt_symmetry *symmetry);

/* After a bond of this node has broken; and once after all of these, on all ranks together. */
void pt_symmetry_follow(pt_symmetry *symmetry, pt_index node);
void pt_symmetry_share(pt_symmetry *symmetry);

/* Whether a node and its neighbours in a plane have all come off the body. */
bool pt_symmetry_is_cracked(const pt_symmetry *symmetry, pt_index node);

/* The axes of the planes in which a crack begins at this node or has passed it. */
unsigned pt_symmetry_open_axes(const pt_symmetry *symmetry, pt_index node);

/* What a bond's elongation counts for beyond itself when it is tested. A stress along the plane
 * gives none. Use at most PT_SYMMETRY_MOST times the elongation. */
double pt_symmetry_allowance(const pt_symmetry *symmetry, pt_index node, const pt_bond *bond,
                             const pt_deformation *deformation);
enum { PT_SYMMETRY_MOST = 2 };

#endif
