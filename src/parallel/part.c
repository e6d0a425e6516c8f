#include "parallel/part.h"

#include "base/sets.h"
#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

static int by_value(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

pt_index pt_part_local(const pt_part *part, pt_index global) {
    if (!part)
        return global;
    pt_index low = 0;
    for (pt_index length = part->count; length > 1; length -= length / 2)
        low += part->global[low + length / 2] <= global ? length / 2 : 0;
    return part->count > 0 && part->global[low] == global ? low : PT_NONE;
}

pt_index pt_keys_find(pt_index count, const double *keys, double key) {
    pt_index low = 0;
    for (pt_index length = count; length > 1; length -= length / 2)
        low += keys[low + length / 2] <= key ? length / 2 : 0;
    return count > 0 && keys[low] == key ? low : PT_NONE;
}

/* Builds the send and receive lists: each rank tells the owners how many of their nodes it needs,
 * and then which. */
static pt_status list_trade(pt_arena *arena, const double *keys, pt_part *part) {
    const int ranks = pt_communicator_size();
    pt_index *one_each = PT_NEW(arena, pt_index, ranks + 1), *next = PT_NEW(arena, pt_index, ranks);
    double *wanted = PT_NEW(arena, double, 2 * ranks), *asked = wanted + ranks;
    part->receive_start = PT_NEW(arena, pt_index, ranks + 1);
    part->send_start = PT_NEW(arena, pt_index, ranks + 1);
    PT_TRY(pt_arena_status(arena));
    for (pt_index node = 0; node < part->count; node++)
        wanted[part->owner[node]] += !part->owned[node];
    for (int r = 0; r < ranks; r++)
        one_each[r + 1] = r + 1;
    pt_communicator_exchange(1, one_each, wanted, one_each, asked);
    for (int r = 0; r < ranks; r++) {
        next[r] = part->receive_start[r];
        part->receive_start[r + 1] = part->receive_start[r] + (pt_index)wanted[r];
        part->send_start[r + 1] = part->send_start[r] + (pt_index)asked[r];
    }
    const pt_index sent = part->send_start[ranks], received = part->receive_start[ranks];
    part->receive = PT_NEW(arena, pt_node, received);
    part->send = PT_NEW(arena, pt_node, sent);
    part->buffer = PT_NEW(arena, double, PT_AXES *(sent + received));
    PT_TRY(pt_arena_status(arena));
    for (pt_node node = 0; node < part->count; node++)
        if (!part->owned[node]) {
            const pt_index k = next[part->owner[node]]++;
            part->receive[k] = node;
            part->buffer[k] = keys[node];
        }
    pt_communicator_exchange(1, part->receive_start, part->buffer, part->send_start,
                             part->buffer + received);
    for (pt_index k = 0; k < sent; k++)
        part->send[k] = (pt_node)pt_keys_find(part->count, keys, part->buffer[received + k]);
    return pt_ok();
}

pt_status pt_part_create(pt_arena *arena, pt_index count, const double *keys, const int *owner,
                         pt_part **created) {
    pt_part *part = *created = PT_NEW(arena, pt_part, 1);
    const pt_part lists = {count, .owned = PT_NEW(arena, bool, count),
                           .owner = PT_NEW(arena, int, count)};
    PT_TRY(pt_arena_status(arena));
    *part = lists;
    const int rank = pt_communicator_rank();
    for (pt_index node = 0; node < count; node++) {
        part->owner[node] = owner[node];
        part->owned_count += part->owned[node] = owner[node] == rank;
    }
    return list_trade(arena, keys, part);
}

static void select_list(const pt_index *start, const pt_node *list, const pt_node *place,
                        pt_index *new_start, pt_node *new_list) {
    const int ranks = pt_communicator_size();
    pt_index used = 0;
    for (int r = 0; r < ranks; new_start[++r] = used)
        for (pt_index k = start[r]; k < start[r + 1]; k++)
            if (place[list[k]])
                new_list[used++] = place[list[k]] - 1;
}

pt_status pt_part_select(pt_arena *arena, const pt_part *part, pt_index count, const pt_node *place,
                         pt_part *selected) {
    const int ranks = pt_communicator_size();
    if (!PT_RESERVE(arena, selected->send_start, ranks + 1) ||
        !PT_RESERVE(arena, selected->receive_start, ranks + 1) ||
        !PT_RESERVE(arena, selected->send, part->send_start[ranks]) ||
        !PT_RESERVE(arena, selected->receive, part->receive_start[ranks]))
        return pt_out_of_memory();
    selected->count = count;
    selected->buffer = part->buffer;
    select_list(part->send_start, part->send, place, selected->send_start, selected->send);
    select_list(part->receive_start, part->receive, place, selected->receive_start,
                selected->receive);
    return pt_ok();
}

void *pt_part_restrict(pt_arena *arena, const pt_part *part, const void *whole, size_t size) {
    char *local = whole ? pt_arena_allocate(arena, part->count, size) : NULL;
    for (pt_index node = 0; local && node < part->count; node++)
        memcpy(local + (size_t)node * size, (const char *)whole + (size_t)part->global[node] * size,
               size);
    return local;
}

/* Value c of node i is at [i * node_stride + c * stride]. */
static void exchange(const pt_part *part, int components, pt_index node_stride, pt_index stride,
                     double *field) {
    for (int first = 0; first < components; first += PT_AXES) {
        const int width = (int)pt_index_min(PT_AXES, components - first),
                  ranks = pt_communicator_size();
        const pt_index sent = part->send_start[ranks], received = part->receive_start[ranks];
        double *in = part->buffer + width * sent;
        for (int c = 0; c < width; c++)
            for (pt_index k = 0; k < sent; k++)
                part->buffer[k * width + c] =
                    field[(first + c) * stride + part->send[k] * node_stride];
        pt_communicator_exchange(width, part->send_start, part->buffer, part->receive_start, in);
        for (int c = 0; c < width; c++)
            for (pt_index k = 0; k < received; k++)
                field[(first + c) * stride + part->receive[k] * node_stride] = in[k * width + c];
    }
}

void pt_part_exchange(const pt_part *part, int components, double *field) {
    if (part)
        exchange(part, components, 1, part->count, field);
}

void pt_part_exchange_items(const pt_part *part, int width, double *items) {
    if (part)
        exchange(part, width, width, 1, items);
}

void pt_part_collect(const pt_part *part, pt_reduction reduction, int width, double *items) {
    for (int first = 0; part && first < width; first += PT_AXES) {
        const int some = (int)pt_index_min(PT_AXES, width - first), ranks = pt_communicator_size();
        const pt_index owned = part->send_start[ranks], copies = part->receive_start[ranks];
        double *in = part->buffer + some * copies;
        for (pt_index k = 0; k < copies; k++)
            for (int c = 0; c < some; c++)
                part->buffer[k * some + c] = items[(pt_index)part->receive[k] * width + first + c];
        pt_communicator_exchange(some, part->receive_start, part->buffer, part->send_start, in);
        for (pt_index k = 0; k < owned; k++)
            for (int c = 0; c < some; c++) {
                double *own = &items[(pt_index)part->send[k] * width + first + c];
                *own = reduction == PT_SUM ? *own + in[k * some + c] : fmax(*own, in[k * some + c]);
            }
    }
}

double pt_part_dot(const pt_part *part, pt_index nodes, int components, const double *x,
                   const double *y) {
    if (!part)
        return y ? pt_vector_dot(nodes * components, x, y) : pt_vector_sum(nodes * components, x);
    double sum = 0;
    for (pt_index first = 0; first < nodes * components; first += nodes)
        for (pt_index i = first; i < first + nodes; i++)
            sum += part->owned[i - first] ? x[i] * (y ? y[i] : 1) : 0;
    return pt_part_sum(part, sum);
}

void pt_part_reduce(const pt_part *part, pt_reduction reduction, pt_index count, double *values) {
    if (part)
        pt_communicator_reduce(reduction, count, values);
}

double pt_part_sum(const pt_part *part, double value) {
    pt_part_reduce(part, PT_SUM, 1, &value);
    return value;
}

double pt_part_max(const pt_part *part, double value) {
    pt_part_reduce(part, PT_MAX, 1, &value);
    return value;
}

double pt_part_choose(const pt_part *part, double merit, int count, double *values) {
    if (!part)
        return merit;
    const double best = pt_part_max(part, merit), rank = pt_communicator_rank();
    const bool chosen = pt_part_max(part, merit == best ? -rank : -INFINITY) == -rank;
    pt_vector_fill(chosen ? 0 : count, 0, values);
    pt_part_reduce(part, PT_SUM, count, values);
    return best;
}

pt_status pt_part_agree(const pt_part *part, pt_status status) {
    return part ? pt_communicator_agree(status) : status;
}

pt_status pt_part_sum_members(const pt_part *part, pt_index count, size_t stride, int width,
                              double *first) {
    if (!part)
        return pt_ok();
    pt_arena arena = {0};
    double *packed = PT_NEW(&arena, double, count *width);
    PT_TRY(pt_arena_status(&arena));
    for (pt_index k = 0; k < count; k++)
        memcpy(&packed[k * width], (char *)first + (size_t)k * stride,
               (size_t)width * sizeof *packed);
    pt_communicator_reduce(PT_SUM, count * width, packed);
    for (pt_index k = 0; k < count; k++)
        memcpy((char *)first + (size_t)k * stride, &packed[k * width],
               (size_t)width * sizeof *packed);
    pt_arena_release(&arena);
    return pt_ok();
}

/* Labels each set by its least global node number, exchanging labels between ranks until none
 * changes. */
static pt_status label_sets(pt_arena *arena, const pt_part *part, pt_node *parent, pt_node *count) {
    double *label = PT_NEW(arena, double, part->count), *least = PT_NEW(arena, double, part->count);
    PT_TRY(pt_arena_status(arena));
    pt_sets_number(part->count, parent);
    for (pt_index node = part->count - 1; node >= 0; node--)
        least[parent[node]] = part->global[node];
    for (bool changed = true; changed; changed = pt_part_any(part, changed)) {
        for (pt_index node = 0; node < part->count; node++)
            label[node] = least[parent[node]];
        pt_part_exchange(part, 1, label);
        changed = false;
        for (pt_index node = 0; node < part->count; node++) {
            changed |= label[node] < least[parent[node]];
            least[parent[node]] = fmin(least[parent[node]], label[node]);
        }
    }
    pt_index size = 0;
    for (pt_index node = 0; node < part->count; node++)
        if (part->owned[node] && label[node] == part->global[node])
            least[size++] = label[node];
    const void *roots = least;
    size *= (pt_index)sizeof(double);
    if (!pt_communicator_gather(arena, &roots, &size))
        return pt_out_of_memory();
    *count = (pt_node)(size / (pt_index)sizeof(double));
    qsort((void *)roots, (size_t)*count, sizeof(double), by_value);
    for (pt_index node = 0; node < part->count; node++) {
        const double *root = bsearch(&label[node], roots, (size_t)*count, sizeof(double), by_value);
        parent[node] = root ? (pt_node)(root - (const double *)roots) : 0;
    }
    return pt_ok();
}

pt_status pt_part_number_sets(const pt_part *part, pt_index nodes, pt_node *parent,
                              pt_node *count) {
    if (!part) {
        *count = pt_sets_number(nodes, parent);
        return pt_ok();
    }
    pt_arena arena = {0};
    const pt_status status = label_sets(&arena, part, parent, count);
    pt_arena_release(&arena);
    return status;
}

void pt_part_warn(const pt_part *part, pt_warnings *warnings, const char *topic, pt_status found) {
    found = pt_part_agree(part, found);
    if (found.code != PT_OK)
        pt_warn(warnings, topic, "%s", found.message);
}
