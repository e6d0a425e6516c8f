#include "bonds/precrack.h"

#include "mesh/quadrature.h"

/* In cells. The crack is moved by `nudge` in a direction that no row of nodes has, and is drawn
 * out by `overshoot` all round, so that rounding never decides whether a bond is cut. */
static const double nudge[PT_AXES] = {0.4142135e-6, 0.9101797e-6, 0.2679491e-6}, overshoot = 1e-4;

/* A flat piece of the crack: a polygon, or in a plane one segment of the polyline. */
typedef struct {
    int dimension, count;
    double (*points)[PT_AXES];
    double normal[PT_AXES], low[PT_AXES], high[PT_AXES];
    double cell;
    bool open_end[2];
} piece;

void pt_precrack_normal(int count, double (*points)[PT_AXES], double normal[PT_AXES]) {
    double edge[PT_AXES], next[PT_AXES] = {0, 0, 1}, part[PT_AXES], sum[PT_AXES] = {0};
    for (int k = 1; k < (count == 2 ? 2 : count - 1); k++) {
        pt_subtract(points[k], points[0], edge);
        if (count > 2)
            pt_subtract(points[k + 1], points[0], next);
        pt_cross(edge, next, part);
        for (int a = 0; a < PT_AXES; a++)
            sum[a] += part[a];
    }
    for (int a = 0; a < PT_AXES; a++)
        normal[a] = sum[a] / sqrt(pt_dot(sum, sum));
}

static int count_pieces(const pt_precrack *crack, const pt_mesh *mesh) {
    return mesh->dimension == 2 ? crack->point_count - 1 : 1;
}

static piece piece_of(const pt_precrack *crack, const pt_mesh *mesh, int index) {
    piece p = {.dimension = mesh->dimension,
               .count = mesh->dimension == 2 ? 2 : crack->point_count,
               .points = &crack->points[index],
               .cell = mesh->cell,
               .open_end = {index == 0, index == count_pieces(crack, mesh) - 1}};
    pt_precrack_normal(p.count, p.points, p.normal);
    for (int a = 0; a < PT_AXES; a++) {
        p.low[a] = p.high[a] = p.points[0][a];
        for (int k = 1; k < p.count; k++) {
            p.low[a] = fmin(p.low[a], p.points[k][a]);
            p.high[a] = fmax(p.high[a], p.points[k][a]);
        }
    }
    return p;
}

static double height_over(const piece *p, const double point[PT_AXES]) {
    double off[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        off[a] = point[a] - p->points[0][a] - nudge[a] * p->cell;
    return pt_dot(off, p->normal);
}

/* For a point in the piece's plane, by its winding number. A joint of a polyline is not drawn out,
 * or a node on it would lose its bonds to both sides. */
static bool covers(const piece *p, const double point[PT_AXES]) {
    double from[PT_AXES], to[PT_AXES], product[PT_AXES], moved[PT_AXES], turn = 0;
    for (int a = 0; a < PT_AXES; a++)
        moved[a] = point[a] - (a < p->dimension ? nudge[a] * p->cell : 0);
    for (int k = 0; k < p->count; k++) {
        const double *start = p->points[k], *end = p->points[(k + 1) % p->count];
        if (p->count == 2 ? p->open_end[k] && pt_distance(moved, start) < overshoot * p->cell
                          : pt_distance_to_segment(moved, start, end) < overshoot * p->cell)
            return true;
        pt_subtract(start, moved, from);
        pt_subtract(end, moved, to);
        pt_cross(from, to, product);
        turn += atan2(pt_dot(product, p->normal), pt_dot(from, to));
    }
    return p->count == 2 ? pt_dot(from, to) <= 0 : fabs(turn) > PT_PI;
}

/* A node on the crack that has material on one side only, as on a lip of a slit in the mesh, must
 * go to that side, or the crack would cut it loose. */
static double height_of_node(const pt_mesh *mesh, const piece *p, pt_index node,
                             const double position[PT_AXES]) {
    const double height = height_over(p, position), near = overshoot * p->cell;
    if (mesh->is_grid || !mesh->on_surface[node] || fabs(height) > near)
        return height;
    pt_node neighbours[PT_MOST_NEIGHBOURS];
    bool above = false, below = false;
    for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;) {
        const double other = height_over(p, mesh->position[neighbours[k]]);
        above = above || other > near;
        below = below || other < -near;
    }
    return above == below ? height : above ? fabs(height) : -fabs(height);
}

