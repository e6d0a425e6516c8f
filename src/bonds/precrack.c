#include "bonds/precrack.h"

/* In cells. The crack is moved by `nudge` in a direction that no row of nodes has, and its ends
 * are drawn out by `overshoot`, so that rounding never decides whether a bond is cut. */
static const double nudge[PT_AXES] = {0.4142135e-6, 0.9101797e-6, 0}, overshoot = 1e-4;

typedef struct {
    double start[PT_AXES], end[PT_AXES];
} segment;

/* Twice the signed area of the triangle that `point` makes with the segment. */
static double side(const segment *s, const double point[PT_AXES]) {
    return (s->end[0] - s->start[0]) * (point[1] - s->start[1]) -
           (s->end[1] - s->start[1]) * (point[0] - s->start[0]);
}

static bool cross_inside(const pt_grid *grid, const segment *crack, const segment *bond) {
    const double near = side(crack, bond->start), far = side(crack, bond->end);
    if ((near > 0) == (far > 0) || (side(bond, crack->start) > 0) == (side(bond, crack->end) > 0))
        return false;
    double crossing[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        crossing[a] = bond->start[a] + (bond->end[a] - bond->start[a]) * near / (near - far);
    return pt_grid_contains(grid, crossing, overshoot);
}

/* A bond to an image is folded at the mirrors, so each reflection of it has a part in the body. */
static bool cuts(const pt_bonds *bonds, const segment *crack, pt_index node, const pt_bond *bond) {
    const pt_grid *grid = &bonds->mesh->grid;
    const int reflections = bond->mirrored ? 1 << grid->dimension : 1;
    for (int flips = 0; flips < reflections; flips++) {
        segment path = {0};
        for (int a = 0; a < grid->dimension; a++) {
            const double start = bonds->mesh->position[node][a],
                         end = start + bond->length * bond->direction[a];
            const bool flip = (flips >> a & 1) && (bond->image[a].low || bond->image[a].high);
            const double mirror = grid->origin[a] + (bond->direction[a] > 0 ? grid->size[a] : 0);
            path.start[a] = flip ? 2 * mirror - start : start;
            path.end[a] = flip ? 2 * mirror - end : end;
        }
        if (cross_inside(grid, crack, &path))
            return true;
    }
    return false;
}

static segment piece_of(const pt_precrack *crack, int piece, double cell) {
    const double *start = crack->points[piece], *end = crack->points[piece + 1];
    const double draw = overshoot * cell / pt_distance(start, end);
    segment s;
    for (int a = 0; a < PT_AXES; a++) {
        s.start[a] = start[a] + nudge[a] * cell - (piece == 0 ? draw * (end[a] - start[a]) : 0);
        s.end[a] = end[a] + nudge[a] * cell +
                   (piece == crack->point_count - 2 ? draw * (end[a] - start[a]) : 0);
    }
    return s;
}

static bool lies_in_surface(const pt_grid *grid, const segment *s) {
    for (int face = 0; face < 2 * grid->dimension; face++) {
        const int a = face / 2;
        const double plane = grid->origin[a] + face % 2 * grid->size[a];
        if (fmax(fabs(s->start[a] - plane), fabs(s->end[a] - plane)) <
            overshoot * pt_grid_spacing(grid, a))
            return true;
    }
    return false;
}

static bool within_reach(const segment *s, const double point[PT_AXES], double reach) {
    for (int a = 0; a < PT_AXES; a++)
        if (point[a] < fmin(s->start[a], s->end[a]) - reach ||
            point[a] > fmax(s->start[a], s->end[a]) + reach)
            return false;
    return fabs(side(s, point)) <= reach * pt_distance(s->start, s->end);
}

static pt_status cut(const pt_precrack *crack, pt_bonds *bonds, pt_bond *family) {
    const pt_mesh *mesh = bonds->mesh;
    const double cell = pt_grid_smallest_spacing(&mesh->grid);
    pt_index crossings = 0;
    for (int piece = 0; piece + 1 < crack->point_count; piece++) {
        const segment s = piece_of(crack, piece, cell);
        if (lies_in_surface(&mesh->grid, &s))
            return pt_refuse(crack->origin,
                             "crack %s lies in the edge of the body; for a crack in a symmetry "
                             "plane, give that boundary a 'where' that leaves the crack out",
                             crack->name);
        for (pt_index node = 0; node < mesh->node_count; node++) {
            if (!within_reach(&s, mesh->position[node], bonds->model.kernel.horizon + cell))
                continue;
            const int size = pt_bonds_family(bonds, node, family);
            for (int k = 0; k < size; k++)
                if (cuts(bonds, &s, node, &family[k])) {
                    bonds->form->set(bonds, node, family[k].slot, false);
                    crossings++;
                }
        }
    }
    if (crossings == 0)
        return pt_refuse(
            crack->origin,
            "crack %s cuts no bond: it is outside the body, or much shorter than a cell",
            crack->name);
    return pt_ok();
}

void pt_precrack_place_node(const pt_bonds *bonds, const pt_mesh *mesh, pt_index node,
                            double position[PT_AXES]) {
    const double cell = bonds && bonds->lost[node] && !mesh->on_surface[node]
                            ? pt_grid_smallest_spacing(&mesh->grid)
                            : 0;
    for (int a = 0; a < PT_AXES; a++)
        position[a] = mesh->position[node][a] - nudge[a] * cell;
}

pt_status pt_precrack_cut(const pt_precrack *crack, pt_bonds *bonds) {
    pt_arena arena = {0};
    pt_bond *family = pt_bonds_new_family(bonds, &arena);
    const pt_status status = family ? cut(crack, bonds, family) : pt_out_of_memory();
    pt_arena_release(&arena);
    return status;
}
