#include "solve/galerkin.h"

#include <string.h>

/* A sparse row being summed. */
typedef struct {
    pt_index count;
    pt_node *columns;
    bool *present;
    double *values; /* by column */
} accumulator;

/* Rows of A P are made once and kept until every coarse row that needs them is done. They live in
 * a window that moves through the fine points, so that A is never held whole. */
typedef struct {
    pt_arena scratch;
    pt_system *system;
    const pt_sparse *fine;
    const pt_transfer *transfer;
    int values; /* in a block */
    pt_entry *entries;
    accumulator sum;
    pt_index first, end; /* the window holds rows first .. end */
    pt_index *start;     /* by fine point, into the two arrays below */
    pt_node *columns;
    double *products;
} product;

static inline __attribute__((always_inline)) void
add_sized(accumulator *sum, pt_node column, double weight, const double *block, int values) {
    if (!sum->present[column]) {
        sum->present[column] = true;
        sum->columns[sum->count++] = column;
    }
    double *restrict target = &sum->values[(pt_index)column * values];
    for (int v = 0; v < values; v++)
        target[v] += weight * block[v];
}

static inline __attribute__((always_inline)) void add(product *work, pt_node column, double weight,
                                                      const double *block) {
    if (work->values == 1)
        add_sized(&work->sum, column, weight, block, 1);
    else if (work->values == 4)
        add_sized(&work->sum, column, weight, block, 4);
    else
        add_sized(&work->sum, column, weight, block, PT_BLOCK_VALUES);
}

static void drain(product *work, pt_node *columns, double *values) {
    accumulator *sum = &work->sum;
    for (pt_index k = 0; k < sum->count; k++) {
        columns[k] = sum->columns[k];
        sum->present[columns[k]] = false;
        double *source = &sum->values[(pt_index)columns[k] * work->values];
        for (int v = 0; v < work->values; v++) {
            values[k * work->values + v] = source[v];
            source[v] = 0;
        }
    }
    sum->count = 0;
}

static inline void add_prolonged(product *work, pt_node j, const double *block) {
    const pt_sparse *p = &work->transfer->prolongation;
    for (pt_index k = p->start[j]; k < p->start[j + 1]; k++)
        add(work, p->column[k], p->value[k], block);
}

static void sum_system_row(product *work, pt_index i) {
    pt_system *system = work->system;
    const int block = system->block, count = system->row(system, i, work->entries);
    for (pt_entry *entry = work->entries; entry < work->entries + count; entry++) {
        for (int a = 0; a < block; a++) {
            const bool *fixed = &system->fixed[a * system->mesh->node_count];
            for (int b = 0; fixed[i] && b < block; b++)
                entry->value[a * block + b] = 0;
            for (int b = 0; fixed[entry->column] && b < block; b++)
                entry->value[b * block + a] = 0;
        }
        add_prolonged(work, entry->column, entry->value);
    }
}

static bool extend_window(product *work) {
    const pt_index i = work->end++, used = work->start[i];
    if (work->fine)
        for (pt_index k = work->fine->start[i]; k < work->fine->start[i + 1]; k++)
            add_prolonged(work, work->fine->column[k], &work->fine->value[k * work->values]);
    else
        sum_system_row(work, i);
    const pt_index needed = work->start[i + 1] = used + work->sum.count;
    if (!PT_RESERVE(&work->scratch, work->columns, needed) ||
        !PT_RESERVE(&work->scratch, work->products, needed * work->values))
        return false;
    drain(work, &work->columns[used], &work->products[used * work->values]);
    return true;
}

static void shrink_window(product *work, pt_index first) {
    if (first > work->end || first - work->first <= work->end - first)
        return;
    const pt_index dropped = work->start[first], kept = work->start[work->end] - dropped;
    memmove(work->columns, &work->columns[dropped], (size_t)kept * sizeof *work->columns);
    memmove(work->products, &work->products[dropped * work->values],
            (size_t)(kept * work->values) * sizeof *work->products);
    for (pt_index i = first; i <= work->end; i++)
        work->start[i] -= dropped;
    work->first = first;
}

static pt_status multiply(pt_arena *arena, product *work, pt_sparse *coarse) {
    const pt_sparse *r = &work->transfer->restriction;
    pt_node *needed_from = PT_NEW(&work->scratch, pt_node, r->count + 1);
    if (!needed_from)
        return pt_out_of_memory();
    needed_from[r->count] = INT32_MAX;
    for (pt_index c = r->count - 1; c >= 0; c--)
        needed_from[c] = (pt_node)pt_index_min(
            needed_from[c + 1], r->start[c] < r->start[c + 1] ? r->column[r->start[c]] : INT32_MAX);
    for (pt_index c = 0; c < r->count; c++) {
        coarse->start[c + 1] = coarse->start[c];
        if (r->start[c] == r->start[c + 1])
            continue;
        shrink_window(work, needed_from[c]);
        while (work->end <= r->column[r->start[c + 1] - 1])
            if (!extend_window(work))
                return pt_out_of_memory();
        add(work, (pt_node)c, 0, (double[PT_BLOCK_VALUES]){0});
        for (pt_index k = r->start[c]; k < r->start[c + 1]; k++)
            for (pt_index l = work->start[r->column[k]]; l < work->start[r->column[k] + 1]; l++)
                add(work, work->columns[l], r->value[k], &work->products[l * work->values]);
        pt_nodes_sort(work->sum.count, work->sum.columns);
        if (!pt_sparse_add_row(arena, coarse, c, work->sum.count))
            return pt_out_of_memory();
        drain(work, &coarse->column[coarse->start[c]],
              &coarse->value[coarse->start[c] * work->values]);
    }
    return pt_ok();
}

pt_status pt_galerkin(pt_arena *arena, pt_system *system, const pt_sparse *fine,
                      const pt_transfer *transfer, pt_sparse *coarse) {
    const pt_index count = transfer->restriction.count;
    PT_TRY(pt_sparse_begin(arena, count, system->block, coarse));
    product work = {.system = system,
                    .fine = fine,
                    .transfer = transfer,
                    .values = system->block * system->block};
    work.entries = PT_NEW(&work.scratch, pt_entry, system->longest_row);
    work.sum =
        (accumulator){0, PT_NEW(&work.scratch, pt_node, count), PT_NEW(&work.scratch, bool, count),
                      PT_NEW(&work.scratch, double, count *work.values)};
    work.start = PT_NEW(&work.scratch, pt_index, transfer->prolongation.count + 1);
    const bool ready =
        PT_RESERVE(&work.scratch, work.columns, 1) && PT_RESERVE(&work.scratch, work.products, 1);
    const pt_status status = ready ? multiply(arena, &work, coarse) : pt_out_of_memory();
    pt_arena_release(&work.scratch);
    return status;
}
