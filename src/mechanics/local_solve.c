#include "mechanics/local_solve.h"

#include "base/vector.h"
#include "mesh/quadrature.h"
#include "solve/level.h"

#include <stdlib.h>

enum { MOST_ITERATIONS = 40 };

/* In horizons: the radius round a centre, in a plane and in a solid, and the distance of the ends
 * that it serves. And the largest share of the body. */
static const double radii[] = {3.15, 1.85}, largest_share = 0.1, serves = 0.52;

pt_status pt_local_solve_init(pt_pair_operator *pairs, pt_local_solve *local) {
    *local = (pt_local_solve){.pairs = pairs};
    local->place = PT_NEW(&local->arena, pt_node, pairs->system.mesh->node_count);
    return pt_arena_status(&local->arena);
}

typedef struct {
    double number, position[PT_AXES], horizon;
} bond_end;

static int by_number(const void *left, const void *right) {
    const double a = ((const bond_end *)left)->number, b = ((const bond_end *)right)->number;
    return (a > b) - (a < b);
}

/* The ends of the broken bonds of all ranks, in an order that does not depend on the ranks. */
static bond_end *gather_ends(pt_arena *arena, const pt_bonds *bonds, const pt_break *breaks,
                             pt_index *count) {
    const pt_mesh *mesh = bonds->mesh;
    bond_end *own = PT_NEW(arena, bond_end, 2 * *count);
    pt_index size = 0;
    for (pt_index end = 0; own && end < 2 * *count; end++) {
        const pt_node node = end % 2 ? breaks[end / 2].bond.other : breaks[end / 2].node;
        const double *x = mesh->position[node];
        if (pt_part_owns(mesh->part, node))
            own[size++] = (bond_end){(double)pt_part_global(mesh->part, node),
                                     {x[0], x[1], x[2]},
                                     pt_bonds_horizon(bonds, node)};
    }
    const void *all = own;
    size *= (pt_index)sizeof *own;
    if (!own || (mesh->part && !pt_communicator_gather(arena, &all, &size)))
        return NULL;
    *count = size / (pt_index)sizeof *own;
    qsort((bond_end *)all, (size_t)*count, sizeof *own, by_number);
    return (bond_end *)all;
}

/* False if the nodes are too many. */
static bool select_nodes(pt_local_solve *local, pt_index count, const pt_break *breaks) {
    const pt_mesh *mesh = local->pairs->system.mesh;
    const double most = largest_share * (double)mesh->whole.node_count;
    for (pt_index k = 0; k < local->nodes.count; k++)
        local->place[local->nodes.items[k]] = 0;
    local->nodes.count = 0;
    pt_arena scratch = {0};
    bond_end *ends = gather_ends(&scratch, local->pairs->bonds, breaks, &count);
    double owned = ends ? 0 : INFINITY;
    for (pt_index k = 0, centres = 0; ends && k < count && owned <= most; k++) {
        pt_index c = centres - 1;
        while (c >= 0 && pt_distance(ends[c].position, ends[k].position) > serves * ends[c].horizon)
            c--;
        if (c >= 0)
            continue;
        ends[centres++] = ends[k];
        const pt_index before = local->nodes.count;
        pt_mesh_mark_near(&local->arena, mesh, ends[k].position,
                          radii[mesh->dimension - 2] * ends[k].horizon, local->place,
                          &local->nodes);
        for (pt_index n = before; n < local->nodes.count; n++)
            owned += pt_part_owns(mesh->part, local->nodes.items[n]);
    }
    pt_arena_release(&scratch);
    if (pt_part_sum(mesh->part, owned) > most)
        return false;
    for (pt_index k = 0; k < local->nodes.count; k++)
        local->place[local->nodes.items[k]] = (pt_node)k + 1;
    return true;
}

/* The diagonal block comes first in each row. The rows of halo nodes are empty. */
static bool assemble(pt_local_solve *local) {
    pt_system *system = &local->pairs->system;
    pt_sparse *matrix = &local->matrix;
    const int values = system->block * system->block;
    matrix->count = local->nodes.count;
    matrix->block = system->block;
    if (!PT_RESERVE(&local->arena, matrix->start, matrix->count + 1))
        return false;
    for (pt_index row = 0; row < matrix->count; row++) {
        const pt_entry *entries = local->pairs->entries;
        const pt_node node = local->nodes.items[row];
        const int count = !pt_part_owns(system->mesh->part, node)
                              ? 0
                              : system->row(system, 0, node, local->pairs->entries);
        if (!pt_sparse_add_row(&local->arena, matrix, row, count))
            return false;
        pt_index used = matrix->start[row];
        for (const pt_entry *entry = entries; entry < entries + count; entry++) {
            const bool own = entry->column == node && entry > entries;
            if (!local->place[entry->column])
                continue;
            double *block = &matrix->value[(own ? matrix->start[row] : used) * values];
            for (int v = 0; v < values; v++)
                block[v] = entry->value[v] + (own ? block[v] : 0);
            matrix->column[used] = local->place[entry->column] - 1;
            used += !own;
        }
        matrix->start[row + 1] = used;
    }
    return true;
}

