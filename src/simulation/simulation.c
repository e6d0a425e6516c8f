#include "simulation/simulation.h"

#include "base/machine.h"
#include "base/vector.h"

#include "body/memory.h"
#include "body/parameters.h"
#include "fracture/fronts.h"
#include "mechanics/measures.h"
#include "mesh/quadrature.h"
#include "simulation/crack_watch.h"
#include "simulation/heat_watch.h"
#include "simulation/missed.h"

#include <stdlib.h>

static pt_status make_body(pt_simulation *self, bool shared) {
    PT_TRY(pt_body_make(self->problem, shared, &self->warnings, &self->body));
    self->mesh = self->body.mesh;
    self->bonds = self->body.bonding.bonds;
    self->solid = self->body.bonding.solid;
    self->critical_stretch = self->body.bonding.critical_stretch;
    if (!self->solid || pt_solid_is_nodal(self->solid))
        return pt_ok();
    return pt_damage_create(&self->body.materials, self->solid->bonds, self->solid->node_of,
                            &self->point_damage);
}

static pt_status make_fields(pt_simulation *self) {
    const pt_case *problem = self->problem;
    const pt_index n = self->mesh->node_count;
    pt_arena *arena = &self->arena;
    self->temperature = PT_NEW(arena, double, n);
    self->reference_temperature = PT_NEW(arena, double, n);
    self->next_temperature = PT_NEW(arena, double, n);
    self->temperature_change = PT_NEW(arena, double, n);
    self->heat_flows = PT_NEW(arena, double, problem->boundary_count);
    self->next_heat_flows = PT_NEW(arena, double, problem->boundary_count);
    self->reactions = pt_arena_allocate(arena, problem->boundary_count, sizeof *self->reactions);
    PT_TRY(pt_arena_status(arena));
    PT_TRY(pt_mesh_sample(self->mesh, problem->initial_temperature, 0, self->temperature));
    return pt_mesh_sample(self->mesh,
                          problem->reference_temperature ? problem->reference_temperature
                                                         : problem->initial_temperature,
                          0, self->reference_temperature);
}

/* Only a front's cracks move, and they are asked for anew each time. */
static void show_cracks_to_gaps(pt_simulation *self) {
    if (!self->mechanics || !self->mechanics->failure.fronts)
        return;
    const pt_given_cracks lines = pt_fronts_lines(self->mechanics->failure.fronts);
    self->gaps.line_count = lines.count;
    self->gaps.lines = lines.items;
}

static pt_status update_conduction(pt_simulation *self, double time) {
    self->gaps.time = time;
    return self->heat ? pt_heat_follow_damage(self->heat) : pt_ok();
}

static pt_status follow_damage(pt_simulation *self, double time) {
    bool changed = false, at_points = false;
    PT_TRY(pt_damage_update(self->damage, &changed));
    if (self->point_damage) {
        PT_TRY(pt_damage_update(self->point_damage, &at_points));
        pt_damage_adopt(self->damage, self->point_damage);
    }
    changed |= at_points;
    if (changed)
        pt_gaps_follow_damage(&self->gaps);
    pt_crack_watch(self);
    if (isnan(self->onset) && self->mechanics && self->mechanics->total_breaks > 0)
        self->onset = time;
    /* Half of the damage on a crack's face, as at its tip. */
    const double passing = 0.2;
    for (int p = 0; p < self->problem->probe_count; p++)
        if (isnan(self->body.probes[p].arrival) &&
            pt_simulation_probe(self, p, self->damage->scalar, 0) > passing)
            self->body.probes[p].arrival = time;
    show_cracks_to_gaps(self);
    return changed || self->step == 0 || pt_conductivity_is_live(&self->conductivity)
               ? update_conduction(self, time)
               : pt_ok();
}

static pt_status follow_given_cracks(pt_simulation *self) {
    PT_TRY(follow_damage(self, self->time));
    pt_damage *damage = self->damage;
    if (!self->bonds || self->problem->precrack_count == 0)
        return pt_ok();
    PT_TRY(pt_sides_spare_layers(&damage->arena, &damage->sides, damage->scalar, damage->changed));
    return update_conduction(self, self->time);
}

static pt_status watch_steps(pt_simulation *self) {
    const pt_case *problem = self->problem;
    const bool dynamic = problem->mechanics == PT_MECHANICS_DYNAMIC;
    const bool changes =
        self->heat ? problem->heat == PT_HEAT_TRANSIENT
                   : pt_expression_uses_time(problem->initial_temperature) &&
                         (pt_expression_uses_space(problem->initial_temperature) || dynamic);
    if (self->mechanics && (self->critical_stretch > 0 || dynamic) && changes)
        PT_TRY(pt_peaks_create(problem, self->heat, self->mechanics, self->reference_temperature,
                               &self->peaks));
    return pt_missed_loads_check(self);
}

