/* Where faces have passed through each other: those of cracks, of slits in the mesh, and of cracks
 * that lie in a plane of symmetry. */
#ifndef PT_DAMAGE_OVERLAP_H
#define PT_DAMAGE_OVERLAP_H

#include "damage/damage.h"
#include "models/solid.h"

typedef struct {
    const pt_damage *damage;
    const pt_solid *solid; /* borrowed; the nodal one */
    const pt_deformation *deformation;
    bool contact;
    bool
        symmetric[PT_FACES]; /* the faces of the box that are planes of symmetry, if only in part */
    /* An overlap counts if it is deeper than this length, and than this stress strains a horizon.
     */
    double least_depth, least_stress;
} pt_overlap_search;

typedef struct {
    const char *what; /* whose faces they are; NULL if there is no overlap */
    double depth, position[PT_AXES];
    bool bonded; /* broken bonds join the faces */
} pt_overlap;

/* The deepest that counts among this rank's nodes. All ranks call it together. */
pt_status pt_overlap_find(const pt_overlap_search *search, pt_overlap *deepest);

#endif
