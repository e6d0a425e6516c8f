#include "mechanics/stiffness.h"

#include "base/vector.h"
#include "bonds/family_overlap.h"
#include "solve/newton.h"

double pt_stiffness_energy(const pt_stiffness *stiffness, const pt_deformation *deformation) {
    pt_bonds *bonds = stiffness->gauss ? stiffness->gauss->bonds : stiffness->bonds;
    const pt_deformation at_bonds =
        stiffness->gauss ? pt_gauss_bonds_interpolate(stiffness->gauss, deformation) : *deformation;
    pt_bonds_energy(bonds, &at_bonds, stiffness->energies);
    const double of_bonds = pt_mesh_dot(bonds->mesh, 1, stiffness->energies, NULL);
    return of_bonds + pt_part_sum(bonds->mesh->part, pt_classical_add_gradient(
                                                         &stiffness->classical, deformation, NULL));
}

void pt_stiffness_gradient(const pt_stiffness *stiffness, const pt_deformation *deformation,
                           double *gradient) {
    if (stiffness->gauss)
        pt_gauss_bonds_gradient(stiffness->gauss, deformation, gradient);
    else
        pt_bonds_gradient(stiffness->bonds, deformation, gradient);
    pt_classical_add_gradient(&stiffness->classical, deformation, gradient);
}

void pt_stiffness_tangent(const pt_stiffness *stiffness, const pt_deformation *effective,
                          const pt_deformation *variation, double *product) {
    if (stiffness->bonds->settings.finite)
        pt_bonds_tangent(stiffness->bonds, effective, variation, product);
    else
        pt_stiffness_gradient(stiffness, variation, product);
}

