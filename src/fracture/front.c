#include "fracture/criterion.h"
#include "fracture/first_fronts.h"
#include "fracture/growth.h"
#include "fracture/nodal_stress.h"
#include "fracture/nucleation.h"
#include "fracture/weight_function.h"
#include "materials/anisotropy.h"

/* The front criterion. A tip heads where the hoop stress of its K_I and K_II is largest (Erdogan
 * and Sih 1963), and advances while the K of that stress exceeds √(E' G). */

/* The outline, and the cracks that it has, are found once. */
static pt_status refuse_moving_planes(const pt_loading *loading) {
    for (int b = 0; b < loading->boundary_count; b++) {
        const pt_boundary *boundary = &loading->boundaries[b];
        if (pt_expression_uses_time(boundary->region.where) &&
            (boundary->symmetry || !boundary->displacement[0] != !boundary->displacement[1]))
            return pt_refuse(pt_expression_origin(boundary->region.where),
                             "under criterion = front, the where of a plane of symmetry or a "
                             "roller cannot depend on t; otherwise use criterion = stretch");
    }
    return pt_ok();
}

static pt_status init(pt_failure *failure, const pt_fracture_body *body) {
    PT_TRY(refuse_moving_planes(&body->supports->loading));
    pt_fronts *fronts = failure->fronts = PT_NEW(&failure->arena, pt_fronts, 1);
    PT_TRY(pt_arena_status(&failure->arena));
    *fronts = (pt_fronts){&failure->arena, &failure->parameters, failure->mesh,  body->materials,
                          body->supports,  body->classical,      failure->solid, body->factors};
    fronts->family = pt_bonds_new_family(failure->bonds, &failure->arena);
    PT_TRY(pt_outline_make(&failure->arena, body->supports, &fronts->outline));
    PT_TRY(pt_fronts_make_first(fronts));
    return pt_nodal_stress_create(fronts, &fronts->stress);
}

static pt_status begin_step(pt_failure *failure, double time) {
    pt_fronts *fronts = failure->fronts;
    fronts->time = time;
    fronts->settled_count = fronts->count;
    fronts->settled_breaks = 0;
    fronts->last_nucleus = INFINITY;
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        tip->was_inside = tip->inside;
        tip->had_grown = tip->grown;
        tip->former_plane = tip->plane;
        tip->last_advance = tip->added = 0;
    }
    return pt_ok();
}

static void undo_step(pt_failure *failure) {
    pt_fronts *fronts = failure->fronts;
    fronts->count = fronts->settled_count;
    for (pt_front *front = fronts->items;
         fronts->count > 0 && front < fronts->items + fronts->count; front++) {
        front->count -= front->tips[0].added + front->tips[1].added;
        for (int k = 0; k < front->count; k++)
            front->points[k] = front->points[k + front->tips[0].added];
        for (int end = 0; end < 2; end++) {
            front->tips[end].inside = front->tips[end].was_inside;
            front->tips[end].plane = front->tips[end].former_plane;
            front->tips[end].grown = front->tips[end].had_grown;
            front->tips[end].added = 0;
            pt_fronts_place_tip(fronts, front, end);
        }
    }
}

/* A linear body releases ½ (the bond's force before) (its elongation after) when a bond is cut. */
static void settle_energy(pt_failure *failure, const pt_deformation *deformation) {
    for (pt_index k = failure->fronts->settled_breaks; k < failure->break_count; k++) {
        pt_break *b = &failure->breaks[k];
        b->energy =
            b->force * pt_solid_elongation(failure->solid, deformation, b->node, &b->bond) / 2;
    }
}

/* A straight advance after a turn may overshoot, above all under a compression along the crack, and
 * the tip would zigzag. If it asks to turn back, the secant between the two turns gives the
 * direction in which K_II would have vanished. */
