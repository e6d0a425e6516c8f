#include "solve/share.h"

#include <stdlib.h>
#include <string.h>

/* An entry travels as the keys of its row and column, the column's owner, and its values. */
enum { ROW, COLUMN, COLUMN_OWNER, VALUES };

typedef struct {
    double key, owner;
} name;

typedef struct {
    pt_arena *arena, *scratch;
    int hats; /* the most functions at a point */
    bool whole;
    pt_index piece_count, count;
    name *pieces;    /* of the functions that this rank built */
    pt_node *number; /* of each of those on the joined level */
    double *keys;    /* of the joined level */
    int *owners;
} sharing;

typedef struct {
    int width;
    pt_index count;
    const double *items;
} mail;

static int by_key(const void *left, const void *right) {
    const double a = ((const name *)left)->key, b = ((const name *)right)->key;
    return (a > b) - (a < b);
}

/* A function's key is that of its first point, followed by its place in that point's row of P. A
 * rank may see only some of the points, so the least key and owner spread through the halo until
 * none changes. They travel negated. */
static pt_status name_pieces(sharing *s, const pt_cloud *fine, const pt_sparse *p) {
    name *table = PT_NEW(s->scratch, name, p->count * s->hats);
    s->pieces = PT_NEW(s->scratch, name, s->piece_count);
    PT_TRY(pt_arena_status(s->scratch));
    const int rank = pt_communicator_rank(), ranks = pt_communicator_size();
    for (pt_index c = 0; c < s->piece_count; c++)
        s->pieces[c] = (name){INFINITY, ranks};
    for (pt_index i = 0; i < p->count; i++)
        for (int k = 0; k < s->hats; k++)
            table[i * s->hats + k] =
                (name){-(fine->keys[i] * s->hats + k), fine->part->owned[i] ? -rank : -ranks};
    for (;;) {
        bool changed = false;
        for (pt_index i = 0; i < p->count; i++)
            for (pt_index k = p->start[i]; k < p->start[i + 1]; k++) {
                name *own = &s->pieces[p->column[k]];
                const name seen = table[i * s->hats + k - p->start[i]];
                changed |= -seen.key < own->key || -seen.owner < own->owner;
                *own = (name){fmin(own->key, -seen.key), fmin(own->owner, -seen.owner)};
            }
        if (!pt_part_any(fine->part, changed))
            return pt_ok();
        for (pt_index i = 0; i < p->count; i++)
            for (pt_index k = p->start[i]; k < p->start[i + 1]; k++)
                table[i * s->hats + k - p->start[i]] =
                    (name){-s->pieces[p->column[k]].key, -s->pieces[p->column[k]].owner};
        pt_part_collect(fine->part, PT_MAX, 2 * s->hats, &table->key);
        pt_part_exchange_items(fine->part, 2 * s->hats, &table->key);
    }
}

/* Sorts the names, and drops repeats. */
static pt_index tidy(pt_index count, name *names) {
    qsort(names, (size_t)count, sizeof *names, by_key);
    pt_index kept = 0;
    for (pt_index k = 0; k < count; k++)
        if (kept == 0 || names[k].key != names[kept - 1].key)
            names[kept++] = names[k];
    return kept;
}

/* The keys must stay whole numbers that a double holds exactly. */
static pt_status choose_whole(sharing *s, const pt_part *part, int block) {
    const double largest_key = 0x1p49;
    name *names = PT_NEW(s->scratch, name, s->piece_count);
    PT_TRY(pt_arena_status(s->scratch));
    memcpy(names, s->pieces, (size_t)s->piece_count * sizeof *names);
    const pt_index count = tidy(s->piece_count, names);
    const int rank = pt_communicator_rank();
    double owned = 0;
    for (pt_index c = 0; c < count; c++)
        owned += names[c].owner == rank;
    s->whole |= pt_part_sum(part, owned) * block <= PT_REPLICATED_UNKNOWNS;
    s->whole |= pt_part_max(part, names[count - 1].key) > largest_key;
    return pt_ok();
}

/* The rank that a piece's row goes to; PT_NONE if it stays. Rank 0 stands for all if the level is
 * whole. */
static int address_of(const sharing *s, pt_index piece, int rank) {
    return s->whole ? 0 : s->pieces[piece].owner == rank ? PT_NONE : (int)s->pieces[piece].owner;
}