/* A bond to an image is folded at the mirrors, so each reflection of it has a part in the body. */
static bool cuts(const pt_mesh *mesh, const piece *p, pt_index node, const pt_bond *bond) {
    for (int flips = 0; flips < (bond->mirrored ? 1 << mesh->dimension : 1); flips++) {
        double start[PT_AXES], end[PT_AXES], crossing[PT_AXES];
        for (int a = 0; a < PT_AXES; a++) {
            start[a] = mesh->position[node][a];
            end[a] = bond->mirrored ? start[a] + bond->length * bond->direction[a]
                                    : mesh->position[bond->other][a];
            if ((flips >> a & 1) && (bond->image[a].low || bond->image[a].high)) {
                const double mirror = pt_grid_face(&mesh->grid, 2 * a + (bond->direction[a] > 0));
                start[a] = 2 * mirror - start[a];
                end[a] = 2 * mirror - end[a];
            }
        }
        const double near = height_of_node(mesh, p, node, start),
                     far = height_of_node(mesh, p, bond->other, end);
        if ((near > 0) == (far > 0))
            continue;
        for (int a = 0; a < PT_AXES; a++)
            crossing[a] = start[a] + (end[a] - start[a]) * near / (near - far);
        if (pt_grid_contains(&mesh->grid, crossing, overshoot * p->cell) && covers(p, crossing))
            return true;
    }
    return false;
}

static bool lies_in_surface(const pt_mesh *mesh, const piece *p) {
    for (int face = 0; face < 2 * mesh->dimension; face++) {
        const double plane = pt_grid_face(&mesh->grid, face);
        if (fmax(fabs(p->low[face / 2] - plane), fabs(p->high[face / 2] - plane)) <
            overshoot * p->cell)
            return true;
    }
    return false;
}

static bool within_reach(const piece *p, const double point[PT_AXES], double reach) {
    for (int a = 0; a < PT_AXES; a++)
        if (point[a] < p->low[a] - reach || point[a] > p->high[a] + reach)
            return false;
    return fabs(height_over(p, point)) <= reach;
}

/* Whether a facet at the node lies in the plane of the piece. */
static bool is_lip(const pt_mesh *mesh, const piece *p, pt_index node) {
    const double flush = 1e-2 * pt_mesh_size(mesh, node);
    if (!mesh->on_surface[node])
        return false;
    for (pt_index i = mesh->facet_incidence.start[node]; i < mesh->facet_incidence.start[node + 1];
         i++) {
        const pt_index facet = mesh->facet_incidence.items[i];
        bool within = mesh->facet_face[facet] == PT_NONE;
        for (int n = 0; within && n < pt_cells_size(&mesh->facets, facet); n++)
            within = fabs(height_over(p, mesh->position[pt_cells_nodes(&mesh->facets, facet)[n]])) <
                     flush;
        if (within)
            return true;
    }
    return false;
}

static bool lies_on_lip(const pt_mesh *mesh, const piece *p, pt_index node) {
    return within_reach(p, mesh->position[node], pt_mesh_size(mesh, node)) && is_lip(mesh, p, node);
}

static pt_status cut(const pt_precrack *crack, pt_bonds *bonds, pt_bond *family) {
    const pt_mesh *mesh = bonds->mesh;
    bool met = false;
    for (int index = 0; index < count_pieces(crack, mesh); index++) {
        const piece p = piece_of(crack, mesh, index);
        if (lies_in_surface(mesh, &p))
            return pt_refuse(crack->origin,
                             "crack %s lies in the edge of the body; for a crack in a symmetry "
                             "plane, give that boundary a 'where' that leaves the crack out",
                             crack->name);
        for (pt_index node = 0; node < mesh->node_count; node++) {
            if (!within_reach(&p, mesh->position[node], pt_bonds_horizon(bonds, node) + p.cell))
                continue;
            met = met || lies_on_lip(mesh, &p, node);
            for (int k = pt_bonds_family(bonds, node, family); k-- > 0;)
                if (cuts(mesh, &p, node, &family[k])) {
                    bonds->form->set(bonds, node, family[k].slot, false);
                    met = true;
                }
        }
    }
    if (!met)
        return pt_refuse(crack->origin,
                         "crack %s cuts no bond: it is outside the peridynamic part of the body, "
                         "in a hole or notch, or much shorter than a cell",
                         crack->name);
    return pt_ok();
}

static pt_index count_in_family(const pt_mesh *mesh, int count, const piece *pieces, pt_index node,
                                const pt_bonds *bonds, pt_bond *family) {
    const double reach = pt_bonds_horizon(bonds, node) + mesh->cell;
    int first = 0;
    while (first < count && !within_reach(&pieces[first], mesh->position[node], 2 * reach))
        first++;
    pt_index cut_bonds = 0;
    for (int k = first < count ? pt_bonds_family(bonds, node, family) : 0; k-- > 0;) {
        const pt_bond *bond = &family[k];
        bool crosses = false;
        for (int i = first; !bond->intact && !bond->mirrored && bond->other > node && i < count;
             i++)
            crosses = crosses || cuts(mesh, &pieces[i], node, bond);
        cut_bonds += crosses;
    }
    return cut_bonds;
}

