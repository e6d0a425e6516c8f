#include "measures/crack_lines.h"

#include "fracture/weight_function.h"

static pt_fronts *fronts_of(const pt_simulation *simulation) {
    return simulation->mechanics ? simulation->mechanics->failure.fronts : NULL;
}

/* The free surface beside a roller counts as a crack only if it opens, by more than rounding. */
static bool is_listed(const pt_front *front) {
    const double least_strain = 1e-12;
    for (const pt_tip *tip = front->tips; tip < front->tips + 2; tip++)
        if (tip->grown ||
            (tip->inside && tip->intensity[PT_OPENING] > least_strain * sqrt(tip->place.cell) *
                                                             tip->place.material->solid.young))
            return true;
    return !front->beside_roller;
}

pt_status pt_crack_lines_get(pt_arena *arena, const pt_simulation *simulation, pt_cracks *cracks) {
    pt_fronts *fronts = fronts_of(simulation);
    if (!fronts)
        return pt_cracks_trace(arena, &simulation->damage->sides,
                               simulation->problem->precrack_count, simulation->problem->precracks,
                               cracks);
    PT_TRY(pt_fronts_measure(fronts, &simulation->mechanics->deformation));
    *cracks = (pt_cracks){0, PT_NEW(arena, pt_crack, fronts->count)};
    for (int c = 0; cracks->items && c < fronts->count; c++) {
        const pt_front *front = &fronts->items[c];
        if (!is_listed(front))
            continue;
        pt_crack *crack = &cracks->items[cracks->count++];
        *crack =
            (pt_crack){front->count, pt_arena_allocate(arena, front->count, sizeof *crack->points),
                       pt_front_length(front)};
        for (int k = 0; crack->points && k < front->count; k++)
            pt_xy_store(front->points[k], crack->points[k]);
    }
    return pt_arena_status(arena);
}

pt_status pt_crack_lines_intensity(const pt_simulation *simulation, pt_cracks cracks, int crack,
                                   int end, pt_intensity *intensity) {
    const pt_fronts *fronts = fronts_of(simulation);
    if (!fronts)
        return pt_intensity_measure(simulation, cracks, crack, end, intensity);
    const pt_front *front = fronts->items;
    while (!is_listed(front) || crack-- > 0)
        front++;
    const pt_tip *tip = &front->tips[end];
    *intensity = tip->inside ? (pt_intensity){tip->intensity[PT_OPENING],
                                              tip->intensity[PT_SLIDING], pt_tip_radius(tip)}
                             : (pt_intensity){NAN, NAN, NAN};
    return pt_ok();
}
