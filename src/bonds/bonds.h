/* The bonds of a body and their state, in either storage form (grid or list). Each node has its own
 * family, so a bond appears twice, once in each direction. Behind a mirror face (symmetry plane), a
 * family continues to mirror images of the nodes. */
#ifndef PT_BONDS_BONDS_H
#define PT_BONDS_BONDS_H

#include "bonds/jobs.h"
#include "weights/grid_axis.h"

/* One direction of a bond, unpacked from its storage form. All but the vector loops use this. */
typedef struct {
    pt_node other;
    int slot; /* the bond's index within its family */
    bool intact, mirrored;
    pt_image image[PT_AXES];
    double direction[PT_AXES], length;
    double stiffness; /* force on this node per elongation */
    double volume;    /* of the node at the far end */
    /* The nominal critical stretch over this bond's, from its materials and horizon. */
    double critical_ratio;
} pt_bond;

typedef enum { PT_UNBONDED, PT_INTACT, PT_BROKEN } pt_bond_state;

typedef struct pt_bonds pt_bonds;

typedef struct {
    /* Fills `family`, broken bonds included, and returns its size. */
    int (*family)(const pt_bonds *bonds, pt_index node, pt_bond *family);
    /* Breaks or restores a bond, with its reverse and its mirror images. Returns the stiffness k
     * that the body lost or gained, for an energy of ½ k (elongation)². */
    double (*set)(pt_bonds *bonds, pt_index node, int slot, bool intact);
    pt_bond_state (*state)(const pt_bonds *bonds, pt_index node, pt_index other);
    void (*run)(pt_bonds *bonds, const pt_pass *pass);
    /* Creates the bonds among the nodes of a rank's part of the mesh; lists only. */
    pt_status (*restrict_to)(const pt_bonds *whole, const pt_mesh *part, pt_bonds **created);
    /* `state` from `other` to the far ends of some of a node's bonds, if the form has a faster way.
     */
    void (*states)(const pt_bonds *bonds, pt_index node, const pt_bond *family, int size,
                   pt_index other, pt_bond_state *states);
} pt_bond_form;

/* The first member of each form's own struct. */
struct pt_bonds {
    pt_arena arena;
    const pt_bond_form *form;
    const char *instructions; /* the instruction set in use */
    const pt_mesh *mesh;      /* borrowed */
    pt_bond_settings settings;
    int largest_family;
    double *horizons; /* of each node; NULL if all have the model's */
    /* Numbers of bonded pairs, without bonds to mirror images: `count` in the whole body, and
     * `broken_count` among the bonds that this rank owns. */
    pt_index count, broken_count;
    int *lost; /* the number of broken bonds in each family */
};

void pt_bonds_destroy(pt_bonds *bonds);
pt_status pt_bonds_restrict(const pt_bonds *whole, const pt_mesh *part, pt_bonds **created);

/* A bond belongs to the rank of its lower-numbered node. */
static inline bool pt_bonds_owns(const pt_bonds *bonds, pt_index node, pt_index other) {
    return pt_part_owns(bonds->mesh->part, pt_index_min(node, other));
}

/* The total over all ranks (collective); 0 if `bonds` is NULL. */
static inline pt_index pt_bonds_count_broken(const pt_bonds *bonds) {
    return bonds ? (pt_index)pt_part_sum(bonds->mesh->part, (double)bonds->broken_count) : 0;
}

static inline double pt_bonds_horizon(const pt_bonds *bonds, pt_index node) {
    return bonds->horizons ? bonds->horizons[node] : bonds->settings.kernel.horizon;
}

/* Whether two nodes share an edge of the mesh. A crack runs where such bonds are broken. */
bool pt_bonds_is_edge(const pt_bonds *bonds, pt_index node, pt_index other);
bool pt_bonds_has_broken_edge(const pt_bonds *bonds, pt_index node);
bool pt_bonds_cut_element(const pt_bonds *bonds, pt_index element);

/* Room for one family. */
static inline pt_bond *pt_bonds_new_family(const pt_bonds *bonds, pt_arena *arena) {
    return PT_NEW(arena, pt_bond, bonds->largest_family);
}

static inline int pt_bonds_family(const pt_bonds *bonds, pt_index node, pt_bond *family) {
    return bonds->form->family(bonds, node, family);
}

static inline double pt_image_displacement(pt_image image, int axis, double displacement,
                                           const double face_shift[PT_FACES]) {
    return image.sign * displacement + image.low * face_shift[2 * axis] +
           image.high * face_shift[2 * axis + 1];
}

#endif