static inline __attribute__((always_inline)) void precondition(const pt_local_solve *local,
                                                               int block, const double *inverse,
                                                               const double *r, double *z) {
    for (pt_index row = 0; row < local->matrix.count; row++)
        for (int a = 0; a < block; a++) {
            double sum = 0;
            for (int b = 0; b < block; b++)
                sum += inverse[(row * block + a) * block + b] * r[row * block + b];
            z[row * block + a] = sum;
        }
}

/* Fixed unknowns get no inverse, so that they never move. */
static void invert_diagonal(const pt_local_solve *local, double *inverse) {
    const pt_system *system = &local->pairs->system;
    const int block = system->block, values = block * block;
    for (pt_index row = 0; row < local->matrix.count; row++) {
        const pt_node node = local->nodes.items[row];
        double *own = &inverse[row * values];
        if (!pt_part_owns(system->mesh->part, node)) {
            pt_vector_fill(values, 0, own);
            continue;
        }
        pt_block_invert(block, &local->matrix.value[local->matrix.start[row] * values],
                        pt_block_floor(block, 1 / local->pairs->weight[node]), own);
        for (int a = 0; a < block; a++)
            for (int b = 0; system->fixed[a * system->mesh->node_count + node] && b < block; b++)
                own[a * block + b] = own[b * block + a] = 0;
    }
}

/* Conjugate gradients, to two digits. This only prepares the global solve, and decides nothing
 * about equilibrium. */
static inline __attribute__((always_inline)) void solve(pt_local_solve *local, int block, double *x,
                                                        double *r, double *p, double *q,
                                                        double *inverse) {
    const pt_part *part = local->pairs->system.mesh->part ? &local->part : NULL;
    const pt_index size = local->matrix.count * block;
    const double reduction = 0.02;
    invert_diagonal(local, inverse);
    precondition(local, block, inverse, r, p);
    const double first = pt_part_sum(part, pt_vector_dot(size, r, p));
    double rz = first;
    for (int iteration = 0; iteration < MOST_ITERATIONS && rz > reduction * reduction * first;
         iteration++) {
        pt_part_exchange_items(part, block, p);
        pt_level_multiply(&local->matrix, p, q);
        pt_local_dilatation_apply(&local->dilatation, part, p, q);
        const double step = rz / pt_part_sum(part, pt_vector_dot(size, p, q)), before = rz;
        if (!(step > 0 && isfinite(step)))
            return;
        for (pt_index i = 0; i < size; i++) {
            x[i] += step * p[i];
            r[i] -= step * q[i];
        }
        precondition(local, block, inverse, r, q);
        rz = pt_part_sum(part, pt_vector_dot(size, r, q));
        const double kept = rz / before;
        for (pt_index i = 0; i < size; i++)
            p[i] = q[i] + kept * p[i];
    }
}

/* The largest value at an owned node; with a `weight`, over that node's stiffness. */
static double largest_of(const pt_local_solve *local, const double *values, const double *weight) {
    const pt_system *system = &local->pairs->system;
    double largest = 0;
    for (pt_index row = 0; row < local->nodes.count; row++) {
        const pt_node node = local->nodes.items[row];
        for (int a = 0; pt_part_owns(system->mesh->part, node) && a < system->block; a++)
            largest =
                fmax(largest, fabs(values[row * system->block + a]) * (weight ? weight[node] : 1));
    }
    return pt_part_max(system->mesh->part, largest);
}

pt_status pt_local_solve_relax(pt_local_solve *local, pt_index count, const pt_break *breaks,
                               const pt_deformation *deformation, double *displacement,
                               bool *done) {
    const pt_system *system = &local->pairs->system;
    const int block = system->block;
    *done = select_nodes(local, count, breaks);
    const pt_index size = local->nodes.count * block;
    if (!*done || !assemble(local) ||
        !PT_RESERVE(&local->arena, local->vectors, (4 + block) * size + 1))
        return pt_arena_status(&local->arena);
    const pt_part *part = system->mesh->part;
    if (part)
        PT_TRY(pt_part_select(&local->arena, part, local->nodes.count, local->place, &local->part));
    double *x = local->vectors, *r = x + size;
    pt_vector_fill(2 * size, 0, x);
    for (const pt_break *b = breaks; b < breaks + count; b++)
        pt_break_add_force(b, b->force, block, local->place, r);
    PT_TRY(pt_local_dilatation_make(&local->arena, local->pairs->solid, local->nodes, local->place,
                                    &local->dilatation));
    pt_local_dilatation_release(&local->dilatation, part ? &local->part : NULL, deformation, count,
                                breaks, r);
    const double push = largest_of(local, r, local->pairs->weight);
    if (block == 2)
        solve(local, 2, x, r, r + size, r + 2 * size, r + 3 * size);
    else
        solve(local, 3, x, r, r + size, r + 2 * size, r + 3 * size);
    /* The forces that are let go leave out the residual before the break. So they may not balance
     * on a node that is now free to slide, and would throw it far away. */
    const double most_gain = 1e3;
    *done = largest_of(local, x, NULL) <= most_gain * push;
    for (pt_index i = 0; *done && i < size; i++)
        displacement[i % block * system->mesh->node_count + local->nodes.items[i / block]] += x[i];
    return pt_ok();
}
