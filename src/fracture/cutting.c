#include "fracture/cutting.h"

#include "fracture/weight_function.h"
#include "precracks/piece.h"

typedef struct {
    pt_xy from, to;
    bool open_end; /* whether the cut is drawn out a hair beyond `to` */
} segment;

typedef struct {
    pt_fronts *fronts;
    pt_failure *failure; /* NULL for a crack that is there from the start */
    const pt_deformation *deformation;
    double reach; /* of a bond */
} knife;

static pt_status apply(const knife *k, segment s) {
    const pt_mesh *mesh = k->fronts->mesh;
    pt_bonds *bonds = k->fronts->solid->bonds;
    pt_bond *family = k->fronts->family;
    double points[2][PT_AXES];
    pt_xy_store(s.from, points[0]);
    pt_xy_store(s.to, points[1]);
    pt_crack_piece piece =
        pt_precrack_piece(&(pt_precrack){.point_count = 2, .points = points}, mesh, 0);
    piece.open_end[0] = false;
    piece.open_end[1] = s.open_end;
    const pt_xy middle = (s.from + s.to) / 2;
    const double radius = pt_xy_length(s.to - middle) + k->reach;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const pt_xy offset = pt_xy_of(mesh->position[node]) - middle;
        if (pt_xy_dot(offset, offset) > radius * radius ||
            !pt_crack_piece_near(&piece, mesh->position[node],
                                 1.01 * pt_bonds_horizon(bonds, node)))
            continue;
        for (int b = pt_bonds_family(bonds, node, family); b-- > 0;) {
            if (!family[b].intact || !pt_crack_piece_cuts(mesh, &piece, node, &family[b]))
                continue;
            if (k->failure)
                PT_TRY(pt_failure_break_bond(k->failure, k->deformation, node, &family[b]));
            else
                bonds->form->set(bonds, node, family[b].slot, false);
        }
    }
    return pt_ok();
}

/* Between two distances from one end. A crack in a plane of symmetry parts the body from the held
 * nodes. One that ends on a surface or a crack goes a hair through it. */
static pt_status apply_between(const knife *k, const pt_front *front, int end, double near,
                               double far) {
    const pt_tip *tip = &front->tips[end];
    const double hair = 1e-3 * k->fronts->mesh->cell;
    const int plane = tip->plane == PT_NONE ? front->tips[!end].plane : tip->plane;
    const pt_xy shift = plane == PT_NONE ? 0 : hair * pt_face_inward(plane);
    double walked = 0;
    for (int i = 0; i + 1 < front->count && walked < far; i++) {
        const pt_xy start = pt_front_point(front, end, i),
                    step = pt_front_point(front, end, i + 1) - start, back = pt_xy_unit(step);
        const double length = pt_xy_length(step), from = fmin(far - walked, length),
                     to = fmax(near - walked, 0);
        const bool last = i + 2 == front->count && from == length && !front->tips[!end].inside;
        if (from > to)
            PT_TRY(apply(
                k, (segment){start + shift + (from + (last ? hair : 0)) * back,
                             start + shift + (to - (i == 0 && !tip->inside ? hair : 0)) * back,
                             near >= walked}));
        walked += length;
    }
    return pt_ok();
}

static pt_status cut(const knife *k, const pt_front *front, int end, double length) {
    const double other = pt_fronts_setback(k->fronts, &front->tips[!end]);
    return apply_between(k, front, end, pt_fronts_setback(k->fronts, &front->tips[end]),
                         other > 0 ? fmin(length, pt_front_length(front) - other) : length);
}

pt_status pt_front_cut(pt_failure *failure, const pt_deformation *deformation,
                       const pt_front *front, int end, double length) {
    pt_fronts *fronts = failure->fronts;
    /* The weights of a tip depend on the other cracks in its disc. */
    const pt_xy point = pt_front_point(front, end, 0);
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        if (pt_xy_length(pt_front_point(&fronts->items[k / 2], k % 2, 0) - point) <
            pt_tip_radius(tip) + fmin(length, pt_front_length(front)))
            tip->weighed = false;
    }
    const knife k = {fronts, failure, deformation, 3 * front->tips[end].place.horizon};
    return cut(&k, front, end, length);
}

void pt_fronts_mend_all(pt_fronts *fronts) {
    pt_bonds *bonds = fronts->solid->bonds;
    for (pt_index node = 0; node < fronts->mesh->node_count; node++)
        for (int b = bonds->lost[node] ? pt_bonds_family(bonds, node, fronts->family) : 0; b-- > 0;)
            if (!fronts->family[b].intact)
                bonds->form->set(bonds, node, fronts->family[b].slot, true);
}

void pt_front_cut_given(pt_fronts *fronts, const pt_front *front, int end, double length) {
    cut(&(knife){fronts, .reach = INFINITY}, front, end, length);
}
