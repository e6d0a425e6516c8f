#include "damage/debris.h"

#include "base/sets.h"
#include "bonds/family_overlap.h"
#include "parallel/communicator.h"

#include <stdlib.h>

static int largest_overlap_first(const void *left, const void *right) {
    const pt_debris_edge *a = left, *b = right;
    if (a->overlap != b->overlap)
        return a->overlap > b->overlap ? -1 : 1;
    return a->ends[0] != b->ends[0] ? a->ends[0] - b->ends[0] : a->ends[1] - b->ends[1];
}

static int rising(const void *left, const void *right) {
    return *(const pt_node *)left - *(const pt_node *)right;
}

/* The member that an end is in the disjoint sets. */
static pt_node member_at(const pt_debris *debris, const pt_debris_edge *edge, int end) {
    const pt_node *found = edge->is_debris[end]
                               ? bsearch(&edge->ends[end], debris->nodes,
                                         (size_t)debris->node_count, sizeof *debris->nodes, rising)
                               : NULL;
    return found ? (pt_node)(found - debris->nodes) + 1 : 0;
}

static void list_nodes(pt_debris *debris) {
    pt_index count = 0;
    for (pt_index k = 0; k < 2 * debris->count; k++)
        if (debris->edges[k / 2].is_debris[k % 2])
            debris->nodes[count++] = debris->edges[k / 2].ends[k % 2];
    qsort(debris->nodes, (size_t)count, sizeof *debris->nodes, rising);
    for (pt_index k = 0; k < count; k++)
        if (k == 0 || debris->nodes[k] != debris->nodes[debris->node_count - 1])
            debris->nodes[debris->node_count++] = debris->nodes[k];
}

pt_status pt_debris_group(pt_arena *arena, bool shared, pt_debris *debris) {
    const void *edges = debris->edges;
    pt_index size = debris->count * (pt_index)sizeof *debris->edges;
    if (shared && !pt_communicator_gather(arena, &edges, &size))
        return pt_out_of_memory();
    *debris = (pt_debris){size / (pt_index)sizeof *debris->edges, (pt_debris_edge *)edges};
    debris->nodes = PT_NEW(arena, pt_node, 2 * debris->count);
    debris->group = PT_NEW(arena, pt_node, 2 * debris->count + 1);
    if (debris->count == 0 || arena->exhausted)
        return pt_arena_status(arena);
    qsort(debris->edges, (size_t)debris->count, sizeof *debris->edges, largest_overlap_first);
    list_nodes(debris);
    pt_sets_reset(debris->node_count + 1, debris->group);
    for (pt_index k = 0;
         k < debris->count && !pt_family_overlap_separates(debris->edges[k].overlap); k++)
        pt_debris_join(debris, &debris->edges[k]);
    return pt_ok();
}

bool pt_debris_join(pt_debris *debris, const pt_debris_edge *edge) {
    const pt_node a = pt_sets_find(debris->group, member_at(debris, edge, 0)),
                  b = pt_sets_find(debris->group, member_at(debris, edge, 1));
    pt_sets_join(debris->group, a, b);
    return a != b;
}

bool *pt_debris_find_layers(pt_arena *arena, pt_debris *debris) {
    const pt_index members = debris->node_count + 1;
    bool *on_surface = PT_NEW(arena, bool, members), *in_layer = PT_NEW(arena, bool, members);
    pt_index *surface_nodes = PT_NEW(arena, pt_index, members);
    if (arena->exhausted)
        return NULL;
    for (pt_index k = 0; k < 2 * debris->count; k++)
        on_surface[member_at(debris, &debris->edges[k / 2], (int)(k % 2))] =
            debris->edges[k / 2].on_surface[k % 2];
    for (pt_node m = 1; m < members; m++)
        surface_nodes[pt_sets_find(debris->group, m)] += on_surface[m];
    for (pt_node m = 1; m < members; m++) {
        const pt_node root = pt_sets_find(debris->group, m);
        in_layer[m - 1] = root > 0 && surface_nodes[root] > 1;
    }
    return in_layer;
}
