/* The broken bonds of the whole body, as samples of its crack faces. Every rank has them all. */
#ifndef PT_CONTACT_CROSSINGS_H
#define PT_CONTACT_CROSSINGS_H

#include "materials/material_map.h"
#include "precracks/precrack.h"

/* Enough to divide a bond across one to four cells exactly. */
enum { PT_PATH_SAMPLES = 12 };

typedef struct {
    pt_node numbers[2]; /* of its ends in the whole mesh, the lesser first */
    double direction[PT_AXES], length, stiffness;
    double middle[PT_AXES];
    double place[PT_AXES];  /* where a given crack cuts it, or else its middle */
    double normal[PT_AXES]; /* of that crack, towards the second end; zero for a grown one */
    double loss[2]
               [PT_AXES]; /* Σ k ξ over the broken bonds of each end, which points at the crack */
    double cell, horizon;
    uint8_t path[PT_PATH_SAMPLES]; /* the materials along it, at even spaces */
    bool is_edge;                  /* of the mesh */
    bool useless;                  /* it ends on debris, or crosses two distinct cracks */
} pt_crossing;

typedef struct {
    pt_index count;
    pt_crossing *items;
} pt_crossings;

/* The cracks that were there from the start. */
typedef struct {
    int count;
    const pt_precrack *items; /* borrowed */
} pt_given_cracks;

/* All ranks call it together. Bonds to mirror images are left out. */
pt_status pt_crossings_find(pt_arena *arena, const pt_material_map *materials,
                            const pt_bonds *bonds, pt_given_cracks given, pt_crossings *crossings);

#endif
