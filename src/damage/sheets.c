#include "damage/sheets.h"

#include "base/sets.h"
#include "damage/cut_paths.h"

#include <stdlib.h>

typedef struct {
    pt_node sheet, edge;
    pt_index size; /* of the sheet */
} member;

static int largest_first(const void *left, const void *right) {
    const member *a = left, *b = right;
    return a->size != b->size     ? (a->size < b->size) - (a->size > b->size)
           : a->sheet != b->sheet ? a->sheet - b->sheet
                                  : a->edge - b->edge;
}

static member *sort_by_sheet(pt_arena *arena, const pt_cut_edges *cut) {
    pt_node *parent = PT_NEW(arena, pt_node, cut->count);
    pt_index *sizes = PT_NEW(arena, pt_index, cut->count);
    member *members = PT_NEW(arena, member, cut->count);
    if (arena->exhausted)
        return NULL;
    pt_sets_reset(cut->count, parent);
    for (pt_node e = 0; e < cut->count; e++)
        for (int k = 0; k < cut->edges[e].link_count; k++) {
            const pt_index other = pt_cut_edges_lookup(cut, cut->edges[e].links[k]);
            if (other != PT_NONE)
                pt_sets_join(parent, e, (pt_node)other);
        }
    pt_sets_number(cut->count, parent);
    for (pt_index e = 0; e < cut->count; e++)
        sizes[parent[e]]++;
    for (pt_node e = 0; e < cut->count; e++)
        members[e] = (member){parent[e], e, sizes[parent[e]]};
    qsort(members, (size_t)cut->count, sizeof *members, largest_first);
    return members;
}

pt_status pt_sheets_separate(pt_arena *arena, pt_cut_edges *cut) {
    const member *members = cut->count > 0 ? sort_by_sheet(arena, cut) : NULL;
    pt_cut_paths paths;
    PT_TRY(pt_cut_paths_init(arena, cut, &paths));
    pt_index *sources = PT_NEW(arena, pt_index, cut->count);
    pt_node *crack = PT_NEW(arena, pt_node, cut->count);
    PT_TRY(pt_arena_status(arena));
    if (!members)
        return pt_ok();
    for (const member *first = members; first < members + cut->count; first += first->size) {
        bool apart = false;
        for (pt_index k = 0; k < first->size; k++) {
            const pt_index edge = sources[k] = first[k].edge;
            crack[edge] = first->sheet;
            apart = apart || paths.distance[edge] > 2 * cut->edges[edge].horizon;
        }
        if (apart)
            pt_cut_paths_spread(&paths, sources, first->size);
    }
    for (pt_index e = 0; e < cut->count; e++) {
        pt_index source = e;
        while (paths.previous[source] != PT_NONE)
            source = paths.previous[source];
        crack[e] = crack[source];
    }
    pt_index kept = 0;
    for (pt_index e = 0, k = 0; e < cut->count; e++) {
        for (; k < cut->start[e + 1]; k++)
            if (crack[cut->neighbours[k]] == crack[e])
                cut->neighbours[kept++] = cut->neighbours[k];
        cut->start[e + 1] = kept;
    }
    return pt_ok();
}
