#include "damage/sides.h"

#include "base/sets.h"
#include "bonds/family_overlap.h"

#include <stdlib.h>

typedef struct {
    pt_node ends[2];
    double overlap;
} edge;

typedef struct {
    pt_arena arena;
    pt_node *group;
    bool *solid; /* at a group's root: whether any member is outside the crack */
    uint64_t *cut;
    pt_index count;
    edge *edges;
} survey;

static uint64_t bit_of(const pt_mesh *mesh, pt_index node, pt_index neighbour) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;)
        if (neighbours[k] == neighbour)
            return UINT64_C(1) << k;
    return 0;
}

static int largest_overlap_first(const void *left, const void *right) {
    const edge *a = left, *b = right;
    if (a->overlap != b->overlap)
        return a->overlap > b->overlap ? -1 : 1;
    return a->ends[0] != b->ends[0] ? a->ends[0] - b->ends[0] : a->ends[1] - b->ends[1];
}

static void join(survey *s, pt_node a, pt_node b) {
    const bool solid = s->solid[pt_sets_find(s->group, a)] || s->solid[pt_sets_find(s->group, b)];
    pt_sets_join(s->group, a, b);
    s->solid[pt_sets_find(s->group, a)] = solid;
}

/* Only edges between two damaged nodes can be cut. */
static void find_cuts(const pt_bonds *bonds, survey *s, pt_bond *family) {
    for (pt_node node = 0; node < bonds->mesh->node_count; node++) {
        if (!bonds->lost[node])
            continue;
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        const int count = pt_mesh_neighbours(bonds->mesh, node, neighbours),
                  size = pt_bonds_family(bonds, node, family);
        for (int k = 0; k < count; k++) {
            const pt_node other = neighbours[k];
            if (other < node && bonds->lost[other])
                continue;
            const double overlap =
                bonds->lost[other] ? pt_bonds_family_overlap(bonds, node, family, size, other) : 1;
            if (!pt_family_overlap_separates(overlap))
                join(s, node, other);
            else if (PT_RESERVE(&s->arena, s->edges, s->count + 1))
                s->edges[s->count++] = (edge){{node, other}, overlap};
        }
    }
}

static pt_status find_groups(const pt_sides *sides, const double *damage, survey *s) {
    const pt_bonds *bonds = sides->bonds;
    const pt_mesh *mesh = bonds->mesh;
    s->group = PT_NEW(&s->arena, pt_node, mesh->node_count);
    s->solid = PT_NEW(&s->arena, bool, mesh->node_count);
    s->cut = PT_NEW(&s->arena, uint64_t, mesh->node_count);
    pt_bond *family = pt_bonds_new_family(bonds, &s->arena);
    PT_TRY(pt_arena_status(&s->arena));
    pt_sets_reset(mesh->node_count, s->group);
    for (pt_index node = 0; node < mesh->node_count; node++)
        s->solid[node] = damage[node] < 0.5 || (sides->spared && sides->spared[node]);
    find_cuts(bonds, s, family);
    return pt_arena_status(&s->arena);
}

static pt_status survey_cuts(const pt_sides *sides, const double *damage, survey *s) {
    const pt_mesh *mesh = sides->bonds->mesh;
    PT_TRY(find_groups(sides, damage, s));
    if (s->count > 0)
        qsort(s->edges, (size_t)s->count, sizeof *s->edges, largest_overlap_first);
    for (pt_index k = 0; k < s->count; k++) {
        const pt_node a = s->edges[k].ends[0], b = s->edges[k].ends[1];
        const pt_node first = pt_sets_find(s->group, a), second = pt_sets_find(s->group, b);
        if (first != second && !(s->solid[first] && s->solid[second])) {
            join(s, a, b);
            continue;
        }
        s->cut[a] |= bit_of(mesh, a, b);
        s->cut[b] |= bit_of(mesh, b, a);
    }
    return pt_arena_status(&s->arena);
}

