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

static bool is_near_interface(const pt_fronts *fronts, const pt_tip *tip, pt_xy point,
                              double reach) {
    const pt_elasticity *own = &tip->place.material->solid;
    const int directions = fronts->materials->count > 1 ? 8 : 0;
    const double contrast = 1.2;
    for (int k = 0; k < directions; k++) {
        const pt_material *other =
            pt_fronts_locate(fronts, point + reach * cexp(2 * I * PT_PI * k / directions)).material;
        if (other && fabs(log(other->solid.young / own->young)) > log(contrast))
            return true;
    }
    return false;
}

/* What is too near a tip for its K to be resolved, or NULL. */
static const char *find_crowding(const pt_fronts *fronts, const pt_front *front, int end) {
    const pt_tip *tip = &front->tips[end];
    const pt_xy point = pt_front_point(front, end, 0);
    /* A little under the ligament that is cut through, which a tip may just have left. */
    const double reach = 0.9 * PT_THINNEST_LIGAMENT * tip->place.horizon;
    double depth = 0;
    if (is_near_surface(fronts, front, end, reach) ||
        (!front->tips[!end].inside && pt_front_length(front) < 1.5 * reach))
        return "the surface";
    if (is_near_crack(fronts, front, point, reach))
        return "another crack";
    if (pt_front_length(front) < 2 * reach && front->tips[!end].inside)
        return "its own other tip";
    if (pt_tip_find_plane(fronts, front, end, &depth) != PT_NONE)
        return "a plane of symmetry or a roller";
    if (is_near_interface(fronts, tip, point, reach))
        return "a stiffer or softer material";
    const pt_xy chord = pt_xy_unit(point - pt_front_walk(front, end, reach));
    if (!tip->grown && pt_xy_dot(chord, pt_front_direction(front, end)) < cos(10 * PT_DEGREE))
        return "a bend in the crack";
    return NULL;
}

static void watch_tip(const pt_fronts *fronts, const pt_front *front, int end,
                      pt_warnings *warnings) {
    static const char crowded[] = "crowded tip";
    const pt_tip *tip = &front->tips[end];
    const pt_xy point = pt_front_point(front, end, 0);
    const char *what =
        pt_warnings_find(warnings, crowded) ? NULL : find_crowding(fronts, front, end);
    if (what)
        pt_warn(
            warnings, crowded,
            "at t = %g a crack's tip at (%g, %g) is within a horizon of %s, so its K is not "
            "resolved, and it may grow too early, too late or not at all. Use finer cells there",
            fronts->time, creal(point), cimag(point), what);
    if (tip->place.peridynamic < 1 - 1e-9)
        pt_warn(
            warnings, "bridged tip",
            "at t = %g a crack's tip at (%g, %g) lies among classical elements, which cannot "
            "break and hold it shut, so it grows late or not at all. Widen peridynamic_where to "
            "three horizons round the crack's path",
            fronts->time, creal(point), cimag(point));
    const pt_elasticity *solid = &tip->place.material->solid;
    /* λ / μ is 9 at ν = 0.45 in plane strain. */
    if (pt_elasticity_lame(solid) > 9.01 * pt_elasticity_shear(solid))
        pt_warn(
            warnings, "incompressible tip",
            "the material at a crack's tip is nearly incompressible, so K_II may be tens of per "
            "cent too high on any mesh, and the crack may turn too far");
}

static void watch_end(const pt_fronts *fronts, pt_xy point, pt_warnings *warnings) {
    for (pt_index k = 0; k < fronts->outline.count; k++) {
        const pt_outline_edge *e = &fronts->outline.edges[k];
        if (e->gripped && pt_xy_distance_to_segment(point, e->from, e->to) < 1e-2 * e->cell)
            pt_warn(warnings, "crack at a grip",
                    "at t = %g a crack has reached a held face at (%g, %g), and ends there. It "
                    "does not run on along the face, so from then on the body may be too strong",
                    fronts->time, creal(point), cimag(point));
    }
}

/* Whether the case gives a fracture energy, though there is no tip and none can arise. */
static bool is_idle(const pt_fronts *fronts) {
    bool tough = false;
    for (int m = 0; m < fronts->materials->count; m++)
        tough = tough || fronts->materials->items[m].fracture_energy > 0;
    for (int k = 0; k < 2 * fronts->count; k++)
        if (fronts->items[k / 2].tips[k % 2].inside || fronts->items[k / 2].tips[k % 2].grown)
            return false;
    return tough && !fronts->stress;
}

void pt_fronts_watch(const pt_fronts *fronts, pt_warnings *warnings) {
    if (fronts->displaced.code != PT_OK)
        pt_warn(warnings, "moved tip", "%s", fronts->displaced.message);
    if (is_idle(fronts))
        pt_warn(warnings, "no tip",
                "nothing can break: the body has no crack or sharp notch with a tip. Give a "
                "[crack], or a tensile_strength so that cracks can start");
    for (int k = 0; k < 2 * fronts->count; k++) {
        const pt_front *front = &fronts->items[k / 2];
        const pt_tip *tip = &front->tips[k % 2];
        if (tip->inside)
            watch_tip(fronts, front, k % 2, warnings);
        else if (tip->added > 0)
            watch_end(fronts, pt_front_point(front, k % 2, 0), warnings);
    }
}
