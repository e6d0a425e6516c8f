#include "mesh/shape.h"

const pt_shape pt_shapes[] = {
    [PT_VERTEX] = {0, 1, 1, true},
    [PT_LINE] = {1, 2, 3, false, 1, {{0, 1}}},
    [PT_TRIANGLE] = {2,
                     3,
                     5,
                     true,
                     3,
                     {{0, 1}, {1, 2}, {2, 0}},
                     PT_LINE,
                     3,
                     {{0, 1}, {1, 2}, {2, 0}},
                     {0, 2, 1}},
    [PT_QUADRILATERAL] = {2,
                          4,
                          9,
                          false,
                          4,
                          {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
                          PT_LINE,
                          4,
                          {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
                          {0, 3, 2, 1}},
    [PT_TETRAHEDRON] = {3,
                        4,
                        10,
                        true,
                        6,
                        {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}},
                        PT_TRIANGLE,
                        4,
                        {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}},
                        {0, 2, 1, 3}},
    [PT_HEXAHEDRON] =
        {3,
         8,
         12,
         false,
         12,
         {{0, 1},
          {1, 2},
          {2, 3},
          {3, 0},
          {4, 5},
          {5, 6},
          {6, 7},
          {7, 4},
          {0, 4},
          {1, 5},
          {2, 6},
          {3, 7}},
         PT_QUADRILATERAL,
         6,
         {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}},
         {0, 3, 2, 1, 4, 7, 6, 5}},
};

static const int cube[PT_CELL_NODES][PT_AXES] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                                 {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
static const int simplex[PT_AXES + 1][PT_AXES] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

const int *pt_shape_corner(const pt_shape *shape, int node) {
    return shape->simplex ? simplex[node] : cube[node];
}

void pt_shape_evaluate(const pt_shape *shape, const double local[PT_AXES],
                       double value[PT_CELL_NODES], double derivative[PT_CELL_NODES][PT_AXES]) {
    for (int node = 0; node < shape->node_count; node++) {
        const int *corner = pt_shape_corner(shape, node);
        double factor[PT_AXES], slope[PT_AXES], linear = node == 0;
        for (int a = 0; a < PT_AXES; a++) {
            const double along = a < shape->dimension ? local[a] : 0;
            factor[a] = corner[a] ? along : 1 - along;
            slope[a] = a >= shape->dimension        ? 0
                       : shape->simplex && node > 0 ? corner[a]
                                                    : 2 * corner[a] - 1;
            linear += slope[a] * along;
        }
        value[node] = shape->simplex ? linear : factor[0] * factor[1] * factor[2];
        for (int a = 0; a < PT_AXES; a++)
            derivative[node][a] =
                slope[a] *
                (shape->simplex ? 1 : factor[(a + 1) % PT_AXES] * factor[(a + 2) % PT_AXES]);
    }
}

/* The Gauss points are the corners, scaled towards the centre. */
double pt_shape_gauss_point(const pt_shape *shape, int point, double local[PT_AXES]) {
    const int d = shape->dimension;
    const double centre = shape->simplex ? 1.0 / (d + 1) : 0.5,
                 reach = 1 / sqrt(shape->simplex ? d + 2 : 3);
    for (int a = 0; a < PT_AXES; a++)
        local[a] = a < d ? centre + (pt_shape_corner(shape, point)[a] - centre) * reach : 0;
    return 1.0 / shape->node_count / (shape->simplex ? d * (d - 1) : 1);
}
