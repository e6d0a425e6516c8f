#include "fracture/criterion.h"
#include "fracture/cutting.h"
#include "fracture/first_fronts.h"
#include "fracture/nucleation.h"
#include "fracture/weight_function.h"
#include "materials/anisotropy.h"

#include <stdio.h>
#include <stdlib.h>

/* The front criterion. A tip heads where the hoop stress of its K_I and K_II is largest (Erdogan
 * and Sih 1963), and advances while the K of that stress exceeds √(E' G). */

/* An advance, in cells. */
static const double shortest_advance = 0.2, longest_advance = 2;

/* In horizons. After a sharp kink a tip runs straight for as far as its K needs. A ligament that is
 * thinner than the second cannot be resolved, and is cut through. */
#define kink_run (getenv("KR") ? atof(getenv("KR")) : 1.5)
static const double thinnest_ligament = 0.7;

/* The shortest crack that has a K, in horizons from the surface or from its centre. */
#define shortest_crack (getenv("SC") ? atof(getenv("SC")) : 1)

static pt_status init(pt_failure *failure, const pt_fracture_body *body) {
    pt_fronts *fronts = failure->fronts = PT_NEW(&failure->arena, pt_fronts, 1);
    PT_TRY(pt_arena_status(&failure->arena));
    *fronts = (pt_fronts){&failure->arena, &failure->parameters, failure->mesh, body->materials,
                          body->supports,  body->classical,      failure->solid};
    fronts->family = pt_bonds_new_family(failure->bonds, &failure->arena);
    PT_TRY(pt_outline_make(&failure->arena, body->supports, &fronts->outline));
    PT_TRY(pt_fronts_find_first(fronts));
    for (int k = 0; k < 2 * fronts->count; k++)
        if (fronts->items[k / 2].tips[k % 2].inside && !fronts->items[k / 2].meshed)
            pt_front_mend_tip(fronts, &fronts->items[k / 2], k % 2);
    return pt_nucleation_create(fronts, &fronts->nucleation);
}

static pt_status begin_step(pt_failure *failure, double time) {
    pt_fronts *fronts = failure->fronts;
    fronts->time = time;
    fronts->settled_count = fronts->count;
    fronts->settled_breaks = 0;
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        tip->was_inside = tip->inside;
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

static void judge_tip(const pt_fronts *fronts, pt_front *front, int end) {
    pt_tip *tip = &front->tips[end];
    const pt_material *material = tip->place.material;
    const pt_xy point = pt_front_point(front, end, 0);
    const double opening = tip->intensity[PT_OPENING], sliding = tip->intensity[PT_SLIDING],
                 open = fmax(opening, 0);
    const double angle = sliding == 0
                             ? 0
                             : -2 * atan(2 * sliding /
                                         (open + sqrt(open * open + 8 * sliding * sliding))),
                 c = cos(angle / 2);
    tip->heading = tip->frame * cexp(I * angle);
    const bool free =
        material->fracture_energy > 0 && tip->place.peridynamic > 0.5 &&
        pt_fronts_allow(fronts, point) &&
        pt_fronts_allow(fronts, point + shortest_advance * tip->place.cell * tip->heading);
    const double toughness =
        sqrt(pt_elasticity_modulus_along(&material->solid, NULL) * material->fracture_energy);
    tip->overload = free ? c * (opening * c * c - 1.5 * sliding * sin(angle)) / toughness /
                               pt_fronts_scatter(fronts, material, point)
                         : 0;
}

/* No crack starts while another can grow. */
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
    if (largest < 1 && failure->trouble.code == PT_OK)
        failure->trouble = pt_nucleation_find(fronts, deformation, &fronts->nucleus);
    return fmax(largest, fronts->nucleus.overload);
}

/* Towards the place where the overload is 1, by the secant through the last advance. */
static double choose_advance(const pt_front *front, int end) {
    const pt_tip *tip = &front->tips[end];
    const double excess = tip->overload - 1, fall = tip->last_overload - tip->overload,
                 first_guess = 10 * excess * tip->place.cell;
    if (pt_xy_dot(tip->heading, pt_front_direction(front, end)) < cos(PT_SHARP_KINK))
        return kink_run * tip->place.horizon;
    double advance = first_guess;
    if (tip->last_advance > 0)
        advance = fmin(fall > 0 ? tip->last_advance * excess / fall : INFINITY,
                       fmax(first_guess, 2 * tip->last_advance));
    return fmax(shortest_advance * tip->place.cell,
                fmin(advance, longest_advance * tip->place.cell));
}

/* A tip that comes head on at another joins it. */
static pt_tip *find_oncoming(pt_fronts *fronts, const pt_tip *own, pt_xy point, double reach,
                             pt_xy *target) {
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        *target = pt_front_point(&fronts->items[k / 2], k % 2, 0);
        const double distance = pt_xy_length(*target - point);
        if (tip != own && tip->inside && distance < reach &&
            pt_xy_dot(*target - point, own->heading) > 0.7 * distance &&
            pt_xy_dot(pt_front_direction(&fronts->items[k / 2], k % 2), own->heading) < 0)
            return tip;
    }
    return NULL;
}

