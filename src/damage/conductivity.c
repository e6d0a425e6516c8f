#include "damage/conductivity.h"

#include "mesh/quadrature.h"

void pt_conductivity_evaluate(const pt_conductivity *conductivity, pt_index element,
                              const pt_point *points, pt_tensor k[PT_CELL_POINTS]) {

    const pt_damage *damage = conductivity->damage;
    const pt_mesh *mesh = damage->mesh;
    pt_law_damage local = {.scalar = pt_element_mean(mesh, element, damage->scalar)};
    for (int a = 0; a < mesh->dimension; a++)
        local.directional[a] =
            pt_element_mean(mesh, element, &damage->directional[a * mesh->node_count]);
    pt_node side[PT_CELL_NODES] = {0};
    const int count = mesh->elements.shape->node_count;
    local.jump_count =
        local.scalar > 0 ? pt_sides_of_element(&damage->sides, element, side) - 1 : 0;
    for (int p = 0; p < count; p++) {
        for (int j = 0; j < local.jump_count; j++)
            for (int a = 0; a < PT_AXES; a++) {
                local.jumps[j][a] = 0;
                for (int n = 0; n < count; n++)
                    local.jumps[j][a] += side[n] == j ? points[p].gradient[n][a] : 0;
            }
        k[p] = p == 0 || local.jump_count > 0
                   ? conductivity->law->conductivity(&conductivity->constants, &local)
                   : k[0];
    }
}

void pt_conductivity_average(const pt_conductivity *conductivity, pt_index element,
                             const double *temperature, pt_tensor *k, double flux[PT_AXES]) {
    const pt_mesh *mesh = conductivity->damage->mesh;
    pt_point points[PT_CELL_POINTS];
    pt_tensor at_points[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(mesh, element, points);
    pt_conductivity_evaluate(conductivity, element, points, at_points);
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
