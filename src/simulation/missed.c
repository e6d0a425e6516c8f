#include "simulation/missed.h"

#include "heat/signal.h"
#include "simulation/peaks.h"

/* The fraction of its range by which a load may exceed its values at the ends of a step, and the
 * relative error that the θ scheme may make in its time integral. */
static const double allowed_excursion = 0.1, allowed_integral = 0.25;

/* The relative error that dynamics may make in a force's impulse. */
static const double allowed_impulse = 0.1;

/* The numbers of steps within a pulse that bring its peak, and its impulse, within those limits. */
static const double steps_in_pulse = 8, steps_in_impulse = 20;

typedef struct {
    const char *cause;
    double theta;        /* the scheme's θ if the load's time integral matters; else 0 */
    bool at_middle;      /* the load's value at the middle of a step holds for the whole step */
    bool starts_at_zero; /* whatever the formula gives at t = 0 */
    bool from_zero;      /* the load's range is measured from 0 */
    double least_range;
    bool is_force;   /* in dynamics, where its impulse matters */
    double own_step; /* the longest substep of a coupling step; 0 if there are no substeps */
} scheme;

typedef struct {
    double range, excursion;
    double bulk, integral_error;
    double deviation; /* the largest from a straight line between the ends of a step */
    pt_index sample;  /* the sample at which that deviation occurs */
} finding;

