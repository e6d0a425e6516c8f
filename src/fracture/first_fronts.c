#include "fracture/first_fronts.h"

/* A notch counts as a crack if its faces are within this angle, seen from its tip. */
static const double widest_notch = 45 * PT_DEGREE, notch_cells = 3;

enum { STEPS_PER_CELL = 16 };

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
    const double touching = 1e-2 * fronts->mesh->cell;
    if (!own->meshed && pt_outline_distance(&fronts->outline, point) < touching)
        return true;
    for (const pt_front *front = fronts->items; front < fronts->items + fronts->count; front++) {
        double behind = 0;
        for (int k = 0; k + 1 < front->count; k++) {
            const pt_xy a = pt_front_point(front, end, k), b = pt_front_point(front, end, k + 1);
            if ((front != own || behind > 2 * touching) &&
                pt_xy_distance_to_segment(point, a, b) < touching)
                return true;
            behind += pt_xy_length(b - a);
        }
    }
    return false;
}

/* The angle of the empty space at the start of an edge, between the points this far along the
 * surface. */
static double opening_at(const pt_outline *outline, pt_index edge, double distance) {
    const pt_xy tip = outline->edges[edge].from;
    const double angle = carg((pt_outline_walk(outline, edge, -distance) - tip) /
                              (pt_outline_walk(outline, edge, distance) - tip));
    /* A closed slit may come out a hair under 0. */
    return angle > 1e-6 ? 2 * PT_PI - angle : -angle;
}

static bool is_notch_tip(const pt_outline *outline, pt_index edge) {
    const double reach = notch_cells * outline->edges[edge].cell,
                 own = opening_at(outline, edge, reach);
    if (!(own < widest_notch))
        return false;
    /* Of the nodes of a blunt end, the one that lies deepest. */
    const pt_xy tip = outline->edges[edge].from,
                ahead = tip - (pt_outline_walk(outline, edge, reach) +
                               pt_outline_walk(outline, edge, -reach)) /
                                  2;
    for (int back = 0; back < 2; back++) {
        const pt_index other = back ? outline->edges[edge].previous : outline->edges[edge].next;
        const pt_xy place = outline->edges[other].from,
                    its = place - (pt_outline_walk(outline, other, reach) +
                                   pt_outline_walk(outline, other, -reach)) /
                                      2;
        const double lead = pt_xy_length(its) - pt_xy_length(ahead), rounding = 1e-9 * reach;
        if (lead > rounding || (lead > -rounding && other < edge))
            return false;
    }
    return true;
}

/* Back along the middle between the faces, for as long as they stay together. A slit that is closed
 * at both ends is found from each, and joined. */
static void add_notch(pt_fronts *fronts, pt_index edge) {
    const pt_outline *outline = &fronts->outline;
    const pt_outline_edge *e = &outline->edges[edge];
    const double step = e->cell / STEPS_PER_CELL;
    for (pt_front *found = fronts->items;
         fronts->count > 0 && found < fronts->items + fronts->count; found++)
        if (found->meshed && pt_xy_length(found->points[0] - e->from) < 2 * e->cell &&
            found->count > 2) {
            found->points[0] = e->from;
            found->tips[0].inside = true;
            return;
        }
    pt_front *front = pt_fronts_add(fronts);
    if (!front || !pt_front_extend(fronts, front, 0, e->from))
        return;
    front->meshed = front->tips[1].inside = true;
    const int first = (int)(STEPS_PER_CELL * notch_cells);
    pt_xy last[] = {pt_outline_walk(outline, edge, first * step),
                    pt_outline_walk(outline, edge, -first * step)};
    pt_front_extend(fronts, front, 0, (last[0] + last[1]) / 2);
    for (pt_index k = first + 1; k < 4 * STEPS_PER_CELL * outline->count; k++) {
        const pt_xy now[] = {pt_outline_walk(outline, edge, (double)k * step),
                             pt_outline_walk(outline, edge, -(double)k * step)},
                    middle = (now[0] + now[1]) / 2;
        if (pt_xy_dot(now[0] - last[0], now[1] - last[1]) < cos(widest_notch) * step * step ||
            pt_xy_dot(middle - front->points[0], front->points[0] - front->points[1]) <= 0)
            break;
        if (front->count > 1 && fabs(pt_xy_cross(pt_front_direction(front, 0),
                                                 middle - front->points[0])) < 1e-3 * step)
            front->points[0] = middle;
        else
            pt_front_extend(fronts, front, 0, middle);
        last[0] = now[0];
        last[1] = now[1];
    }
}

/* A free stretch of a face of the box, if the face is held beside it as a plane of symmetry. */
static void add_half_crack(pt_fronts *fronts, pt_index first) {
    const pt_outline *outline = &fronts->outline;
    const pt_outline_edge *edges = outline->edges, *before = &edges[edges[first].previous],
                          *last = &edges[first];
    const pt_xy along = pt_xy_unit(last->to - last->from);
    const double straight = 1 - 1e-9;
    const bool goes_on = pt_xy_dot(along, pt_xy_unit(before->to - before->from)) > straight;
    if (last->plane != PT_NONE || (goes_on && before->plane == PT_NONE))
        return;
    const pt_outline_edge *after = &edges[last->next];
    for (; after != last && after->plane == PT_NONE &&
           pt_xy_dot(along, pt_xy_unit(after->to - after->from)) > straight;
         after = &edges[last->next])
        last = after;
    const int planes[] = {
        goes_on ? before->plane : PT_NONE,
        pt_xy_dot(along, pt_xy_unit(after->to - after->from)) > straight ? after->plane : PT_NONE};
    pt_front *front = planes[0] != PT_NONE || planes[1] != PT_NONE ? pt_fronts_add(fronts) : NULL;
    for (int end = 0; front && end < 2; end++) {
        /* The tip lies between the last free node and the first held one. */
        const pt_outline_edge *e = end ? last : &edges[first];
        const pt_xy corner = end ? e->to : e->from;
        const double share = planes[end] == PT_NONE ? 0 : (&edges[first] == last ? 0.25 : 0.5);
        pt_front_extend(fronts, front, 1, corner + share * (e->from + e->to - 2 * corner));
        front->meshed = true;
        front->tips[end] = (pt_tip){.inside = planes[end] != PT_NONE, .plane = planes[end]};
    }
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

pt_status pt_fronts_find_first(pt_fronts *fronts) {
    const pt_given_cracks given = fronts->parameters->given;
    for (int c = 0; c < given.count; c++) {
        pt_front *front = NULL;
        for (int k = 1; k < given.items[c].point_count; k++)
            front = add_segment(fronts, front, pt_xy_of(given.items[c].points[k - 1]),
                                pt_xy_of(given.items[c].points[k]));
    }
    for (int c = 0; c < fronts->count; c++)
        fronts->items[c].tips[0].inside = fronts->items[c].tips[1].inside = true;
    for (pt_index edge = 0; edge < fronts->outline.count; edge++) {
        if (is_notch_tip(&fronts->outline, edge))
            add_notch(fronts, edge);
        add_half_crack(fronts, edge);
    }
    PT_TRY(pt_arena_status(fronts->arena));
    for (int k = 0; k < 2 * fronts->count; k++) {
        pt_front *front = &fronts->items[k / 2];
        front->tips[k % 2].inside &= !is_blunted(fronts, front, k % 2);
        pt_fronts_place_tip(fronts, front, k % 2);
    }
    for (int c = 0; c < fronts->count; c++)
        start_at_mouth(&fronts->items[c]);
    return pt_ok();
}
