/* The element types of Abaqus, and how it numbers their faces. */
#ifndef PT_MESH_ABAQUS_TYPES_H
#define PT_MESH_ABAQUS_TYPES_H

#include "mesh/shape.h"

enum { PT_ABAQUS_NODES = 27 };

typedef enum {
    PT_ROLE_UNKNOWN,
    PT_ROLE_CONTINUUM,
    PT_ROLE_PLANE_STRAIN,
    PT_ROLE_AXISYMMETRIC,
    PT_ROLE_SHELL,   /* or a rigid surface */
    PT_ROLE_DISCRETE /* a spring, a mass or the like, which has no shape */
} pt_abaqus_role;

typedef struct {
    pt_abaqus_role role;
    pt_shape_kind kind;
    int node_count; /* the corners come first, and then a node for each edge of `kind` in order */
} pt_abaqus_type;

pt_abaqus_type pt_abaqus_type_find(const char *name);

/* The corners of face S1, S2, … in order around it. Returns their count, or 0 if there is no such
 * face. */
int pt_abaqus_face(pt_shape_kind kind, int face, int corners[PT_FACE_NODES]);

/* Preprocessors write a triangle as a quadrilateral, and any solid as a brick, by repeating nodes.
 * Gives such an element its true shape. */
pt_shape_kind pt_abaqus_collapse(pt_shape_kind kind, pt_node nodes[PT_CELL_NODES]);

#endif
