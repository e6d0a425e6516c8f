#include "mesh/shape.h"

static const pt_shape shapes[] = {
    [PT_LINE] = {1, 2, 3, 1, {{0, 1}}},
    [PT_QUADRILATERAL] = {2, 4, 9, 4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}},
    [PT_HEXAHEDRON] = {3,
                       8,
                       12,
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
                        {3, 7}}},
};

static const int corners[PT_CELL_NODES][PT_AXES] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                                    {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};

const pt_shape *pt_shape_get(pt_shape_kind kind) {
    return &shapes[kind];
}

const int *pt_shape_corner(int node) {
    return corners[node];
}

void pt_shape_evaluate(const pt_shape *shape, const double local[PT_AXES],
                       double value[PT_CELL_NODES], double derivative[PT_CELL_NODES][PT_AXES]) {
    for (int node = 0; node < shape->node_count; node++) {
        double factor[PT_AXES] = {1, 1, 1}, slope[PT_AXES] = {0};
        for (int a = 0; a < shape->dimension; a++) {
            factor[a] = corners[node][a] ? local[a] : 1 - local[a];
            slope[a] = corners[node][a] ? 1 : -1;
        }
        value[node] = factor[0] * factor[1] * factor[2];
        for (int a = 0; a < PT_AXES; a++)
            derivative[node][a] = slope[a] * factor[(a + 1) % PT_AXES] * factor[(a + 2) % PT_AXES];
    }
}

double pt_shape_gauss_point(const pt_shape *shape, int point, double local[PT_AXES]) {
    for (int a = 0; a < PT_AXES; a++)
        local[a] = a < shape->dimension ? 0.5 + (corners[point][a] - 0.5) / sqrt(3) : 0;
    return 1.0 / shape->node_count;
}
