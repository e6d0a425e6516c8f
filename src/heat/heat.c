#include "heat/heat.h"

#include "base/vector.h"

#include <stdlib.h>

pt_status pt_heat_create(const pt_heat_parameters *parameters, const pt_conductivity *conductivity,
                         const pt_selection *selections, const double *temperature,
                         pt_heat **created) {
    pt_heat *heat = *created = calloc(1, sizeof *heat);
    if (!heat)
        return pt_out_of_memory();
    const pt_index n = parameters->materials->mesh->node_count;
    heat->restart = true;
    heat->outflow = PT_NEW(&heat->arena, double, n);
    heat->parameters = *parameters;
    PT_TRY(pt_balance_init(&heat->arena, &heat->parameters, conductivity, selections, temperature,
                           &heat->balance));
    heat->exchange = pt_heat_loads_new_exchange(&heat->arena, &heat->balance.loads);
    return pt_arena_status(&heat->arena);
}

void pt_heat_destroy(pt_heat *heat) {
    if (!heat)
        return;
    pt_heat_reset_solver(heat);
    pt_balance_release(&heat->balance);
    pt_arena_release(&heat->arena);
    free(heat);
}

void pt_heat_reset_solver(pt_heat *heat) {
    if (heat->stepper)
        heat->stepper->destroy(heat->stepper);
    heat->stepper = NULL;
    heat->restart = true;
}

pt_status pt_heat_follow_damage(pt_heat *heat) {
    bool changed = false;
    PT_TRY(pt_conduction_update(heat->balance.conduction, &changed));
    heat->restart |= changed;
    return heat->balance.flow && heat->balance.flow->has_gaps ? pt_flow_follow(heat->balance.flow)
                                                              : pt_ok();
}

static pt_status create_stepper(pt_balance *balance, pt_stepper **created) {
    const pt_heat_parameters *parameters = balance->parameters;
    if (parameters->mode == PT_HEAT_STEADY)
        return pt_steady_create(balance, created);
    return parameters->theta > 0 ? pt_theta_create(balance, created)
                                 : pt_transient_create(balance, created);
}

static pt_status take_step(pt_balance *balance, pt_stepper *stepper, pt_heat_step step,
                           double *temperature) {
    const bool steady = balance->parameters->mode == PT_HEAT_STEADY;
    step.restart |=
        pt_heat_loads_select(&balance->loads, steady ? step.to : (step.from + step.to) / 2);
    if (step.restart || balance->loads.film_varies || balance->flow ||
        !pt_balance_is_linear(balance))
        balance->built_inertia = NAN;
    return stepper->advance(stepper, step, temperature);
}

static pt_status follow_timeline(pt_balance *balance, pt_stepper *cvode, pt_heat_step step,
                                 double *temperature) {
    for (double time = step.from; time < step.to;) {
        const pt_interval stretch = pt_timeline_interval(&balance->timeline, time, step.to);
        PT_TRY(take_step(balance, cvode,
                         (pt_heat_step){time, stretch.to,
                                        stretch.restart || (step.restart && time == step.from),
                                        stretch.earliest, stretch.latest, step.observer},
                         temperature));
        time = stretch.to;
    }
    PT_TRY(pt_heat_loads_evaluate(&balance->loads, step.to));
    pt_heat_loads_impose(&balance->loads, temperature);
    return pt_ok();
}

pt_status pt_heat_advance(pt_heat *heat, double from, double to, pt_heat_observer *observer,
                          double *temperature) {
    pt_balance *balance = &heat->balance;
    const pt_heat_parameters *parameters = balance->parameters;
    const bool cvode = parameters->mode == PT_HEAT_TRANSIENT && parameters->theta == 0;
    if (!heat->stepper)
        PT_TRY(create_stepper(balance, &heat->stepper));
    const pt_heat_step step = {from, to, heat->restart, .observer = observer};
    const pt_status status =
        (cvode ? follow_timeline : take_step)(balance, heat->stepper, step, temperature);
    heat->restart = false;
    /* A solver that failed leaves its last try, where a formula without a value tells the cause. */
    if (status.code == PT_OK || (status.code == PT_FAILED && !isnan(balance->loads.time)))
        PT_TRY(pt_balance_audit(balance, to, temperature, heat->outflow));
    return status;
}

void pt_heat_trial_step(pt_heat *heat, double from, double to, pt_heat_observer *observer,
                        const double *temperature) {
    pt_balance *balance = &heat->balance;
    const pt_counters counters = balance->counters;
    pt_stepper *cvode = NULL;
    pt_vector_copy(balance->system.mesh->node_count, temperature, heat->outflow);
    if (pt_transient_create(balance, &cvode).code == PT_OK)
        follow_timeline(balance, cvode, (pt_heat_step){from, to, true, .observer = observer},
                        heat->outflow);
    if (cvode)
        cvode->destroy(cvode);
    balance->counters = counters;
    heat->restart = true;
}

/* The heat flow into a fixed node is its outflow plus the rate at which it stores heat. */
static void add_fixed_flows(const pt_heat *heat, double from, double to, const double *temperature,
                            double *flows) {
    const pt_heat_loads *loads = &heat->balance.loads;
    const double moment = 1e-6 * (to - from);
    pt_balance_outflow(&heat->balance, temperature, heat->outflow);
    for (pt_index k = 0; k < loads->fixed_count; k++) {
        const pt_node node = loads->fixed_nodes[k];
        pt_selection_face_node(&loads->selections[loads->owner[node]], node,
                               loads->parameters->boundaries[loads->owner[node]].temperature);
        pt_enthalpy *enthalpy = heat->balance.enthalpy;
        if (enthalpy)
            pt_enthalpy_of(enthalpy, node, temperature[node]);
        const double before =
            pt_expression_value(loads->parameters->boundaries[loads->owner[node]].temperature,
                                loads->mesh->position[node], to - moment);
        if (pt_part_owns(loads->mesh->part, node))
            flows[loads->owner[node]] +=
                heat->outflow[node] + heat->balance.capacity[node] *
                                          (enthalpy ? enthalpy->factor[node] : 1) *
                                          (loads->fixed_values[k] - before) / moment;
    }
}

pt_status pt_heat_flows(pt_heat *heat, double from, double to, const double *temperature,
                        double *flows) {
    const pt_heat_loads *loads = &heat->balance.loads;
    const pt_index n = loads->mesh->node_count;
    for (int b = 0; b < loads->parameters->boundary_count; b++) {
        pt_heat_loads_clear_exchange(loads, heat->exchange);
        PT_TRY(pt_heat_loads_add_boundary(loads, b, to, heat->exchange));
        double slope = 0;
        for (pt_index node = 0; node < n; node++)
            heat->outflow[node] =
                pt_heat_loads_loss(loads, heat->exchange, node, temperature[node], &slope);
        PT_TRY(
            pt_responses_add_boundary(loads, b, (pt_response){temperature, .loss = heat->outflow}));
        for (pt_index node = 0; node < n; node++)
            heat->outflow[node] = pt_part_owns(loads->mesh->part, node) ? -heat->outflow[node] : 0;
        flows[b] = pt_vector_sum(n, heat->outflow);
    }
    add_fixed_flows(heat, from, to, temperature, flows);
    pt_part_reduce(loads->mesh->part, PT_SUM, loads->parameters->boundary_count, flows);
    return pt_ok();
}
