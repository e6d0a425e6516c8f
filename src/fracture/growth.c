#include "fracture/growth.h"

#include "fracture/weight_function.h"

/* In cells. */
static const double longest_advance = 2;

/* In horizons: how far a tip runs straight after a sharp kink, and the shortest crack, from the
 * surface or from its centre. Neither would have a K otherwise. */
static const double kink_run = 1, shortest_crack = 1;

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
    return fmax(PT_SHORTEST_ADVANCE * tip->place.cell,
                fmin(advance, longest_advance * tip->place.cell));
}

/* A tip that comes head on at another joins it. Gives twice that crack's number, plus its end. */
static int find_oncoming(pt_fronts *fronts, const pt_tip *own, pt_xy point, double reach,
                         pt_xy *target) {
    for (int k = 0; k < 2 * fronts->count; k++) {
        const pt_tip *tip = &fronts->items[k / 2].tips[k % 2];
        *target = pt_front_point(&fronts->items[k / 2], k % 2, 0);
        const double distance = pt_xy_length(*target - point);
        if (tip != own && tip->inside && distance < reach &&
            pt_xy_dot(*target - point, own->heading) > 0.7 * distance &&
            pt_xy_dot(pt_front_direction(&fronts->items[k / 2], k % 2), own->heading) < 0)
            return k;
    }
    return PT_NONE;
}

static pt_status move_tip(pt_failure *failure, const pt_deformation *deformation, pt_front *front,
                          int end, pt_xy target, bool inside) {
    pt_fronts *fronts = failure->fronts;
    pt_tip *tip = &front->tips[end];
    const double setback = pt_fronts_setback(fronts, tip);
    tip->last_overload = tip->overload;
    tip->last_advance = pt_xy_length(target - pt_front_point(front, end, 0));
    if (!pt_front_extend(fronts, front, end, target))
        return pt_out_of_memory();
    tip->added++;
    tip->grown = true;
    tip->inside = inside;
    pt_fronts_place_tip(fronts, front, end);
    return pt_front_cut(failure, deformation, front, end, tip->last_advance + 1.5 * setback);
}

int pt_tip_find_plane(const pt_fronts *fronts, const pt_front *front, int end, double *depth) {
    const pt_outline *outline = &fronts->outline;
    const pt_tip *tip = &front->tips[end];
    const pt_xy point = pt_front_point(front, end, 0), direction = pt_front_direction(front, end);
    const double steepest = sin(45 * PT_DEGREE), leaving = sin(15 * PT_DEGREE);
    for (int face = 0; tip->inside && tip->plane == PT_NONE && face < 4; face++) {
        const double rise = pt_xy_dot(direction, pt_face_inward(face));
        pt_index edge = PT_NONE;
        *depth = pt_outline_hit(outline, point, -pt_face_inward(face), false, &edge);
        if (*depth < PT_THINNEST_LIGAMENT * tip->place.horizon &&
            outline->edges[edge].plane == face && rise >= -steepest && rise <= leaving)
            return face;
    }
    return PT_NONE;
}

/* A hair inside the body, if the tip is in a plane of symmetry. */
static pt_xy off_plane(const pt_fronts *fronts, pt_xy point, int plane) {
    return point + (plane == PT_NONE ? 0 : 1e-4 * fronts->mesh->cell * pt_face_inward(plane));
}

/* How much of this length a crack may run at once from a place: up to the end of [fracture] where,
 * or to just inside another material or the classical elements, where it must be judged anew. */
static double find_free_run(const pt_fronts *fronts, const pt_locality *place, pt_xy start,
                            pt_xy direction, double length) {
    const bool uniform = fronts->materials->count == 1 && !fronts->materials->bonded;
    const double step = PT_SHORTEST_ADVANCE * place->cell;
    for (int k = 1; (k - 1) * step < length && (!uniform || fronts->parameters->where); k++) {
        const double distance = fmin(k * step, length * (1 - 1e-6));
        if (!pt_fronts_allow(fronts, start + distance * direction))
            return fmin(length, fmax(step, (k - 1) * step));
        const pt_locality there =
            uniform ? *place : pt_fronts_locate(fronts, start + distance * direction);
        if (there.material && (there.material != place->material || !pt_locality_breaks(&there)))
            return fmin(k * step, length);
    }
    return length;
}

/* A tip that runs close beside a plane of symmetry is not resolved from its image, and moves into
 * the plane. */
