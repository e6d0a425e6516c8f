#include "fracture/front_watch.h"

#include "fracture/growth.h"

/* A tip's own faces and planes of symmetry do not count. */
static bool is_near_surface(const pt_fronts *fronts, const pt_front *front, int end, double reach) {
    const pt_xy point = pt_front_point(front, end, 0), back = pt_front_walk(front, end, 3 * reach);
    for (const pt_outline_edge *e = fronts->outline.edges;
         e < fronts->outline.edges + fronts->outline.count; e++) {
        const bool own =
            front->meshed && pt_xy_distance_to_segment((e->from + e->to) / 2, point, back) < reach;
        if (e->plane == PT_NONE && !own && pt_xy_distance_to_segment(point, e->from, e->to) < reach)
            return true;
    }
    return false;
}

static bool is_near_crack(const pt_fronts *fronts, const pt_front *own, pt_xy point, double reach) {
    for (const pt_front *front = fronts->items; front < fronts->items + fronts->count; front++)
        for (int k = 1; front != own && k < front->count; k++)
            if (pt_xy_distance_to_segment(point, front->points[k - 1], front->points[k]) < reach)
                return true;
    return false;
}

void pt_fronts_watch(const pt_fronts *fronts, pt_warnings *warnings) {
    static const char topic[] = "crowded tip";
    for (int k = 0; k < 2 * fronts->count && !pt_warnings_find(warnings, topic); k++) {
        const pt_front *front = &fronts->items[k / 2];
        const pt_xy point = pt_front_point(front, k % 2, 0);
        /* A little under the ligament that is cut through, which a tip may just have left. */
        const double reach = 0.9 * PT_THINNEST_LIGAMENT * front->tips[k % 2].place.horizon;
        if (!front->tips[k % 2].inside)
            continue;
        const char *what = is_near_surface(fronts, front, k % 2, reach) ? "the surface"
                           : is_near_crack(fronts, front, point, reach) ? "another crack"
                           : pt_front_length(front) < 2 * reach && front->tips[!(k % 2)].inside
                               ? "its own other tip"
                               : NULL;
        if (what)
            pt_warn(warnings, topic,
                    "at t = %g a crack's tip at (%g, %g) is within a horizon of %s, so its K is "
                    "not resolved, and it may grow too early, too late or not at all. Use finer "
                    "cells there",
                    fronts->time, creal(point), cimag(point), what);
    }
}