static pt_status heat_mechanics(pt_simulation *self, double time, const double *temperature) {
    pt_vector_combine(self->mesh->node_count, 1, temperature, -1, self->reference_temperature,
                      self->temperature_change);
    PT_TRY(pt_factors_expand(&self->body.materials, temperature, time, self->temperature_change));
    return pt_mechanics_follow_temperature(self->mechanics, temperature, time);
}

static pt_status create(const pt_case *problem, bool shared, pt_simulation **created) {
    const double start = pt_machine_seconds();
    pt_simulation *self = *created = calloc(1, sizeof *self);
    if (!self)
        return pt_out_of_memory();
    self->problem = problem;
    self->schedule = problem->schedule;
    self->onset = NAN;
    pt_warnings_copy(&problem->warnings, &self->warnings);
    PT_TRY(pt_memory_check(problem, shared ? pt_communicator_size() : 1));
    PT_TRY(make_body(self, shared));
    PT_TRY(make_fields(self));
    PT_TRY(pt_damage_create(&self->body.materials, self->bonds, NULL, &self->damage));
    self->gaps = (pt_gaps){self->damage, &self->body.interfaces, problem->precrack_count,
                           problem->precracks, problem->grown_conductance};
    PT_TRY(pt_gaps_init(&self->arena, &self->gaps));
    self->conductivity =
        (pt_conductivity){problem->law,       self->damage,
                          self->point_damage, self->solid ? self->solid->first_point : NULL,
                          &self->gaps,        self->temperature};
    const pt_heat_parameters heat =
        pt_case_heat(problem, &self->body.materials, &self->body.interfaces);
    const pt_mechanics_parameters mechanics = pt_case_mechanics(problem, self->critical_stretch);
    if (problem->heat != PT_HEAT_OFF)
        PT_TRY(pt_heat_create(&heat, &self->conductivity, self->body.selections, self->temperature,
                              &self->heat));
    if (problem->mechanics != PT_MECHANICS_OFF)
        PT_TRY(pt_mechanics_create(&mechanics, &self->body.materials, self->solid,
                                   self->body.selections, &self->mechanics));
    if (self->mechanics) {
        /* Steady heat replaces the initial temperature, which may be one at which no property has a
         * value. */
        if (problem->heat == PT_HEAT_STEADY)
            pt_vector_combine(self->mesh->node_count, 1, self->temperature, -1,
                              self->reference_temperature, self->temperature_change);
        else
            PT_TRY(heat_mechanics(self, 0, self->temperature));
        PT_TRY(pt_mechanics_start(self->mechanics, self->temperature_change));
        self->gaps.deformation = &self->mechanics->deformation;
    }
    if (heat.starts_anywhere)
        pt_vector_fill(self->mesh->node_count, problem->nominal_temperature, self->temperature);
    if (problem->heat == PT_HEAT_TRANSIENT)
        PT_TRY(pt_balance_audit_properties(&self->heat->balance, 0, self->temperature));
    PT_TRY(follow_given_cracks(self));
    PT_TRY(watch_steps(self));
    pt_heat_watch(self);
    pt_table_watch(self);
    self->timings.setup = pt_machine_seconds() - start;
    return pt_ok();
}

pt_status pt_simulation_create(const pt_case *problem, pt_simulation **created) {
    return create(problem, false, created);
}

pt_status pt_simulation_create_shared(const pt_case *problem, pt_simulation **created) {
    return create(problem, pt_communicator_size() > 1, created);
}

void pt_simulation_destroy(pt_simulation *simulation) {
    if (!simulation)
        return;
    pt_peaks_destroy(simulation->peaks);
    pt_mechanics_destroy(simulation->mechanics);
    pt_heat_destroy(simulation->heat);
    pt_damage_destroy(simulation->damage);
    pt_damage_destroy(simulation->point_damage);
    pt_body_release(&simulation->body);
    pt_warnings_release(&simulation->warnings);
    pt_arena_release(&simulation->arena);
    free(simulation);
}

/* A shock peaks early in a step, so the samples crowd there. */
static pt_status prescribe_temperature(pt_simulation *self, double time,
                                       pt_heat_observer *observer) {
    static const double shares[] = {1e-4, 1e-3, 0.003, 0.01, 0.03, 0.1, 0.2, 0.4, 0.6, 0.8};
    const pt_expression *given = self->problem->initial_temperature;
    for (int k = 0; observer && k < PT_COUNT(shares); k++) {
        const double moment = self->time + shares[k] * (time - self->time);
        if (pt_mesh_sample(self->mesh, given, moment, self->next_temperature).code == PT_OK)
            observer->see(observer, moment, self->next_temperature);
    }
    PT_TRY(pt_mesh_sample(self->mesh, given, time, self->next_temperature));
    if (observer)
        observer->see(observer, time, self->next_temperature);
    return pt_ok();
}

