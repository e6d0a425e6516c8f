#include "mesh/quadrature.h"

#include "base/dense.h"

#include <string.h>

void pt_cell_point(const pt_mesh *mesh, const pt_cells *cells, pt_index cell,
                   const double local[PT_AXES], pt_point *point) {
    const pt_shape *shape = pt_cells_shape(cells, cell);
    const pt_node *nodes = pt_cells_nodes(cells, cell);
    const int rank = shape->dimension;
    double derivative[PT_CELL_NODES][PT_AXES], tangent[PT_AXES][PT_AXES] = {0};
    *point = (pt_point){0};
    pt_shape_evaluate(shape, local, point->value, derivative);
    for (int n = 0; n < shape->node_count; n++)
        for (int a = 0; a < PT_AXES; a++) {
            const double *x = mesh->position[nodes[n]];
            point->position[a] += point->value[n] * x[a];
            for (int r = 0; r < rank; r++)
                tangent[r][a] += derivative[n][r] * (x[a] - mesh->position[nodes[0]][a]);
        }

    /* With the metric g = J Jᵀ, one formula serves elements and facets: ∇N = Jᵀ g⁻¹ ∂N. */
    double metric[PT_AXES * PT_AXES] = {0}, inverse[PT_AXES * PT_AXES];
    for (int r = 0; r < rank; r++)
        for (int s = 0; s < rank; s++)
            metric[r * rank + s] = pt_dot(tangent[r], tangent[s]);
    point->weight = sqrt(pt_dense_invert(rank, metric, inverse)) * mesh->grid.thickness;
    for (int n = 0; n < shape->node_count; n++)
        for (int r = 0; r < rank; r++)
            for (int s = 0; s < rank; s++)
                for (int a = 0; a < PT_AXES; a++)
                    point->gradient[n][a] +=
                        tangent[r][a] * inverse[r * rank + s] * derivative[n][s];
}

int pt_cell_gauss_points(const pt_mesh *mesh, const pt_cells *cells, pt_index cell,
                         pt_point points[PT_CELL_POINTS]) {
    const pt_shape *shape = pt_cells_shape(cells, cell);
    for (int p = 0; p < shape->node_count; p++) {
        double local[PT_AXES];
        const double weight = pt_shape_gauss_point(shape, p, local);
        pt_cell_point(mesh, cells, cell, local, &points[p]);
        points[p].weight *= weight;
    }
    return shape->node_count;
}

int pt_element_gauss_points(const pt_mesh *mesh, pt_index element,
                            pt_point points[PT_CELL_POINTS]) {
    if (!mesh->is_grid)
        return pt_cell_gauss_points(mesh, &mesh->elements, element, points);
    const int count = mesh->elements.shape->node_count;
    const double *corner = mesh->position[pt_cells_nodes(&mesh->elements, element)[0]];
    memcpy(points, mesh->gauss, (size_t)count * sizeof *points);
    for (int p = 0; p < count; p++)
        for (int a = 0; a < PT_AXES; a++)
            points[p].position[a] += corner[a] - mesh->position[0][a];
    return count;
}

void pt_cell_centre(const pt_mesh *mesh, const pt_cells *cells, pt_index cell,
                    double centre[PT_AXES]) {
    const int count = pt_cells_size(cells, cell);
    for (int a = 0; a < PT_AXES; a++) {
        centre[a] = 0;
        for (int n = 0; n < count; n++)
            centre[a] += mesh->position[pt_cells_nodes(cells, cell)[n]][a] / count;
    }
}

double pt_facet_area(const pt_mesh *mesh, pt_index facet) {
    pt_point points[PT_CELL_POINTS];
    double area = 0;
    for (int p = pt_cell_gauss_points(mesh, &mesh->facets, facet, points); p-- > 0;)
        area += points[p].weight;
    return area / mesh->grid.thickness;
}

