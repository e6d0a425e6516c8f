/* The surface of a whole plane body. Every rank has all of it. */
#ifndef PT_FRACTURE_OUTLINE_H
#define PT_FRACTURE_OUTLINE_H

#include "fracture/plane.h"
#include "loading/supports.h"

/* The body lies on its left. */
typedef struct {
    pt_xy from, to;
    pt_node numbers[2]; /* of those nodes in the whole mesh */
    pt_index next, previous;
    double cell;
    int plane; /* the face of the box in which it is held as in a plane of symmetry, or PT_NONE */
    bool declared; /* whether that is by `symmetry`, and not by a roller */
    bool at_rest;  /* whether it is held in its plane at no displacement */
    bool gripped;  /* whether it is held otherwise */
    bool in_box;   /* whether it lies in a face of the box */
} pt_outline_edge;

typedef struct {
    pt_index count;
    pt_outline_edge *edges;
} pt_outline;

/* All ranks call it together. */
pt_status pt_outline_make(pt_arena *arena, const pt_supports *supports, pt_outline *outline);

/* Whether a node is held in this face of the box, and free to slide along it. */
bool pt_supports_hold_in_plane(const pt_supports *supports, pt_index node, int face);

/* The unit normal of a face of the box, into the body. */
static inline pt_xy pt_face_inward(int face) {
    return (face % 2 ? -1 : 1) * (face / 2 ? I : 1);
}

/* The unit vector along a face of the box that is nearer to this direction. */
static inline pt_xy pt_face_along(int face, pt_xy direction) {
    return I * pt_face_inward(face) * copysign(1, pt_xy_cross(pt_face_inward(face), direction));
}

bool pt_outline_contains(const pt_outline *outline, pt_xy point);
double pt_outline_distance(const pt_outline *outline, pt_xy point);

/* How far a ray goes before it leaves the body, or with `entering` enters it; infinite if it never
 * does. `edge` may be NULL. */
double pt_outline_hit(const pt_outline *outline, pt_xy start, pt_xy direction, bool entering,
                      pt_index *edge);

/* The point at this distance along the surface from the start of an edge; backwards if it is
 * negative. */
pt_xy pt_outline_walk(const pt_outline *outline, pt_index edge, double distance);

#endif
