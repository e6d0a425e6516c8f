/* The load is sampled in each cell at the nodes and at quasi-random points. Cells in which it
 * varies strongly are then integrated again, with many such points. */
#include "body/narrow.h"

#include "mesh/quadrature.h"

/* The relative error allowed in a load's total. Two Gauss points misplace a jump by up to 0.29 of a
 * cell, so a band three cells wide stays within this. */
static const double allowed_error = 0.2;

/* Numbers of points for the search and for the finer quadrature: over the mesh, and at most in one
 * cell. */
enum { SEARCH = 20000, CELL_SEARCH = 256, FINE = 100000, CELL_FINE = 1024, MOMENTS = 3 };

typedef struct {
    double total, magnitude; /* ∫ f and ∫ |f| */
    double spread;
} cell_load;

typedef struct {
    const pt_mesh *mesh;
    const pt_expression *load;
    const pt_selection *selection; /* NULL for the body */
    const pt_cells *cells;
    pt_index count, whole_count; /* of the cells, on this rank and about on all */
    cell_load *found;
    double time;
    pt_index scattered; /* the number of quasi-random points used so far */
} survey;

typedef struct {
    double gauss, fine, magnitude;
    /* The largest |f|: at Gauss points, anywhere in the cells, and a cell away from the facets. */
    double at_gauss, largest, nearby;
    double worst;
    double place[PT_AXES]; /* where the two rules differ most, or else where the load is largest */
} totals;

static pt_index cell_of(const survey *s, pt_index k) {
    return s->selection ? s->selection->facets.items[k] : k;
}

static double value_at(const survey *s, const double position[PT_AXES]) {
    const double value = pt_expression_value(s->load, position, s->time);
    return isfinite(value) ? value : 0;
}

/* The next point of a Kronecker sequence, which fills the cube evenly and differs from cell to
 * cell. */
static void scatter(survey *s, const pt_shape *shape, double local[PT_AXES]) {
    static const double strides[PT_AXES] = {0.6180339887498949, 0.4142135623730950,
                                            0.7320508075688773};
    s->scattered++;
    for (int a = 0; a < PT_AXES; a++) {
        const double place = strides[a] * (double)s->scattered;
        local[a] = a < shape->dimension ? place - floor(place) : 0;
    }
    pt_shape_fold(shape, local);
}

static double scattered_value(survey *s, pt_index cell, double local[PT_AXES]) {
    const pt_shape *shape = pt_cells_shape(s->cells, cell);
    const pt_node *nodes = pt_cells_nodes(s->cells, cell);
    double weights[PT_CELL_NODES], slopes[PT_CELL_NODES][PT_AXES], position[PT_AXES];
    scatter(s, shape, local);
    pt_shape_evaluate(shape, local, weights, slopes);
    for (int a = 0; a < PT_AXES; a++) {
        const double first = position[a] = s->mesh->position[nodes[0]][a];
        for (int n = 1; n < shape->node_count; n++)
            position[a] += weights[n] * (s->mesh->position[nodes[n]][a] - first);
    }
    return value_at(s, position);
}

static int gauss_points(const survey *s, pt_index cell, pt_point points[PT_CELL_POINTS]) {
    return s->selection ? pt_cell_gauss_points(s->mesh, s->cells, cell, points)
                        : pt_element_gauss_points(s->mesh, cell, points);
}

static cell_load search(survey *s, pt_index cell, totals *sum) {
    pt_point points[PT_CELL_POINTS];
    const int count = gauss_points(s, cell, points);
    cell_load found = {0};
    double low = INFINITY, high = -INFINITY, local[PT_AXES];
    for (int p = 0; p < count; p++) {
        const double value = value_at(s, points[p].position),
                     nodal = value_at(s, s->mesh->position[pt_cells_nodes(s->cells, cell)[p]]);
        found.total += points[p].weight * value;
        found.magnitude += points[p].weight * fabs(value);
        sum->at_gauss = fmax(sum->at_gauss, fabs(value));
        low = fmin(low, fmin(value, nodal));
        high = fmax(high, fmax(value, nodal));
    }
    for (pt_index p = pt_index_min(CELL_SEARCH, SEARCH / s->whole_count); p >= 0; p--) {
        const double value = scattered_value(s, cell, local);
        low = fmin(low, value);
        high = fmax(high, value);
    }
    found.spread = high - low;
    if (fmax(high, -low) > sum->largest) {
        sum->largest = fmax(high, -low);
        pt_cell_centre(s->mesh, s->cells, cell, sum->place);
    }
    for (int a = 0; s->selection && a < s->mesh->dimension; a++) {
        points[0].position[a] += s->mesh->cell;
        sum->nearby = fmax(sum->nearby, fabs(value_at(s, points[0].position)));
    }
    return found;
}

