#include "simulation/simulation.h"

#include "base/machine.h"
#include "base/vector.h"

#include "body/memory.h"
#include "body/parameters.h"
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

static pt_status follow_damage(pt_simulation *self) {
    bool changed = false, at_points = false;
    PT_TRY(pt_damage_update(self->damage, &changed));
    if (self->point_damage) {
        PT_TRY(pt_damage_update(self->point_damage, &at_points));
        pt_damage_adopt(self->damage, self->point_damage);
    }
    changed |= at_points;
    pt_crack_watch(self);
    if (isnan(self->onset) && self->mechanics && self->mechanics->total_breaks > 0)
        self->onset = self->time;
    /* Half of the damage on a crack's face, as at its tip. */
    const double passing = 0.2;
    for (int p = 0; p < self->problem->probe_count; p++)
        if (isnan(self->body.probes[p].arrival) &&
            pt_simulation_probe(self, p, self->damage->scalar, 0) > passing)
            self->body.probes[p].arrival = self->time;
    return changed && self->heat ? pt_heat_follow_damage(self->heat) : pt_ok();
}

static pt_status follow_given_cracks(pt_simulation *self) {
    PT_TRY(follow_damage(self));
    pt_damage *damage = self->damage;
    if (!self->bonds || self->problem->precrack_count == 0)
        return pt_ok();
    PT_TRY(pt_sides_spare_layers(&damage->arena, &damage->sides, damage->scalar, damage->changed));
    return self->heat ? pt_heat_follow_damage(self->heat) : pt_ok();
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

static pt_status create(const pt_case *problem, bool shared, pt_simulation **created) {
    const double start = pt_machine_seconds();
    pt_simulation *self = *created = calloc(1, sizeof *self);
    if (!self)
        return pt_out_of_memory();
    self->problem = problem;
    self->onset = NAN;
    pt_warnings_copy(&problem->warnings, &self->warnings);
    PT_TRY(pt_memory_check(problem, shared ? pt_communicator_size() : 1));
    PT_TRY(make_body(self, shared));
    PT_TRY(make_fields(self));
    PT_TRY(pt_damage_create(&self->body.materials, self->bonds, NULL, &self->damage));
    self->conductivity = (pt_conductivity){problem->law, self->damage, self->point_damage,
                                           self->solid ? self->solid->first_point : NULL};
    const pt_heat_parameters heat = pt_case_heat(problem, &self->body.materials);
    const pt_mechanics_parameters mechanics = pt_case_mechanics(problem, self->critical_stretch);
    if (problem->heat != PT_HEAT_OFF)
        PT_TRY(pt_heat_create(&heat, &self->conductivity, self->body.selections, self->temperature,
                              &self->heat));
    if (problem->mechanics != PT_MECHANICS_OFF)
        PT_TRY(pt_mechanics_create(&mechanics, &self->body.materials, self->solid,
                                   self->body.selections, &self->mechanics));
    pt_vector_combine(self->mesh->node_count, 1, self->temperature, -1, self->reference_temperature,
                      self->temperature_change);
    if (self->mechanics)
        PT_TRY(pt_mechanics_start(self->mechanics, self->temperature_change));
    PT_TRY(follow_given_cracks(self));
    PT_TRY(watch_steps(self));
    pt_heat_watch(self);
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

/* The θ scheme knows nothing of the inside of a step. CVODE is asked if much has changed in it. */
static bool needs_trial_step(pt_simulation *self) {
    const double much = 0.25;
    double change = 0;
    for (pt_index node = 0; node < self->mesh->node_count; node++)
        change = fmax(change, fabs(self->next_temperature[node] - self->temperature[node]));
    return pt_part_max(self->mesh->part, change) > much * self->heat->balance.range;
}

static pt_status advance_temperature(pt_simulation *self, double time, pt_heat_observer *observer) {
    if (!self->heat)
        return prescribe_temperature(self, time, observer);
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
    pt_vector_combine(self->mesh->node_count, 1, self->next_temperature, -1,
                      self->reference_temperature, self->temperature_change);
    PT_TRY(pt_mechanics_advance(self->mechanics, time, self->temperature_change));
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
    simulation->time = pt_schedule_time(&simulation->problem->schedule, simulation->step);
    pt_mechanics *mechanics = simulation->mechanics;
    if (mechanics) {
        mechanics->time = simulation->time;
        pt_vector_copy(simulation->mesh->node_count, mechanics->temperature_change,
                       simulation->temperature_change);
        PT_TRY(pt_mechanics_start(mechanics, simulation->temperature_change));
        pt_mechanics_reset_solver(mechanics);
    }
    return follow_damage(simulation);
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
    if (observer)
        pt_peaks_judge(self->peaks, self->critical_stretch, &self->warnings);
    charge(&clock, &self->timings.mechanics);
    pt_vector_copy(self->mesh->node_count, self->next_temperature, self->temperature);
    pt_vector_copy(self->problem->boundary_count, self->next_heat_flows, self->heat_flows);
    self->step++;
    self->time = time;
    pt_heat_watch(self);
    PT_TRY(follow_damage(self));
    reset_solvers(self, self->mechanics && self->mechanics->total_breaks > breaks);
    charge(&clock, &self->timings.damage);
    return pt_ok();
}

pt_status pt_simulation_step(pt_simulation *simulation) {
    const int step = simulation->step + 1;
    const double time = pt_schedule_time(&simulation->problem->schedule, step);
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
