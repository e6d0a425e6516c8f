/* Frictionless contact of crack faces, for small sliding.
 *
 * A patch of face (patches.h) with the normal strain a = Σ weight s / Σ weight ŝ holds the energy
 *     ½ stiffening (Σ weight ŝ) min(a, 0)².
 * So under a uniform pressure the broken bonds of a closed crack carry what whole ones would, and
 * those of an open or a sliding one do nothing. There is no penalty factor to choose.
 *
 * All ranks call these functions together. Where they take a contact, it may be NULL for none. */
#ifndef PT_CONTACT_CONTACT_H
#define PT_CONTACT_CONTACT_H

#include "contact/patches.h"
#include "models/solid.h"

/* A broken bond with both ends on this rank. Those within the halo count too, since the springs of
 * its nodes must be the same on all ranks. */
typedef struct {
    pt_node crossing, node;
    pt_bond bond;
    pt_bond_motion motion; /* at the last evaluation */
    double tension;        /* likewise */
} pt_contact_bond;

typedef struct {
    pt_arena arena;                   /* is emptied when the bonds change */
    const pt_mesh *mesh;              /* borrowed */
    const pt_material_map *materials; /* borrowed */
    const pt_solid *solid;            /* borrowed */
    pt_given_cracks given;
    uint64_t signature; /* of the broken bonds that the patches stand for */
    pt_index age;       /* how often they have been made */
    pt_face_patches patches;
    double *strain; /* a, by patch, at the last evaluation */
    pt_index crossing_count, bond_count;
    pt_contact_bond *bonds;
    double *by_crossing, *by_patch; /* scratch */
} pt_contact;

/* An open patch keeps this share of its stiffness in the tangent, though not in the force. So a
 * loaded part that only contact can hold moves a finite way in a Newton step. */
#define PT_OPEN_SHARE 1e-6

static inline double pt_contact_tangent_share(const pt_contact *contact, pt_index patch) {
    return contact->strain[patch] <= 0 ? 1 : PT_OPEN_SHARE;
}

pt_status pt_contact_create(const pt_material_map *materials, const pt_solid *solid,
                            pt_given_cracks given, pt_contact **created);
void pt_contact_destroy(pt_contact *contact);

/* Makes the patches anew if bonds have broken or been mended. */
pt_status pt_contact_follow(pt_contact *contact);

/* Has the next pt_contact_follow make them anew, since the bonds' stiffnesses have changed. */
static inline void pt_contact_outdate(pt_contact *contact) {
    if (contact && contact->signature != 0)
        contact->signature = ~contact->signature;
}

/* Adds ∂energy/∂u to `gradient` unless that is NULL, and returns the energy of all ranks. */
double pt_contact_add_gradient(pt_contact *contact, const pt_deformation *deformation,
                               double *gradient);

/* Adds the change of the last gradient along `variation`. */
void pt_contact_add_tangent(pt_contact *contact, const pt_deformation *variation, double *product);

/* The last gradient, along the normal of a face of the box, summed over this rank's nodes in it. */
double pt_contact_gradient_on_face(const pt_contact *contact, int face);

#endif
