#include "mechanics/local_solve.h"

#include "base/vector.h"
#include "solve/level.h"

enum { MOST_ITERATIONS = 40 };

/* The radius in horizons, in a plane and in a solid; and the largest share of the body. */
static const double radii[] = {3, 1.7}, largest_share = 0.1;

pt_status pt_local_solve_init(pt_pair_operator *pairs, pt_local_solve *local) {
    *local = (pt_local_solve){.pairs = pairs};
    local->place = PT_NEW(&local->arena, pt_node, pairs->system.mesh->node_count);
    return pt_arena_status(&local->arena);
}

static void enter(pt_local_solve *local, pt_node node, pt_node centre) {
    if (!local->place[node] && pt_list_add(&local->arena, &local->nodes, node) &&
        pt_list_add(&local->arena, &local->centres, centre))
        local->place[node] = (pt_node)local->nodes.count;
}

static bool select_nodes(pt_local_solve *local, pt_index count, const pt_break *breaks) {
    const pt_mesh *mesh = local->pairs->system.mesh;
    for (pt_index k = 0; k < local->nodes.count; k++)
        local->place[local->nodes.items[k]] = 0;
    local->nodes.count = local->centres.count = 0;
    for (pt_index end = 0; end < 2 * count; end++) {
        const pt_node node = end % 2 ? breaks[end / 2].bond.other : breaks[end / 2].node;
        enter(local, node, node);
    }
    for (pt_index k = 0; k < local->nodes.count; k++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        const pt_node centre = local->centres.items[k];
        const double radius =
            radii[mesh->dimension - 2] * pt_bonds_horizon(local->pairs->bonds, centre);
        for (int n = pt_mesh_neighbours(mesh, local->nodes.items[k], neighbours); n-- > 0;)
            if (!local->place[neighbours[n]] &&
                pt_distance(mesh->position[neighbours[n]], mesh->position[centre]) < radius)
                enter(local, neighbours[n], centre);
        if ((double)local->nodes.count > largest_share * (double)mesh->node_count)
            return false;
    }
    pt_nodes_sort(local->nodes.count, local->nodes.items);
    for (pt_index k = 0; k < local->nodes.count; k++)
        local->place[local->nodes.items[k]] = (pt_node)k + 1;
    return true;
}

/* The diagonal block comes first in each row. */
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
        const int count = system->row(system, node, local->pairs->entries);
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

static void precondition(const pt_local_solve *local, const double *inverse, const double *r,
                         double *z) {
    const int block = local->matrix.block;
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
        pt_block_invert(block, &local->matrix.value[local->matrix.start[row] * values],
                        pt_block_floor(block, 1 / local->pairs->weight[node]), own);
        for (int a = 0; a < block; a++)
            for (int b = 0; system->fixed[a * system->mesh->node_count + node] && b < block; b++)
                own[a * block + b] = own[b * block + a] = 0;
    }
}

/* Conjugate gradients, to two digits. This only prepares the global solve, and decides nothing
 * about equilibrium. */
static void solve(const pt_local_solve *local, double *x, double *r, double *p, double *q,
                  double *inverse) {
    const pt_index size = local->matrix.count * local->matrix.block;
    const double reduction = 0.02;
    invert_diagonal(local, inverse);
    precondition(local, inverse, r, p);
    const double first = pt_vector_dot(size, r, p);
    double rz = first;
    for (int iteration = 0; iteration < MOST_ITERATIONS && rz > reduction * reduction * first;
         iteration++) {
        pt_level_multiply(&local->matrix, p, q);
        const double step = rz / pt_vector_dot(size, p, q), before = rz;
        if (!(step > 0 && isfinite(step)))
            return;
        pt_vector_combine(size, 1, x, step, p, x);
        pt_vector_combine(size, 1, r, -step, q, r);
        precondition(local, inverse, r, q);
        rz = pt_vector_dot(size, r, q);
        pt_vector_combine(size, 1, q, rz / before, p, p);
    }
}

pt_status pt_local_solve_relax(pt_local_solve *local, pt_index count, const pt_break *breaks,
                               double *displacement, bool *done) {
    const pt_system *system = &local->pairs->system;
    const int block = system->block;
    *done = select_nodes(local, count, breaks);
    const pt_index size = local->nodes.count * block;
    if (!*done || !assemble(local) ||
        !PT_RESERVE(&local->arena, local->vectors, (4 + block) * size))
        return pt_arena_status(&local->arena);
    double *x = local->vectors, *r = x + size;
    pt_vector_fill(2 * size, 0, x);
    for (const pt_break *b = breaks; b < breaks + count; b++)
        for (int a = 0; a < block; a++) {
            r[(local->place[b->node] - 1) * block + a] -= b->force * b->bond.direction[a];
            r[(local->place[b->bond.other] - 1) * block + a] +=
                b->force * b->bond.direction[a] * b->bond.image[a].sign;
        }
    solve(local, x, r, r + size, r + 2 * size, r + 3 * size);
    for (pt_index i = 0; i < size; i++)
        displacement[i % block * system->mesh->node_count + local->nodes.items[i / block]] += x[i];
    return pt_ok();
}