/* For a quadrilateral, the cross product of the diagonals. */
void pt_face_normal(const pt_mesh *mesh, int count, const pt_node *nodes, double normal[PT_AXES]) {
    double first[PT_AXES], second[PT_AXES] = {0, 0, 1};
    pt_subtract(mesh->position[nodes[count == 2 ? 1 : 2]], mesh->position[nodes[0]], first);
    if (count > 2)
        pt_subtract(mesh->position[nodes[3 % count]], mesh->position[nodes[1]], second);
    pt_cross(first, second, normal);
    const double length = sqrt(pt_dot(normal, normal));
    for (int a = 0; length > 0 && a < PT_AXES; a++)
        normal[a] /= length;
}

double pt_element_volume(const pt_mesh *mesh, pt_index element) {
    pt_point points[PT_CELL_POINTS];
    double volume = 0;
    for (int p = pt_element_gauss_points(mesh, element, points); p-- > 0;)
        volume += points[p].weight;
    return volume;
}

double pt_element_value(const pt_mesh *mesh, pt_index element, const pt_point *point,
                        const double *field) {
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    double value = 0;
    for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++)
        value += point->value[n] * field[nodes[n]];
    return value;
}

double pt_element_mean(const pt_mesh *mesh, pt_index element, const double *field) {
    const int count = pt_cells_size(&mesh->elements, element);
    double sum = 0;
    for (int n = 0; n < count; n++)
        sum += field[pt_cells_nodes(&mesh->elements, element)[n]];
    return sum / count;
}

void pt_element_gradient(const pt_mesh *mesh, pt_index element, const pt_point *point,
                         const double *field, double gradient[PT_AXES]) {
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    for (int a = 0; a < PT_AXES; a++) {
        gradient[a] = 0;
        for (int n = 1; n < pt_cells_size(&mesh->elements, element); n++)
            gradient[a] += point->gradient[n][a] * (field[nodes[n]] - field[nodes[0]]);
    }
}

pt_status pt_mesh_sample(const pt_mesh *mesh, const pt_expression *f, double time, double *field) {
    pt_status status = pt_ok();
    for (pt_index node = 0; node < mesh->node_count && status.code == PT_OK; node++) {
        field[node] = pt_expression_value(f, mesh->position[node], time);
        if (!isfinite(field[node]))
            status = pt_expression_evaluate(f, mesh->position[node], time, &field[node]);
    }
    return pt_part_agree(mesh->part, status);
}

static pt_status add_load(const pt_cells *cells, pt_index cell, int count, const pt_point *points,
                          const pt_expression *f, double time, double *load) {
    const pt_node *nodes = pt_cells_nodes(cells, cell);
    for (int p = 0; p < count; p++) {
        double value = 0;
        PT_TRY(pt_expression_evaluate(f, points[p].position, time, &value));
        for (int n = 0; n < count; n++)
            load[nodes[n]] += points[p].weight * points[p].value[n] * value;
    }
    return pt_ok();
}

pt_status pt_mesh_integrate(const pt_mesh *mesh, const pt_expression *f, double time,
                            double *load) {
    if (!f)
        return pt_ok();
    if (!pt_expression_uses_space(f)) {
        double value = 0;
        PT_TRY(pt_expression_evaluate(f, mesh->position[0], time, &value));
        for (pt_index node = 0; node < mesh->node_count; node++)
            load[node] += value * mesh->volume[node];
        return pt_ok();
    }
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        PT_TRY(add_load(&mesh->elements, element, count, points, f, time, load));
    }
    return pt_ok();
}

pt_status pt_facet_integrate(const pt_mesh *mesh, pt_index facet, const pt_expression *f,
                             double time, double *load) {
    if (!f)
        return pt_ok();
    pt_point points[PT_CELL_POINTS];
    const int count = pt_cell_gauss_points(mesh, &mesh->facets, facet, points);
    return add_load(&mesh->facets, facet, count, points, f, time, load);
}