static pt_status send_rows(const sharing *s, const pt_sparse *own, mail *received) {
    const int rank = pt_communicator_rank(), ranks = pt_communicator_size(),
              values = own->block * own->block, width = VALUES + values;
    pt_index *start = PT_NEW(s->scratch, pt_index, ranks + 1);
    PT_TRY(pt_arena_status(s->scratch));
    for (pt_index row = 0; row < own->count; row++)
        if (address_of(s, row, rank) != PT_NONE)
            start[address_of(s, row, rank)] += own->start[row + 1] - own->start[row];
    for (int r = 0; r < ranks; r++)
        start[r + 1] += start[r];
    double *entries = PT_NEW(s->scratch, double, start[ranks] * width);
    PT_TRY(pt_arena_status(s->scratch));
    for (pt_index row = 0; row < own->count; row++) {
        const int address = address_of(s, row, rank);
        for (pt_index k = own->start[row]; address != PT_NONE && k < own->start[row + 1]; k++) {
            double *entry = &entries[--start[address] * width];
            entry[ROW] = s->pieces[row].key;
            entry[COLUMN] = s->pieces[own->column[k]].key;
            entry[COLUMN_OWNER] = s->pieces[own->column[k]].owner;
            for (int v = 0; v < values; v++)
                entry[VALUES + v] = pt_sparse_block(own, row, k)[v];
        }
    }
    const void *all = entries;
    pt_index count = 0, size = start[ranks] * width * (pt_index)sizeof(double);
    if (!s->whole)
        all = pt_communicator_deliver(s->scratch, width, start, entries, &count);
    else if (pt_communicator_gather(s->scratch, &all, &size))
        count = size / (pt_index)sizeof(double) / width;
    *received = (mail){width, count, all};
    return pt_arena_status(s->scratch);
}

/* The joined level has this rank's functions, and all that the rows of others name. */
static pt_status number_functions(sharing *s, const mail letters[2]) {
    name *names = PT_NEW(s->scratch, name, s->piece_count + letters[0].count + letters[1].count);
    s->number = PT_NEW(s->scratch, pt_node, s->piece_count);
    PT_TRY(pt_arena_status(s->scratch));
    memcpy(names, s->pieces, (size_t)s->piece_count * sizeof *names);
    pt_index count = s->piece_count;
    for (const mail *m = letters; m < letters + 2; m++)
        for (const double *entry = m->items; entry < m->items + m->count * m->width;
             entry += m->width)
            /* Every function has a diagonal entry on some rank. */
            if (!s->whole || entry[ROW] == entry[COLUMN])
                names[count++] = (name){entry[COLUMN], entry[COLUMN_OWNER]};
    s->count = tidy(count, names);
    s->keys = PT_NEW(s->arena, double, s->count);
    s->owners = PT_NEW(s->scratch, int, s->count);
    if (!s->keys || !s->owners)
        return pt_out_of_memory();
    for (pt_index c = 0; c < s->count; c++) {
        s->keys[c] = names[c].key;
        s->owners[c] = (int)names[c].owner;
    }
    for (pt_index c = 0; c < s->piece_count; c++)
        s->number[c] = (pt_node)pt_keys_find(s->count, s->keys, s->pieces[c].key);
    return pt_ok();
}

/* A row being summed. */
typedef struct {
    int size;
    pt_index count;
    pt_node *columns;
    bool *present;
    double *values; /* by column */
} row_sum;

static void add_entry(row_sum *sum, pt_index column, const double *values, pt_index first) {
    if (!sum->present[column])
        sum->columns[sum->count++] = (pt_node)column;
    for (int v = 0; v < sum->size; v++)
        sum->values[column * sum->size + v] =
            values[first + v] + (sum->present[column] ? sum->values[column * sum->size + v] : 0);
    sum->present[column] = true;
}

/* Sums the rows that stayed and the entries that came. Each row has a chain of its sources,
 * numbered from 1: first the pieces, then the entries. */
static pt_status merge(const sharing *s, pt_arena *arena, const pt_sparse *own, mail received,
                       pt_sparse *joined) {
    const int size = own->block * own->block, rank = pt_communicator_rank();
    const pt_index sources = own->count + received.count,
                   most = own->start[own->count] + received.count;
    pt_index *first = PT_NEW(s->scratch, pt_index, s->count),
             *next = PT_NEW(s->scratch, pt_index, sources);
    row_sum sum = {size, 0, PT_NEW(s->scratch, pt_node, s->count),
                   PT_NEW(s->scratch, bool, s->count), PT_NEW(s->scratch, double, s->count *size)};
    PT_TRY(pt_arena_status(s->scratch));
    pt_sparse_writer writer;
    PT_TRY(pt_sparse_writer_begin(arena, s->count, own->block, most, joined, &writer));
    for (pt_index k = sources - 1; k >= 0; k--) {
        if (k < own->count && address_of(s, k, rank) != PT_NONE)
            continue;
        const pt_index row =
            k < own->count ? s->number[k]
                           : pt_keys_find(s->count, s->keys,
                                          received.items[(k - own->count) * received.width + ROW]);
        next[k] = first[row];
        first[row] = k + 1;
    }
    for (pt_index row = 0; row < s->count; row++) {
        for (pt_index k = first[row] - 1; k >= 0; k = next[k] - 1)
            if (k < own->count)
                for (pt_index e = own->start[k]; e < own->start[k + 1]; e++)
                    add_entry(&sum, s->number[own->column[e]], pt_sparse_row(own, k),
                              (e - own->start[k]) * size);
            else {
                const double *entry = &received.items[(k - own->count) * received.width];
                add_entry(&sum, pt_keys_find(s->count, s->keys, entry[COLUMN]), entry, VALUES);
            }
        pt_nodes_sort(sum.count, sum.columns);
        if (!pt_sparse_write(&writer, sum.count, sum.columns, sum.values, sum.columns))
            return pt_out_of_memory();
        for (pt_index k = 0; k < sum.count; k++)
            sum.present[sum.columns[k]] = false;
        sum.count = 0;
    }
    return pt_ok();
}

