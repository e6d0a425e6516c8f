#include "fracture/outline.h"

#include "mesh/quadrature.h"

#include <stdlib.h>

bool pt_supports_hold_in_plane(const pt_supports *supports, pt_index node, int face) {
    const pt_mesh *mesh = supports->mesh;
    const int owner = supports->owner[face / 2 * mesh->node_count + node];
    return owner != PT_NONE && pt_mesh_on_face(mesh, node, face) &&
           (supports->loading.boundaries[owner].symmetry ||
            !supports->loading.boundaries[owner].displacement[1 - face / 2]);
}

static bool is_fixed(const pt_supports *supports, pt_index node) {
    return supports->fixed[node] || supports->fixed[supports->mesh->node_count + node];
}

static bool stays_at_zero(const pt_expression *displacement) {
    return !displacement ||
           (!pt_expression_uses_space(displacement) && !pt_expression_uses_time(displacement) &&
            pt_expression_value(displacement, (double[PT_AXES]){0}, 0) == 0);
}

static pt_outline_edge describe(const pt_supports *supports, pt_index facet) {
    const pt_mesh *mesh = supports->mesh;
    const pt_node *nodes = pt_cells_nodes(&mesh->facets, facet);
    double normal[PT_AXES];
    pt_facet_normal(mesh, facet, normal);
    const pt_xy ends[] = {pt_xy_of(mesh->position[nodes[0]]), pt_xy_of(mesh->position[nodes[1]])};
    const int first = pt_xy_cross(ends[1] - ends[0], pt_xy_of(normal)) > 0,
              face = (int)mesh->facet_face[facet];
    const bool held = face != PT_NONE && pt_supports_hold_in_plane(supports, nodes[0], face) &&
                      pt_supports_hold_in_plane(supports, nodes[1], face);
    const pt_boundary *holder =
        held
            ? &supports->loading.boundaries[supports->owner[face / 2 * mesh->node_count + nodes[0]]]
            : NULL;
    return (pt_outline_edge){
        ends[first],
        ends[1 - first],
        {(pt_node)pt_part_global(mesh->part, nodes[first]),
         (pt_node)pt_part_global(mesh->part, nodes[1 - first])},
        .cell = mesh->is_grid ? pt_grid_largest_spacing(&mesh->grid) : mesh->size[nodes[first]],
        .plane = held ? face : PT_NONE,
        .declared = held && holder->symmetry,
        .at_rest = held && stays_at_zero(holder->displacement[face / 2]),
        .gripped = !held && is_fixed(supports, nodes[0]) && is_fixed(supports, nodes[1]),
        .in_box = face != PT_NONE};
}

static int by_start(const void *left, const void *right) {
    return ((const pt_outline_edge *)left)->numbers[0] -
           ((const pt_outline_edge *)right)->numbers[0];
}

static int by_numbers(const void *left, const void *right) {
    const int order = by_start(left, right);
    return order ? order
                 : ((const pt_outline_edge *)left)->numbers[1] -
                       ((const pt_outline_edge *)right)->numbers[1];
}

pt_status pt_outline_make(pt_arena *arena, const pt_supports *supports, pt_outline *outline) {
    const pt_mesh *mesh = supports->mesh;
    pt_outline_edge *edges = PT_NEW(arena, pt_outline_edge, mesh->facets.count);
    PT_TRY(pt_arena_status(arena));
    pt_index count = 0;
    for (pt_index facet = 0; facet < mesh->facets.count; facet++)
        if (pt_mesh_owns_cell(mesh, &mesh->facets, facet))
            edges[count++] = describe(supports, facet);
    const void *bytes = edges;
    pt_index size = count * (pt_index)sizeof *edges;
    if (mesh->part && !pt_communicator_gather(arena, &bytes, &size))
        return pt_out_of_memory();
    *outline = (pt_outline){size / (pt_index)sizeof *edges, edges = (pt_outline_edge *)bytes};
    qsort(edges, (size_t)outline->count, sizeof *edges, by_numbers);
    for (pt_index k = 0; k < outline->count; k++)
        edges[k].previous = k;
    for (pt_index k = 0; k < outline->count; k++) {
        const pt_outline_edge key = {.numbers = {edges[k].numbers[1]}},
                              *next = bsearch(&key, edges, (size_t)outline->count, sizeof *edges,
                                              by_start);
        edges[k].next = next ? next - edges : k;
        edges[edges[k].next].previous = k;
    }
    return pt_ok();
}

double pt_outline_hit(const pt_outline *outline, pt_xy start, pt_xy direction, bool entering,
                      pt_index *edge) {
    double nearest = INFINITY;
    for (pt_index k = 0; k < outline->count; k++) {
        const pt_outline_edge *e = &outline->edges[k];
        if ((pt_xy_cross(direction, e->to - e->from) < 0) != entering)
            continue;
        const double distance = pt_xy_ray_hits(start, direction, e->from, e->to);
        if (distance < nearest && edge)
            *edge = k;
        nearest = distance < nearest ? distance : nearest;
    }
    return nearest;
}

/* By the winding number. */
bool pt_outline_contains(const pt_outline *outline, pt_xy point) {
    int winding = 0;
    for (const pt_outline_edge *e = outline->edges; e < outline->edges + outline->count; e++) {
        const int rise = (cimag(e->to) > cimag(point)) - (cimag(e->from) > cimag(point));
        winding += rise * pt_xy_cross(e->to - e->from, point - e->from) > 0 ? rise : 0;
    }
    return winding > 0;
}

double pt_outline_distance(const pt_outline *outline, pt_xy point) {
    double nearest = INFINITY;
    for (const pt_outline_edge *e = outline->edges; e < outline->edges + outline->count; e++)
        nearest = fmin(nearest, pt_xy_distance_to_segment(point, e->from, e->to));
    return nearest;
}

pt_xy pt_outline_walk(const pt_outline *outline, pt_index edge, double distance) {
    const bool back = distance < 0;
    const pt_outline_edge *e = &outline->edges[back ? outline->edges[edge].previous : edge];
    double left = fabs(distance);
    for (pt_index k = 0; k < outline->count && left > pt_xy_length(e->to - e->from); k++) {
        left -= pt_xy_length(e->to - e->from);
        e = &outline->edges[back ? e->previous : e->next];
    }
    const pt_xy along = pt_xy_unit(e->to - e->from);
    return back ? e->to - left * along : e->from + left * along;
}
