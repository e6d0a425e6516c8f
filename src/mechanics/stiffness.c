#include "mechanics/stiffness.h"

#include "bonds/kinship.h"
#include "solve/newton.h"

static void apply(pt_system *system, const double *x, double *product) {
    const pt_stiffness *self = (pt_stiffness *)system;
    self->bonds->form->gradient(self->bonds, &(pt_deformation){.displacement = x}, product);
    pt_supports_zero_fixed(self->supports, product);
}

/* A bond gives k e ⊗ e to its own node and −k e ⊗ (the image of e) to the other. */
static int row(pt_system *system, pt_index node, pt_entry *entries) {
    const pt_stiffness *self = (pt_stiffness *)system;
    const int size = pt_bonds_family(self->bonds, node, self->family), block = system->block;
    int count = 1;
    entries[0] = (pt_entry){.column = (pt_node)node};
    for (int a = 0; a < block; a++)
        entries[0].value[a * block + a] = PT_TETHER * self->bonds->node_stiffness;
    for (const pt_bond *bond = self->family; bond < self->family + size; bond++) {
        if (!bond->intact)
            continue;
        pt_entry *entry = &entries[count++];
        entry->column = bond->other;
        for (int a = 0; a < block; a++)
            for (int b = 0; b < block; b++) {
                const double value = bond->stiffness * bond->direction[a] * bond->direction[b];
                entries[0].value[a * block + b] += value;
                entry->value[a * block + b] = -value * bond->image[b].sign;
            }
    }
    return count;
}

static void diagonal(pt_system *system, pt_index node, double *block) {
    const pt_stiffness *self = (pt_stiffness *)system;
    const int size = pt_bonds_family(self->bonds, node, self->family), dimension = system->block;
    for (const pt_bond *bond = self->family; bond < self->family + size; bond++)
        for (int a = 0; bond->intact && a < dimension; a++)
            for (int b = 0; b < dimension; b++)
                block[a * dimension + b] +=
                    bond->stiffness * bond->direction[a] * bond->direction[b];
}

static int links(pt_system *system, pt_index node, pt_node *neighbours) {
    const pt_stiffness *self = (pt_stiffness *)system;
    const pt_bonds *bonds = self->bonds;
    const int all = pt_mesh_neighbours(system->mesh, node, neighbours);
    if (!bonds->lost[node])
        return all;
    const int size = pt_bonds_family(bonds, node, self->family);
    int count = 0;
    for (int k = 0; k < all; k++)
        if (!bonds->lost[neighbours[k]] ||
            !pt_kinship_separates(pt_bonds_kinship(bonds, self->family, size, neighbours[k])))
            neighbours[count++] = neighbours[k];
    return count;
}

bool pt_stiffness_is_link(const pt_stiffness *stiffness, pt_index node, const pt_bond *bond) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = pt_mesh_neighbours(stiffness->system.mesh, node, neighbours); k-- > 0;)
        if (neighbours[k] == bond->other)
            return !bond->mirrored;
    return false;
}

pt_status pt_stiffness_init(pt_arena *arena, pt_bonds *bonds, const pt_supports *supports,
                            pt_stiffness *stiffness) {
    const pt_system system = {
        .mesh = bonds->mesh,
        .block = bonds->mesh->dimension,
        .longest_row = bonds->largest_family + 1,
        .smoothed = fmax(bonds->model.kernel.horizon * fmin(1, 3 * bonds->model.kernel.length),
                         2 * pt_grid_largest_spacing(&bonds->mesh->grid)),
        .fixed = supports->fixed,
        .apply = apply,
        .row = row,
        .diagonal = diagonal,
        .links = links,
    };
    *stiffness = (pt_stiffness){system, bonds, supports, pt_bonds_new_family(bonds, arena)};
    return pt_arena_status(arena);
}

void pt_stiffness_of_bond(pt_index node, const pt_bond *bond, double stiffness, pt_spike *v) {
    double image[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        image[a] = bond->direction[a] * bond->image[a].sign;
    v->count = 0;
    pt_spike_add(v, (pt_node)node, -sqrt(stiffness), bond->direction);
    pt_spike_add(v, bond->other, sqrt(stiffness), image);
}
