#include "solve/share.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_HATS = 1 << PT_AXES };

/* A coarse basis function. Its `key` identifies it on all ranks: its first fine point, and its
 * position in that point's row of P. */
typedef struct {
    double key, position[PT_AXES], preferred_spacing;
} function;

static int by_key(const void *left, const void *right) {
    const double a = ((const function *)left)->key, b = ((const function *)right)->key;
    return (a > b) - (a < b);
}

/* Each entry is packed as its row, its column and its values. */
static pt_status merge(pt_arena *arena, pt_arena *scratch, const double *entries, pt_index count,
                       pt_sparse *sum) {
    const int values = sum->block * sum->block, width = 2 + values;
    pt_index *first = PT_NEW(scratch, pt_index, sum->count),
             *next = PT_NEW(scratch, pt_index, count),
             *place = PT_NEW(scratch, pt_index, sum->count);
    pt_node *columns = PT_NEW(scratch, pt_node, sum->count),
            *seen_by = PT_NEW(scratch, pt_node, sum->count);
    PT_TRY(pt_arena_status(scratch));
    for (pt_index k = count - 1; k >= 0; k--) {
        next[k] = first[(pt_index)entries[k * width]];
        first[(pt_index)entries[k * width]] = k + 1;
    }
    for (pt_node row = 0; row < sum->count; row++) {
        pt_index length = 0;
        for (pt_index k = first[row]; k; k = next[k - 1]) {
            const pt_node column = (pt_node)entries[(k - 1) * width + 1];
            if (seen_by[column] != row + 1)
                columns[length++] = column;
            seen_by[column] = row + 1;
        }
        pt_nodes_sort(length, columns);
        if (!pt_sparse_add_row(arena, sum, row, length))
            return pt_out_of_memory();
        for (pt_index k = 0; k < length; k++)
            sum->column[place[columns[k]] = sum->start[row] + k] = columns[k];
        for (pt_index k = first[row]; k; k = next[k - 1])
            for (int v = 0; v < values; v++)
                sum->value[place[(pt_index)entries[(k - 1) * width + 1]] * values + v] +=
                    entries[(k - 1) * width + 2 + v];
    }
    return pt_ok();
}

/* `number` maps local rows and columns to global ones, or to PT_NONE; NULL is the identity. */
static pt_status share(pt_arena *arena, pt_arena *scratch, const pt_sparse *own,
                       const pt_node *number, const bool *rows, pt_index count, pt_sparse *sum) {
    const int values = own->block * own->block, width = 2 + values;
    double *entries = PT_NEW(scratch, double, own->start[own->count] * width);
    PT_TRY(pt_arena_status(scratch));
    pt_index size = 0;
    for (pt_index row = 0; row < own->count; row++)
        for (pt_index k = own->start[row]; (!rows || rows[row]) && k < own->start[row + 1]; k++) {
            entries[size] = (double)(number ? number[row] : row);
            entries[size + 1] = number ? number[own->column[k]] : own->column[k];
            for (int v = 0; v < values; v++)
                entries[size + 2 + v] = own->value[k * values + v];
            size += entries[size + 1] == PT_NONE ? 0 : width;
        }
    const void *all = entries;
    size *= (pt_index)sizeof(double);
    if (!pt_communicator_gather(scratch, &all, &size))
        return pt_out_of_memory();
    PT_TRY(pt_sparse_begin(arena, count, own->block, sum));
    return merge(arena, scratch, all, size / (pt_index)sizeof(double) / width, sum);
}

pt_status pt_share_sum(pt_arena *arena, const pt_sparse *own, pt_sparse *sum) {
    pt_arena scratch = {0};
    const pt_status status = share(arena, &scratch, own, NULL, NULL, own->count, sum);
    pt_arena_release(&scratch);
    return status;
}

