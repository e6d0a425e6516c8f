/* Slits and narrow notches in the mesh: facets of the surface that face each other across a gap of
 * at most two of their widths. */
#ifndef PT_DAMAGE_SLITS_H
#define PT_DAMAGE_SLITS_H

#include "mesh/mesh.h"

/* A lip is one face of a slit: here a facet, and a point on it. */
typedef struct {
    int count;
    pt_node nodes[PT_FACE_NODES]; /* their numbers in the whole mesh */
    double corners[PT_FACE_NODES][PT_AXES];
    double weights[PT_FACE_NODES]; /* of the corners at the point */
} pt_lip;

/* The centre of the narrower facet, and the point that faces it on the wider. */
typedef struct {
    pt_lip narrow, wide;
    double span; /* the width of the wider */
} pt_lip_pair;

/* Of the whole body, on every rank. */
typedef struct {
    pt_index count;
    pt_lip_pair *pairs;
} pt_slits;

/* This and pt_slits_measure are collective. */
pt_status pt_slits_find(pt_arena *arena, const pt_mesh *mesh, pt_slits *slits);

typedef struct {
    double position[PT_AXES]; /* undeformed */
    double width;             /* negative if the lips have passed through each other */
    double sliding;
} pt_gap;

/* The gap of each pair. Under `finite` kinematics it is measured along the deformed normal. */
pt_status pt_slits_measure(pt_arena *arena, const pt_mesh *mesh, pt_slits slits,
                           const double *displacement, bool finite, pt_gap **gaps);

#endif
