#include "damage/cut_edges.h"

static void list_edges(pt_arena *arena, const pt_sides *sides, pt_cut_edges *cut) {
    const pt_mesh *mesh = sides->bonds->mesh;
    for (pt_node a = 0; a < mesh->node_count; a++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        for (int k = sides->cut[a] ? pt_mesh_neighbours(mesh, a, neighbours) : 0; k-- > 0;) {
            const pt_node b = neighbours[k];
            if (b < a || !(sides->cut[a] >> k & 1) ||
                !PT_RESERVE(arena, cut->edges, cut->count + 1))
                continue;
            pt_cut_edge edge = {.ends = {a, b},
                                .length = pt_distance(mesh->position[a], mesh->position[b]),
                                .on_surface = pt_cells_find(&mesh->facets, mesh->facet_incidence, 2,
                                                            (pt_node[]){a, b}, PT_NONE) != PT_NONE};
            for (int axis = 0; axis < PT_AXES; axis++)
                edge.midpoint[axis] = (mesh->position[a][axis] + mesh->position[b][axis]) / 2;
            cut->edges[cut->count++] = edge;
        }
    }
}

/* End 2k + e is end e of edge k. The ends at a node are chained from first[node]; 0 ends a chain,
 * so the links hold an end plus one. */
typedef struct {
    pt_index *first, *next, *seen_by;
} chains;

static void add_neighbours(pt_arena *arena, const pt_mesh *mesh, const chains *at, pt_index edge,
                           pt_node node, pt_cut_edges *cut) {
    for (pt_index i = mesh->incidence.start[node]; i < mesh->incidence.start[node + 1]; i++)
        for (int n = 0; n < pt_cells_size(&mesh->elements, mesh->incidence.items[i]); n++) {
            const pt_node near = pt_cells_nodes(&mesh->elements, mesh->incidence.items[i])[n];
            for (pt_index link = at->first[near]; link; link = at->next[link - 1]) {
                const pt_index other = (link - 1) / 2;
                if (other == edge || at->seen_by[other] == edge + 1 ||
                    !PT_RESERVE(arena, cut->neighbours, cut->start[edge + 1] + 1))
                    continue;
                at->seen_by[other] = edge + 1;
                cut->neighbours[cut->start[edge + 1]++] = other;
            }
        }
}

pt_status pt_cut_edges_find(pt_arena *arena, const pt_sides *sides, pt_cut_edges *cut) {
    const pt_bonds *bonds = sides->bonds;
    *cut = (pt_cut_edges){0};
    list_edges(arena, sides, cut);
    if (cut->count == 0)
        return pt_arena_status(arena);

    const chains at = {PT_NEW(arena, pt_index, bonds->mesh->node_count),
                       PT_NEW(arena, pt_index, 2 * cut->count),
                       PT_NEW(arena, pt_index, cut->count)};
    cut->start = PT_NEW(arena, pt_index, cut->count + 1);
    PT_TRY(pt_arena_status(arena));
    for (pt_index end = 0; end < 2 * cut->count; end++) {
        const pt_node node = cut->edges[end / 2].ends[end % 2];
        at.next[end] = at.first[node];
        at.first[node] = end + 1;
    }
    for (pt_index edge = 0; edge < cut->count; edge++) {
        cut->start[edge + 1] = cut->start[edge];
        for (int e = 0; e < 2; e++)
            add_neighbours(arena, bonds->mesh, &at, edge, cut->edges[edge].ends[e], cut);
    }
    return pt_arena_status(arena);
}
