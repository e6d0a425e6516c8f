#include "bonds/search.h"

#include <stdlib.h>

typedef struct {
    pt_arena arena;
    const pt_sites *sites;
    pt_node *point_seen_by, *facet_seen_by; /* the site in hand, plus one */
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

/* No bond can cross a face of the bounding box. */
static void note_facets(search *s, pt_node site, pt_node point) {
    const pt_mesh *mesh = s->sites->matter->mesh;
    const pt_index node = pt_sites_node(s->sites, point);
    for (pt_index i = mesh->facet_incidence.start[node]; i < mesh->facet_incidence.start[node + 1];
         i++) {
        const pt_node facet = mesh->facet_incidence.items[i];
        if (mesh->facet_face[facet] == PT_NONE && s->facet_seen_by[facet] != site + 1)
            pt_list_add(&s->arena, &s->facets, facet);
        s->facet_seen_by[facet] = site + 1;
    }
}

/* The distance over the bond's horizon, plus what keeps a horizon of exactly three cells whole. */
static double reach_of(const pt_sites *sites, pt_node a, pt_node b) {
    const double rounding = 1e-7;
    return 2 * pt_distance(sites->points->position[a], sites->points->position[b]) /
               (sites->horizon[a] + sites->horizon[b]) -
           rounding;
}

/* Returns how many of the reached points are the site and its neighbours. */
static pt_index spread(search *s, pt_node site) {
    pt_index nearest = 0;
    s->reached.count = s->facets.count = 0;
    s->point_seen_by[site] = site + 1;
    pt_list_add(&s->arena, &s->reached, site);
    for (pt_index k = 0; k < s->reached.count; k++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        note_facets(s, site, s->reached.items[k]);
        for (int n = pt_mesh_neighbours(s->sites->points, s->reached.items[k], neighbours);
             n-- > 0;) {
            const pt_node point = neighbours[n];
            if (s->point_seen_by[point] != site + 1 && reach_of(s->sites, site, point) <= 1)
                pt_list_add(&s->arena, &s->reached, point);
            s->point_seen_by[point] = site + 1;
        }
        nearest = k == 0 ? s->reached.count : nearest;
    }
    return nearest;
}

static int by_number(const void *left, const void *right) {
    return *(const pt_node *)left - *(const pt_node *)right;
}

static pt_status find_all(pt_arena *arena, search *s, const pt_kernel *kernel, pt_lists *partners) {
    const pt_sites *sites = s->sites;
    const pt_index n = sites->points->node_count;
    s->point_seen_by = PT_NEW(&s->arena, pt_node, n);
    s->facet_seen_by = PT_NEW(&s->arena, pt_node, sites->matter->mesh->facets.count);
    partners->start = PT_NEW(arena, pt_index, n + 1);
    pt_list all = {0};
    for (pt_node site = 0; site < n && !s->arena.exhausted && !arena->exhausted; site++) {
        const pt_index nearest = sites->share[site] >= 0 ? spread(s, site) : 0;
        for (pt_index k = 1; nearest > 0 && k < s->reached.count; k++) {
            const pt_node other = s->reached.items[k];
            if (other < site || sites->share[other] < 0 ||
                sites->shear[site] + sites->shear[other] == 0 ||
                kernel->kind->shape(reach_of(sites, site, other) + 1e-6, kernel->length) <= 0)
                continue;
            const bool is_edge = k < nearest && !sites->node_of;
            const bool coincide =
                pt_distance(sites->points->position[site], sites->points->position[other]) <
                1e-6 * sites->horizon[site];
            if (is_edge || (!coincide && !leaves_body(sites->matter->mesh, s->facets,
                                                      sites->inset[site], sites->inset[other])))
                pt_list_add(arena, &all, other);
        }
        partners->start[site + 1] = all.count;
        if (all.items)
            qsort(&all.items[partners->start[site]], (size_t)(all.count - partners->start[site]),
                  sizeof *all.items, by_number);
    }
    partners->items = all.items;
    PT_TRY(pt_arena_status(&s->arena));
    return pt_arena_status(arena);
}

pt_status pt_sites_search(pt_arena *arena, const pt_sites *sites, const pt_kernel *kernel,
                          pt_lists *partners) {
    search s = {.sites = sites};
    const pt_status status = find_all(arena, &s, kernel, partners);
    pt_arena_release(&s.arena);
    return status;
}
