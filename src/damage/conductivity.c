#include "damage/conductivity.h"

#include "mesh/quadrature.h"

/* When cracks split a quadrilateral or hexahedron into three or more sides, the jumps block every
 * direction at the Gauss points, even along an uncut edge. At the corners they do not, so integrate
 * there. */
static void move_to_corners(const pt_mesh *mesh, pt_index element, pt_point *points) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    for (int p = 0; p < shape->node_count; p++) {
        const int *corner = pt_shape_corner(shape, p);
        pt_point moved;
        pt_cell_point(mesh, &mesh->elements, element, (double[]){corner[0], corner[1], corner[2]},
                      &moved);
        if (!(moved.weight > points[p].weight / 100))
            continue;
        moved.weight = points[p].weight;
        points[p] = moved;
    }
}

static pt_law_damage damage_at(const pt_conductivity *conductivity, pt_index element, int point) {
    const pt_damage *damage =
        conductivity->at_points ? conductivity->at_points : conductivity->damage;
    const pt_mesh *mesh = damage->mesh;
    double values[1 + PT_AXES] = {0};
    for (int c = 0; c <= mesh->dimension; c++) {
        const double *field = c ? &damage->directional[(c - 1) * mesh->node_count] : damage->scalar;
        values[c] = conductivity->at_points ? field[conductivity->first_point[element] + point]
                                            : pt_element_mean(mesh, element, field);
    }
    return (pt_law_damage){.scalar = values[0], .directional = {values[1], values[2], values[3]}};
}

int pt_conductivity_evaluate(const pt_conductivity *conductivity, pt_index element,
                             pt_point points[PT_CELL_POINTS], pt_tensor k[PT_CELL_POINTS]) {
    const pt_damage *damage = conductivity->damage;
    const int count = pt_element_gauss_points(damage->mesh, element, points);
    pt_node side[PT_CELL_NODES] = {0};
    const int jumps = conductivity->law->uses_jumps && damage->bonds
                          ? pt_sides_of_element(&damage->sides, element, side) - 1
                          : 0;
    if (jumps > 1)
        move_to_corners(damage->mesh, element, points);
    for (int p = 0; p < count; p++) {
        if (p > 0 && jumps == 0 && !conductivity->at_points) {
            k[p] = k[0];
            continue;
        }
        pt_law_damage local = damage_at(conductivity, element, p);
        local.jump_count = jumps;
        /* ∇χ is formed from differences to the point's own corner, so it is exactly zero at a
         * corner whose edges are uncut. A jump of round-off size would still block a direction. */
        for (int v = 0; v < jumps * count; v++) {
            const int j = v / count, n = v % count;
            for (int a = 0; a < PT_AXES; a++)
                local.jumps[j][a] += ((side[n] == j) - (side[p] == j)) * points[p].gradient[n][a];
        }
        k[p] = conductivity->law->conductivity(
            &pt_material_in(damage->materials, element)->conduction, &local);
    }
    return count;
}

void pt_conductivity_average(const pt_conductivity *conductivity, pt_index element,
                             const double *temperature, pt_tensor *k, double flux[PT_AXES]) {
    const pt_mesh *mesh = conductivity->damage->mesh;
    pt_point points[PT_CELL_POINTS];
    pt_tensor at_points[PT_CELL_POINTS];
    const int count = pt_conductivity_evaluate(conductivity, element, points, at_points);
    double volume = 0;
    for (int p = 0; p < count; p++)
        volume += points[p].weight;
    *k = (pt_tensor){0};
    flux[0] = flux[1] = flux[2] = 0;
    for (int p = 0; p < count; p++) {
        const double share = points[p].weight / volume;
        double gradient[PT_AXES];
        pt_element_gradient(mesh, element, &points[p], temperature, gradient);
        for (int a = 0; a < PT_AXES; a++) {
            flux[a] -= share * pt_dot(at_points[p].at[a], gradient);
            for (int b = 0; b < PT_AXES; b++)
                k->at[a][b] += share * at_points[p].at[a][b];
        }
    }
}