static pt_status number_functions(pt_arena *scratch, const pt_part *part, const pt_sparse *p,
                                  const pt_cloud *local, pt_node *number, bool *touched,
                                  pt_cloud *whole) {
    function *own = PT_NEW(scratch, function, local->count),
             *listed = PT_NEW(scratch, function, local->count);
    PT_TRY(pt_arena_status(scratch));
    for (pt_index i = p->count - 1; i >= 0; i--)
        for (pt_index k = p->start[i]; k < p->start[i + 1]; k++) {
            own[p->column[k]].key =
                (double)((pt_index)part->global[i] * MOST_HATS + k - p->start[i]);
            touched[p->column[k]] |= part->owned[i];
        }
    pt_index size = 0;
    for (pt_index c = 0; c < local->count; c++) {
        memcpy(own[c].position, local->position[c], sizeof own[c].position);
        own[c].preferred_spacing = local->preferred_spacing ? local->preferred_spacing[c] : 0;
        if (touched[c])
            listed[size++] = own[c];
    }
    const void *gathered = listed;
    size *= (pt_index)sizeof(function);
    if (!pt_communicator_gather(scratch, &gathered, &size))
        return pt_out_of_memory();
    function *all = (function *)gathered;
    size /= (pt_index)sizeof(function);
    qsort(all, (size_t)size, sizeof *all, by_key);
    *whole = (pt_cloud){.position = pt_arena_allocate(scratch, size, sizeof *whole->position),
                        .preferred_spacing =
                            local->preferred_spacing ? PT_NEW(scratch, double, size) : NULL};
    PT_TRY(pt_arena_status(scratch));
    for (pt_index k = 0; k < size; k++) {
        if (whole->count > 0 && all[k].key == all[whole->count - 1].key)
            continue;
        memcpy(whole->position[whole->count], all[k].position, sizeof all[k].position);
        if (whole->preferred_spacing)
            whole->preferred_spacing[whole->count] = all[k].preferred_spacing;
        all[whole->count++] = all[k];
    }
    for (pt_index c = 0; c < local->count; c++) {
        const function *found = bsearch(&own[c], all, (size_t)whole->count, sizeof *all, by_key);
        number[c] = found ? (pt_node)(found - all) : PT_NONE;
    }
    return pt_ok();
}

/* For each node, `table` holds the numbers (plus one) of its hat functions, and then their
 * weights. */
static pt_status tabulate(pt_arena *arena, const pt_part *part, const double *table,
                          bool owned_only, pt_sparse *p) {
    PT_TRY(pt_sparse_begin(arena, part->count, 1, p));
    for (pt_index i = 0; i < part->count; i++) {
        pt_index length = 0;
        while (length < MOST_HATS && (part->owned[i] || !owned_only) &&
               table[length * part->count + i] > 0)
            length++;
        if (!pt_sparse_add_row(arena, p, i, length))
            return pt_out_of_memory();
        for (pt_index k = 0; k < length; k++) {
            p->column[p->start[i] + k] = (pt_node)table[k * part->count + i] - 1;
            p->value[p->start[i] + k] = table[(MOST_HATS + k) * part->count + i];
        }
    }
    return pt_ok();
}

pt_status pt_share_coarsening(pt_arena *arena, pt_arena *scratch, const pt_part *part,
                              pt_transfer *transfer, pt_cloud *coarse) {
    const pt_cloud local = *coarse;
    const pt_sparse p = transfer->prolongation;
    pt_node *number = PT_NEW(scratch, pt_node, local.count);
    bool *touched = PT_NEW(scratch, bool, local.count);
    double *table = PT_NEW(scratch, double, 2 * MOST_HATS * part->count);
    PT_TRY(pt_arena_status(scratch));
    PT_TRY(number_functions(scratch, part, &p, &local, number, touched, coarse));
    PT_TRY(share(scratch, scratch, &local.links, number, touched, coarse->count, &coarse->links));

    /* At the edge of the halo a rank sees only part of a hat function, so halo nodes take their
     * rows of P from their owners. */
    for (pt_index i = 0; i < part->count; i++)
        for (pt_index k = 0; k < p.start[i + 1] - p.start[i]; k++) {
            table[k * part->count + i] = number[p.column[p.start[i] + k]] + 1;
            table[(MOST_HATS + k) * part->count + i] = p.value[p.start[i] + k];
        }
    pt_part_exchange(part, 2 * MOST_HATS, table);
    pt_sparse owned;
    PT_TRY(tabulate(arena, part, table, false, &transfer->prolongation));
    PT_TRY(tabulate(scratch, part, table, true, &owned));
    return pt_sparse_transpose(arena, &owned, coarse->count, &transfer->restriction);
}
