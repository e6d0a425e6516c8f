/* Patches of crack face: one round each edge of the mesh that a crack cuts. The broken bonds that
 * cross the crack nearby are shared out among them.
 *
 * A patch measures their elongations s by the pattern
 *     ŝ ∝ r (c² + b (1 − c²)) / μ,    c = e · n,
 * where n is its normal, and μ the shear modulus of the materials along a bond, in series. b is −ν
 * in bond theory, and grows as the material nears incompressibility. Any part of ŝ that a sliding
 * of the faces could give is taken out of it. The patch's normal strain is the least squares
 * amplitude of ŝ, scaled to be the pressure over the uniaxial modulus. It does not change with
 * rigid motion, free expansion or sliding. */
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
    double stiffening; /* makes its force the pressure times the area */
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
