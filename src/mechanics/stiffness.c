#include "mechanics/stiffness.h"

pt_status pt_stiffness_init(pt_arena *arena, const pt_material_map *materials, pt_solid *solid,
                            pt_stiffness *stiffness) {
    *stiffness =
        (pt_stiffness){.mesh = materials->mesh, .solid = solid, .bonds = solid->nodal->bonds};
    stiffness->energies = PT_NEW(arena, double, solid->bonds->mesh->node_count);
    PT_TRY(pt_arena_status(arena));
    return pt_classical_init(arena, materials, &stiffness->classical);
}

double pt_stiffness_energy(const pt_stiffness *stiffness, const pt_deformation *deformation) {
    const pt_bonds *bonds = stiffness->solid->bonds;
    pt_solid_energy(stiffness->solid, deformation, stiffness->energies);
    const double of_bonds = pt_mesh_dot(bonds->mesh, 1, stiffness->energies, NULL);
    const double of_contact = pt_contact_add_gradient(stiffness->contact, deformation, NULL);
    return of_bonds + of_contact +
           pt_part_sum(stiffness->mesh->part,
                       pt_classical_add_gradient(&stiffness->classical, deformation, NULL));
}

void pt_stiffness_gradient(const pt_stiffness *stiffness, const pt_deformation *deformation,
                           double *gradient) {
    pt_solid_gradient(stiffness->solid, deformation, gradient);
    pt_classical_add_gradient(&stiffness->classical, deformation, gradient);
    pt_contact_add_gradient(stiffness->contact, deformation, gradient);
}

void pt_stiffness_tangent(const pt_stiffness *stiffness, const pt_deformation *at,
                          const pt_deformation *variation, double *product) {
    pt_solid_tangent(stiffness->solid, at, variation, product);
    pt_classical_add_gradient(&stiffness->classical, variation, product);
    pt_contact_add_tangent(stiffness->contact, variation, product);
}

double pt_stiffness_distortion(const pt_stiffness *stiffness, const double *from,
                               const double *to) {
    const pt_mesh *mesh = stiffness->mesh;
    double largest = 0;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        for (int k = stiffness->bonds->lost[node] || !pt_part_owns(mesh->part, node)
                         ? 0
                         : pt_mesh_neighbours(mesh, node, neighbours);
             k-- > 0;)
            for (pt_index first = 0; first < mesh->node_count * mesh->dimension;
                 first += mesh->node_count) {
                const pt_index i = first + node, j = first + neighbours[k];
                largest = fmax(
                    largest, fabs(to[j] - from[j] - to[i] + from[i]) /
                                 pt_distance(mesh->position[node], mesh->position[neighbours[k]]));
            }
    }
    return pt_part_max(mesh->part, largest);
}
