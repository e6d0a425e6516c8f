#include "simulation/heat_watch.h"

#include "base/vector.h"

#include <stdio.h>

static pt_status too_cold(const pt_simulation *simulation, const pt_expression *given, double value,
                          pt_index node) {
    const pt_mesh *mesh = simulation->mesh;
    return pt_refuse(pt_expression_origin(given),
                     "%s is %g at %s, below [model] absolute_zero = %g, so the radiation is wrong. "
                     "For degrees Celsius, set absolute_zero = -273.15",
                     pt_expression_key(given), value,
                     pt_mesh_place(mesh, mesh->position[node]).text,
                     simulation->problem->absolute_zero);
}

/* For steady heat the initial temperature is only a guess. */
static pt_status find_too_cold(const pt_simulation *simulation) {
    const pt_case *problem = simulation->problem;
    const pt_heat_loads *loads = &simulation->heat->balance.loads;
    const double rounding = 1e-9,
                 lowest = problem->absolute_zero - rounding * simulation->heat->balance.range;
    for (pt_index k = 0; k < loads->fixed_count; k++) {
        const pt_node node = loads->fixed_nodes[k];
        if (loads->fixed_values[k] < lowest)
            return too_cold(simulation, problem->boundaries[loads->owner[node]].temperature,
                            loads->fixed_values[k], node);
    }
    if (simulation->step > 0 || problem->heat == PT_HEAT_STEADY || !problem->initial_temperature)
        return pt_ok();
    for (pt_index node = 0; node < simulation->mesh->node_count; node++)
        if (simulation->temperature[node] < lowest)
            return too_cold(simulation, problem->initial_temperature, simulation->temperature[node],
                            node);
    return pt_ok();
}

static void watch_radiation(pt_simulation *simulation) {
    const pt_mesh *mesh = simulation->mesh;
    const double *radiance = simulation->heat->balance.loads.exchange.radiance;
    if (pt_part_any(mesh->part, pt_vector_largest(mesh->node_count, radiance, NULL) > 0))
        pt_part_warn(mesh->part, &simulation->warnings, "absolute zero", find_too_cold(simulation));
}

static void watch_ringing(pt_simulation *simulation) {
    const pt_mesh *mesh = simulation->mesh;
    const pt_balance *balance = &simulation->heat->balance;
    const double allowed = 0.05, most = pt_part_max(mesh->part, balance->overshoot.size);
    double range = balance->range;
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (pt_part_owns(mesh->part, node))
            range = fmax(range, fabs(simulation->temperature[node] - balance->datum) - most);
    if (most <= allowed * pt_part_max(mesh->part, range))
        return;
    pt_part_warn(
        mesh->part, &simulation->warnings, "ringing",
        balance->overshoot.size < most
            ? pt_ok()
            : pt_fail(PT_FAILED,
                      "the temperature rings: at %s the step to t = %g overshoots by about %.2g, "
                      "since theta = %g does not damp changes that are faster than a step. Set "
                      "[model] theta = 1 or integrator = cvode, or shorten the steps there",
                      pt_mesh_place(mesh, mesh->position[balance->overshoot.node]).text,
                      simulation->time, most, simulation->problem->theta));
}

static void watch_openings(pt_simulation *simulation) {
    const pt_case *problem = simulation->problem;
    const int fewest_steps = 5;
    const bool lags =
        problem->mechanics == PT_MECHANICS_DYNAMIC ||
        (problem->mechanics == PT_MECHANICS_STATIC && problem->heat == PT_HEAT_TRANSIENT);
    if (lags && simulation->step == 0 && problem->schedule.steps < fewest_steps &&
        pt_gaps_use(&simulation->gaps, PT_OF_OPENING))
        pt_warn(&simulation->warnings, "lagging opening",
                "a conductance uses the opening, which the heat feels one coupling step late, and "
                "as 0 in the first; with %d step%s it mostly misses it, so take more steps",
                problem->schedule.steps, problem->schedule.steps == 1 ? "" : "s");
}

void pt_heat_watch(pt_simulation *simulation) {
    if (!simulation->heat)
        return;
    watch_openings(simulation);
    if (simulation->heat->balance.loads.radiates)
        watch_radiation(simulation);
    if (simulation->problem->theta > 0 && simulation->problem->theta < 1)
        watch_ringing(simulation);
}

void pt_table_watch(pt_simulation *simulation) {
    const pt_parameters *parameters = &simulation->problem->parameters;
    for (int k = 0; k < parameters->table_count; k++) {
        const pt_data_table *table = &parameters->tables[k];
        char topic[PT_MESSAGE_SIZE / 4];
        snprintf(topic, sizeof topic, "table %s", table->name);
        pt_part_warn(
            simulation->mesh->part, &simulation->warnings, topic,
            !table->strayed
                ? pt_ok()
                : pt_refuse(table->origin,
                            "%s(%g) is beyond the table's range, from %g to %g, so the value at "
                            "its nearer end is used; add rows, or check the units",
                            table->name, table->stray, table->x[0], table->x[table->count - 1]));
    }
}