static double change_since(const pt_simulation *self, const double *before) {
    double change = 0;
    for (pt_index node = 0; node < self->mesh->node_count; node++)
        change = fmax(change, fabs(self->next_temperature[node] - before[node]));
    return pt_part_max(self->mesh->part, change);
}

/* The θ scheme knows nothing of the inside of a step. CVODE is asked if much has changed in it. */
static bool needs_trial_step(pt_simulation *self) {
    const double much = 0.25;
    return change_since(self, self->temperature) > much * self->heat->balance.range;
}

static pt_status advance_temperature(pt_simulation *self, double time, pt_heat_observer *observer) {
    if (!self->heat)
        return prescribe_temperature(self, time, observer);
    /* Which parts are joined is judged by the conductances at the step's end. */
    if (self->problem->heat == PT_HEAT_STEADY && pt_gaps_use_time(&self->gaps))
        PT_TRY(update_conduction(self, time));
    pt_vector_copy(self->mesh->node_count, self->temperature, self->next_temperature);
    PT_TRY(pt_heat_advance(self->heat, self->time, time, observer, self->next_temperature));
    PT_TRY(
        pt_heat_flows(self->heat, self->time, time, self->next_temperature, self->next_heat_flows));
    if (observer && self->problem->theta > 0 && needs_trial_step(self))
        pt_heat_trial_step(self->heat, self->time, time, observer, self->temperature);
    return pt_ok();
}

static pt_status advance_mechanics(pt_simulation *self, double time) {
    if (pt_expression_uses_time(self->problem->reference_temperature))
        PT_TRY(pt_mesh_sample(self->mesh, self->problem->reference_temperature, time,
                              self->reference_temperature));
    pt_status status = heat_mechanics(self, time, self->next_temperature);
    if (status.code == PT_OK)
        status = pt_mechanics_advance(self->mechanics, time, self->temperature_change);
    if (status.code != PT_OK)
        pt_mechanics_follow_temperature(self->mechanics, self->temperature, self->time);
    show_cracks_to_gaps(self);
    PT_TRY(status);
    self->strain_energy =
        pt_stiffness_energy(&self->mechanics->statics.stiffness, &self->mechanics->deformation);
    pt_mechanics_reactions(self->mechanics, self->reactions);
    pt_mechanics_watch(self->mechanics, &self->warnings);
    return pt_ok();
}

/* Adds the time since `*clock` to `*total`, and restarts the clock. */
static void charge(double *clock, double *total) {
    const double now = pt_machine_seconds();
    *total += now - *clock;
    *clock = now;
}

/* The solvers' memory of earlier steps changes their answers within the tolerances, and that can
 * turn a crack. So they forget it wherever a checkpoint may be written, whether one is or not: when
 * breaks have outdated it anyway, and otherwise now and then. */
static void reset_solvers(pt_simulation *self, bool broke) {
    const int period = 16;
    const bool breakable = self->mechanics && self->critical_stretch > 0;
    self->resumable = !breakable || broke || self->step % period == 0;
    if (breakable && self->resumable) {
        pt_mechanics_reset_solver(self->mechanics);
        if (self->heat)
            pt_heat_reset_solver(self->heat);
    }
}

pt_status pt_simulation_take_up(pt_simulation *simulation) {
    simulation->time = pt_schedule_time(&simulation->schedule, simulation->step);
    pt_mechanics *mechanics = simulation->mechanics;
    if (mechanics) {
        mechanics->time = simulation->time;
        pt_vector_copy(simulation->mesh->node_count, mechanics->temperature_change,
                       simulation->temperature_change);
        if (simulation->step > 0)
            PT_TRY(pt_mechanics_follow_temperature(mechanics, simulation->temperature,
                                                   simulation->time));
        PT_TRY(pt_mechanics_start(mechanics, simulation->temperature_change));
        pt_mechanics_reset_solver(mechanics);
    }
    return follow_damage(simulation, simulation->time);
}

static double spread_of(const pt_simulation *self) {
    double least = INFINITY, most = -INFINITY;
    for (pt_index node = 0; node < self->mesh->node_count; node++) {
        least = fmin(least, self->next_temperature[node]);
        most = fmax(most, self->next_temperature[node]);
    }
    const double rounding = 1e-3;
    return fmax(pt_part_max(self->mesh->part, most) + pt_part_max(self->mesh->part, -least),
                rounding * self->heat->balance.range);
}

