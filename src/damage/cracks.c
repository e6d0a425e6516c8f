#include "damage/cracks.h"

#include "damage/cut_paths.h"
#include "damage/sheets.h"

#include <string.h>

typedef struct {
    pt_arena *arena;
    const pt_bonds *bonds;
    int precrack_count;
    const pt_precrack *precracks;
    pt_cut_edges cut;
    pt_index *members, member_count; /* of the current connected group */
    pt_cut_paths paths;
    pt_index *path;
    double (*line)[PT_AXES];
    bool *grouped;
} tracer;

static void gather_group(tracer *t, pt_index seed) {
    t->members[0] = seed;
    t->member_count = 1;
    t->grouped[seed] = true;
    for (pt_index m = 0; m < t->member_count; m++)
        for (pt_index k = t->cut.start[t->members[m]]; k < t->cut.start[t->members[m] + 1]; k++) {
            const pt_index other = t->cut.neighbours[k];
            if (!t->grouped[other])
                t->members[t->member_count++] = other;
            t->grouped[other] = true;
        }
}

/* Updates the shortest-path distances, with the edges of `path` as further sources. Returns the
 * farthest edge. */
static pt_index spread(tracer *t, const pt_index *path, pt_index length) {
    pt_cut_paths_spread(&t->paths, path, length);
    pt_index farthest = t->members[0];
    for (pt_index m = 1; m < t->member_count; m++)
        if (t->paths.distance[t->members[m]] > t->paths.distance[farthest])
            farthest = t->members[m];
    return farthest;
}

static pt_index farthest_from(tracer *t, pt_index edge) {
    for (pt_index m = 0; m < t->member_count; m++)
        t->paths.distance[t->members[m]] = INFINITY;
    return spread(t, &edge, 1);
}

static bool is_mouth(const tracer *t, pt_index edge) {
    return t->cut.edges[edge].on_surface && !t->cut.edges[edge].on_mirror;
}

static double distance_to_precrack(const tracer *t, pt_index edge) {
    double nearest = INFINITY;
    for (int k = 0; k < t->precrack_count; k++)
        nearest =
            fmin(nearest, pt_distance(t->precracks[k].points[0], t->cut.edges[edge].midpoint));
    return nearest;
}

static pt_index choose_start(tracer *t) {
    const pt_index one = farthest_from(t, t->members[0]), other = farthest_from(t, one);
    const double lead = distance_to_precrack(t, one) - distance_to_precrack(t, other);
    const pt_index end = lead < 0 || (isnan(lead) && one < other) ? one : other;
    farthest_from(t, end);
    pt_index mouth = PT_NONE;
    for (pt_index m = 0; m < t->member_count; m++) {
        const pt_index edge = t->members[m];
        if (is_mouth(t, edge) &&
            (mouth == PT_NONE || t->paths.distance[edge] < t->paths.distance[mouth]))
            mouth = edge;
    }
    return mouth == PT_NONE ? end : mouth;
}

/* A running mean, which takes the grid's steps out of a slanted crack. */
static void smooth(tracer *t, pt_index length) {
    for (pt_index k = 0; k < length; k++) {
        const pt_index reach = pt_index_min(2, pt_index_min(k, length - 1 - k));
        for (int a = 0; a < PT_AXES; a++) {
            const double own = t->cut.edges[t->path[k]].midpoint[a];
            t->line[k][a] = own;
            for (pt_index j = k - reach; j <= k + reach; j++)
                t->line[k][a] +=
                    (t->cut.edges[t->path[j]].midpoint[a] - own) / (double)(2 * reach + 1);
        }
    }
}

/* Simplifies the line by the Douglas–Peucker algorithm, to within a quarter of a cell. Appends the
 * points kept after line[first], up to line[last]. */
static void straighten(const tracer *t, pt_index first, pt_index last, pt_crack *crack) {
    while (first < last) {
        pt_index end = last;
        for (pt_index worst = last; worst != PT_NONE;) {
            end = worst;
            worst = PT_NONE;
            const double *a = t->line[first], *b = t->line[end];
            double largest = t->cut.edges[t->path[first]].length / 4;
            for (pt_index k = first + 1; k < end; k++) {
                const double *p = t->line[k];
                const double off = pt_distance_to_segment(p, a, b);
                if (off > largest) {
                    largest = off;
                    worst = k;
                }
            }
        }
        memcpy(crack->points[crack->point_count++], t->line[end], sizeof crack->points[0]);
        first = end;
    }
}

