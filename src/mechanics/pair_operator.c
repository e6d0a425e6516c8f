#include "mechanics/pair_operator.h"

#include "base/vector.h"
#include "bonds/family_overlap.h"
#include "solve/newton.h"

#include <string.h>

/* Gives a bond its direction in the pose. */
static void turn(const pt_pair_operator *self, pt_index node, pt_bond *bond) {
    if (!self->pose.displacement)
        return;
    pt_bond_motion motion;
    pt_solid_measure(self->solid, &self->pose, node, bond, &motion);
    memcpy(bond->direction, motion.direction, sizeof bond->direction);
}

/* The family in the pose. The springs of contact take the places of broken bonds. */
static int posed_family(const pt_pair_operator *self, pt_index node, pt_bond *family) {
    const int all = pt_bonds_family(self->bonds, node, family);
    for (int k = 0; self->pose.displacement && k < all; k++)
        turn(self, node, &family[k]);
    int count = 0;
    const pt_spring *springs = pt_springs_of(&self->springs, node, &count);
    for (pt_bond *bond = family; count > 0 && bond < family + all; bond++) {
        if (bond->intact)
            continue;
        const pt_spring *spring = &springs[--count];
        *bond = (pt_bond){.other = spring->other,
                          .intact = true,
                          .image = {{.sign = 1}, {.sign = 1}, {.sign = 1}},
                          .stiffness = spring->stiffness};
        memcpy(bond->direction, spring->direction, sizeof bond->direction);
    }
    return all;
}

static void apply_springs(const pt_springs *springs, const pt_mesh *mesh, const double *x,
                          double *product) {
    const pt_index n = mesh->node_count;
    for (pt_index node = 0; springs->start && node < n; node++)
        for (pt_index k = springs->start[node]; k < springs->start[node + 1]; k++) {
            const pt_spring *spring = &springs->items[k];
            double force = 0;
            for (int a = 0; a < mesh->dimension; a++)
                force += spring->stiffness * spring->direction[a] *
                         (x[a * n + node] - x[a * n + spring->other]);
            for (int a = 0; a < mesh->dimension; a++)
                product[a * n + node] += force * spring->direction[a];
        }
}

static void apply(pt_system *system, const double *x, double *product) {
    const pt_pair_operator *self = (pt_pair_operator *)system;
    const pt_deformation variation = {.displacement = x};
    const pt_pass at_rest = {PT_JOB_TANGENT, &variation, product};
    const pt_pass posed = {PT_JOB_GRADIENT,         &self->pose,          product, .finite = true,
                           .variation = &variation, .material_only = true};
    self->bonds->form->run(self->bonds, self->pose.displacement ? &posed : &at_rest);
    pt_classical_add_gradient(self->classical, &variation, product);
    apply_springs(&self->springs, system->mesh, x, product);
    pt_supports_zero_fixed(self->supports, product);
}

/* A bond gives k e ⊗ e to its own node and −k e ⊗ (the image of e) to the other. */
static inline __attribute__((always_inline)) int
add_bonds(int block, int size, const pt_bond *family, pt_entry *restrict entries) {
    double own[PT_BLOCK_VALUES] = {0};
    int count = 1;
    for (const pt_bond *bond = family; bond < family + size; bond++) {
        if (!bond->intact)
            continue;
        pt_entry *entry = &entries[count++];
        entry->column = bond->other;
        for (int a = 0; a < block; a++)
            for (int b = 0; b < block; b++) {
                const double value = bond->stiffness * bond->direction[a] * bond->direction[b];
                own[a * block + b] += value;
                entry->value[a * block + b] = bond->image[b].sign < 0 ? value : -value;
            }
    }
    memcpy(entries[0].value, own, sizeof own);
    return count;
}

static int row(pt_system *system, int thread, pt_index node, pt_entry *entries) {
    const pt_pair_operator *self = (pt_pair_operator *)system;
    pt_bond *family = &self->family[(pt_index)thread * self->bonds->largest_family];
    const int size = posed_family(self, node, family), block = system->block;
    /* Forces turn with a finite body, and hold its loose motions a little. */
    const double tether = pt_solid_rotates(self->solid) ? 1e-10 : PT_TETHER;
    const int count =
        block == 2 ? add_bonds(2, size, family, entries) : add_bonds(3, size, family, entries);
    entries[0].column = (pt_node)node;
    for (int a = 0; a < block; a++)
        entries[0].value[a * block + a] += tether / self->weight[node];
    return count + pt_classical_row(self->classical, node, &entries[count]);
}

