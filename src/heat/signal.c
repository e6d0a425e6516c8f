#include "heat/signal.h"

#include "mesh/quadrature.h"

/* A formula that also depends on space gets as many sample times as EVALUATIONS allows, but at
 * least enough for gaps of 1e-3 of the run. */
enum { EVALUATIONS = 500000, FEWEST_SAMPLES = 1250, RUNGS = 20 };

/* Keeps a fraction `share` of the points offered. The choice depends on global node numbers, and so
 * not on the split among ranks. */
static void offer(pt_arena *arena, const pt_mesh *mesh, pt_index node, const double *position,
                  double share, pt_signal *signal) {
    const double golden = 0.6180339887498949;
    if (!pt_part_owns(mesh->part, node) ||
        fmod(golden * (double)pt_part_global(mesh->part, node), 1) >= share ||
        !PT_RESERVE(arena, signal->points, signal->point_count + 1))
        return;
    for (int a = 0; a < PT_AXES; a++)
        signal->points[signal->point_count][a] = position[a];
    signal->point_count++;
}

/* Returns the number of points, summed over all ranks. */
static double choose_points(pt_arena *arena, const pt_mesh *mesh, double share, pt_signal *signal) {
    const pt_selection *selection = signal->load.selection;
    signal->point_count = 0;
    const pt_interfaces *interfaces = signal->load.on_interface;
    for (pt_index k = 0; interfaces && k < interfaces->point_count; k++)
        if (interfaces->points[k].source == signal->load.expression)
            offer(arena, mesh, interfaces->points[k].node, interfaces->points[k].position, share,
                  signal);
    for (pt_index node = 0; !selection && !interfaces && node < mesh->node_count; node++)
        offer(arena, mesh, node, mesh->position[node], share, signal);
    for (pt_index k = 0; selection && signal->load.at_nodes && k < selection->nodes.count; k++)
        offer(arena, mesh, selection->nodes.items[k], mesh->position[selection->nodes.items[k]],
              share, signal);
    for (pt_index k = 0; selection && signal->load.at_facets && k < selection->facets.count; k++) {
        double centre[PT_AXES];
        pt_cell_centre(mesh, &mesh->facets, selection->facets.items[k], centre);
        offer(arena, mesh, pt_cells_nodes(&mesh->facets, selection->facets.items[k])[0], centre,
              share, signal);
    }
    return pt_part_sum(mesh->part, (double)signal->point_count);
}

static void add_ladder(pt_arena *arena, double moment, double end, pt_times *samples) {
    for (int rung = 1; rung <= RUNGS; rung++) {
        pt_times_add(arena, samples, moment - ldexp(end, -2 * rung));
        pt_times_add(arena, samples, moment + ldexp(end, -2 * rung));
    }
}

/* Takes `count` sample times over the whole run. Each interval between corners, however short, also
 * gets an equal number of extra samples. */
static void choose_samples(pt_arena *arena, double end, pt_index count, pt_signal *signal) {
    const pt_corners *corners = &signal->corners;
    pt_times *samples = &signal->samples, edges = {0};
    pt_times_add_all(arena, &edges, (pt_times){2, (double[]){0, end}});
    pt_times_add_all(arena, &edges, corners->jumps);
    if (!corners->stepwise)
        pt_times_add_all(arena, &edges, corners->kinks);
    pt_times_tidy(&edges, end, 0);
    const pt_index each = pt_index_max(
        2, (corners->stepwise || edges.count <= 2 ? 0 : FEWEST_SAMPLES / 2) / edges.count);
    for (pt_index e = 0; e + 1 < edges.count; e++)
        for (pt_index k = 0; k <= each; k++)
            pt_times_add(arena, samples,
                         edges.items[e] +
                             (edges.items[e + 1] - edges.items[e]) * pt_times_sample(k, each));
    for (pt_index k = 0; k < corners->jumps.count; k++)
        for (int side = -1; side <= 1; side += 2)
            pt_times_add(arena, samples,
                         corners->jumps.items[k] +
                             side * pt_time_margin(corners->jumps.items[k], end));
    if (!corners->stepwise) {
        for (pt_index k = 0; k <= count; k++)
            pt_times_add(arena, samples, end * pt_times_sample(k, count));
        pt_times_add_all(arena, samples, corners->centres);
        add_ladder(arena, 0, end, samples);
        const pt_times lists[] = {corners->centres, corners->jumps};
        for (int l = 0; l < PT_COUNT(lists); l++)
            for (pt_index k = 0; lists[l].count * RUNGS <= count && k < lists[l].count; k++)
                add_ladder(arena, lists[l].items[k], end, samples);
    }
    pt_times_tidy(samples, end, 0.25);
}