static pt_status join_plane(pt_failure *failure, const pt_deformation *deformation, pt_front *front,
                            int end) {
    const pt_fronts *fronts = failure->fronts;
    pt_tip *tip = &front->tips[end];
    double depth = 0;
    const int face = pt_tip_find_plane(fronts, front, end, &depth);
    if (face == PT_NONE)
        return pt_ok();
    const double horizon = tip->place.horizon;
    const pt_xy point = pt_front_point(front, end, 0), inward = pt_face_inward(face),
                along = pt_face_along(face, pt_front_direction(front, end)),
                landing = point + depth * (along - inward);
    if (pt_fronts_hit(fronts, point, along) < depth + 2 * horizon ||
        find_free_run(fronts, &tip->place, point, along, depth + horizon) < depth + horizon)
        return pt_ok();
    PT_TRY(move_tip(failure, deformation, front, end, landing, false));
    tip->plane = face;
    return move_tip(failure, deformation, front, end, landing + horizon * along, true);
}

pt_status pt_front_advance(pt_failure *failure, const pt_deformation *deformation, pt_front *front,
                           int end) {
    pt_fronts *fronts = failure->fronts;
    pt_tip *tip = &front->tips[end];
    const pt_xy point = pt_front_point(front, end, 0);
    const double least = PT_SHORTEST_ADVANCE * tip->place.cell,
                 ligament = PT_THINNEST_LIGAMENT * tip->place.horizon;
    const pt_xy start = off_plane(fronts, point, tip->plane);
    double advance = choose_advance(front, end), room = pt_fronts_hit(fronts, start, tip->heading);
    const double reach = fmin(room, advance + ligament),
                 run = find_free_run(fronts, &tip->place, start, tip->heading, reach);
    advance = fmin(advance, run);
    pt_index edge = PT_NONE;
    const bool grazes_plane =
        tip->plane == PT_NONE &&
        pt_outline_hit(&fronts->outline, point, tip->heading, false, &edge) < room + least &&
        fronts->outline.edges[edge].plane != PT_NONE &&
        pt_xy_dot(tip->heading, pt_face_inward(fronts->outline.edges[edge].plane)) >
            -sin(45 * PT_DEGREE);
    if (grazes_plane && room > ligament) {
        advance = fmin(advance, room - ligament / 2);
        room = INFINITY;
    }
    pt_xy target = 0;
    const int oncoming =
        find_oncoming(fronts, tip, point, fmin(advance + ligament, room + least), &target);
    const pt_xy stop =
        oncoming != PT_NONE ? target : point + fmin(room, advance + ligament) * tip->heading;
    const bool ends = (oncoming != PT_NONE || room < advance + ligament) && run == reach;
    PT_TRY(move_tip(failure, deformation, front, end, ends ? stop : point + advance * tip->heading,
                    !ends));
    if (!ends || oncoming == PT_NONE)
        return join_plane(failure, deformation, front, end);
    pt_tip *other = &fronts->items[oncoming / 2].tips[oncoming % 2];
    const double setback = pt_fronts_setback(fronts, other);
    other->inside = false;
    return pt_front_cut(failure, deformation, &fronts->items[oncoming / 2], oncoming % 2,
                        1.5 * setback);
}

pt_status pt_front_start(pt_failure *failure, const pt_deformation *deformation,
                         const pt_nucleus *nucleus) {
    pt_fronts *fronts = failure->fronts;
    const double hair = 1e-3 * failure->mesh->cell;
    const pt_xy start = off_plane(fronts, nucleus->start, nucleus->plane);
    const pt_locality place = pt_fronts_locate(fronts, start + hair * nucleus->direction);
    const double shortest = shortest_crack * place.horizon,
                 length = fmax(nucleus->length, shortest);
    pt_xy ends[2] = {nucleus->start};
    bool inside[2] = {false};
    for (int end = nucleus->origin != PT_START_INSIDE; end < 2; end++) {
        const pt_xy direction = end ? nucleus->direction : -nucleus->direction;
        const double room = pt_fronts_hit(fronts, start, direction),
                     longest = length + PT_THINNEST_LIGAMENT * place.horizon,
                     run = find_free_run(fronts, &place, start, direction, fmin(room, longest));
        inside[end] = run < room;
        ends[end] = nucleus->start + (inside[end] ? fmin(length, run) : room) * direction;
    }
    pt_front *front = pt_fronts_add(fronts);
    if (!front || !pt_front_extend(fronts, front, 1, ends[0]) ||
        !pt_front_extend(fronts, front, 1, ends[1]))
        return pt_out_of_memory();
    for (int end = 0; end < 2; end++) {
        front->tips[end] = (pt_tip){inside[end], nucleus->plane, true, place};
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