double pt_stiffness_distortion(const pt_stiffness *stiffness, const double *from,
                               const double *to) {
    const pt_mesh *mesh = stiffness->system.mesh;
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

void pt_stiffness_turn(const pt_stiffness *stiffness, pt_index node, pt_bond *bond) {
    if (stiffness->pose.displacement)
        pt_bond_measure(stiffness->bonds, node, &(pt_bond[]){*bond}[0], &stiffness->pose,
                        bond->direction);
}

static int posed_family(const pt_stiffness *self, pt_index node) {
    const int size = pt_bonds_family(self->bonds, node, self->family);
    for (int k = 0; self->pose.displacement && k < size; k++)
        pt_stiffness_turn(self, node, &self->family[k]);
    return size;
}

static void apply(pt_system *system, const double *x, double *product) {
    const pt_stiffness *self = (pt_stiffness *)system;
    const pt_deformation variation = {.displacement = x};
    const pt_pass at_rest = {PT_JOB_TANGENT, &variation, product};
    const pt_pass posed = {PT_JOB_GRADIENT,         &self->pose,          product, .finite = true,
                           .variation = &variation, .material_only = true};
    self->bonds->form->run(self->bonds, self->pose.displacement ? &posed : &at_rest);
    pt_classical_add_gradient(&self->classical, &variation, product);
    pt_supports_zero_fixed(self->supports, product);
}

/* A bond gives k e ⊗ e to its own node and −k e ⊗ (the image of e) to the other. */
static int row(pt_system *system, pt_index node, pt_entry *entries) {
    const pt_stiffness *self = (pt_stiffness *)system;
    const int size = posed_family(self, node), block = system->block;
    /* Forces turn with a finite body, and hold its loose motions a little. */
    const double tether = self->bonds->settings.finite ? 1e-10 : PT_TETHER;
    int count = 1;
    entries[0] = (pt_entry){.column = (pt_node)node};
    for (int a = 0; a < block; a++)
        entries[0].value[a * block + a] = tether / self->weight[node];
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
    return count + pt_classical_row(&self->classical, node, &entries[count]);
}

static void diagonal(pt_system *system, pt_index node, double *block) {
    const pt_stiffness *self = (pt_stiffness *)system;
    const int size = posed_family(self, node), dimension = system->block;
    for (const pt_bond *bond = self->family; bond < self->family + size; bond++)
        for (int a = 0; bond->intact && a < dimension; a++)
            for (int b = 0; b < dimension; b++)
                block[a * dimension + b] +=
                    bond->stiffness * bond->direction[a] * bond->direction[b];
    for (int k = pt_classical_row(&self->classical, node, self->entries); k-- > 0;)
        for (int v = 0; v < dimension * dimension; v++)
            block[v / dimension * (dimension + 1)] += fabs(self->entries[k].value[v]) / 2;
}

static int links(pt_system *system, pt_index node, pt_node *neighbours) {
    const pt_stiffness *self = (pt_stiffness *)system;
    const pt_bonds *bonds = self->bonds;
    const int all = pt_mesh_neighbours(system->mesh, node, neighbours);
    if (!bonds->lost[node] || pt_classical_touches(&self->classical, node))
        return all;
    const int size = pt_bonds_family(bonds, node, self->family);
    int count = 0;
    for (int k = 0; k < all; k++)
        if (!bonds->lost[neighbours[k]] || !pt_family_overlap_separates(pt_bonds_family_overlap(
                                               bonds, self->family, size, neighbours[k])))
            neighbours[count++] = neighbours[k];
    return count;
}

static double whole_stiffness(const pt_stiffness *self, pt_index node) {
    const int dimension = self->system.block;
    double sum = 0;
    for (int k = pt_bonds_family(self->bonds, node, self->family); k-- > 0;)
        sum += self->family[k].stiffness;
    for (int k = pt_classical_row(&self->classical, node, self->entries); k-- > 0;)
        for (int a = 0; self->entries[k].column == node && a < dimension; a++)
            sum += self->entries[k].value[a * dimension + a];
    return sum;
}

/* In the grid form the node in the middle speaks for all. */
static void weigh_nodes(pt_stiffness *self) {
    const pt_mesh *mesh = self->bonds->mesh;
    const int middle[PT_AXES] = {mesh->grid.cells[0] / 2, mesh->grid.cells[1] / 2,
                                 mesh->grid.cells[2] / 2};
    const double common =
        self->bonds->horizons
            ? 0
            : pt_part_max(mesh->part, whole_stiffness(self, pt_grid_node(&mesh->grid, middle)));
    for (pt_index node = 0; node < mesh->node_count; node++)
        self->weight[node] = 1 / (common > 0 ? common : whole_stiffness(self, node));
    pt_part_exchange(mesh->part, 1, self->weight);
    for (int a = 1; a < mesh->dimension; a++)
        pt_vector_copy(mesh->node_count, self->weight, &self->weight[a * mesh->node_count]);
}

pt_status pt_stiffness_init(pt_arena *arena, const pt_material_map *materials, pt_bonds *bonds,
                            pt_gauss_bonds *gauss, const pt_supports *supports, double cell,
                            pt_stiffness *stiffness) {
    const pt_mesh *mesh = bonds->mesh;
    const pt_system system = {
        .mesh = bonds->mesh,
        .block = bonds->mesh->dimension,
        .longest_row = bonds->largest_family + PT_MOST_NEIGHBOURS + pt_mesh_most_corners(mesh),
        .smoothed = fmax(
            bonds->settings.kernel.horizon * fmin(1, 3 * bonds->settings.kernel.length), 2 * cell),
        .fixed = supports->fixed,
        .apply = apply,
        .row = row,
        .diagonal = diagonal,
        .links = links,
    };
    *stiffness =
        (pt_stiffness){.system = system, .bonds = bonds, .gauss = gauss, .supports = supports};
    stiffness->family = pt_bonds_new_family(bonds, arena);
    stiffness->entries = PT_NEW(arena, pt_entry, system.longest_row);
    stiffness->weight = PT_NEW(arena, double, mesh->node_count * mesh->dimension);
    stiffness->energies =
        PT_NEW(arena, double, gauss ? gauss->bonds->mesh->node_count : mesh->node_count);
    PT_TRY(pt_classical_init(arena, materials, &stiffness->classical));
    PT_TRY(pt_arena_status(arena));
    weigh_nodes(stiffness);
    return pt_ok();
}

void pt_stiffness_of_bond(pt_index node, const pt_bond *bond, double stiffness,
                          pt_sparse_vector *v) {
    double image[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        image[a] = bond->direction[a] * bond->image[a].sign;
    v->count = 0;
    pt_sparse_vector_add(v, (pt_node)node, -sqrt(stiffness), bond->direction);
    pt_sparse_vector_add(v, bond->other, sqrt(stiffness), image);
}
