#include "fracture/cutting.h"

#include "precracks/piece.h"

typedef struct {
    pt_xy from, to;
    bool open_end; /* whether the cut is drawn out a hair beyond `to` */
} segment;

typedef struct {
    pt_fronts *fronts;
    pt_failure *failure; /* NULL to mend */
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
            if (family[b].intact != (k->failure != NULL) ||
                !pt_crack_piece_cuts(mesh, &piece, node, &family[b]))
                continue;
            if (k->failure)
                PT_TRY(pt_failure_break_bond(k->failure, k->deformation, node, &family[b]));
            else
                bonds->form->set(bonds, node, family[b].slot, true);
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
    const pt_xy shift = tip->plane == PT_NONE ? 0 : hair * pt_face_inward(tip->plane);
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

pt_status pt_front_cut(pt_failure *failure, const pt_deformation *deformation,
                       const pt_front *front, int end, double length) {
    pt_fronts *fronts = failure->fronts;
    const pt_tip *tip = &front->tips[end];
    const knife k = {fronts, failure, deformation, 3 * tip->place.horizon};
    const double whole = pt_front_length(front),
                 other = pt_fronts_setback(fronts, &front->tips[!end]);
    return apply_between(&k, front, end, pt_fronts_setback(fronts, tip),
                         other > 0 ? fmin(length, whole - other) : length);
}

void pt_front_mend_tip(pt_fronts *fronts, const pt_front *front, int end) {
    const pt_tip *tip = &front->tips[end];
    const double hair = PT_CRACK_OVERSHOOT * fronts->mesh->cell,
                 setback = fmin(pt_fronts_setback(fronts, tip), pt_front_length(front) / 4);
    apply_between(&(knife){fronts, .reach = 3 * tip->place.horizon}, front, end, 0, setback - hair);
}
