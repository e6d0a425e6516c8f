#include "bonds/bonds.h"

#include <float.h>
#include <stdlib.h>

void pt_bonds_destroy(pt_bonds *bonds) {
    if (!bonds)
        return;
    pt_arena_release(&bonds->arena);
    free(bonds);
}

pt_status pt_bonds_restrict(const pt_bonds *whole, const pt_mesh *part, pt_bonds **created) {
    PT_TRY(whole->form->restrict_to(whole, part, created));
    pt_bonds *bonds = *created;
    bonds->count = whole->count;
    if (whole->state.coupling)
        bonds->state = (pt_dilatation){
            pt_part_restrict(&bonds->arena, part->part, whole->state.coupling, sizeof(double)),
            PT_NEW(&bonds->arena, double, part->node_count),
            PT_NEW(&bonds->arena, double, part->node_count)};
    return pt_arena_status(&bonds->arena);
}

bool pt_bonds_is_edge(const pt_bonds *bonds, pt_index node, pt_index other) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = pt_mesh_neighbours(bonds->mesh, node, neighbours); k-- > 0;)
        if (neighbours[k] == other)
            return true;
    return false;
}

bool pt_bonds_has_broken_edge(const pt_bonds *bonds, pt_index node) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = bonds->lost[node] ? pt_mesh_neighbours(bonds->mesh, node, neighbours) : 0;
         k-- > 0;)
        if (bonds->form->state(bonds, node, neighbours[k]) == PT_BROKEN)
            return true;
    return false;
}

double pt_bond_measure(const pt_bonds *bonds, pt_index node, const pt_bond *bond,
                       const pt_deformation *deformation, double direction[PT_AXES]) {
    const pt_mesh *mesh = bonds->mesh;
    double step[PT_AXES] = {0};
    for (int a = 0; a < mesh->dimension; a++) {
        const double *u = &deformation->displacement[a * mesh->node_count];
        step[a] =
            pt_image_displacement(bond->image[a], a, u[bond->other], deformation->face_shift) -
            u[node];
    }
    double elongation = pt_dot(bond->direction, step), now = bond->length;
    if (bonds->settings.finite) {
        const double growth = 2 * bond->length * elongation + pt_dot(step, step);
        double square = DBL_MIN;
        for (int a = 0; a < PT_AXES; a++)
            square += pow(bond->length * bond->direction[a] + step[a], 2);
        now = sqrt(square);
        elongation = growth / (now + bond->length);
    }
    for (int a = 0; a < PT_AXES; a++)
        direction[a] = bonds->settings.finite ? (bond->length * bond->direction[a] + step[a]) / now
                                              : bond->direction[a];
    const double *free_strain = deformation->free_strain;
    if (free_strain)
        elongation -= bond->length * (free_strain[node] + free_strain[bond->other]) / 2;
    return elongation;
}