static cell_load refine(survey *s, pt_index cell, pt_index count) {
    pt_point points[PT_CELL_POINTS];
    double volume = 0, weights = 0, total = 0, magnitude = 0, local[PT_AXES];
    for (int p = gauss_points(s, cell, points); p-- > 0;)
        volume += points[p].weight;
    for (pt_index p = 0; p < count; p++) {
        const double value = scattered_value(s, cell, local);
        points[0].weight = 1;
        if (!s->mesh->is_grid && !pt_cells_shape(s->cells, cell)->simplex)
            pt_cell_point(s->mesh, s->cells, cell, local, points);
        weights += points[0].weight;
        total += points[0].weight * value;
        magnitude += points[0].weight * fabs(value);
    }
    return (cell_load){total * volume / weights, magnitude * volume / weights};
}

static totals integrate(survey *s) {
    const double much = 0.1;
    const pt_index fewest = 16;
    totals sum = {0};
    for (pt_index k = 0; k < s->count; k++)
        s->found[k] = pt_mesh_owns_cell(s->mesh, s->cells, cell_of(s, k)) &&
                              (!s->selection || pt_selection_has_facet(s->selection, k, s->time))
                          ? search(s, cell_of(s, k), &sum)
                          : (cell_load){0};
    const pt_part *part = s->mesh->part;
    sum.largest = pt_part_choose(part, sum.largest, PT_AXES, sum.place);
    pt_index rough = 0;
    for (pt_index k = 0; k < s->count; k++)
        rough += s->found[k].spread > much * sum.largest;
    const pt_index each = pt_index_max(
        fewest, pt_index_min(CELL_FINE, FINE / (1 + (pt_index)pt_part_sum(part, (double)rough))));
    for (pt_index k = 0; k < s->count; k++) {
        const cell_load coarse = s->found[k], fine = coarse.spread > much * sum.largest
                                                         ? refine(s, cell_of(s, k), each)
                                                         : coarse;
        sum.gauss += coarse.total;
        sum.fine += fine.total;
        sum.magnitude += fine.magnitude;
        if (fabs(fine.total - coarse.total) > sum.worst) {
            sum.worst = fabs(fine.total - coarse.total);
            pt_cell_centre(s->mesh, s->cells, cell_of(s, k), sum.place);
        }
    }
    sum.worst = pt_part_choose(part, sum.worst, PT_AXES, sum.place);
    sum.gauss = pt_part_sum(part, sum.gauss);
    sum.fine = pt_part_sum(part, sum.fine);
    sum.magnitude = pt_part_sum(part, sum.magnitude);
    sum.at_gauss = pt_part_max(part, sum.at_gauss);
    sum.nearby = pt_part_max(part, sum.nearby);
    return sum;
}

/* The times to test: the end, one arbitrary time, and a few chosen from the formula's corners. */
static pt_status choose_times(pt_arena *arena, const survey *s, double end, pt_times *times) {
    const double anywhen = 0.37 * end;
    const pt_expression *moving = s->selection ? s->selection->moving : NULL,
                        *timed = pt_expression_uses_time(s->load) ? s->load : moving;
    pt_times_add(arena, times, end);
    if (!timed)
        return pt_arena_status(arena);
    pt_times_add(arena, times, anywhen);
    pt_corners corners;
    PT_TRY(pt_expression_find_corners(timed, arena, &corners));
    pt_times edges = corners.jumps;
    pt_times_add_all(arena, &edges, corners.kinks);
    pt_times_tidy(&edges, end, 0);
    for (pt_index k = 0; k < pt_index_min(edges.count, MOMENTS); k++)
        pt_times_add(arena, times, ((k > 0 ? edges.items[k - 1] : 0) + edges.items[k]) / 2);
    if (corners.centres.count > 0)
        pt_times_add(arena, times, corners.centres.items[corners.centres.count / 2]);
    return pt_arena_status(arena);
}

