#include "loading/surface_loads.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

static pt_status add_pressure(const pt_expression *pressure, const pt_mesh *mesh, pt_index facet,
                              double time, double *forces) {
    pt_point points[PT_CELL_POINTS];
    double normal[PT_AXES];
    const int count = pt_cell_gauss_points(mesh, &mesh->facets, facet, points);
    pt_facet_normal(mesh, facet, normal);
    pt_expression_set_normal(pressure, normal);
    for (const pt_point *point = points; point < points + count; point++) {
        double value = 0;
        PT_TRY(pt_expression_evaluate(pressure, point->position, time, &value));
        for (int n = 0; n < count; n++)
            for (int a = 0; a < mesh->dimension; a++)
                forces[a * mesh->node_count + pt_cells_nodes(&mesh->facets, facet)[n]] -=
                    point->weight * point->value[n] * value * normal[a];
    }
    return pt_ok();
}

static void share_by_area(const pt_selection *selection, double time, double *shares) {
    const pt_mesh *mesh = selection->mesh;
    for (pt_index k = 0; k < selection->facets.count; k++) {
        pt_point points[PT_CELL_POINTS];
        const pt_index facet = selection->facets.items[k];
        const int count = pt_selection_has_facet(selection, k, time)
                              ? pt_cell_gauss_points(mesh, &mesh->facets, facet, points)
                              : 0;
        for (int v = 0; v < count * count; v++)
            shares[pt_cells_nodes(&mesh->facets, facet)[v % count]] +=
                points[v / count].weight * points[v / count].value[v % count];
    }
}

typedef enum { BY_VOLUME, BY_LENGTH, BY_COUNT } measure;

/* The selected nodes are those whose share is not negative. */
static double measure_at(const pt_mesh *mesh, const double *shares, pt_index node, measure how) {
    double sum = how == BY_COUNT;
    for (pt_index i = mesh->incidence.start[node];
         how == BY_VOLUME && i < mesh->incidence.start[node + 1]; i++) {
        const pt_index element = mesh->incidence.items[i];
        const int count = pt_cells_size(&mesh->elements, element);
        bool whole = true;
        for (int n = 0; n < count; n++)
            whole = whole && shares[pt_cells_nodes(&mesh->elements, element)[n]] >= 0;
        sum += whole ? pt_element_volume(mesh, element) / count : 0;
    }
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = how == BY_LENGTH ? pt_mesh_neighbours(mesh, node, neighbours) : 0; k-- > 0;)
        sum += shares[neighbours[k]] >= 0
                   ? pt_distance(mesh->position[node], mesh->position[neighbours[k]])
                   : 0;
    return sum;
}

/* Over the selection's surface; failing that over its elements, its edges or its nodes. Gives the
 * sum of the shares. */
static double find_shares(const pt_selection *selection, double time, double *shares) {
    const pt_mesh *mesh = selection->mesh;
    pt_vector_fill(mesh->node_count, 0, shares);
    share_by_area(selection, time, shares);
    double total = pt_mesh_dot(mesh, 1, shares, NULL);
    for (measure how = BY_VOLUME; total == 0 && how <= BY_COUNT; how++) {
        pt_vector_fill(mesh->node_count, -1, shares);
        for (pt_index k = 0; k < selection->nodes.count; k++)
            shares[selection->nodes.items[k]] += pt_selection_has_node(selection, k, time);
        for (pt_index node = 0; node < mesh->node_count; node++)
            shares[node] = shares[node] < 0 ? -1 : measure_at(mesh, shares, node, how);
        for (pt_index node = 0; node < mesh->node_count; node++)
            shares[node] = fmax(shares[node], 0);
        total = pt_mesh_dot(mesh, 1, shares, NULL);
    }
    return total;
}

pt_status pt_boundary_add_loads(const pt_boundary *boundary, const pt_selection *selection,
                                double time, double *scratch, double *forces) {
    const pt_mesh *mesh = selection->mesh;
    const pt_index n = mesh->node_count;
    const double total = boundary->force[0] ? find_shares(selection, time, scratch) : 0;
    for (int a = 0; a < mesh->dimension; a++) {
        double force = 0;
        PT_TRY(pt_selection_integrate(selection, boundary->traction[a], time, &forces[a * n]));
        PT_TRY(pt_expression_evaluate(boundary->force[a], mesh->position[0], time, &force));
        if (total > 0)
            pt_vector_combine(n, 1, &forces[a * n], force / total, scratch, &forces[a * n]);
    }
    for (pt_index k = 0; boundary->pressure && k < selection->facets.count; k++)
        if (pt_selection_has_facet(selection, k, time))
            PT_TRY(
                add_pressure(boundary->pressure, mesh, selection->facets.items[k], time, forces));
    return pt_ok();
}
