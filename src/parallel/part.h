/* One rank's share of the nodes: those that it owns, and a halo of copies around them. Local nodes
 * are in the order of their global numbers.
 *
 * A NULL part means a serial run on the whole body, and these functions then never communicate.
 * Otherwise they are collective. */
#ifndef PT_PARALLEL_PART_H
#define PT_PARALLEL_PART_H

#include "base/warnings.h"
#include "parallel/communicator.h"

typedef struct {
    pt_index count, owned_count;
    pt_node *global; /* the number of each local node in the whole mesh; NULL on a coarse level */
    bool *owned;
    int *owner;
    pt_index *send_start, *receive_start; /* by rank, into the two lists of local nodes */
    pt_node *send, *receive;
    double *buffer;
} pt_part;

/* `keys` name the local nodes alike on all ranks, and rise. An owner must hold all of its nodes
 * that others do. The caller may then set `global`. */
pt_status pt_part_create(pt_arena *arena, pt_index count, const double *keys, const int *owner,
                         pt_part **created);

/* The place of a key among rising ones, or PT_NONE. */
pt_index pt_keys_find(pt_index count, const double *keys, double key);

/* The part on the nodes that have a `place`, which is their new number plus one. The ranks must
 * agree on which those are. Its arrays are kept from the last call. */
pt_status pt_part_select(pt_arena *arena, const pt_part *part, pt_index count, const pt_node *place,
                         pt_part *selected);

static inline bool pt_part_owns(const pt_part *part, pt_index node) {
    return !part || part->owned[node];
}
static inline pt_index pt_part_global(const pt_part *part, pt_index node) {
    return part ? part->global[node] : node;
}

/* The local number of a global node, or PT_NONE if this rank does not store it. */
pt_index pt_part_local(const pt_part *part, pt_index global);

/* The local items of an array over all nodes; NULL stays NULL. */
void *pt_part_restrict(pt_arena *arena, const pt_part *part, const void *whole, size_t size);

/* Halo exchange: copies the owners' values into the halo nodes. */
void pt_part_exchange(const pt_part *part, int components, double *field);

/* The same for a field that is stored node by node. */
void pt_part_exchange_items(const pt_part *part, int width, double *items);

/* The reverse: the owners add the values of the halo nodes to their own, or take the largest. */
void pt_part_collect(const pt_part *part, pt_reduction reduction, int width, double *items);

/* Σ x y over the owned nodes of all ranks. `y` may be NULL for 1. */
double pt_part_dot(const pt_part *part, pt_index nodes, int components, const double *x,
                   const double *y);

void pt_part_reduce(const pt_part *part, pt_reduction reduction, pt_index count, double *values);
double pt_part_sum(const pt_part *part, double value);
double pt_part_max(const pt_part *part, double value);
static inline bool pt_part_any(const pt_part *part, bool value) {
    return pt_part_max(part, value) > 0;
}
static inline bool pt_part_all(const pt_part *part, bool value) {
    return !pt_part_any(part, !value);
}

/* Gives all ranks the `count` values of the one with the largest `merit`, and returns that. */
double pt_part_choose(const pt_part *part, double merit, int count, double *values);

pt_status pt_part_agree(const pt_part *part, pt_status status);

/* Adds on every rank, as a warning, the message of the lowest rank whose `found` is not PT_OK. */
void pt_part_warn(const pt_part *part, pt_warnings *warnings, const char *topic, pt_status found);

/* Sums `width` doubles in each of `count` structs that are `stride` bytes apart. */
pt_status pt_part_sum_members(const pt_part *part, pt_index count, size_t stride, int width,
                              double *first);

/* pt_sets_number for sets that reach across ranks. Gives the count of all sets. */
pt_status pt_part_number_sets(const pt_part *part, pt_index nodes, pt_node *parent, pt_node *count);

#endif