/* Moves a tip along its heading, as far as [fracture] where lets it, or to what stops it. */
static pt_status advance_tip(pt_failure *failure, const pt_deformation *deformation,
                             pt_front *front, int end, double advance) {
    pt_fronts *fronts = failure->fronts;
    pt_tip *tip = &front->tips[end];
    const pt_xy point = pt_front_point(front, end, 0);
    const double setback = pt_fronts_setback(fronts, tip),
                 least = shortest_advance * tip->place.cell;
    while (advance > least && !pt_fronts_allow(fronts, point + advance * tip->heading))
        advance = fmax(least, advance - least);
    const double reach = advance + thinnest_ligament * tip->place.horizon,
                 room = pt_fronts_hit(fronts, point, tip->heading);
    pt_xy target = 0;
    pt_tip *oncoming = find_oncoming(fronts, tip, point, fmin(reach, room + least), &target);
    const pt_xy stop = oncoming ? target : point + fmin(room, reach) * tip->heading;
    tip->inside =
        !((oncoming || room < reach) && (pt_fronts_allow(fronts, stop) || room <= advance));
    target = tip->inside ? point + advance * tip->heading : stop;
    if (!pt_front_extend(fronts, front, end, target))
        return pt_out_of_memory();
    tip->added++;
    tip->last_overload = tip->overload;
    tip->last_advance = pt_xy_length(target - point);
    pt_fronts_place_tip(fronts, front, end);
    PT_TRY(pt_front_cut(failure, deformation, front, end, tip->last_advance + 1.5 * setback));
    for (int k = 0; oncoming && !tip->inside && k < 2 * fronts->count; k++)
        if (oncoming == &fronts->items[k / 2].tips[k % 2]) {
            const double its = pt_fronts_setback(fronts, oncoming);
            oncoming->inside = false;
            PT_TRY(pt_front_cut(failure, deformation, &fronts->items[k / 2], k % 2, 1.5 * its));
        }
    return pt_ok();
}

static pt_status start_crack(pt_failure *failure, const pt_deformation *deformation,
                             const pt_nucleus *nucleus) {
    pt_fronts *fronts = failure->fronts;
    const double hair = 1e-3 * failure->mesh->cell;
    const pt_locality place = pt_fronts_locate(fronts, nucleus->start + hair * nucleus->direction);
    const double shortest = shortest_crack * place.horizon,
                 length = fmax(nucleus->length, shortest);
    pt_xy ends[2] = {nucleus->start};
    bool inside[2] = {false};
    for (int end = nucleus->at_surface; end < 2; end++) {
        const pt_xy direction = end ? nucleus->direction : -nucleus->direction;
        const double room = pt_fronts_hit(fronts, nucleus->start, direction);
        inside[end] = room > length + thinnest_ligament * place.horizon;
        ends[end] = nucleus->start + (inside[end] ? length : room) * direction;
    }
    pt_front *front = pt_fronts_add(fronts);
    if (!front || !pt_front_extend(fronts, front, 1, ends[0]) ||
        !pt_front_extend(fronts, front, 1, ends[1]))
        return pt_out_of_memory();
    for (int end = 0; end < 2; end++) {
        front->tips[end] = (pt_tip){inside[end], nucleus->plane, place};
        pt_fronts_place_tip(fronts, front, end);
    }
    if (nucleus->length < shortest && failure->unresolved.code == PT_OK)
        failure->unresolved =
            pt_fail(PT_FAILED,
                    "at t = %g a crack starts at (%g, %g) that should be %.2g long, and the cells "
                    "there can resolve none under %.2g. It is made that long, so cracks start at "
                    "about the right load, but may be too deep and too few while they are short. "
                    "For those, use cells under %.2g",
                    fronts->time, creal(nucleus->start), cimag(nucleus->start), nucleus->length,
                    shortest, place.cell * nucleus->length / shortest);
    const pt_index before = failure->break_count;
    PT_TRY(pt_front_cut(failure, deformation, front, 1, INFINITY));
    return pt_failure_count(failure, before) > 0
               ? pt_ok()
               : pt_fail(PT_FAILED, "a crack must start at (%g, %g), where there is no bond to cut",
                         creal(nucleus->start), cimag(nucleus->start));
}

static pt_status break_over(pt_failure *failure, const pt_deformation *deformation,
                            double threshold) {
    pt_fronts *fronts = failure->fronts;
    const pt_index first = fronts->settled_breaks = failure->break_count;
    const double rounding = 1e-9;
    if (fronts->nucleus.overload >= 1)
        PT_TRY(start_crack(failure, deformation, &fronts->nucleus));
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_front *front = &fronts->items[k / 2];
        const pt_tip *tip = &front->tips[k % 2];
        if (getenv("DBG") && tip->inside)
            fprintf(stderr, "t %g tip %d (%.4g %.4g) K %.4g %.4g over %.4f frame %.2f head %.2f\n",
                    fronts->time, k, creal(pt_front_point(front, k % 2, 0)),
                    cimag(pt_front_point(front, k % 2, 0)), tip->intensity[0], tip->intensity[1],
                    tip->overload, carg(tip->frame) / PT_DEGREE, carg(tip->heading) / PT_DEGREE);
        if (tip->inside && tip->overload >= threshold * (1 - rounding))
            PT_TRY(advance_tip(failure, deformation, front, k % 2, choose_advance(front, k % 2)));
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
