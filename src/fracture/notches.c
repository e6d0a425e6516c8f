#include "fracture/notches.h"

/* A notch counts as a crack if its faces are within this angle, seen from its tip. */
static const double widest_notch = 45 * PT_DEGREE, notch_cells = 3;

enum { STEPS_PER_CELL = 16 };

/* A place on the surface, by its distance along it from the start of an edge. */
typedef struct {
    const pt_outline *outline;
    pt_index edge;
    double offset;
} station;

static pt_xy walk(station s, double distance) {
    return pt_outline_walk(s.outline, s.edge, s.offset + distance);
}

static pt_xy middle(station s, double distance) {
    return (walk(s, distance) + walk(s, -distance)) / 2;
}

/* No more than a quarter of the way round a small hole, or the two ways would meet. */
static double find_reach(const pt_outline *outline, pt_index edge) {
    const double wanted = notch_cells * outline->edges[edge].cell;
    double length = 0;
    for (pt_index k = edge; length < 4 * wanted && (length == 0 || k != edge);
         k = outline->edges[k].next)
        length += pt_xy_length(outline->edges[k].to - outline->edges[k].from);
    return fmin(wanted, length / 4);
}

/* The angle of the empty space, between the points this far along the surface. */
static double opening_at(station s, double reach) {
    const pt_xy tip = walk(s, 0);
    const double angle = carg((walk(s, -reach) - tip) / (walk(s, reach) - tip));
    /* A closed slit may come out a hair under 0. */
    return angle > 1e-6 ? 2 * PT_PI - angle : -angle;
}

/* Of the nodes of a blunt end, only the one that lies deepest counts. */
static bool is_notch_tip(station s, double reach) {
    if (!(opening_at(s, reach) < widest_notch))
        return false;
    const pt_outline_edge *edge = &s.outline->edges[s.edge];
    for (int back = 0; back < 2; back++) {
        const station other = {s.outline, back ? edge->previous : edge->next};
        const double lead = pt_xy_length(walk(other, 0) - middle(other, reach)) -
                            pt_xy_length(walk(s, 0) - middle(s, reach)),
                     rounding = 1e-9 * reach;
        if (lead > rounding || (lead > -rounding && other.edge < s.edge))
            return false;
    }
    return true;
}

/* From a corner of a square end to its middle, from where the two faces run abreast. */
static station centre_on_end(station s, double reach) {
    const pt_xy axis = pt_xy_unit(middle(s, 0.7 * reach) - middle(s, reach));
    const double offset = pt_xy_dot(walk(s, reach) - walk(s, -reach), axis) / 2;
    s.offset = fabs(offset) > 1e-6 * reach ? offset : 0;
    return s;
}

/* A slit that is closed at both ends has been traced from the other, up to about here. */
static bool close_slit(pt_fronts *fronts, station s, double reach) {
    const pt_xy tip = walk(s, 0), ahead = tip - middle(s, reach);
    for (int c = 0; c < fronts->count; c++) {
        pt_front *found = &fronts->items[c];
        if (!found->meshed || found->tips[0].inside || found->tips[1].plane != PT_NONE ||
            pt_xy_length(found->points[0] - tip) > reach ||
            pt_xy_dot(pt_front_direction(found, 0), ahead) <= 0)
            continue;
        found->points[0] = tip;
        found->tips[0].inside = true;
        return true;
    }
    return false;
}

/* Back along the middle between the faces, for as long as they stay together. */
static void add_notch(pt_fronts *fronts, station s, double reach) {
    const double step = reach / notch_cells / STEPS_PER_CELL;
    pt_front *front = pt_fronts_add(fronts);
    if (!front || !pt_front_extend(fronts, front, 0, walk(s, 0)) ||
        !pt_front_extend(fronts, front, 0, middle(s, reach)))
        return;
    front->meshed = front->tips[1].inside = true;
    pt_xy last[] = {walk(s, reach), walk(s, -reach)};
    for (pt_index k = 1; k < 4 * STEPS_PER_CELL * s.outline->count; k++) {
        const double distance = reach + (double)k * step;
        const pt_xy now[] = {walk(s, distance), walk(s, -distance)}, next = (now[0] + now[1]) / 2,
                    back = pt_front_direction(front, 0);
        if (pt_xy_dot(now[0] - last[0], now[1] - last[1]) < cos(widest_notch) * step * step ||
            pt_xy_dot(next - front->points[0], back) <= 0)
            break;
        if (fabs(pt_xy_cross(back, next - front->points[0])) < 1e-3 * step)
            front->points[0] = next;
        else
            pt_front_extend(fronts, front, 0, next);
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
    const int planes[] = {goes_on && before->at_rest ? before->plane : PT_NONE,
                          pt_xy_dot(along, pt_xy_unit(after->to - after->from)) > straight &&
                                  after->at_rest
                              ? after->plane
                              : PT_NONE};
    pt_front *front = planes[0] != PT_NONE || planes[1] != PT_NONE ? pt_fronts_add(fronts) : NULL;
    for (int end = 0; front && end < 2; end++) {
        /* The tip lies between the last free node and the first held one. */
        const pt_outline_edge *e = end ? last : &edges[first];
        const pt_xy corner = end ? e->to : e->from;
        const double share = planes[end] == PT_NONE ? 0 : (&edges[first] == last ? 0.25 : 0.5);
        pt_front_extend(fronts, front, 1, corner + share * (e->from + e->to - 2 * corner));
        front->meshed = true;
        front->beside_roller |= planes[end] != PT_NONE && !(end ? after : before)->declared;
        front->tips[end] = (pt_tip){.inside = planes[end] != PT_NONE, .plane = planes[end]};
    }
}

void pt_fronts_add_notches(pt_fronts *fronts) {
    for (pt_index edge = 0; edge < fronts->outline.count; edge++) {
        const double reach = find_reach(&fronts->outline, edge);
        const station node = {&fronts->outline, edge};
        if (is_notch_tip(node, reach) && !close_slit(fronts, centre_on_end(node, reach), reach))
            add_notch(fronts, centre_on_end(node, reach), reach);
        add_half_crack(fronts, edge);
    }
}
