/* Patches of crack face: one round each edge of the mesh that a crack cuts. The broken bonds that
 * cross the crack nearby are shared out among them.
 *
 * If those bonds were whole, a stress along the patch's normal n would elongate them in the pattern
 *     ŝ = r (c² − ν (1 − c²)),    c = e · n,
 * per unit of normal strain, with ν that of bond theory. Any part of ŝ that a sliding of the faces
 * could give is taken out of it. The patch's normal strain is then the least squares amplitude of ŝ
 * in the true elongations s. It does not change with rigid motion, free expansion or sliding. */
#ifndef PT_CONTACT_PATCHES_H
#define PT_CONTACT_PATCHES_H

#include "contact/crossings.h"

typedef struct {
    pt_node crossing;
    double weight; /* k ŝ, times the patch's share of the bond */
} pt_patch_member;

typedef struct {
    double centre[PT_AXES], normal[PT_AXES], cell;
    double modulus;    /* pressure over normal strain */
    double square;     /* Σ weight ŝ */
    double stiffening; /* the solid's modulus over that of its pairs */
    double area;
    pt_index first, end; /* its members */
} pt_face_patch;

typedef struct {
    pt_index count;
    pt_face_patch *items;
    pt_patch_member *members;
} pt_face_patches;

pt_status pt_face_patches_make(pt_arena *arena, pt_arena *scratch, const pt_material_map *materials,
                               pt_crossings crossings, pt_face_patches *patches);

#endif
