#include "bonds/search.h"

#include <stdlib.h>

typedef struct {
    pt_arena arena;
    const pt_material_points *points;
    /* The last origin of a search to visit each, plus one. */
    pt_node *point_seen_by, *facet_seen_by;
    pt_list reached, facets;
} search;

static double volume_of(const double *a, const double *b, const double *c, const double *d) {
    double ab[PT_AXES], ac[PT_AXES], ad[PT_AXES], normal[PT_AXES];
    pt_subtract(b, a, ab);
    pt_subtract(c, a, ac);
    pt_subtract(d, a, ad);
    pt_cross(ab, ac, normal);
    return pt_dot(normal, ad);
}

/* A path through an edge of the triangle counts, so that none slips between two triangles. */
static bool pierces(const double *from, const double *to, const double *a, const double *b,
                    const double *c) {
    if ((volume_of(a, b, c, from) > 0) == (volume_of(a, b, c, to) > 0))
        return false;
    const double turns[] = {volume_of(from, to, a, b), volume_of(from, to, b, c),
                            volume_of(from, to, c, a)};
    const double total = turns[0] + turns[1] + turns[2], rounding = -1e-9;
    return turns[0] / total > rounding && turns[1] / total > rounding &&
           turns[2] / total > rounding;
}

static bool leaves_body(const pt_mesh *mesh, pt_list facets, const double *from, const double *to) {
    for (pt_index k = 0; k < facets.count; k++) {
        const pt_node *nodes = pt_cells_nodes(&mesh->facets, facets.items[k]);
        const int count = pt_cells_size(&mesh->facets, facets.items[k]);
        const double *a = mesh->position[nodes[0]], *b = mesh->position[nodes[1]];
        if (count == 2 && pierces(from, to, (double[]){a[0], a[1], -mesh->cell},
                                  (double[]){a[0], a[1], mesh->cell}, b))
            return true;
        for (int n = 2; n < count; n++)
            if (pierces(from, to, a, mesh->position[nodes[n - 1]], mesh->position[nodes[n]]))
                return true;
    }
    return false;
}

/* Collects the surface facets at a point, except those on the bounding box, which no bond can
 * cross. */
static void note_facets(search *s, pt_node origin, pt_node point) {
    const pt_mesh *mesh = s->points->materials->mesh;
    const pt_index node = pt_material_points_node(s->points, point);
    for (pt_index i = mesh->facet_incidence.start[node]; i < mesh->facet_incidence.start[node + 1];
         i++) {
        const pt_node facet = mesh->facet_incidence.items[i];
        if (mesh->facet_face[facet] == PT_NONE && s->facet_seen_by[facet] != origin + 1)
            pt_list_add(&s->arena, &s->facets, facet);
        s->facet_seen_by[facet] = origin + 1;
    }
}

/* The distance over the bond's horizon, less a tolerance that keeps bonds exactly one horizon
 * long. */
static double reach_of(const pt_material_points *points, pt_node a, pt_node b) {
    const double rounding = 1e-7;
    return 2 * pt_distance(points->mesh->position[a], points->mesh->position[b]) /
               (points->horizon[a] + points->horizon[b]) -
           rounding;
}

/* Collects the points within the horizon, breadth first. Returns how many of the first ones are the
 * origin and its mesh neighbours. */
static pt_index spread(search *s, pt_node origin) {
    pt_index nearest = 0;
    s->reached.count = s->facets.count = 0;
    s->point_seen_by[origin] = origin + 1;
    pt_list_add(&s->arena, &s->reached, origin);
    for (pt_index k = 0; k < s->reached.count; k++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        note_facets(s, origin, s->reached.items[k]);
        for (int n = pt_mesh_neighbours(s->points->mesh, s->reached.items[k], neighbours);
             n-- > 0;) {
            const pt_node point = neighbours[n];
            if (s->point_seen_by[point] != origin + 1 && reach_of(s->points, origin, point) <= 1)
                pt_list_add(&s->arena, &s->reached, point);
            s->point_seen_by[point] = origin + 1;
        }
        nearest = k == 0 ? s->reached.count : nearest;
    }
    return nearest;
}

static pt_status find_all(pt_arena *arena, search *s, const pt_kernel *kernel, pt_lists *partners) {
    const pt_material_points *points = s->points;
    const pt_index n = points->mesh->node_count;
    s->point_seen_by = PT_NEW(&s->arena, pt_node, n);
    s->facet_seen_by = PT_NEW(&s->arena, pt_node, points->materials->mesh->facets.count);
    partners->start = PT_NEW(arena, pt_index, n + 1);
    pt_list all = {0};
    for (pt_node origin = 0; origin < n && !s->arena.exhausted && !arena->exhausted; origin++) {
        const pt_index nearest = points->share[origin] >= 0 ? spread(s, origin) : 0;
        for (pt_index k = 1; nearest > 0 && k < s->reached.count; k++) {
            const pt_node other = s->reached.items[k];
            if (other < origin || points->share[other] < 0 ||
                points->shear[origin] + points->shear[other] == 0 ||
                kernel->kind->shape(reach_of(points, origin, other) + 1e-6, kernel->length) <= 0)
                continue;
            const bool is_edge = k < nearest && !points->node_of;
            const bool coincide =
                pt_distance(points->mesh->position[origin], points->mesh->position[other]) <
                1e-6 * points->horizon[origin];
            if (is_edge || (!coincide && !leaves_body(points->materials->mesh, s->facets,
                                                      points->inset[origin], points->inset[other])))
                pt_list_add(arena, &all, other);
        }
        partners->start[origin + 1] = all.count;
        if (all.items)
            pt_nodes_sort(all.count - partners->start[origin], &all.items[partners->start[origin]]);
    }
    partners->items = all.items;
    PT_TRY(pt_arena_status(&s->arena));
    return pt_arena_status(arena);
}

pt_status pt_material_points_search(pt_arena *arena, const pt_material_points *points,
                                    const pt_kernel *kernel, pt_lists *partners) {
    search s = {.points = points};
    const pt_status status = find_all(arena, &s, kernel, partners);
    pt_arena_release(&s.arena);
    return status;
}