pt_status pt_signal_make(pt_arena *arena, const pt_mesh *mesh, pt_load load, double end,
                         double most_points, pt_signal *signal) {
    *signal = (pt_signal){load};
    PT_TRY(pt_expression_find_corners(load.expression, arena, &signal->corners));
    double points = 1;
    if (load.by_courses)
        signal->point_count = pt_expression_count_courses(load.expression);
    else if (pt_expression_uses_space(load.expression)) {
        points = choose_points(arena, mesh, 1, signal);
        if (points > most_points)
            points = choose_points(arena, mesh, most_points / points, signal);
    } else if (PT_RESERVE(arena, signal->points, 1))
        signal->point_count = 1;
    const double count = fmin(fmax(EVALUATIONS / fmax(points, 1), FEWEST_SAMPLES), PT_TIME_SAMPLES);
    choose_samples(arena, end, (pt_index)count, signal);
    return pt_arena_status(arena);
}

double pt_signal_value(const pt_signal *signal, pt_index point, double time) {
    const pt_expression *expression = signal->load.expression;
    const double value = signal->load.by_courses
                             ? pt_expression_course(expression, (int)point, time)
                             : pt_expression_value(expression, signal->points[point], time);
    return signal->load.is_where ? fabs(value) > 0 : isfinite(value) ? value : 0;
}

void pt_loads_add(pt_arena *arena, pt_loads *loads, pt_load load) {
    if (pt_expression_uses_time(load.expression) &&
        PT_RESERVE(arena, loads->items, loads->count + 1))
        loads->items[loads->count++] = load;
}

pt_loads pt_loads_of_heat(pt_arena *arena, const pt_heat_parameters *parameters,
                          const pt_selection *selections) {
    pt_loads loads = {0};
    pt_loads_add(arena, &loads, (pt_load){parameters->source});
    for (int k = 0; k < parameters->interfaces->count; k++) {
        pt_loads_add(arena, &loads,
                     (pt_load){parameters->interfaces->items[k].source,
                               .on_interface = parameters->interfaces});
        pt_loads_add(arena, &loads, (pt_load){parameters->interfaces->items[k].conductance});
    }
    for (int k = 0; k < parameters->crack_count; k++)
        pt_loads_add(arena, &loads, (pt_load){parameters->cracks[k].conductance});
    pt_loads_add(arena, &loads, (pt_load){parameters->grown_conductance});
    for (int b = 0; b < parameters->boundary_count; b++) {
        const pt_boundary *boundary = &parameters->boundaries[b];
        const pt_selection *selection = &selections[b];
        pt_loads_add(arena, &loads, (pt_load){boundary->temperature, selection, .at_nodes = true});
        const pt_expression *on_surface[] = {boundary->heat_flux, boundary->convection,
                                             boundary->emissivity, boundary->ambient};
        for (int k = 0; k < PT_COUNT(on_surface); k++)
            pt_loads_add(arena, &loads, (pt_load){on_surface[k], selection, .at_facets = true});
        if (boundary->temperature)
            pt_loads_add(
                arena, &loads,
                (pt_load){selection->moving, selection, .at_nodes = true, .is_where = true});
        if (boundary->heat_flux || boundary->ambient)
            pt_loads_add(
                arena, &loads,
                (pt_load){selection->moving, selection, .at_facets = true, .is_where = true});
    }
    return loads;
}