static void warn(pt_arena *arena, const survey *s, const totals *sum, const char *topic,
                 pt_warnings *warnings) {
    const char *when =
        pt_expression_uses_time(s->load) ? pt_arena_print(arena, " at t = %g", s->time) : "";
    pt_warn_at(warnings, topic, pt_expression_origin(s->load),
               "%s is too narrow for the cells near %s%s: %s. Spread it over three cells or more, "
               "or refine the mesh there",
               pt_expression_key(s->load), pt_mesh_place(s->mesh, sum->place).text, when,
               sum->at_gauss == 0
                   ? "it is zero at all of their Gauss points, and so does nothing"
                   : pt_arena_print(arena,
                                    "their Gauss points give it a total of %.3g in place of about "
                                    "%.2g",
                                    sum->gauss, sum->fine));
}

/* Errors are summed over all tested times, so that a load that is just entering the body does not
 * decide alone. */
static pt_status check_load(pt_arena *arena, const pt_case *problem, survey *s,
                            pt_warnings *warnings) {
    const double rounding = 1e-9;
    pt_times times = {0};
    PT_TRY(choose_times(arena, s, problem->schedule.end, &times));
    s->found = PT_NEW(arena, cell_load, s->count);
    if (!s->found)
        return pt_out_of_memory();
    totals worst = {0};
    double error = 0, magnitude = 0, at_gauss = 0, when = 0;
    for (pt_index k = 0; k < times.count; k++) {
        s->time = times.items[k];
        const totals sum = integrate(s);
        /* A formula that is zero on a slanted surface leaves only round-off there. */
        if (sum.largest <= rounding * sum.nearby)
            continue;
        error += fabs(sum.fine - sum.gauss);
        magnitude += sum.magnitude;
        at_gauss = fmax(at_gauss, sum.at_gauss);
        if (fabs(sum.fine - sum.gauss) >= fabs(worst.fine - worst.gauss)) {
            worst = sum;
            when = s->time;
        }
    }
    s->time = when;
    int number = 0;
    while (number < problem->expression_count && problem->expressions[number] != s->load)
        number++;
    if (error > allowed_error * magnitude || (at_gauss == 0 && worst.largest > 0))
        warn(arena, s, &worst, pt_arena_print(arena, "narrow load %d", number), warnings);
    return pt_arena_status(arena);
}

static pt_status check(const pt_case *problem, survey s, const pt_expression *load,
                       pt_warnings *warnings) {
    s.whole_count =
        pt_expression_uses_space(load) ? (pt_index)pt_part_sum(s.mesh->part, (double)s.count) : 0;
    if (s.whole_count == 0)
        return pt_ok();
    pt_arena arena = {0};
    s.load = load;
    const pt_status status = check_load(&arena, problem, &s, warnings);
    pt_arena_release(&arena);
    return status;
}

pt_status pt_narrow_loads_check(const pt_case *problem, const pt_mesh *mesh,
                                const pt_selection *selections, pt_warnings *warnings) {
    const bool heat = problem->heat != PT_HEAT_OFF, moves = problem->mechanics != PT_MECHANICS_OFF;
    const survey body = {mesh, .cells = &mesh->elements, .count = mesh->elements.count};
    if (heat)
        PT_TRY(check(problem, body, problem->heat_source, warnings));
    for (int a = 0; moves && a < PT_AXES; a++)
        PT_TRY(check(problem, body, problem->body_force[a], warnings));
    for (int b = 0; b < problem->boundary_count; b++) {
        const pt_boundary *boundary = &problem->boundaries[b];
        const survey surface = {mesh, .selection = &selections[b], .cells = &mesh->facets,
                                .count = selections[b].facets.count};
        const pt_expression *thermal[] = {boundary->heat_flux, boundary->convection,
                                          boundary->emissivity};
        for (int k = 0; heat && k < PT_COUNT(thermal); k++)
            PT_TRY(check(problem, surface, thermal[k], warnings));
        for (int a = 0; moves && a < PT_AXES; a++)
            PT_TRY(check(problem, surface, boundary->traction[a], warnings));
        if (moves)
            PT_TRY(check(problem, surface, boundary->pressure, warnings));
    }
    return pt_ok();
}
