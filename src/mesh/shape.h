/* Reference elements. Nodes are in the order of VTK, which is that of Gmsh but for a mirrored
 * prism. */
#ifndef PT_MESH_SHAPE_H
#define PT_MESH_SHAPE_H

#include "base/types.h"

enum {
    PT_CELL_NODES = 8,
    PT_CELL_POINTS = 8,
    PT_CELL_EDGES = 12,
    PT_CELL_FACES = 6,
    PT_FACE_NODES = 4
};

typedef enum {
    PT_VERTEX,
    PT_LINE,
    PT_TRIANGLE,
    PT_QUADRILATERAL,
    PT_TETRAHEDRON,
    PT_HEXAHEDRON,
    PT_PRISM,
    PT_PYRAMID
} pt_shape_kind;

typedef struct {
    int dimension, node_count, vtk_type;
    bool simplex;
    int edge_count;
    int edges[PT_CELL_EDGES][2];
    pt_shape_kind largest_face;
    int face_count;
    int faces[PT_CELL_FACES][PT_FACE_NODES];
    int mirrored[PT_CELL_NODES]; /* the order of nodes that turns the element inside out */
    int triangle_count;          /* the first faces are triangles */
} pt_shape;

extern const pt_shape pt_shapes[];

static inline pt_shape_kind pt_shape_face_kind(const pt_shape *shape, int face) {
    return face < shape->triangle_count ? PT_TRIANGLE : shape->largest_face;
}

/* A line, a quadrilateral or a hexahedron. */
static inline bool pt_shape_is_box(const pt_shape *shape) {
    return !shape->simplex && shape->triangle_count == 0;
}

/* How many reference cells fill the unit square or cube. */
int pt_shape_per_box(const pt_shape *shape);

/* Maps the unit cube into the reference cell, so that points that fill one evenly fill the other
 * evenly. */
void pt_shape_fold(const pt_shape *shape, double local[PT_AXES]);

/* The node's local coordinates, each 0 or 1. */
const int *pt_shape_corner(const pt_shape *shape, int node);

/* Shape functions and their derivatives at `local`, in the reference cell. */
void pt_shape_evaluate(const pt_shape *shape, const double local[PT_AXES],
                       double value[PT_CELL_NODES], double derivative[PT_CELL_NODES][PT_AXES]);

/* The weight and place of a Gauss point. There is one near each node. */
double pt_shape_gauss_point(const pt_shape *shape, int point, double local[PT_AXES]);

#endif