pt_status pt_precrack_count_bonds(const pt_precrack *crack, const pt_bonds *bonds,
                                  pt_index *cut_bonds) {
    const pt_mesh *mesh = bonds->mesh;
    const int count = count_pieces(crack, mesh);
    pt_arena arena = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &arena);
    piece *pieces = PT_NEW(&arena, piece, count);
    const pt_status status = pt_arena_status(&arena);
    *cut_bonds = 0;
    for (int index = 0; pieces && index < count; index++)
        pieces[index] = piece_of(crack, mesh, index);
    for (pt_index node = 0; pieces && family && node < mesh->node_count; node++)
        *cut_bonds += count_in_family(mesh, count, pieces, node, bonds, family);
    pt_arena_release(&arena);
    return status;
}

/* Every edge of the mesh is a bond, and a crack that cuts no edge parts no material. */
typedef struct {
    const pt_mesh *mesh;
    const pt_expression *bonded;
    uint64_t *severed; /* by node, a bit for the edge to each neighbour */
    pt_warnings *warnings;
} review;

/* The edges that a stretch of a crack crosses. */
typedef struct {
    bool whole, severed, lip;
    pt_node unbonded; /* an end of one that is no bond, or PT_NONE */
} crossings;

static bool has_bonds(const review *r, pt_index node) {
    return !r->bonded || pt_expression_value(r->bonded, r->mesh->position[node], 0) != 0;
}

static void cross_edges(const review *r, const piece *p, crossings *found) {
    const pt_mesh *mesh = r->mesh;
    const double grid_reach = pt_grid_largest_spacing(&mesh->grid), longest_edge = 4;
    for (pt_node node = 0; node < mesh->node_count; node++) {
        pt_node neighbours[PT_MOST_NEIGHBOURS];
        if (!within_reach(p, mesh->position[node],
                          longest_edge * (mesh->is_grid ? grid_reach : mesh->size[node])))
            continue;
        found->lip = found->lip || lies_on_lip(mesh, p, node);
        for (int k = pt_mesh_neighbours(mesh, node, neighbours); k-- > 0;) {
            const pt_node other = neighbours[k];
            if (!cuts(mesh, p, node, &(pt_bond){.other = other}) || is_lip(mesh, p, node) ||
                is_lip(mesh, p, other))
                continue;
            if (!has_bonds(r, node) || !has_bonds(r, other))
                found->unbonded = node;
            else if (r->severed[node] >> k & 1)
                found->severed = true;
            else
                found->whole = true;
            r->severed[node] |= UINT64_C(1) << k;
        }
    }
}

/* A finely drawn polyline has pieces that lie within one element. */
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

/* Of the pieces from `first` up to `end`, which cut nothing. */
static void warn_idle(const review *r, const pt_precrack *crack, int first, int end,
                      crossings found) {
    const pt_mesh *mesh = r->mesh;
    const bool all = end - first == count_pieces(crack, mesh);
    if (found.unbonded != PT_NONE || (!all && !is_long(mesh, crack, first, end)))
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
              "counted as a crack and gets no K; mesh the body whole"
            : "cuts no bond between neighbouring nodes: it lies outside the body, "
              "in a hole or notch, or within one cell; check its coordinates");
    pt_arena_release(&arena);
}

static void review_crack(const review *r, const pt_precrack *crack) {
    const int count = count_pieces(crack, r->mesh);
    crossings idle = {.unbonded = PT_NONE};
    pt_node unbonded = PT_NONE;
    int first = 0;
    for (int index = 0; index < count; index++) {
        const piece p = piece_of(crack, r->mesh, index);
        crossings found = idle;
        cross_edges(r, &p, &found);
        unbonded = found.unbonded != PT_NONE ? found.unbonded : unbonded;
        if (found.whole && first < index)
            warn_idle(r, crack, first, index, idle);
        first = found.whole ? index + 1 : first;
        idle = found.whole ? (crossings){.unbonded = PT_NONE} : found;
    }
    if (first < count)
        warn_idle(r, crack, first, count, idle);
    pt_arena arena = {0};
    if (unbonded != PT_NONE)
        pt_warn_at(r->warnings, pt_arena_print(&arena, "unbonded crack %s", crack->name),
                   crack->origin,
                   "crack %s cuts no bond near %s, and the body stays whole there: it has only "
                   "finite elements; widen [model] peridynamic_where",
                   crack->name, pt_mesh_place(r->mesh, r->mesh->position[unbonded]).text);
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

void pt_precrack_place_node(const pt_bonds *bonds, const pt_mesh *mesh, pt_index node,
                            double position[PT_AXES]) {
    const double cell = bonds && bonds->lost[node] ? mesh->cell : 0;
    for (int a = 0; a < PT_AXES; a++) {
        const double moved = mesh->position[node][a] - nudge[a] * cell;
        position[a] =
            moved < pt_grid_face(&mesh->whole.box, 2 * a) ? mesh->position[node][a] : moved;
    }
}

pt_status pt_precrack_cut(const pt_precrack *crack, pt_bonds *bonds) {
    pt_arena arena = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &arena);
    const pt_status status = family ? cut(crack, bonds, family) : pt_out_of_memory();
    pt_arena_release(&arena);
    return status;
}