static void diagonal(pt_system *system, int thread, pt_index node, double *block) {
    const pt_pair_operator *self = (pt_pair_operator *)system;
    pt_bond *family = &self->family[(pt_index)thread * self->bonds->largest_family];
    const int size = posed_family(self, node, family), dimension = system->block;
    double sum[PT_AXES][PT_AXES] = {0};
    for (const pt_bond *bond = family; bond < family + size; bond++)
        for (int a = 0; a < PT_AXES; a++)
            for (int b = 0; b <= a; b++)
                sum[a][b] +=
                    (bond->intact ? bond->stiffness : 0) * bond->direction[a] * bond->direction[b];
    for (int a = 0; a < dimension; a++)
        for (int b = 0; b < dimension; b++)
            block[a * dimension + b] += a < b ? sum[b][a] : sum[a][b];
    pt_entry *entries = &self->entries[(pt_index)thread * system->longest_row];
    for (int k = pt_classical_row(self->classical, node, entries); k-- > 0;)
        for (int v = 0; v < dimension * dimension; v++)
            block[v / dimension * (dimension + 1)] += fabs(entries[k].value[v]) / 2;
}

static int links(pt_system *system, pt_index node, pt_node *neighbours) {
    const pt_pair_operator *self = (pt_pair_operator *)system;
    const pt_bonds *bonds = self->bonds;
    const int all = pt_mesh_neighbours(system->mesh, node, neighbours);
    if (!bonds->lost[node] || pt_classical_touches(self->classical, node))
        return all;
    const int size = pt_bonds_family(bonds, node, self->family);
    int count = 0;
    for (int k = 0; k < all; k++)
        if (!bonds->lost[neighbours[k]] || !pt_family_overlap_separates(pt_bonds_family_overlap(
                                               bonds, node, self->family, size, neighbours[k])))
            neighbours[count++] = neighbours[k];
    return count;
}

static double whole_stiffness(const pt_pair_operator *self, pt_index node) {
    const int dimension = self->system.block;
    double sum = 0;
    for (int k = pt_bonds_family(self->bonds, node, self->family); k-- > 0;)
        sum += self->family[k].stiffness;
    for (int k = pt_classical_row(self->classical, node, self->entries); k-- > 0;)
        for (int a = 0; self->entries[k].column == node && a < dimension; a++)
            sum += self->entries[k].value[a * dimension + a];
    return sum;
}

/* In the grid form the node in the middle speaks for all. */
static void weigh_nodes(pt_pair_operator *self) {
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

pt_status pt_pair_operator_init(pt_arena *arena, const pt_stiffness *stiffness,
                                const pt_supports *supports, double cell, pt_pair_operator *pairs) {
    const pt_mesh *mesh = stiffness->mesh;
    const pt_kernel *kernel = &stiffness->bonds->settings.kernel;
    const pt_system system = {
        .mesh = mesh,
        .block = mesh->dimension,
        .longest_row =
            stiffness->bonds->largest_family + PT_MOST_NEIGHBOURS + pt_mesh_most_corners(mesh),
        .smoothed = fmax(kernel->horizon * fmin(1, 3 * kernel->length), 2 * cell),
        .fixed = supports->fixed,
        .apply = apply,
        .row = row,
        .diagonal = diagonal,
        .links = links,
    };
    *pairs = (pt_pair_operator){system, stiffness->solid->nodal, stiffness->bonds,
                                &stiffness->classical, supports};
    pairs->system.threads = pt_threads_count();
    pairs->family = PT_NEW(arena, pt_bond, pairs->system.threads * pairs->bonds->largest_family);
    pairs->entries = PT_NEW(arena, pt_entry, pairs->system.threads * system.longest_row);
    pairs->weight = PT_NEW(arena, double, mesh->node_count * mesh->dimension);
    PT_TRY(pt_arena_status(arena));
    weigh_nodes(pairs);
    return pt_ok();
}

void pt_pair_operator_of_bond(const pt_pair_operator *pairs, pt_index node, const pt_bond *bond,
                              double stiffness, pt_sparse_vector *v) {
    pt_bond turned = *bond;
    turn(pairs, node, &turned);
    double image[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        image[a] = turned.direction[a] * bond->image[a].sign;
    v->count = 0;
    pt_sparse_vector_add(v, (pt_node)node, -sqrt(stiffness), turned.direction);
    pt_sparse_vector_add(v, bond->other, sqrt(stiffness), image);
}
