#include "damage/cut_paths.h"

pt_status pt_cut_paths_init(pt_arena *arena, const pt_cut_edges *cut, pt_cut_paths *paths) {
    *paths =
        (pt_cut_paths){cut, PT_NEW(arena, double, cut->count), PT_NEW(arena, pt_index, cut->count),
                       PT_NEW(arena, pt_index, cut->count + 1), PT_NEW(arena, bool, cut->count)};
    PT_TRY(pt_arena_status(arena));
    for (pt_index e = 0; e < cut->count; e++) {
        paths->distance[e] = INFINITY;
        paths->previous[e] = PT_NONE;
    }
    return pt_ok();
}

void pt_cut_paths_spread(pt_cut_paths *paths, const pt_index *sources, pt_index count) {
    const pt_cut_edges *cut = paths->cut;
    pt_index head = 0, waiting = 0;
    for (; waiting < count; waiting++) {
        const pt_index source = paths->queue[waiting] = sources[waiting];
        paths->distance[source] = 0;
        paths->previous[source] = PT_NONE;
        paths->queued[source] = true;
    }
    for (; waiting > 0; waiting--, head = (head + 1) % (cut->count + 1)) {
        const pt_index edge = paths->queue[head];
        paths->queued[edge] = false;
        for (pt_index k = cut->start[edge]; k < cut->start[edge + 1]; k++) {
            const pt_index other = cut->neighbours[k];
            const double distance = paths->distance[edge] + pt_distance(cut->edges[edge].midpoint,
                                                                        cut->edges[other].midpoint);
            if (distance >= paths->distance[other])
                continue;
            paths->distance[other] = distance;
            paths->previous[other] = edge;
            if (!paths->queued[other])
                paths->queue[(head + waiting++) % (cut->count + 1)] = other;
            paths->queued[other] = true;
        }
    }
}
