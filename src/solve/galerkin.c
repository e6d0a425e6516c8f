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
    int thread;
    int values; /* in a block */
    pt_entry *entries;
    const pt_node *needed_from; /* the first fine point of each coarse row and those after it */
    const bool *held;           /* by node of the system: whether any of its unknowns is fixed */
    accumulator sum;            /* empty between rows */
    pt_sparse_writer writer;
    pt_index first, end; /* the window holds rows first .. end */
    pt_index *start;     /* by fine point, into the two arrays below */
    pt_node *columns;
    double *products;
} product;

/* Inlined with a constant count of values, these loops unroll. */
#define SIZED static inline __attribute__((always_inline))

SIZED void add(accumulator *restrict sum, pt_node column, double weight,
               const double *restrict block, int values) {
    sum->columns[sum->count] = column;
    sum->count += !sum->present[column];
    sum->present[column] = true;
    double *restrict target = &sum->values[(pt_index)column * values];
    for (int v = 0; v < values; v++)
        target[v] += weight * block[v];
}

/* Empties the sum, into `values` unless that is NULL. */
SIZED void drain(accumulator sum, int size, double *restrict values) {
    for (pt_index k = 0; k < sum.count; k++) {
        sum.present[sum.columns[k]] = false;
        double *source = &sum.values[(pt_index)sum.columns[k] * size];
        for (int v = 0; values && v < size; v++)
            values[k * size + v] = source[v];
        for (int v = 0; v < size; v++)
            source[v] = 0;
    }
}

SIZED void add_prolonged(accumulator *sum, const pt_sparse *p, int size, pt_node j,
                         const double *block) {
    for (pt_index k = p->start[j], end = p->start[j + 1]; k < end; k++)
        add(sum, p->column[k], p->value[k], block, size);
}

/* Makes a row of the system in `entries`, without its fixed unknowns. */
static int free_row(product *work, pt_index i) {
    pt_system *system = work->system;
    if (!pt_part_owns(system->mesh->part, i))
        return 0;
    const int block = system->block, count = system->row(system, work->thread, i, work->entries);
    for (pt_entry *entry = work->entries; entry < work->entries + count; entry++)
        for (int a = 0; (work->held[i] || work->held[entry->column]) && a < block; a++) {
            const bool *fixed = &system->fixed[a * system->mesh->node_count];
            for (int b = 0; fixed[i] && b < block; b++)
                entry->value[a * block + b] = 0;
            for (int b = 0; fixed[entry->column] && b < block; b++)
                entry->value[b * block + a] = 0;
        }
    return count;
}

