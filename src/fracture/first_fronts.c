#include "fracture/first_fronts.h"

#include "fracture/growth.h"
#include "fracture/notches.h"

/* In cells: points that are nearer than this are one. */
static const double touching = 1e-2;

/* Adds the parts of a segment that lie in the body. `front` is the crack that has reached its
 * start, or NULL; the result is the one that has reached its end. */
static pt_front *add_segment(pt_fronts *fronts, pt_front *front, pt_xy from, pt_xy to) {
    const double hair = 1e-6 * fronts->mesh->cell, length = pt_xy_length(to - from);
    const pt_xy along = (to - from) / length;
    for (double done = 0; done < length - hair;) {
        const pt_xy start = from + (done + hair) * along;
        const double next =
            fmin(length, done + hair +
                             fmin(pt_outline_hit(&fronts->outline, start, along, false, NULL),
                                  pt_outline_hit(&fronts->outline, start, along, true, NULL)));
        const pt_xy middle = from + (done + next) / 2 * along;
        if (!pt_outline_contains(&fronts->outline, middle) ||
            pt_outline_distance(&fronts->outline, middle) < hair)
            front = NULL;
        else if (!front && (front = pt_fronts_add(fronts)))
            pt_front_extend(fronts, front, 1, from + done * along);
        if (front)
            pt_front_extend(fronts, front, 1, from + next * along);
        done = next;
    }
    return front;
}

/* Whether a point lies on the surface, or on a crack other than by being this end of it. */
static bool is_blunted(const pt_fronts *fronts, const pt_front *own, int end) {
    const pt_xy point = pt_front_point(own, end, 0);
    const double gap = touching * fronts->mesh->cell;
    if (!own->meshed && pt_outline_distance(&fronts->outline, point) < gap)
        return true;
    for (const pt_front *front = fronts->items; front < fronts->items + fronts->count; front++) {
        double behind = 0;
        for (int k = 0; k + 1 < front->count; k++) {
            const pt_xy a = pt_front_point(front, end, k), b = pt_front_point(front, end, k + 1);
            if ((front != own || behind > 2 * gap) && pt_xy_distance_to_segment(point, a, b) < gap)
                return true;
            behind += pt_xy_length(b - a);
        }
    }
    return false;
}

/* A crack with one tip has it at end 1. */
static void start_at_mouth(pt_front *front) {
    if (!front->tips[0].inside || front->tips[1].inside)
        return;
    const pt_tip tip = front->tips[0];
    front->tips[0] = front->tips[1];
    front->tips[1] = tip;
    for (int k = 0; k < front->count / 2; k++) {
        const pt_xy point = front->points[k];
        front->points[k] = front->points[front->count - 1 - k];
        front->points[front->count - 1 - k] = point;
    }
}

/* A given tip beside a plane of symmetry is not resolved from its image. Its last horizon is laid
 * in the plane, and the tip stays abreast of where it was. */
static void lay_in_plane(pt_fronts *fronts, pt_front *front, int end) {
    double depth = 0;
    const int face = pt_tip_find_plane(fronts, front, end, &depth);
    pt_tip *tip = &front->tips[end];
    const double laid = tip->place.horizon + depth;
    if (face == PT_NONE || pt_front_length(front) < (front->tips[!end].inside ? 2.1 : 1.1) * laid)
        return;
    const pt_xy given = pt_front_point(front, end, 0), foot = given - depth * pt_face_inward(face),
                along = pt_face_along(face, pt_front_direction(front, end)),
                bend = pt_front_walk(front, end, laid);
    for (double dropped = 0; dropped < laid * (1 + 1e-9); front->count--) {
        dropped += pt_xy_length(pt_front_point(front, end, 0) - pt_front_point(front, end, 1));
        for (int k = 1; end == 0 && k < front->count; k++)
            front->points[k - 1] = front->points[k];
    }
    pt_front_extend(fronts, front, end, bend);
    pt_front_extend(fronts, front, end, foot - tip->place.horizon * along);
    pt_front_extend(fronts, front, end, foot);
    tip->plane = face;
    pt_fronts_place_tip(fronts, front, end);
    if (depth > 0.75 * tip->place.cell)
        fronts->displaced = pt_fail(
            PT_FAILED,
            "a crack's tip at (%g, %g) is within a horizon of a plane of symmetry or a roller, and "
            "is moved into it, so its K is that of a crack in the plane. Use finer cells there",
            creal(given), cimag(given));
}

