#include "damage/sides.h"

#include "base/sets.h"
#include "bonds/family_overlap.h"
#include "damage/debris.h"

typedef struct {
    pt_arena arena;
    uint64_t *cut;
    pt_debris debris;
} survey;

static uint64_t bit_of(const pt_mesh *mesh, pt_index node, pt_index neighbour) {
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;)
        if (neighbours[k] == neighbour)
            return UINT64_C(1) << k;
    return 0;
}

static void set_cut(const pt_mesh *mesh, pt_index a, pt_index b, bool cut, survey *s) {
    for (int end = 0; end < 2; end++) {
        const pt_index node = end ? b : a;
        const uint64_t bit = bit_of(mesh, node, end ? a : b);
        s->cut[node] = cut ? s->cut[node] | bit : s->cut[node] & ~bit;
    }
}

/* An edge is listed by the owner of its lower end. */
static void note_debris(const pt_sides *sides, const double *damage, const pt_node ends[2],
                        double overlap, survey *s) {
    const pt_mesh *mesh = sides->bonds->mesh;
    pt_debris_edge edge = {.overlap = overlap};
    for (int k = 0; k < 2; k++) {
        edge.ends[k] = (pt_node)pt_part_global(mesh->part, ends[k]);
        edge.is_debris[k] = damage[ends[k]] >= 0.5 && !(sides->spared && sides->spared[ends[k]]);
        edge.on_surface[k] = mesh->on_surface[ends[k]];
    }
    if ((edge.is_debris[0] || edge.is_debris[1]) && pt_part_owns(mesh->part, ends[0]) &&
        PT_RESERVE(&s->arena, s->debris.edges, s->debris.count + 1))
        s->debris.edges[s->debris.count++] = edge;
}

/* Only edges between two damaged nodes can be cut. */
static pt_status find_cuts(const pt_sides *sides, const double *damage, survey *s) {
    const pt_bonds *bonds = sides->bonds;
    const pt_mesh *mesh = bonds->mesh;
    s->cut = PT_NEW(&s->arena, uint64_t, mesh->node_count);
    pt_bond *family = pt_bonds_new_family(bonds, &s->arena);
    for (pt_node node = 0; !s->arena.exhausted && node < mesh->node_count; node++) {
        if (!bonds->lost[node])
            continue;
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        const int count = pt_mesh_neighbours(mesh, node, neighbours),
                  size = pt_bonds_family(bonds, node, family);
        for (int k = 0; k < count; k++) {
            const pt_node other = neighbours[k];
            if (other < node && bonds->lost[other])
                continue;
            const double overlap =
                bonds->lost[other] ? pt_bonds_family_overlap(bonds, node, family, size, other) : 1;
            if (pt_family_overlap_separates(overlap))
                set_cut(mesh, node, other, true, s);
            note_debris(sides, damage,
                        (pt_node[]){node < other ? node : other, node < other ? other : node},
                        overlap, s);
        }
    }
    return pt_debris_group(&s->arena, mesh->part != NULL, &s->debris);
}

static pt_index local_node(const pt_mesh *mesh, pt_node global) {
    return mesh->part ? pt_part_local(mesh->part, global) : global;
}

static pt_status survey_cuts(const pt_sides *sides, const double *damage, survey *s) {
    const pt_mesh *mesh = sides->bonds->mesh;
    PT_TRY(find_cuts(sides, damage, s));
    for (pt_index k = 0; k < s->debris.count; k++) {
        const pt_debris_edge *edge = &s->debris.edges[k];
        const pt_index a = local_node(mesh, edge->ends[0]), b = local_node(mesh, edge->ends[1]);
        if (pt_debris_join(&s->debris, edge) && a != PT_NONE && b != PT_NONE)
            set_cut(mesh, a, b, false, s);
    }
    return pt_ok();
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

static pt_status find_layers(pt_sides *sides, const double *damage, survey *s) {
    PT_TRY(find_cuts(sides, damage, s));
    const bool *in_layer = pt_debris_find_layers(&s->arena, &s->debris);
    for (pt_index k = 0; in_layer && k < s->debris.node_count; k++) {
        const pt_index node = local_node(sides->bonds->mesh, s->debris.nodes[k]);
        if (node != PT_NONE)
            sides->spared[node] = in_layer[k];
    }
    return pt_arena_status(&s->arena);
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