/* Extends the line by half a cell, since the tip lies between the last cut edge and the first uncut
 * one. */
static void draw_out(const pt_cut_edge *last, const double before[PT_AXES], double tip[PT_AXES]) {
    const double share = last->on_surface ? 0 : last->pitch / 2 / pt_distance(before, tip);
    for (int a = 0; a < PT_AXES; a++)
        tip[a] += share * (tip[a] - before[a]);
}

static void add_crack(tracer *t, pt_index length, bool branch, pt_cracks *cracks) {
    pt_crack crack = {.point_count = 1,
                      .points = pt_arena_allocate(t->arena, length, sizeof crack.points[0])};
    if (!PT_RESERVE(t->arena, cracks->items, cracks->count + 1))
        return;
    memcpy(crack.points[0], t->cut.edges[t->path[0]].midpoint, sizeof crack.points[0]);
    smooth(t, length);
    straighten(t, 0, length - 1, &crack);
    draw_out(&t->cut.edges[t->path[length - 1]], crack.points[crack.point_count - 2],
             crack.points[crack.point_count - 1]);
    if (!branch)
        draw_out(&t->cut.edges[t->path[0]], crack.points[1], crack.points[0]);
    for (int k = 1; k < crack.point_count; k++)
        crack.length += pt_distance(crack.points[k - 1], crack.points[k]);
    for (int end = 0; end < 2; end++) {
        crack.cell[end] = t->cut.edges[t->path[end * (length - 1)]].cell;
        crack.horizon[end] = t->cut.edges[t->path[end * (length - 1)]].horizon;
    }
    if (crack.length >= crack.horizon[0])
        cracks->items[cracks->count++] = crack;
}

/* The path from the start to the farthest edge is the main crack. Whatever then lies more than two
 * horizons from every traced line is a branch. In 3D a crack is a surface, and gets one line across
 * it. */
static void trace_group(tracer *t, pt_cracks *cracks) {
    double shortest = 0;
    for (pt_index tip = farthest_from(t, choose_start(t)); t->paths.distance[tip] > shortest;) {
        pt_index length = 0;
        for (pt_index edge = tip; edge != PT_NONE; edge = t->paths.previous[edge])
            length++;
        for (pt_index k = length, edge = tip; k > 0; edge = t->paths.previous[edge])
            t->path[--k] = edge;
        add_crack(t, length, shortest > 0, cracks);
        tip = spread(t, t->path, length);
        shortest = t->bonds->mesh->dimension == 2 ? 2 * t->cut.edges[tip].horizon : INFINITY;
    }
}

/* In a solid, a scratch that cuts no element through is no crack, however long. */
static bool is_scratch(const tracer *t) {
    for (pt_index m = 0; m < t->member_count; m++)
        if (t->cut.edges[t->members[m]].parts_element)
            return false;
    return t->bonds->mesh->dimension == PT_AXES;
}

pt_status pt_cracks_trace(pt_arena *arena, const pt_sides *sides, int precrack_count,
                          const pt_precrack *precracks, pt_cracks *cracks) {
    const pt_bonds *bonds = sides->bonds;
    *cracks = (pt_cracks){0};
    if (pt_bonds_count_broken(bonds) == 0)
        return pt_ok();
    tracer t = {
        .arena = arena, .bonds = bonds, .precrack_count = precrack_count, .precracks = precracks};
    PT_TRY(pt_cut_edges_find(arena, sides, &t.cut));
    const pt_index count = t.cut.count;
    if (bonds->mesh->dimension == PT_AXES)
        PT_TRY(pt_sheets_separate(arena, &t.cut));
    PT_TRY(pt_cut_paths_init(arena, &t.cut, &t.paths));
    t.members = PT_NEW(arena, pt_index, count);
    t.path = PT_NEW(arena, pt_index, count);
    t.line = pt_arena_allocate(arena, count, sizeof *t.line);
    t.grouped = PT_NEW(arena, bool, count);
    cracks->cut = t.cut;
    cracks->of_edge = PT_NEW(arena, int, count);
    PT_TRY(pt_arena_status(arena));
    for (pt_index seed = 0; seed < count; seed++)
        if (!t.grouped[seed]) {
            gather_group(&t, seed);
            const int first = cracks->count;
            if (!is_scratch(&t))
                trace_group(&t, cracks);
            for (pt_index m = 0; m < t.member_count; m++)
                cracks->of_edge[t.members[m]] = cracks->count > first ? first : PT_NONE;
        }
    return pt_arena_status(arena);
}