/* In a steady state the openings and the temperature must agree, so both are found in turn until
 * they do. An opening often cools what opens it, so the temperature is relaxed by Aitken's method.
 */
static pt_status settle_openings(pt_arena *arena, pt_simulation *self, double time) {
    const int most_rounds = 40;
    const double tolerance = 1e-4, least_share = 1e-4;
    const pt_index n = self->mesh->node_count;
    double *felt = PT_NEW(arena, double, n), *change = PT_NEW(arena, double, n),
           *last = PT_NEW(arena, double, n), share = 1;
    PT_TRY(pt_arena_status(arena));
    for (int round = 0; round < most_rounds; round++) {
        pt_vector_copy(n, self->next_temperature, felt);
        PT_TRY(follow_damage(self, time));
        self->heat->restart = true;
        PT_TRY(pt_heat_advance(self->heat, (self->time + time) / 2, time, NULL,
                               self->next_temperature));
        PT_TRY(pt_heat_flows(self->heat, self->time, time, self->next_temperature,
                             self->next_heat_flows));
        const bool settled = change_since(self, felt) <= tolerance * spread_of(self);
        pt_vector_combine(n, 1, self->next_temperature, -1, felt, change);
        pt_vector_combine(n, 1, change, -1, last, last);
        const double square = pt_mesh_dot(self->mesh, 1, last, last);
        if (round > 0 && square > 0)
            share = fmax(least_share,
                         fmin(1, share * (1 - pt_mesh_dot(self->mesh, 1, change, last) / square)));
        pt_vector_copy(n, change, last);
        if (!settled)
            pt_vector_combine(n, 1, felt, share, change, self->next_temperature);
        PT_TRY(advance_mechanics(self, time));
        if (settled)
            return pt_ok();
    }
    pt_warn(&self->warnings, "openings",
            "at t = %g the openings of the cracks and the temperature do not settle in %d rounds, "
            "so they do not quite agree. Use heat = transient, or a conductance that changes less "
            "steeply with the opening",
            time, most_rounds);
    return pt_ok();
}

static pt_status couple(pt_simulation *self, double time) {
    if (self->problem->heat != PT_HEAT_STEADY || self->problem->mechanics != PT_MECHANICS_STATIC ||
        !pt_gaps_use(&self->gaps, PT_OF_OPENING))
        return pt_ok();
    pt_arena arena = {0};
    const pt_status status = settle_openings(&arena, self, time);
    pt_arena_release(&arena);
    return status;
}

static pt_status take_step(pt_simulation *self, double time) {
    const pt_index breaks = self->mechanics ? self->mechanics->total_breaks : 0;
    double clock = pt_machine_seconds();
    pt_heat_observer *observer = self->peaks && !pt_warnings_find(&self->warnings, PT_PEAKS_TOPIC)
                                     ? pt_peaks_start(self->peaks, self->time, self->temperature)
                                     : NULL;
    PT_TRY(advance_temperature(self, time, observer));
    charge(&clock, &self->timings.heat);
    if (self->mechanics)
        PT_TRY(advance_mechanics(self, time));
    PT_TRY(couple(self, time));
    if (observer)
        pt_peaks_judge(self->peaks, self->critical_stretch, &self->warnings);
    charge(&clock, &self->timings.mechanics);
    pt_vector_copy(self->mesh->node_count, self->next_temperature, self->temperature);
    pt_vector_copy(self->problem->boundary_count, self->next_heat_flows, self->heat_flows);
    self->step++;
    self->time = time;
    pt_heat_watch(self);
    PT_TRY(follow_damage(self, self->time));
    pt_table_watch(self);
    reset_solvers(self, self->mechanics && self->mechanics->total_breaks > breaks);
    charge(&clock, &self->timings.damage);
    return pt_ok();
}

pt_status pt_simulation_step(pt_simulation *simulation) {
    const int step = simulation->step + 1;
    const double time = pt_schedule_time(&simulation->schedule, step);
    const pt_status status = take_step(simulation, time);
    return status.code == PT_OK
               ? status
               : pt_fail(PT_FAILED, "step %d (t = %g) failed: %s", step, time, status.message);
}

double pt_simulation_probe(const pt_simulation *simulation, int probe, const double *field,
                           int component) {
    const pt_probe_location *site = &simulation->body.probes[probe];
    const bool here = field && site->element != PT_NONE;
    return pt_part_sum(simulation->mesh->part,
                       here ? pt_element_value(simulation->mesh, site->element, &site->point,
                                               &field[component * simulation->mesh->node_count])
                            : 0);
}