static pt_xy steady_heading(const pt_front *front, int end, pt_xy heading) {
    const double least_turn = 8 * PT_DEGREE, horizons = 2;
    const pt_xy last = pt_front_point(front, end, 0) - pt_front_point(front, end, 1);
    if (!front->tips[end].grown || front->count < 3 ||
        pt_xy_length(last) > horizons * front->tips[end].place.horizon)
        return heading;
    const double before =
                     carg(last / (pt_front_point(front, end, 1) - pt_front_point(front, end, 2))),
                 turn = carg(heading / last);
    return fabs(before) > least_turn && before * turn < 0
               ? pt_xy_unit(last) * cexp(I * turn / (1 - turn / before))
               : heading;
}

static void judge_tip(const pt_fronts *fronts, pt_front *front, int end) {
    pt_tip *tip = &front->tips[end];
    const pt_material *material = tip->place.material;
    const pt_xy point = pt_front_point(front, end, 0);
    const double opening = tip->intensity[PT_OPENING], sliding = tip->intensity[PT_SLIDING],
                 open = fmax(opening, 0);
    const double hoop =
        sliding == 0 ? 0
                     : -2 * atan(2 * sliding / (open + sqrt(open * open + 8 * sliding * sliding)));
    tip->heading = steady_heading(front, end, tip->frame * cexp(I * hoop));
    const double c = cos(hoop / 2);
    const bool free =
        pt_locality_breaks(&tip->place) && pt_fronts_allow(fronts, point) &&
        pt_fronts_allow(fronts, point + PT_SHORTEST_ADVANCE * tip->place.cell * tip->heading);
    const double toughness =
        tip->place.toughness *
        sqrt(pt_elasticity_modulus_along(&material->solid, NULL) * material->fracture_energy);
    tip->overload = free ? c * (opening * c * c - 1.5 * sliding * sin(hoop)) / toughness /
                               pt_fronts_scatter(fronts, material, point)
                         : 0;
}

/* Under a rising load the most overloaded event would have come first, be it a start or an advance.
 * Growth mostly unloads the lines, so they are not searched while a tip is ahead of the last
 * search. */
static double scan(pt_failure *failure, const pt_deformation *deformation) {
    pt_fronts *fronts = failure->fronts;
    settle_energy(failure, deformation);
    failure->trouble = pt_fronts_measure(fronts, deformation);
    double largest = 0;
    for (int k = 0; failure->trouble.code == PT_OK && k < 2 * fronts->count; k++) {
        pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        tip->overload = 0;
        if (tip->inside)
            judge_tip(fronts, &fronts->items[k / 2], k % 2);
        largest = fmax(largest, tip->overload);
    }
    fronts->nucleus = (pt_nucleus){0};
    if (largest < fmax(1, fronts->last_nucleus) && failure->trouble.code == PT_OK) {
        failure->trouble = pt_nucleation_find(fronts, deformation, &fronts->nucleus);
        fronts->last_nucleus = fronts->nucleus.overload;
    }
    if (fronts->nucleus.overload < largest)
        fronts->nucleus = (pt_nucleus){0};
    return fmax(largest, fronts->nucleus.overload);
}

static pt_status break_over(pt_failure *failure, const pt_deformation *deformation,
                            double threshold) {
    pt_fronts *fronts = failure->fronts;
    const pt_index first = fronts->settled_breaks = failure->break_count;
    const double rounding = 1e-9;
    if (fronts->nucleus.overload >= 1)
        PT_TRY(pt_front_start(failure, deformation, &fronts->nucleus));
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_front *front = &fronts->items[k / 2];
        const pt_tip *tip = &front->tips[k % 2];
        if (tip->inside && tip->overload >= threshold * (1 - rounding))
            PT_TRY(pt_front_advance(failure, deformation, front, k % 2));
    }
    /* From here on `force` includes the bond's part of the dilatation. */
    for (pt_break *b = failure->breaks;
         b && first < failure->break_count && b < failure->breaks + failure->break_count; b++)
        if (b >= failure->breaks + first && b->force != 0)
            b->force = 2 * b->energy * b->stiffness / b->force;
    return pt_ok();
}

const pt_criterion_method pt_front_method = {.init = init,
                                             .begin_step = begin_step,
                                             .scan = scan,
                                             .break_over = break_over,
                                             .undo_step = undo_step};
