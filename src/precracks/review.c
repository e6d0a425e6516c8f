/* Warns of pre-cracks that separate no material. */
#include "precracks/piece.h"

#include "mesh/quadrature.h"

#include <string.h>

/* Every edge of the mesh is a bond, so a crack that cuts no edge separates no material. */
typedef struct {
    const pt_mesh *mesh;
    const pt_expression *bonded;
    uint64_t *severed; /* by node, a bit for the edge to each neighbour */
    pt_warnings *warnings;
} review;

/* What a run of crack pieces crosses: an intact edge, an edge already cut, or a lip of the
 * surface. */
typedef struct {
    bool whole, severed, lip;
    bool unbonded;         /* an edge that has no bond */
    double place[PT_AXES]; /* of that */
} crossings;

static bool has_bonds(const review *r, pt_index node) {
    return !r->bonded || pt_expression_value(r->bonded, r->mesh->position[node], 0) != 0;
}

static void cross_edges(const review *r, const pt_crack_piece *p, crossings *found) {
    const pt_mesh *mesh = r->mesh;
    const double grid_reach = pt_grid_largest_spacing(&mesh->grid), longest_edge = 4;
    for (pt_node node = 0; node < mesh->node_count; node++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        if (!pt_crack_piece_near(p, mesh->position[node],
                                 longest_edge * (mesh->is_grid ? grid_reach : mesh->size[node])))
            continue;
        found->lip = found->lip || pt_crack_piece_on_lip(mesh, p, node);
        for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;) {
            const pt_node other = neighbours[k];
            if (!pt_crack_piece_cuts(mesh, p, node, &(pt_bond){.other = other}) ||
                pt_crack_piece_has_lip(mesh, p, node) || pt_crack_piece_has_lip(mesh, p, other))
                continue;
            if (!has_bonds(r, node) || !has_bonds(r, other)) {
                found->unbonded = true;
                memcpy(found->place, mesh->position[node], sizeof found->place);
            } else if (r->severed[node] >> k & 1)
                found->severed = true;
            else
                found->whole = true;
            r->severed[node] |= UINT64_C(1) << k;
        }
    }
    found->whole = pt_part_any(mesh->part, found->whole);
    found->severed = pt_part_any(mesh->part, found->severed);
    found->lip = pt_part_any(mesh->part, found->lip);
    found->unbonded = pt_part_choose(mesh->part, found->unbonded, PT_AXES, found->place) > 0;
}

/* Whether a run of pieces is longer than two elements. Shorter runs of a finely drawn polyline may
 * rightly cut nothing. */
static bool is_long(const pt_mesh *mesh, const pt_precrack *crack, int first, int end) {
    double length = 0, size = mesh->is_grid ? pt_grid_largest_spacing(&mesh->grid) : mesh->cell;
    for (int k = first; k <= end; k++) {
        pt_point point;
        const pt_index element = pt_mesh_locate(mesh, crack->points[k], &point);
        for (int n = 0; element != PT_NONE && n < pt_cells_size(&mesh->elements, element); n++)
            size = fmax(size, pt_mesh_size(mesh, pt_cells_nodes(&mesh->elements, element)[n]));
        length += k > first ? pt_distance(crack->points[k - 1], crack->points[k]) : 0;
    }
    return length > 2 * size;
}

/* Warns that the pieces from `first` up to `end` cut nothing. */
static void warn_idle(const review *r, const pt_precrack *crack, int first, int end,
                      crossings found) {
    const pt_mesh *mesh = r->mesh;
    const bool all = end - first == pt_precrack_count_pieces(crack, mesh);
    if (found.unbonded || (!all && !is_long(mesh, crack, first, end)))
        return;
    pt_arena arena = {0};
    const char *stretch = all ? ""
                              : pt_arena_print(&arena, " from %s to %s",
                                               pt_mesh_place(mesh, crack->points[first]).text,
                                               pt_mesh_place(mesh, crack->points[end]).text);
    pt_warn_at(
        r->warnings, pt_arena_print(&arena, "idle crack %s", crack->name), crack->origin,
        "crack %s%s %s", crack->name, stretch,
        found.severed ? "cuts no bond that was whole: it lies within a cell of an earlier "
                        "crack or piece; remove it, or refine the mesh"
        : found.lip
            ? "cuts nothing: it lies over a slit or along the surface of the mesh, "
              "where no bond crosses but at the very tip. A slit or sharp notch in the mesh is not "
              "counted as a crack and gets no K, unless [fracture] has criterion = front; then "
              "this [crack] can go"
            : "cuts no bond between neighbouring nodes: it lies outside the body, "
              "in a hole or notch, or within one cell; check its coordinates");
    pt_arena_release(&arena);
}

static void review_crack(const review *r, const pt_precrack *crack) {
    const int count = pt_precrack_count_pieces(crack, r->mesh);
    crossings idle = {0}, outside = {0};
    int first = 0;
    for (int index = 0; index < count; index++) {
        const pt_crack_piece p = pt_precrack_piece(crack, r->mesh, index);
        crossings found = idle;
        cross_edges(r, &p, &found);
        outside = found.unbonded ? found : outside;
        if (found.whole && first < index)
            warn_idle(r, crack, first, index, idle);
        first = found.whole ? index + 1 : first;
        idle = found.whole ? (crossings){0} : found;
    }
    if (first < count)
        warn_idle(r, crack, first, count, idle);
    pt_arena arena = {0};
    if (outside.unbonded)
        pt_warn_at(r->warnings, pt_arena_print(&arena, "unbonded crack %s", crack->name),
                   crack->origin,
                   "crack %s cuts no bond near %s, and the body stays whole there: it has only "
                   "finite elements; widen [model] peridynamic_where",
                   crack->name, pt_mesh_place(r->mesh, outside.place).text);
    pt_arena_release(&arena);
}

pt_status pt_precracks_review(int count, const pt_precrack *cracks, const pt_mesh *mesh,
                              const pt_expression *bonded, pt_warnings *warnings) {
    pt_arena arena = {0};
    const review r = {mesh, bonded, PT_NEW(&arena, uint64_t, count ? mesh->node_count : 0),
                      warnings};
    for (int k = 0; r.severed && k < count; k++)
        review_crack(&r, &cracks[k]);
    const pt_status status = pt_arena_status(&arena);
    pt_arena_release(&arena);
    return status;
}