/* The first step that ends at or after this time. */
static int step_at(const pt_schedule *schedule, double time) {
    int low = 1, high = schedule->steps;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (pt_schedule_time(schedule, middle) >= time)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

typedef struct {
    double from, to;
} step_span;

static step_span span_at(const pt_schedule *schedule, const scheme *how, double time) {
    const int step = step_at(schedule, time);
    const double from = pt_schedule_time(schedule, step - 1), to = pt_schedule_time(schedule, step);
    if (how->own_step == 0)
        return (step_span){from, to};
    const double parts = ceil((to - from) / how->own_step),
                 part = fmax(1, fmin(parts, ceil((time - from) / (to - from) * parts)));
    return (step_span){from + (to - from) * ((part - 1) / parts),
                       from + (to - from) * (part / parts)};
}

/* Adds the ends of the steps as samples, so that a step's error takes no quadrature weight from
 * outside the step, however sparse the samples. */
static void sample_ends(pt_arena *arena, const pt_schedule *schedule, const scheme *how,
                        pt_times *samples) {
    step_span span = {0, -1};
    for (pt_index k = 0, count = samples->count; k < count; k++)
        if (samples->items[k] > span.to) {
            span = span_at(schedule, how, samples->items[k]);
            pt_times_add_all(arena, samples, (pt_times){2, (double[]){span.from, span.to}});
        }
    pt_times_tidy(samples, schedule->end, 0);
}

static finding examine(const pt_signal *signal, pt_index point, const step_span *steps,
                       const scheme *how, double *values) {
    const pt_times samples = signal->samples;
    const double end = samples.items[samples.count - 1];
    finding found = {0};
    double low = how->from_zero ? 0 : INFINITY, high = -low, ends[2] = {0}, errors[2] = {0},
           worst[2] = {0}, bulks[2] = {0};
    for (pt_index k = 0; k < samples.count; k++)
        values[k] = pt_signal_value(signal, point, samples.items[k]);
    for (pt_index k = 0; k < samples.count; k++) {
        const double time = samples.items[k], value = values[k], from = steps[k].from,
                     to = steps[k].to, margin = 2 * pt_time_margin(to, end),
                     inset = how->at_middle ? margin : 0;
        if (k == 0 || to != steps[k - 1].to) {
            ends[0] =
                from == 0 && how->starts_at_zero ? 0 : pt_signal_value(signal, point, from + inset);
            ends[1] = pt_signal_value(signal, point, to - inset);
        }
        low = fmin(low, value);
        high = fmax(high, value);
        if (time < from + inset || time > to - inset)
            continue;
        found.excursion = fmax(
            found.excursion, fmax(value - fmax(ends[0], ends[1]), fmin(ends[0], ends[1]) - value));
        const double line = ends[0] + (ends[1] - ends[0]) * (time - from) / (to - from),
                     taken[] = {line, ends[0] + (ends[1] - ends[0]) * how->theta},
                     weight = (samples.items[pt_index_min(k + 1, samples.count - 1)] -
                               samples.items[pt_index_max(k - 1, 0)]) /
                              2;
        if (fabs(value - line) > found.deviation) {
            found.deviation = fabs(value - line);
            found.sample = k;
        }
        for (int e = 0; how->theta > 0 && e < 2; e++) {
            errors[e] += weight * (value - taken[e]);
            if (k + 1 == samples.count || steps[k + 1].to != to)
                worst[e] = fmax(worst[e], fabs(errors[e]));
            /* A force that comes on at once and stays is no pulse. */
            const double base = how->is_force && e == 1 ? 0 : values[e * (samples.count - 1)];
            bulks[e] += weight * fabs(value - base);
        }
    }
    found.range = high - low;
    /* A ramp, which the trapezoidal rule would get right, is no pulse. */
    found.integral_error = fmin(worst[0], worst[1]);
    found.bulk = fmin(bulks[0], bulks[1]);
    return found;
}

/* How long the load stays within `band` of its value at the sample. */
static double duration(pt_times samples, const double *values, pt_index sample, double band) {
    pt_index first = sample, last = sample;
    while (first > 0 && fabs(values[first] - values[sample]) < band)
        first--;
    while (last + 1 < samples.count && fabs(values[last] - values[sample]) < band)
        last++;
    return samples.items[last] - samples.items[first];
}

/* Of the load's maximum, minimum and largest deviation in the step found, picks the briefest and
 * returns its duration. */
static double briefest(pt_times samples, const double *values, const step_span *steps,
                       finding *found) {
    pt_index picks[] = {found->sample, found->sample, found->sample};
    for (pt_index k = 0; k < samples.count; k++)
        if (steps[k].to == steps[found->sample].to) {
            picks[1] = values[k] > values[picks[1]] ? k : picks[1];
            picks[2] = values[k] < values[picks[2]] ? k : picks[2];
        }
    double brief = INFINITY;
    for (int k = 0; k < PT_COUNT(picks); k++) {
        const double length = duration(samples, values, picks[k], found->deviation / 2);
        found->sample = length < brief ? picks[k] : found->sample;
        brief = fmin(brief, length);
    }
    return brief;
}

/* The topic uses the expression's index, so that it stays the same if the case file is moved before
 * the run is resumed. */
static const char *topic_of(pt_arena *arena, const pt_case *problem, const pt_expression *load) {
    int k = 0;
    while (k < problem->expression_count && problem->expressions[k] != load)
        k++;
    return pt_arena_print(arena, "missed load %d", k);
}

static const char *advise(pt_arena *arena, const pt_simulation *simulation, const scheme *how,
                          double time, double brief) {
    const double length = brief / (how->is_force ? steps_in_impulse : steps_in_pulse);
    const char *steps = pt_steps_advice(arena, &simulation->problem->schedule, time, length);
    if (how->own_step == 0)
        return steps;
    const double least_safety = 1e-3, safety = fmin(length, how->own_step / 2) /
                                               simulation->mechanics->motion.stable_step;
    return safety < least_safety
               ? steps
               : pt_arena_print(arena, "%s, or [solver] step_safety = %.2g", steps, safety);
}

static pt_status check_load(pt_arena *arena, pt_simulation *simulation, pt_load load, scheme how) {
    const pt_schedule *schedule = &simulation->problem->schedule;
    const pt_part *part = simulation->mesh->part;
    pt_signal signal;
    PT_TRY(pt_signal_make(arena, simulation->mesh, load, schedule->end, PT_SOME_POINTS, &signal));
    if (how.theta > 0)
        sample_ends(arena, schedule, &how, &signal.samples);
    step_span *steps = PT_NEW(arena, step_span, signal.samples.count);
    double *values = PT_NEW(arena, double, signal.samples.count);
    if (!steps || !values)
        return pt_out_of_memory();
    for (pt_index k = 0; k < signal.samples.count; k++) {
        const double time = signal.samples.items[k];
        steps[k] = k > 0 && time <= steps[k - 1].to ? steps[k - 1] : span_at(schedule, &how, time);
    }
    finding all = {.range = how.least_range};
    double brief = 0;
    for (pt_index point = 0; point < signal.point_count; point++) {
        const finding found = examine(&signal, point, steps, &how, values);
        all.range = fmax(all.range, found.range);
        all.excursion = fmax(all.excursion, found.excursion);
        all.bulk = fmax(all.bulk, found.bulk);
        all.integral_error = fmax(all.integral_error, found.integral_error);
        if (found.deviation > all.deviation) {
            all.deviation = found.deviation;
            all.sample = found.sample;
            brief = briefest(signal.samples, values, steps, &all);
        }
    }
    const double range = pt_part_max(part, all.range), deviation = pt_part_max(part, all.deviation);
    const bool strays = pt_part_max(part, all.excursion) > allowed_excursion * range,
               misweighed = pt_part_max(part, all.integral_error) >
                            (how.is_force ? allowed_impulse : allowed_integral) *
                                pt_part_max(part, all.bulk);
    if (!(strays || misweighed) || deviation <= allowed_excursion * range)
        return pt_ok();
    const pt_origin origin = pt_expression_origin(load.expression);
    const char *key = pt_expression_key(load.expression);
    const double time = signal.samples.items[all.sample];
    pt_part_warn(
        part, &simulation->warnings, topic_of(arena, simulation->problem, load.expression),
        all.deviation < deviation
            ? pt_ok()
            : pt_refuse(origin,
                        "%s changes within the step from t = %g to %g, for about %.2g near "
                        "t = %.3g, and the steps miss that: %s. %s",
                        key, steps[all.sample].from, steps[all.sample].to, brief, time, how.cause,
                        advise(arena, simulation, &how, time, brief)));
    return pt_arena_status(arena);
}

static pt_status check(pt_simulation *simulation, pt_load load, scheme how) {
    if (!pt_expression_uses_time(load.expression))
        return pt_ok();
    pt_arena arena = {0};
    const pt_status status = check_load(&arena, simulation, load, how);
    pt_arena_release(&arena);
    return status;
}

static pt_status check_heat(pt_simulation *simulation, bool remembers) {
    const pt_case *problem = simulation->problem;
    const pt_balance *balance = &simulation->heat->balance;
    const bool steady = problem->heat == PT_HEAT_STEADY;
    if (!steady && problem->theta == 0 && balance->timeline.crowded)
        pt_warn_at(&simulation->warnings, "crowded load",
                   pt_expression_origin(balance->timeline.crowded),
                   "%s has more than %d corners in time, too many to stop at, so pulses may be "
                   "missed. Give its mean over time instead, or shorten the run",
                   pt_expression_key(balance->timeline.crowded), PT_MOST_CORNERS);
    if (steady ? !remembers : problem->theta == 0)
        return pt_ok();
    const pt_loads loads = pt_loads_of_heat(&simulation->arena, &simulation->heat->parameters,
                                            simulation->body.selections);
    for (const pt_load *load = loads.items; loads.count > 0 && load < loads.items + loads.count;
         load++) {
        scheme how = {
            .cause = steady
                         ? "steady heat is solved only at their ends"
                         : "integrator = theta looks at a load once a step, while cvode follows it",
            .at_middle = !steady && load->is_where && load->at_nodes,
            .from_zero = true};
        how.theta = steady || how.at_middle ? 0 : problem->theta;
        for (int b = 0; b < problem->boundary_count; b++)
            if (load->expression == problem->boundaries[b].temperature ||
                load->expression == problem->boundaries[b].ambient) {
                how.from_zero = false;
                how.least_range = balance->range;
            }
        PT_TRY(check(simulation, *load, how));
    }
    return pt_ok();
}

static pt_status check_temperatures(pt_simulation *simulation) {
    const pt_case *problem = simulation->problem;
    double expansion = 0;
    for (int m = 0; m < problem->material_count; m++)
        expansion = fmax(expansion, fabs(problem->materials[m].solid.expansion));
    if (expansion == 0)
        return pt_ok();
    const scheme how = {"the body feels its temperature only at their ends",
                        .least_range = simulation->critical_stretch / expansion};
    if (!simulation->heat)
        PT_TRY(check(simulation, (pt_load){problem->initial_temperature}, how));
    return check(simulation, (pt_load){problem->reference_temperature}, how);
}

/* Dynamics evaluates loads at each substep, but chooses the fixed nodes once per coupling step. */
static pt_status check_mechanics(pt_simulation *simulation) {
    const pt_case *problem = simulation->problem;
    const bool dynamic = problem->mechanics == PT_MECHANICS_DYNAMIC;
    const scheme choice = {"it is applied once a step", .at_middle = dynamic};
    scheme value = {"equilibrium is solved only at their ends", .starts_at_zero = true,
                    .from_zero = true};
    scheme force = value;
    if (dynamic) {
        const double step = problem->step_safety * simulation->mechanics->motion.stable_step;
        value = (scheme){"it is briefer than a time step of the motion", .from_zero = true,
                         .own_step = step};
        force = (scheme){"the time steps of the motion are too long to give it the right impulse",
                         .theta = 0.5, .from_zero = true, .is_force = true, .own_step = step};
    }
    if (simulation->critical_stretch > 0)
        PT_TRY(check(simulation, (pt_load){problem->fracture.where, .is_where = true}, choice));
    for (int a = 0; a < PT_AXES; a++)
        PT_TRY(check(simulation, (pt_load){problem->body_force[a]}, force));
    for (int b = 0; b < problem->boundary_count; b++) {
        const pt_boundary *boundary = &problem->boundaries[b];
        const pt_selection *selection = &simulation->body.selections[b];
        bool holds = boundary->symmetry;
        for (int a = 0; a < PT_AXES; a++) {
            holds |= boundary->displacement[a] != NULL;
            PT_TRY(check(simulation,
                         (pt_load){boundary->displacement[a], selection, .at_nodes = true}, value));
            PT_TRY(check(simulation, (pt_load){boundary->traction[a], selection, .at_facets = true},
                         force));
            PT_TRY(check(simulation, (pt_load){boundary->force[a], selection, .at_nodes = true},
                         force));
        }
        PT_TRY(
            check(simulation, (pt_load){boundary->pressure, selection, .at_facets = true}, force));
        const bool pulls = !dynamic && pt_boundary_is_loaded(boundary);
        if (holds || pulls)
            PT_TRY(check(simulation, (pt_load){selection->moving, selection, holds, pulls, true},
                         choice));
        if (dynamic && pt_boundary_is_loaded(boundary))
            PT_TRY(
                check(simulation,
                      (pt_load){selection->moving, selection, .at_facets = true, .is_where = true},
                      force));
    }
    return pt_ok();
}

pt_status pt_missed_loads_check(pt_simulation *simulation) {
    /* In statics without fracture, the solution does not depend on the load history. */
    const bool remembers =
        simulation->mechanics && (simulation->critical_stretch > 0 ||
                                  simulation->problem->mechanics == PT_MECHANICS_DYNAMIC);
    if (simulation->heat)
        PT_TRY(check_heat(simulation, remembers));
    if (!remembers)
        return pt_ok();
    PT_TRY(check_temperatures(simulation));
    return check_mechanics(simulation);
}