/* A given crack that starts at the tip of a notch lengthens the notch, and leaves no points of its
 * own. */
static void lengthen_notch(pt_fronts *fronts, pt_front *notch, int end, pt_front *given) {
    pt_tip *tip = &notch->tips[end];
    for (int from = 0; from < 2 && tip->inside && given->count > 0; from++) {
        const pt_xy start = pt_front_point(given, from, 0), old = pt_front_point(notch, end, 0);
        if (pt_xy_length(start - old) > tip->place.cell || tip->plane != PT_NONE ||
            pt_outline_distance(&fronts->outline, start) > touching * fronts->mesh->cell ||
            pt_xy_dot(pt_front_point(given, !from, 0) - old, pt_front_direction(notch, end)) < 0)
            continue;
        for (int k = 1; k < given->count; k++)
            if (pt_xy_length(pt_front_point(given, from, k) - old) > 0.1 * tip->place.cell)
                pt_front_extend(fronts, notch, end, pt_front_point(given, from, k));
        const bool moved = pt_front_point(notch, end, 0) != old;
        if (moved)
            *tip = given->tips[!from];
        pt_fronts_place_tip(fronts, notch, end);
        if (moved)
            pt_front_cut_given(fronts, notch, end,
                               pt_front_length(given) + touching * fronts->mesh->cell);
        given->count = 0;
    }
}

static void place_tips(pt_fronts *fronts) {
    for (int k = 0; k < 2 * fronts->count; k++)
        pt_fronts_place_tip(fronts, &fronts->items[k / 2], k % 2);
}

static void add_given(pt_fronts *fronts) {
    const pt_given_cracks given = fronts->parameters->given;
    for (int c = 0; c < given.count; c++) {
        pt_front *front = NULL;
        for (int k = 1; k < given.items[c].point_count; k++)
            front = add_segment(fronts, front, pt_xy_of(given.items[c].points[k - 1]),
                                pt_xy_of(given.items[c].points[k]));
    }
}

pt_status pt_fronts_make_first(pt_fronts *fronts) {
    add_given(fronts);
    PT_TRY(pt_arena_status(fronts->arena));
    const int given = fronts->count;
    for (int k = 0; k < 2 * given; k++)
        fronts->items[k / 2].tips[k % 2].inside = !is_blunted(fronts, &fronts->items[k / 2], k % 2);
    pt_fronts_add_notches(fronts);
    PT_TRY(pt_arena_status(fronts->arena));
    place_tips(fronts);
    pt_fronts_mend_all(fronts);
    for (int k = 2 * given; k < 2 * fronts->count; k++)
        for (int c = 0; c < given; c++)
            lengthen_notch(fronts, &fronts->items[k / 2], k % 2, &fronts->items[c]);
    int kept = 0;
    for (int c = 0; c < fronts->count; c++)
        if (fronts->items[c].count > 0)
            fronts->items[kept++] = fronts->items[c];
    fronts->count = kept;
    for (pt_front *front = fronts->items; kept > 0 && front < fronts->items + kept; front++) {
        for (int end = 0; end < 2; end++) {
            front->tips[end].inside &= !is_blunted(fronts, front, end);
            if (!front->meshed)
                lay_in_plane(fronts, front, end);
        }
        start_at_mouth(front);
        if (!front->meshed)
            pt_front_cut_given(fronts, front, 1, INFINITY);
    }
    return pt_arena_status(fronts->arena);
}
