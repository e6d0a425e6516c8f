#include "base/dense.h"
#include "mesh/build.h"
#include "mesh/quadrature.h"

static const double rounding = 1e-6;

/* The index of the grid cell or bin that contains a coordinate. `share` is the fractional position
 * within it. */
static int cell_along(const pt_grid *grid, int axis, double coordinate, double *share) {
    if (grid->cells[axis] == 0)
        return 0;
    const double place = (coordinate - grid->origin[axis]) / pt_grid_spacing(grid, axis);
    const double cell = fmin(fmax(floor(place), 0), grid->cells[axis] - 1);
    *share = fmin(fmax(place - cell, 0), 1);
    return (int)cell;
}

static pt_index cell_number(const pt_grid *grid, const int place[PT_AXES]) {
    return place[0] + grid->cells[0] * (place[1] + (pt_index)grid->cells[1] * place[2]);
}

static void bound(const pt_mesh *mesh, pt_index element, int axis, double ends[2]) {
    const pt_node *nodes = pt_cells_nodes(&mesh->elements, element);
    ends[0] = ends[1] = mesh->position[nodes[0]][axis];
    for (int n = 1; n < pt_cells_size(&mesh->elements, element); n++) {
        ends[0] = fmin(ends[0], mesh->position[nodes[n]][axis]);
        ends[1] = fmax(ends[1], mesh->position[nodes[n]][axis]);
    }
    const double slack = rounding * (ends[1] - ends[0]);
    ends[0] -= slack;
    ends[1] += slack;
}

/* On the first pass, counts the element in each bin that its box meets; on the second, stores it
 * there. */
static void enter(pt_mesh *mesh, pt_index element) {
    int low[PT_AXES], width[PT_AXES];
    for (int a = 0; a < PT_AXES; a++) {
        double ends[2], unused = 0;
        bound(mesh, element, a, ends);
        low[a] = cell_along(&mesh->grid, a, ends[0], &unused);
        width[a] = cell_along(&mesh->grid, a, ends[1], &unused) - low[a] + 1;
    }
    for (int k = 0; k < width[0] * width[1] * width[2]; k++) {
        const int place[PT_AXES] = {low[0] + k % width[0], low[1] + k / width[0] % width[1],
                                    low[2] + k / width[0] / width[1]};
        pt_index *start = &mesh->bins.start[cell_number(&mesh->grid, place)];
        if (mesh->bins.items)
            mesh->bins.items[--*start] = (pt_node)element;
        else
            ++*start;
    }
}

pt_status pt_mesh_fill_bins(pt_mesh *mesh) {
    pt_grid *grid = &mesh->grid;
    const double nodes = (double)pt_index_max(mesh->node_count, mesh->whole.node_count);
    pt_index count = 1;
    double share = 1;
    for (int a = 0; a < mesh->dimension; a++)
        share *= grid->size[a] / grid->size[0];
    const double spacing = grid->size[0] * pow(2 * share / nodes, 1.0 / mesh->dimension);
    for (int a = 0; a < mesh->dimension; a++) {
        grid->cells[a] = (int)fmax(1, fmin(grid->size[a] / spacing, nodes / (double)count));
        count *= grid->cells[a];
    }
    pt_index *start = mesh->bins.start = PT_NEW(&mesh->arena, pt_index, count + 1);
    for (int pass = 0; pass < 2; pass++) {
        PT_TRY(pt_arena_status(&mesh->arena));
        for (pt_index element = 0; element < mesh->elements.count; element++)
            enter(mesh, element);
        for (pt_index bin = 0; pass == 0 && bin < count; bin++)
            start[bin + 1] += start[bin];
        if (pass == 0)
            mesh->bins.items = PT_NEW(&mesh->arena, pt_node, start[count]);
    }
    return pt_ok();
}

/* By Newton's method on the element's map. */
bool pt_element_holds(const pt_mesh *mesh, pt_index element, const double position[PT_AXES],
                      pt_point *point) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    for (int a = 0; a < mesh->dimension; a++) {
        double ends[2];
        bound(mesh, element, a, ends);
        if (position[a] < ends[0] || position[a] > ends[1])
            return false;
    }
    const int most_iterations = 12;
    double local[PT_AXES] = {0.3, 0.3, 0.3}, change = 1;
    for (int iteration = 0; iteration < most_iterations && change > 1e-12; iteration++) {
        pt_cell_point(mesh, &mesh->elements, element, local, point);
        const double miss[PT_AXES] = {position[0] - point->position[0],
                                      position[1] - point->position[1],
                                      position[2] - point->position[2]};
        change = 0;
        for (int a = 0; a < PT_AXES; a++) {
            double step = 0;
            for (int n = 0; n < shape->node_count; n++)
                step += pt_shape_corner(shape, n)[a] * pt_dot(point->gradient[n], miss);
            local[a] += step;
            change += fabs(step);
        }
    }
    bool inside = change < rounding;
    for (int n = 0; n < shape->node_count; n++)
        inside = inside && point->value[n] > -rounding;
    return inside;
}