pt_status pt_sides_update(pt_sides *sides, const double *damage, bool *changed) {
    survey s = {0};
    const pt_status status = survey_cuts(sides, damage, &s);
    /* The 64-bit masks are sent as doubles, bit for bit. */
    if (status.code == PT_OK)
        pt_part_exchange(sides->bonds->mesh->part, 1, (double *)s.cut);
    for (pt_index node = 0; status.code == PT_OK && node < sides->bonds->mesh->node_count; node++)
        if (sides->cut[node] != s.cut[node]) {
            sides->cut[node] = s.cut[node];
            changed[node] = true;
        }
    pt_arena_release(&s.arena);
    return status;
}

/* A layer has at least two nodes of the surface. */
static pt_status find_layers(pt_sides *sides, const double *damage, survey *s) {
    const pt_mesh *mesh = sides->bonds->mesh;
    PT_TRY(find_groups(sides, damage, s));
    pt_node *on_surface = PT_NEW(&s->arena, pt_node, mesh->node_count);
    if (!on_surface)
        return pt_out_of_memory();
    for (pt_node node = 0; node < mesh->node_count; node++)
        on_surface[pt_sets_find(s->group, node)] += mesh->on_surface[node];
    for (pt_node node = 0; node < mesh->node_count; node++) {
        const pt_node root = pt_sets_find(s->group, node);
        sides->spared[node] = !s->solid[root] && on_surface[root] > 1;
    }
    return pt_ok();
}

pt_status pt_sides_spare_layers(pt_arena *arena, pt_sides *sides, const double *damage,
                                bool *changed) {
    sides->spared = PT_NEW(arena, bool, sides->bonds->mesh->node_count);
    survey s = {0};
    const pt_status status = sides->spared ? find_layers(sides, damage, &s) : pt_out_of_memory();
    pt_arena_release(&s.arena);
    PT_TRY(status);
    return pt_sides_update(sides, damage, changed);
}

bool pt_sides_cut(const pt_sides *sides, pt_index node, pt_index neighbour) {
    return sides->cut[node] && (sides->cut[node] & bit_of(sides->bonds->mesh, node, neighbour));
}

bool pt_sides_touch(const pt_sides *sides, pt_index element) {
    const pt_cells *elements = &sides->bonds->mesh->elements;
    for (int n = 0; n < pt_cells_size(elements, element); n++)
        if (sides->cut[pt_cells_nodes(elements, element)[n]])
            return true;
    return false;
}

int pt_sides_of_face(const pt_sides *sides, pt_index element, int face,
                     pt_node edges[PT_FACE_NODES][2]) {
    const pt_cells *elements = &sides->bonds->mesh->elements;
    const pt_shape *shape = pt_cells_shape(elements, element);
    const pt_node *nodes = pt_cells_nodes(elements, element);
    const int corners = pt_shapes[pt_shape_face_kind(shape, face)].node_count;
    int count = 0;
    for (int k = 0; k < corners; k++) {
        const pt_node a = nodes[shape->faces[face][k]],
                      b = nodes[shape->faces[face][(k + 1) % corners]];
        edges[count][0] = a < b ? a : b;
        edges[count][1] = a < b ? b : a;
        count += pt_sides_cut(sides, a, b);
    }
    return count;
}

int pt_sides_of_element(const pt_sides *sides, pt_index element, pt_node side[PT_CELL_NODES]) {
    const pt_cells *elements = &sides->bonds->mesh->elements;
    const pt_shape *shape = pt_cells_shape(elements, element);
    const pt_node *nodes = pt_cells_nodes(elements, element);
    pt_sets_reset(shape->node_count, side);
    for (int e = 0; e < shape->edge_count; e++)
        if (!pt_sides_cut(sides, nodes[shape->edges[e][0]], nodes[shape->edges[e][1]]))
            pt_sets_join(side, shape->edges[e][0], shape->edges[e][1]);
    return pt_sets_number(shape->node_count, side);
}
