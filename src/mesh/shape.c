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
                        {0, 2, 1, 3},
                        4},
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
    [PT_PRISM] = {3,
                  6,
                  13,
                  false,
                  9,
                  {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
                  PT_QUADRILATERAL,
                  5,
                  {{0, 1, 2}, {3, 5, 4}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}},
                  {0, 2, 1, 3, 5, 4},
                  2},
    [PT_PYRAMID] = {3,
                    5,
                    14,
                    false,
                    8,
                    {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}},
                    PT_QUADRILATERAL,
                    5,
                    {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}, {0, 3, 2, 1}},
                    {0, 3, 2, 1, 4},
                    4},
};

static const int cube[PT_CELL_NODES][PT_AXES] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                                 {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
static const int simplex[PT_AXES + 1][PT_AXES] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
static const int prism[][PT_AXES] = {{0, 0, 0}, {0, 1, 0}, {1, 0, 0},
                                     {0, 0, 1}, {0, 1, 1}, {1, 0, 1}};
static const pt_shape *const prism_shape = &pt_shapes[PT_PRISM], *const pyramid_shape =
                                                                     &pt_shapes[PT_PYRAMID];

/* The pyramid has the cube's first five corners, so its apex stands over node 0. */
enum { APEX = 4 };

const int *pt_shape_corner(const pt_shape *shape, int node) {
    return shape->simplex ? simplex[node] : shape == prism_shape ? prism[node] : cube[node];
}

int pt_shape_per_box(const pt_shape *shape) {
    if (shape->simplex)
        return shape->dimension * (shape->dimension - 1);
    return shape == prism_shape ? 2 : shape == pyramid_shape ? 3 : 1;
}

/* Sorting the coordinates maps the cube onto a simplex. A pyramid is where z is the least. */
void pt_shape_fold(const pt_shape *shape, double local[PT_AXES]) {
    const double x = local[0], y = local[1], z = local[2], high = fmax(x, fmax(y, z)),
                 low = fmin(x, fmin(y, z)), middle = x + y + z - high - low;
    if (shape->simplex) {
        local[0] = high - middle;
        local[1] = middle - low;
        local[2] = low;
    } else if (shape == prism_shape) {
        local[0] = fabs(x - y);
        local[1] = fmin(x, y);
    } else if (shape == pyramid_shape) {
        local[0] = (x == low ? z : x) - low;
        local[1] = (y == low ? z : y) - low;
        local[2] = low;
    }
}

static void evaluate_prism(const double local[PT_AXES], double value[PT_CELL_NODES],
                           double derivative[PT_CELL_NODES][PT_AXES]) {
    for (int node = 0; node < prism_shape->node_count; node++) {
        const int *corner = prism[node], first = !corner[0] && !corner[1];
        const double slope[2] = {corner[0] - first, corner[1] - first},
                     across = first + slope[0] * local[0] + slope[1] * local[1],
                     along = corner[2] ? local[2] : 1 - local[2];
        value[node] = across * along;
        derivative[node][0] = slope[0] * along;
        derivative[node][1] = slope[1] * along;
        derivative[node][2] = corner[2] ? across : -across;
    }
}

/* The term x y / (1 − z) makes the functions bilinear on the base and linear on the triangles, so
 * they match hexahedra and tetrahedra. At the apex its gradient is taken along the axis. */
static void evaluate_pyramid(const double local[PT_AXES], double value[PT_CELL_NODES],
                             double derivative[PT_CELL_NODES][PT_AXES]) {
    static const struct {
        double constant, slope[PT_AXES], twist;
    } terms[] = {{1, {-1, -1, -1}, 1},
                 {0, {1, 0, 0}, -1},
                 {0, {0, 0, 0}, 1},
                 {0, {0, 1, 0}, -1},
                 {0, {0, 0, 1}, 0}};
    const double width = 1 - local[2];
    const bool at_apex = fabs(width) < 1e-9;
    const double u = at_apex ? 0.5 : local[0] / width, v = at_apex ? 0.5 : local[1] / width,
                 twist[PT_AXES] = {v, u, u * v};
    for (int node = 0; node < PT_COUNT(terms); node++) {
        value[node] = terms[node].constant + pt_dot(terms[node].slope, local) +
                      terms[node].twist * u * v * width;
        for (int a = 0; a < PT_AXES; a++)
            derivative[node][a] = terms[node].slope[a] + terms[node].twist * twist[a];
    }
}

static void evaluate_simplex_or_box(const pt_shape *shape, const double local[PT_AXES],
                                    double value[PT_CELL_NODES],
                                    double derivative[PT_CELL_NODES][PT_AXES]) {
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

void pt_shape_evaluate(const pt_shape *shape, const double local[PT_AXES],
                       double value[PT_CELL_NODES], double derivative[PT_CELL_NODES][PT_AXES]) {
    if (shape == prism_shape)
        evaluate_prism(local, value, derivative);
    else if (shape == pyramid_shape)
        evaluate_pyramid(local, value, derivative);
    else
        evaluate_simplex_or_box(shape, local, value, derivative);
}

/* Of the five-point rules of degree 2, the one in which N_i at point j is a symmetric matrix, as it
 * is for the other shapes. */
static double pyramid_gauss_point(int point, double local[PT_AXES]) {
    const double low = (35 - sqrt(265)) / 160, high = 1 - 4 * low,
                 share_low = (high - 0.25) / (high - low), spread = sqrt(0.2 / share_low);
    local[2] = point == APEX ? high : low;
    for (int a = 0; a < 2; a++)
        local[a] = (1 - local[2]) / 2 + (point == APEX ? 0 : (cube[point][a] - 0.5) * spread);
    return (point == APEX ? 1 - share_low : share_low / 4) / 3;
}

/* The Gauss points are the corners, scaled towards the centre. A prism is a triangle times a
 * line. */
double pt_shape_gauss_point(const pt_shape *shape, int point, double local[PT_AXES]) {
    if (shape == pyramid_shape)
        return pyramid_gauss_point(point, local);
    const int d = shape->dimension, simplex_axes = shape->simplex         ? d
                                                   : shape == prism_shape ? 2
                                                                          : 0;
    for (int a = 0; a < PT_AXES; a++) {
        const double centre = a < simplex_axes ? 1.0 / (simplex_axes + 1) : 0.5,
                     reach = 1 / sqrt(a < simplex_axes ? simplex_axes + 2 : 3);
        local[a] = a < d ? centre + (pt_shape_corner(shape, point)[a] - centre) * reach : 0;
    }
    return 1.0 / shape->node_count / pt_shape_per_box(shape);
}