/* Every function takes its place and spacing from its owner. */
static pt_status place_functions(const sharing *s, const pt_part *fine_part, const pt_cloud *pieces,
                                 pt_cloud *coarse) {
    coarse->position = pt_arena_allocate(s->scratch, s->count, sizeof *coarse->position);
    coarse->preferred_spacing =
        pieces->preferred_spacing ? PT_NEW(s->scratch, double, s->count) : NULL;
    PT_TRY(pt_arena_status(s->scratch));
    const int rank = pt_communicator_rank();
    for (pt_index c = 0; c < pieces->count; c++) {
        if (s->pieces[c].owner != rank)
            continue;
        memcpy(coarse->position[s->number[c]], pieces->position[c], sizeof *coarse->position);
        if (coarse->preferred_spacing)
            coarse->preferred_spacing[s->number[c]] = pieces->preferred_spacing[c];
    }
    pt_part_reduce(s->whole ? fine_part : NULL, PT_SUM, s->count * PT_AXES, coarse->position[0]);
    pt_part_exchange_items(coarse->part, PT_AXES, coarse->position[0]);
    if (coarse->preferred_spacing) {
        pt_part_reduce(s->whole ? fine_part : NULL, PT_SUM, s->count, coarse->preferred_spacing);
        pt_part_exchange(coarse->part, 1, coarse->preferred_spacing);
    }
    return pt_ok();
}

pt_status pt_share_level(pt_arena *arena, pt_arena *scratch, const pt_cloud *fine, bool last,
                         pt_transfer *transfer, pt_cloud *coarse, pt_sparse *matrix) {
    const pt_cloud pieces = *coarse;
    const pt_sparse piece = *matrix, p = transfer->prolongation;
    pt_index most_hats = 1;
    for (pt_index i = 0; i < p.count; i++)
        most_hats = pt_index_max(most_hats, p.start[i + 1] - p.start[i]);
    sharing s = {arena, scratch, (int)pt_part_max(fine->part, (double)most_hats), last,
                 pieces.count};
    mail letters[2];
    PT_TRY(name_pieces(&s, fine, &p));
    PT_TRY(choose_whole(&s, fine->part, piece.block));
    PT_TRY(send_rows(&s, &piece, &letters[0]));
    PT_TRY(send_rows(&s, &pieces.links, &letters[1]));
    PT_TRY(number_functions(&s, letters));
    pt_part *part = NULL;
    if (!s.whole)
        PT_TRY(pt_part_create(arena, s.count, s.keys, s.owners, &part));
    *coarse = (pt_cloud){.count = s.count, .part = part, .keys = part ? s.keys : NULL};
    PT_TRY(merge(&s, arena, &piece, letters[0], matrix));
    PT_TRY(merge(&s, scratch, &pieces.links, letters[1], &coarse->links));
    PT_TRY(place_functions(&s, fine->part, &pieces, coarse));
    pt_sparse *joined = &transfer->prolongation;
    PT_TRY(pt_sparse_begin(arena, p.count, 1, joined));
    joined->column = PT_NEW(arena, pt_node, p.start[p.count]);
    joined->value = PT_NEW(arena, double, p.start[p.count]);
    PT_TRY(pt_arena_status(arena));
    memcpy(joined->start, p.start, (size_t)(p.count + 1) * sizeof *p.start);
    memcpy(joined->value, p.value, (size_t)p.start[p.count] * sizeof *p.value);
    for (pt_index k = 0; k < p.start[p.count]; k++)
        joined->column[k] = s.number[p.column[k]];
    return pt_sparse_transpose(arena, joined, fine->part, s.count, &transfer->restriction);
}