pt_index pt_mesh_locate(const pt_mesh *mesh, const double position[PT_AXES], pt_point *point) {
    if (!pt_grid_contains(&mesh->grid, position, rounding * mesh->cell))
        return PT_NONE;
    int place[PT_AXES] = {0};
    double local[PT_AXES] = {0};
    /* In the whole grid, so that all ranks choose the same cell. */
    for (int a = 0; a < mesh->dimension; a++) {
        const int found =
            cell_along(mesh->is_grid ? &mesh->whole.box : &mesh->grid, a, position[a], &local[a]) -
            mesh->offset[a];
        place[a] = (int)pt_index_max(0, pt_index_min(found, mesh->grid.cells[a] - 1));
        local[a] = found == place[a] ? local[a] : found > place[a];
    }
    const pt_index cell = cell_number(&mesh->grid, place);
    if (mesh->is_grid) {
        pt_cell_point(mesh, &mesh->elements, cell, local, point);
        return cell;
    }
    for (pt_index k = mesh->bins.start[cell]; k < mesh->bins.start[cell + 1]; k++)
        if (pt_element_holds(mesh, mesh->bins.items[k], position, point))
            return mesh->bins.items[k];
    return PT_NONE;
}

pt_index pt_mesh_locate_near(const pt_mesh *mesh, const double position[PT_AXES], pt_point *point) {
    const pt_index element = pt_mesh_locate(mesh, position, point);
    for (pt_index facet = 0; element == PT_NONE && !mesh->is_grid && facet < mesh->facets.count;
         facet++) {
        pt_point on_facet = {0};
        pt_cell_point(mesh, &mesh->facets, facet, (double[]){0.3, 0.3, 0}, &on_facet);
        const pt_shape *shape = pt_cells_shape(&mesh->facets, facet);
        const double miss[PT_AXES] = {position[0] - on_facet.position[0],
                                      position[1] - on_facet.position[1],
                                      position[2] - on_facet.position[2]};
        double local[PT_AXES] = {0.3, 0.3, 0};
        for (int a = 0; a < shape->dimension && a < PT_AXES; a++) {
            for (int n = 0; n < shape->node_count; n++)
                local[a] += pt_shape_corner(shape, n)[a] * pt_dot(on_facet.gradient[n], miss);
            local[a] = fmin(fmax(local[a], 0), 1);
        }
        pt_cell_point(mesh, &mesh->facets, facet, local, &on_facet);
        const pt_index found =
            pt_distance(position, on_facet.position) <
                    pt_mesh_size(mesh, pt_cells_nodes(&mesh->facets, facet)[0]) / 10
                ? pt_mesh_locate(mesh, on_facet.position, point)
                : PT_NONE;
        if (found != PT_NONE)
            return found;
    }
    return element;
}

static inline void mark_if_near(pt_arena *arena, const pt_mesh *mesh, pt_index node,
                                const double centre[PT_AXES], double radius, pt_node *marks,
                                pt_list *nodes) {
    double offset[PT_AXES];
    if (marks[node])
        return;
    pt_subtract(mesh->position[node], centre, offset);
    marks[node] = pt_dot(offset, offset) < radius * radius && pt_list_add(arena, nodes, node);
}

void pt_mesh_mark_near(pt_arena *arena, const pt_mesh *mesh, const double centre[PT_AXES],
                       double radius, pt_node *marks, pt_list *nodes) {
    int low[PT_AXES] = {0}, high[PT_AXES] = {0}, place[PT_AXES];
    for (int a = 0; a < mesh->dimension; a++) {
        double unused = 0;
        low[a] = cell_along(&mesh->grid, a, centre[a] - radius, &unused);
        high[a] = cell_along(&mesh->grid, a, centre[a] + radius, &unused) + mesh->is_grid;
    }
    for (place[2] = low[2]; place[2] <= high[2]; place[2]++)
        for (place[1] = low[1]; place[1] <= high[1]; place[1]++)
            for (place[0] = low[0]; place[0] <= high[0]; place[0]++) {
                if (mesh->is_grid) {
                    mark_if_near(arena, mesh, pt_grid_node(&mesh->grid, place), centre, radius,
                                 marks, nodes);
                    continue;
                }
                const pt_index *start = &mesh->bins.start[cell_number(&mesh->grid, place)];
                for (pt_index k = start[0]; k < start[1]; k++)
                    for (int n = pt_cells_size(&mesh->elements, mesh->bins.items[k]); n-- > 0;)
                        mark_if_near(arena, mesh,
                                     pt_cells_nodes(&mesh->elements, mesh->bins.items[k])[n],
                                     centre, radius, marks, nodes);
            }
}
