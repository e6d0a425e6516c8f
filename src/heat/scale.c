/* Errors are measured against temperature differences, so that the unit and the zero of the scale
 * do not matter. A load contributes the mean temperature rise that it causes, which errs on the
 * strict side. */
#include "heat/scale.h"

#include "base/vector.h"

enum { EVEN_PARTS = 7, MOST_HALVINGS = 40 };

typedef struct {
    pt_balance *balance;
    double capacity; /* of the whole body */
    /* The largest rise that the loads at any one time would cause if they were sustained. */
    double steady_rise;
    pt_response at_datum; /* of the loads that use the temperature, if there are any */
} survey;

/* Returns the rate at which heat would enter or leave the body at the datum temperature. Also
 * updates the range and the steady rise. */
static double look(survey *self) {
    pt_balance *balance = self->balance;
    const pt_heat_loads *loads = &balance->loads;
    const pt_heat_parameters *parameters = loads->parameters;
    const pt_mesh *mesh = loads->mesh;
    double power = 0, film = 0;
    if (loads->responds) {
        pt_vector_fill(mesh->node_count, 0, self->at_datum.loss);
        pt_vector_fill(mesh->node_count, 0, self->at_datum.slope);
        pt_responses_add(loads, self->at_datum);
    }
    for (pt_index i = 0; i < mesh->node_count; i++) {
        if (!pt_part_owns(mesh->part, i))
            continue;
        double slope = 0;
        power += fabs(pt_heat_loads_loss(loads, loads->exchange, i, balance->datum, &slope));
        film += slope;
        if (loads->responds && isfinite(self->at_datum.loss[i])) {
            power += fabs(self->at_datum.loss[i]);
            film += fabs(self->at_datum.slope[i]);
        }
        if (loads->radiates && loads->exchange.radiance[i] > 0)
            film +=
                pow(loads->exchange.radiance[i], 0.25) * pow(fabs(loads->exchange.supply[i]), 0.75);
    }
    for (pt_index k = 0; k < loads->fixed_count; k++)
        balance->range = fmax(balance->range, fabs(loads->fixed_values[k] - balance->datum));
    double uptake = pt_part_sum(mesh->part, film) + self->capacity / parameters->schedule.end;
    for (int a = 0; a < mesh->dimension; a++)
        uptake += parameters->materials->items->conduction.conductivity[a] * mesh->whole.volume /
                  pow(mesh->whole.box.size[a], 2);
    power = pt_part_sum(mesh->part, power);
    self->steady_rise = fmax(self->steady_rise, power / uptake);
    return power;
}

/* Errors in the loads are ignored here, so that a load that fails late in the run does not prevent
 * the earlier steps. */
static double power_at(survey *self, double time) {
    pt_heat_loads_select(&self->balance->loads, time);
    return pt_heat_loads_evaluate(&self->balance->loads, time).code == PT_OK ? look(self) : 0;
}

/* Estimates the heat supplied during a time interval. A power that peaks at one end counts for as
 * long as it stays above half of that peak. */
static double heat_of(survey *self, pt_interval stretch) {
    const double ends[] = {fmax(stretch.from, stretch.earliest), fmin(stretch.to, stretch.latest)},
                 middle = power_at(self, (stretch.from + stretch.to) / 2);
    double heat = middle * (stretch.to - stretch.from);
    for (int e = 0; e < 2; e++) {
        const double edge = power_at(self, ends[e]);
        double power = middle, reach = (ends[1 - e] - ends[e]) / 2;
        for (int k = 0; 2 * power < edge && k < MOST_HALVINGS; k++) {
            reach /= 2;
            power = power_at(self, ends[e] + reach);
        }
        heat = fmax(heat, power * fabs(reach));
    }
    return heat;
}

/* Sums the heat over the intervals of the timeline. If there are very many, the later ones are
 * sampled ever more sparsely. */
static double heat_of_run(survey *self, double start) {
    const pt_timeline *timeline = &self->balance->timeline;
    const pt_index all_up_to = 200;
    double heat = 0, time = start;
    pt_index count = 0, due = 0;
    for (int part = 1; part <= EVEN_PARTS; part++)
        for (const double to = start + (timeline->end - start) * part / EVEN_PARTS; time < to;
             count++) {
            const pt_interval stretch = pt_timeline_interval(timeline, time, to);
            time = stretch.to;
            if (count < due)
                continue;
            const pt_index stride = 1 + 2 * (count / all_up_to);
            heat += (double)stride * heat_of(self, stretch);
            due = count + stride;
        }
    return heat;
}

pt_status pt_scale_measure(pt_balance *balance, const double *temperature) {
    const pt_heat_parameters *parameters = balance->parameters;
    const pt_mesh *mesh = balance->system.mesh;
    const bool steady = parameters->mode == PT_HEAT_STEADY;
    const double start = steady ? pt_schedule_time(&parameters->schedule, 1) : 0;
    balance->datum =
        parameters->starts_anywhere
            ? parameters->nominal_temperature
            : pt_part_max(mesh->part,
                          pt_part_global(mesh->part, 0) == 0 ? temperature[0] : -INFINITY);
    for (pt_index i = 0; i < mesh->node_count; i++)
        balance->range = fmax(balance->range, fabs(temperature[i] - balance->datum));
    survey self = {balance, pt_mesh_dot(mesh, 1, balance->capacity, NULL)};
    /* These three are not in use yet. */
    pt_vector_fill(balance->loads.responds ? mesh->node_count : 0, balance->datum,
                   balance->inverse_diagonal);
    self.at_datum = (pt_response){balance->inverse_diagonal, 1e-6 * (1 + fabs(balance->datum)),
                                  balance->own, balance->slope};
    const double heat = balance->loads.varies ? heat_of_run(&self, start) : INFINITY;
    pt_heat_loads_select(&balance->loads, start);
    PT_TRY(pt_heat_loads_evaluate(&balance->loads, start));
    look(&self);
    /* A short pulse ends long before the steady rise is reached, so its total heat limits the
     * rise. */
    const double rise = steady ? self.steady_rise : fmin(self.steady_rise, heat / self.capacity),
                 range = pt_part_max(mesh->part, fmax(balance->range, rise)), rounding = 1e-6;
    balance->range = fmax(range > 0 ? range : 1, rounding * fabs(balance->datum));
    return pt_ok();
}
