#include "bonds/precrack.h"

/* In cells. The crack is moved by `nudge` in a direction that no row of nodes has, and is drawn
 * out by `overshoot` all round, so that rounding never decides whether a bond is cut. */
static const double nudge[PT_AXES] = {0.4142135e-6, 0.9101797e-6, 0.2679491e-6}, overshoot = 1e-4;

/* A flat piece of the crack: a polygon, or in a plane one segment of the polyline. */
typedef struct {
    int dimension, count;
    double (*points)[PT_AXES];
    double normal[PT_AXES], low[PT_AXES], high[PT_AXES];
    double cell;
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

static piece piece_of(const pt_precrack *crack, const pt_mesh *mesh, int index) {
    piece p = {.dimension = mesh->dimension,
               .count = mesh->dimension == 2 ? 2 : crack->point_count,
               .points = &crack->points[index],
               .cell = mesh->cell};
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
static bool covers(const piece *p, const double point[PT_AXES], const bool open_end[2]) {
    double from[PT_AXES], to[PT_AXES], product[PT_AXES], moved[PT_AXES], turn = 0;
    for (int a = 0; a < PT_AXES; a++)
        moved[a] = point[a] - (a < p->dimension ? nudge[a] * p->cell : 0);
    for (int k = 0; k < p->count; k++) {
        const double *start = p->points[k], *end = p->points[(k + 1) % p->count];
        if (p->count == 2 ? open_end[k] && pt_distance(moved, start) < overshoot * p->cell
                          : pt_distance_to_segment(moved, start, end) < overshoot * p->cell)
            return true;
        pt_subtract(start, moved, from);
        pt_subtract(end, moved, to);
        pt_cross(from, to, product);
        turn += atan2(pt_dot(product, p->normal), pt_dot(from, to));
    }
    return p->count == 2 ? pt_dot(from, to) <= 0 : fabs(turn) > PT_PI;
}

/* A bond to an image is folded at the mirrors, so each reflection of it has a part in the body. */
static bool cuts(const pt_mesh *mesh, const piece *p, const bool open_end[2], pt_index node,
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
        const double near = height_over(p, start), far = height_over(p, end);
        if ((near > 0) == (far > 0))
            continue;
        for (int a = 0; a < PT_AXES; a++)
            crossing[a] = start[a] + (end[a] - start[a]) * near / (near - far);
        if (pt_grid_contains(&mesh->grid, crossing, overshoot * p->cell) &&
            covers(p, crossing, open_end))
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

static pt_status cut(const pt_precrack *crack, pt_bonds *bonds, pt_bond *family) {
    const pt_mesh *mesh = bonds->mesh;
    const int pieces = mesh->dimension == 2 ? crack->point_count - 1 : 1;
    pt_index crossings = 0;
    for (int index = 0; index < pieces; index++) {
        const piece p = piece_of(crack, mesh, index);
        if (lies_in_surface(mesh, &p))
            return pt_refuse(crack->origin,
                             "crack %s lies in the edge of the body; for a crack in a symmetry "
                             "plane, give that boundary a 'where' that leaves the crack out",
                             crack->name);
        for (pt_index node = 0; node < mesh->node_count; node++) {
            if (!within_reach(&p, mesh->position[node], pt_bonds_horizon(bonds, node) + p.cell))
                continue;
            for (int k = pt_bonds_family(bonds, node, family); k-- > 0;)
                if (cuts(mesh, &p, (bool[]){index == 0, index == pieces - 1}, node, &family[k])) {
                    bonds->form->set(bonds, node, family[k].slot, false);
                    crossings++;
                }
        }
    }
    if (crossings == 0)
        return pt_refuse(crack->origin,
                         "crack %s cuts no bond: it is outside the peridynamic part of the body, "
                         "or much shorter than a cell",
                         crack->name);
    return pt_ok();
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
