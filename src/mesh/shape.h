/* Reference elements. Nodes are in VTK's order. */
#ifndef PT_MESH_SHAPE_H
#define PT_MESH_SHAPE_H

#include "base/types.h"

enum { PT_CELL_NODES = 8, PT_CELL_POINTS = 8, PT_CELL_EDGES = 12 };

typedef enum { PT_LINE, PT_QUADRILATERAL, PT_HEXAHEDRON } pt_shape_kind;

typedef struct {
    int dimension, node_count, vtk_type;
    int edge_count;
    int edges[PT_CELL_EDGES][2];
} pt_shape;

const pt_shape *pt_shape_get(pt_shape_kind kind);

/* 0 or 1 along each axis of the reference cube. */
const int *pt_shape_corner(int node);

/* Shape functions and their derivatives at `local`, in [0, 1]^d. */
void pt_shape_evaluate(const pt_shape *shape, const double local[PT_AXES],
                       double value[PT_CELL_NODES], double derivative[PT_CELL_NODES][PT_AXES]);

/* The weight and place of a Gauss point. There is one near each node. */
double pt_shape_gauss_point(const pt_shape *shape, int point, double local[PT_AXES]);

#endif