SIZED bool extend_window(product *work, int size) {
    const pt_index i = work->end++, used = work->start[i];
    const pt_sparse p = work->transfer->prolongation, *fine = work->fine;
    accumulator sum = work->sum;
    if (fine) {
        const double *block = pt_sparse_row(fine, i);
        for (pt_index k = fine->start[i]; k < fine->start[i + 1]; k++, block += size)
            add_prolonged(&sum, &p, size, fine->column[k], block);
    } else
        for (int k = 0, count = free_row(work, i); k < count; k++)
            add_prolonged(&sum, &p, size, work->entries[k].column, work->entries[k].value);
    const pt_index needed = work->start[i + 1] = used + sum.count;
    if (!PT_RESERVE(&work->scratch, work->columns, needed) ||
        !PT_RESERVE(&work->scratch, work->products, needed * size))
        return false;
    memcpy(&work->columns[used], sum.columns, (size_t)sum.count * sizeof *sum.columns);
    drain(sum, size, &work->products[used * size]);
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

/* Writes the coarse rows from `begin` to `end`. */
SIZED bool multiply(product *work, int size, pt_index begin, pt_index end) {
    const pt_sparse *r = &work->transfer->restriction;
    work->first = work->end =
        pt_index_min(work->needed_from[begin], work->transfer->prolongation.count);
    work->start[work->first] = 0;
    for (pt_index c = begin; c < end; c++) {
        accumulator sum = work->sum;
        if (r->start[c] < r->start[c + 1]) {
            shrink_window(work, work->needed_from[c]);
            while (work->end <= r->column[r->start[c + 1] - 1])
                if (!extend_window(work, size))
                    return false;
            add(&sum, (pt_node)c, 0, (double[PT_BLOCK_VALUES]){0}, size);
        }
        for (pt_index k = r->start[c]; k < r->start[c + 1]; k++) {
            const double weight = r->value[k];
            for (pt_index l = work->start[r->column[k]], last = work->start[r->column[k] + 1];
                 l < last; l++)
                add(&sum, work->columns[l], weight, &work->products[l * size], size);
        }
        pt_nodes_sort(sum.count, sum.columns);
        if (!pt_sparse_write(&work->writer, sum.count, sum.columns, sum.values, sum.columns))
            return false;
        drain(sum, size, NULL);
    }
    return true;
}

/* One thread's range of rows. The first writes to the result itself, and the others to rows of
 * their own. */
PT_WIDE static void take_range(pt_arena *arena, product *work, pt_index begin, pt_index end,
                               pt_sparse *rows) {
    const pt_system *system = work->system;
    const pt_index count = work->transfer->restriction.count;
    pt_arena *scratch = &work->scratch;
    work->entries = PT_NEW(scratch, pt_entry, system->longest_row);
    work->sum = (accumulator){0, PT_NEW(scratch, pt_node, count + 1), PT_NEW(scratch, bool, count),
                              PT_NEW(scratch, double, count * work->values)};
    work->start = PT_NEW(scratch, pt_index, work->transfer->prolongation.count + 1);
    const pt_index length = begin == 0 ? count : end - begin,
                   usual = length * (system->mesh->dimension == 2 ? 25 : 125);
    scratch->exhausted |=
        pt_sparse_writer_begin(arena, length, system->block, usual, rows, &work->writer).code !=
            PT_OK ||
        !PT_RESERVE(scratch, work->columns, 1) || !PT_RESERVE(scratch, work->products, 1) ||
        scratch->exhausted ||
        !(system->block == 1   ? multiply(work, 1, begin, end)
          : system->block == 2 ? multiply(work, 4, begin, end)
                               : multiply(work, PT_BLOCK_VALUES, begin, end));
}

static bool append(const pt_sparse *rows, pt_sparse_writer *writer) {
    for (pt_index row = 0; row < rows->count; row++)
        if (!pt_sparse_write(writer, rows->start[row + 1] - rows->start[row],
                             &rows->column[rows->start[row]], pt_sparse_row(rows, row), NULL))
            return false;
    return true;
}

static pt_status share_rows(pt_arena *arena, pt_arena *scratch, product model, pt_sparse *coarse) {
    const pt_index count = model.transfer->restriction.count, fewest_rows = 1024;
    /* The other threads' rows are held twice for a moment, which would set a large solid's peak of
     * memory. */
    const pt_index most_rows = model.system->mesh->dimension == 3 ? 50000 : INT32_MAX;
    const int threads = count > most_rows
                            ? 1
                            : (int)pt_index_max(1, pt_index_min(pt_system_threads(model.system),
                                                                count / fewest_rows));
    product *works = PT_NEW(scratch, product, threads);
    pt_sparse *rows = PT_NEW(scratch, pt_sparse, threads);
    PT_TRY(pt_arena_status(scratch));
#pragma omp parallel for schedule(static) num_threads(threads)
    for (int t = 0; t < threads; t++) {
        works[t] = model;
        works[t].thread = t;
        take_range(t == 0 ? arena : &works[t].scratch, &works[t], count * t / threads,
                   count * (t + 1) / threads, t == 0 ? coarse : &rows[t]);
    }
    bool done = true;
    for (int t = 0; t < threads; t++) {
        done = done && !works[t].scratch.exhausted && (t == 0 || append(&rows[t], &works->writer));
        pt_arena_release(&works[t].scratch);
    }
    return done ? pt_ok() : pt_out_of_memory();
}

pt_status pt_galerkin(pt_arena *arena, pt_system *system, const pt_sparse *fine,
                      const pt_transfer *transfer, pt_sparse *coarse) {
    const pt_sparse *r = &transfer->restriction;
    const pt_index nodes = fine ? 0 : system->mesh->node_count;
    pt_arena scratch = {0};
    bool *held = PT_NEW(&scratch, bool, nodes);
    pt_node *needed_from = PT_NEW(&scratch, pt_node, r->count + 1);
    pt_status status = pt_arena_status(&scratch);
    if (held && needed_from) {
        for (int a = 0; a < system->block; a++)
            for (pt_index i = 0; i < nodes; i++)
                held[i] |= system->fixed[a * nodes + i];
        needed_from[r->count] = INT32_MAX;
        for (pt_index c = r->count - 1; c >= 0; c--)
            needed_from[c] = (pt_node)pt_index_min(needed_from[c + 1], r->start[c] < r->start[c + 1]
                                                                           ? r->column[r->start[c]]
                                                                           : INT32_MAX);
        status = share_rows(arena, &scratch,
                            (product){.system = system,
                                      .fine = fine,
                                      .transfer = transfer,
                                      .values = system->block * system->block,
                                      .held = held,
                                      .needed_from = needed_from},
                            coarse);
    }
    pt_arena_release(&scratch);
    return status;
}
