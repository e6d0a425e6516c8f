/* Cracks that run in a plane of symmetry or, equivalently, along a roller.
 *
 * The nodes in the plane are held, so such a crack peels the body off them. In the whole body that
 * corresponds to two cracks a cell apart, which are tougher than one. To compensate, the fracture
 * test amplifies the opening of the bonds near the tip that join the body to the plane. */
#ifndef PT_FRACTURE_SYMMETRY_H
#define PT_FRACTURE_SYMMETRY_H

#include "bonds/bonds.h"
#include "loading/supports.h"

/* A node's intact bonds that join the body to a plane. */
typedef struct {
    bool listed;
    int lost; /* the node's broken bonds when they were listed */
    int count;
    pt_index first;
} pt_plane_bonds;

/* `held` and `near` are bit sets by node, with a bit for each axis that a plane is normal to. */
typedef struct {
    const pt_bonds *bonds;       /* borrowed */
    const pt_supports *supports; /* borrowed */
    uint8_t *held;               /* the node lies in such a plane; NULL if the case has none */
    double *near; /* the node is within a horizon of a cracked part of such a plane */
    pt_list near_nodes;
    pt_bond *family;
    pt_arena *arena;           /* borrowed */
    pt_plane_bonds *crossings; /* by node, into `crossing_bonds` */
    pt_bond *crossing_bonds;
    pt_index crossing_count;
} pt_symmetry;

pt_status pt_symmetry_init(pt_arena *arena, const pt_supports *supports, const pt_bonds *bonds,
                           pt_symmetry *symmetry);

/* Recomputes `held` and `near` from the present supports and bonds. */
void pt_symmetry_survey(pt_symmetry *symmetry);

/* Call pt_symmetry_follow after a bond of this node has broken, and pt_symmetry_share (collective)
 * once after all such calls. */
void pt_symmetry_follow(pt_symmetry *symmetry, pt_index node);
void pt_symmetry_share(pt_symmetry *symmetry);

/* Whether a node in a plane of symmetry and its neighbours in that plane have all peeled off the
 * body. */
bool pt_symmetry_is_cracked(const pt_symmetry *symmetry, pt_index node);

/* The axes, as bits, of the planes in which a crack begins at this node or has passed it. */
unsigned pt_symmetry_open_axes(const pt_symmetry *symmetry, pt_index node);

/* The only bonds of a node in `near_nodes` that can have an allowance. Valid until the next call.
 */
const pt_bond *pt_symmetry_crossings(pt_symmetry *symmetry, pt_index node, int *count);

/* The extra elongation to add to a bond's own in the fracture test. A stress parallel to the plane
 * gives none. The caller limits it to PT_SYMMETRY_MOST times the elongation. */
double pt_symmetry_allowance(const pt_symmetry *symmetry, pt_index node, const pt_bond *bond,
                             const pt_deformation *deformation);
enum { PT_SYMMETRY_MOST = 2 };

#endif
