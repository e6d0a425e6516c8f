#include "mesh/partition.h"

static void follow_curve(const pt_mesh *mesh, int ranks, int *owner) {
    for (pt_index node = 0; node < mesh->node_count; node++)
        owner[node] = (int)(node * ranks / mesh->node_count);
}

#ifdef HAVE_METIS
#include <metis.h>

/* Runs of nodes along the curve are the vertices of the graph, so that it needs little memory. */
enum { RUNS_A_RANK = 4096, FEWEST_NODES_A_RANK = 64 };

typedef struct {
    idx_t count, *start, *other, *weight;
} graph;

static pt_status link_runs(pt_arena *arena, const pt_mesh *mesh, pt_index run, graph *g) {
    *g = (graph){.count = (idx_t)((mesh->node_count + run - 1) / run)};
    g->start = PT_NEW(arena, idx_t, g->count + 1);
    idx_t *place = PT_NEW(arena, idx_t, g->count), used = 0;
    PT_TRY(pt_arena_status(arena));
    for (idx_t own = 0; own < g->count; g->start[++own] = used) {
        const pt_index *start = mesh->neighbours.start,
                       end = start[pt_index_min((own + 1) * run, mesh->node_count)];
        for (pt_index k = start[own * run]; k < end; k++) {
            const idx_t other = (idx_t)(mesh->neighbours.items[k] / run);
            if (other == own)
                continue;
            if (!PT_RESERVE(arena, g->other, used + 1) || !PT_RESERVE(arena, g->weight, used + 1))
                return pt_out_of_memory();
            if (place[other] <= g->start[own]) {
                g->other[used++] = other;
                place[other] = used;
            }
            g->weight[place[other] - 1]++;
        }
    }
    return pt_ok();
}

static pt_status ask_metis(pt_arena *arena, const pt_mesh *mesh, int ranks, int *owner) {
    const pt_index run = pt_index_max(1, mesh->node_count / ((pt_index)ranks * RUNS_A_RANK));
    graph g;
    PT_TRY(link_runs(arena, mesh, run, &g));
    idx_t *parts = PT_NEW(arena, idx_t, g.count), constraints = 1, wanted = ranks, cut = 0;
    PT_TRY(pt_arena_status(arena));
    if (METIS_PartGraphKway(&g.count, &constraints, g.start, g.other, NULL, NULL, g.weight, &wanted,
                            NULL, NULL, NULL, &cut, parts) != METIS_OK)
        return pt_fail(PT_FAILED, "METIS could not partition the mesh");
    for (pt_index node = 0; node < mesh->node_count; node++)
        owner[node] = (int)parts[node / run];
    return pt_ok();
}
#endif

pt_status pt_mesh_partition(const pt_mesh *mesh, int ranks, int *owner) {
#ifdef HAVE_METIS
    if (mesh->node_count >= (pt_index)ranks * FEWEST_NODES_A_RANK) {
        pt_arena arena = {0};
        const pt_status status = ask_metis(&arena, mesh, ranks, owner);
        pt_arena_release(&arena);
        return status;
    }
#endif
    follow_curve(mesh, ranks, owner);
    return pt_ok();
}
