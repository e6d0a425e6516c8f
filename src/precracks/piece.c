#include "precracks/piece.h"

#include "mesh/quadrature.h"

static const double nudge[PT_AXES] = PT_CRACK_NUDGE, overshoot = PT_CRACK_OVERSHOOT;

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

int pt_precrack_count_pieces(const pt_precrack *crack, const pt_mesh *mesh) {
    return mesh->dimension == 2 ? crack->point_count - 1 : 1;
}

pt_crack_piece pt_precrack_piece(const pt_precrack *crack, const pt_mesh *mesh, int index) {
    pt_crack_piece p = {
        .dimension = mesh->dimension,
        .count = mesh->dimension == 2 ? 2 : crack->point_count,
        .points = &crack->points[index],
        .cell = mesh->cell,
        .open_end = {index == 0, index == pt_precrack_count_pieces(crack, mesh) - 1}};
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

static double height_over(const pt_crack_piece *p, const double point[PT_AXES]) {
    double off[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        off[a] = point[a] - p->points[0][a] - nudge[a] * p->cell;
    return pt_dot(off, p->normal);
}

/* For a point in the piece's plane, by its winding number. A joint of a polyline is not drawn out,
 * or a node on it would lose its bonds to both sides. */
static bool covers(const pt_crack_piece *p, const double point[PT_AXES]) {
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
static double height_of_node(const pt_mesh *mesh, const pt_crack_piece *p, pt_index node,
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

bool pt_crack_piece_cuts(const pt_mesh *mesh, const pt_crack_piece *p, pt_index node,
                         const pt_bond *bond) {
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

bool pt_crack_piece_in_surface(const pt_mesh *mesh, const pt_crack_piece *p) {
    for (int face = 0; face < 2 * mesh->dimension; face++) {
        const double plane = pt_grid_face(&mesh->whole.box, face);
        if (fmax(fabs(p->low[face / 2] - plane), fabs(p->high[face / 2] - plane)) <
            overshoot * p->cell)
            return true;
    }
    return false;
}

bool pt_crack_piece_near(const pt_crack_piece *p, const double point[PT_AXES], double reach) {
    for (int a = 0; a < PT_AXES; a++)
        if (point[a] < p->low[a] - reach || point[a] > p->high[a] + reach)
            return false;
    return fabs(height_over(p, point)) <= reach;
}

bool pt_crack_piece_has_lip(const pt_mesh *mesh, const pt_crack_piece *p, pt_index node) {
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

bool pt_crack_piece_on_lip(const pt_mesh *mesh, const pt_crack_piece *p, pt_index node) {
    return pt_crack_piece_near(p, mesh->position[node], pt_mesh_size(mesh, node)) &&
           pt_crack_piece_has_lip(mesh, p, node);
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
