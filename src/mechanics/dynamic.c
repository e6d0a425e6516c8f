#include "base/dense.h"
#include "base/vector.h"
#include "mechanics/stability.h"
#include "mechanics/steppers.h"
#include "mesh/quadrature.h"

#include <string.h>

/* A bond breaks in tension, and its faces need about this many time steps to come back. */
enum { CONTACT_PERIOD = 8 };

static double density_of(const pt_material *material) {
    return material->density;
}

/* The power method comes from below, and damage may stiffen a family. This is the factor on its ω².
 */
static const double margin = 1.5;

/* The largest ω² at a deformation, by the power method from an irregular start. */
static double measure_fastest(pt_mechanics *self, const pt_deformation *at, double *mode) {
    const int iterations = 40;
    const pt_mesh *mesh = self->mesh;
    const pt_index n = mesh->node_count, unknowns = n * mesh->dimension;
    double *force = self->scratch, fastest = 0;
    pt_solid_gradient(self->solid, at, force);
    for (pt_index i = 0; i < unknowns; i++)
        mode[i] = pt_irregular_value(mesh, i) * sqrt(self->motion.inverse_mass[i % n]);
    for (int k = 0; k < iterations; k++) {
        for (pt_index i = 0; i < unknowns; i++)
            force[i] = mode[i] / self->motion.inverse_mass[i % n];
        const double inertia = pt_mesh_dot(mesh, mesh->dimension, mode, force);
        pt_solid_tangent(self->solid, at, &(pt_deformation){.displacement = mode}, force);
        fastest = pt_mesh_dot(mesh, mesh->dimension, mode, force) / inertia;
        for (pt_index i = 0; i < unknowns; i++)
            mode[i] = force[i] * self->motion.inverse_mass[i % n] / fastest;
        pt_part_exchange(mesh->part, mesh->dimension, mode);
    }
    return fastest;
}

/* ω Δt must stay under 2. The tangent of bond or state theory is at most 2 D (1 + 2β), D being the
 * diagonal blocks of the pair operator. */
static double find_stable_step(pt_mechanics *self, const pt_material_map *materials) {
    pt_system *system = &self->statics.pairs.system;
    const int d = system->block;
    double excess = 0, fastest = 0;
    for (int m = 0; m < materials->count; m++)
        excess = fmax(excess, pt_elasticity_excess(&materials->items[m].solid));
    for (pt_index node = 0; node < materials->mesh->node_count; node++) {
        if (!pt_part_owns(materials->mesh->part, node))
            continue;
        double block[PT_BLOCK_VALUES] = {0};
        system->diagonal(system, 0, node, block);
        for (int a = 0; a < d; a++) {
            double row = 0;
            for (int b = 0; b < d; b++)
                row += fabs(block[a * d + b]);
            fastest = fmax(fastest, 2 * row * (1 + 2 * excess) * self->motion.inverse_mass[node]);
        }
    }
    if (!self->solid->model->allows.step_bound)
        fastest = fmax(
            fastest,
            margin * measure_fastest(self, &(pt_deformation){.displacement = self->displacement},
                                     self->trial));
    return 2 / sqrt(pt_part_max(materials->mesh->part, fastest));
}

static double kinetic_energy(const pt_mechanics *self, const double *velocity) {
    const pt_index n = self->mesh->node_count, unknowns = n * self->mesh->dimension;
    for (pt_index i = 0; i < unknowns; i += n)
        pt_vector_divide(n, &velocity[i], self->motion.inverse_mass, &self->scratch[i]);
    pt_supports_zero_fixed(&self->supports, self->scratch);
    return pt_mesh_dot(self->mesh, self->mesh->dimension, self->scratch, velocity) / 2;
}

pt_status pt_dynamic_init(pt_mechanics *mechanics, const pt_material_map *materials) {
    const pt_mechanics_parameters *parameters = &mechanics->parameters;
    const pt_index n = materials->mesh->node_count, unknowns = n * materials->mesh->dimension;
    double *inverse_mass = mechanics->motion.inverse_mass = PT_NEW(&mechanics->arena, double, n);
    mechanics->velocity = PT_NEW(&mechanics->arena, double, unknowns);
    mechanics->motion.velocity = PT_NEW(&mechanics->arena, double, unknowns);
    PT_TRY(pt_arena_status(&mechanics->arena));
    pt_material_map_lump(materials, density_of, inverse_mass);
    for (pt_index node = 0; node < n; node++)
        inverse_mass[node] = 1 / inverse_mass[node];
    for (int a = 0; a < materials->mesh->dimension; a++)
        PT_TRY(pt_mesh_sample(materials->mesh, parameters->initial_velocity[a], 0,
                              &mechanics->velocity[a * n]));
    mechanics->kinetic_energy = kinetic_energy(mechanics, mechanics->velocity);
    mechanics->motion.stable_step = find_stable_step(mechanics, materials);
    const double steps = parameters->schedule.end /
                         (parameters->step_safety * mechanics->motion.stable_step),
                 most_steps = 1e10;
    if (!(steps <= most_steps))
        return pt_refuse(parameters->origin,
                         "waves cross a cell in about %g, so reaching t = %g would take %.2g "
                         "steps; check the units, or use static mechanics",
                         mechanics->motion.stable_step, parameters->schedule.end, steps);
    return pt_ok();
}

/* Breaks the overloaded bonds, and leaves in `scratch` the gradient less the load. */
static pt_status find_forces(pt_mechanics *self) {
    const pt_mesh *mesh = self->mesh;
    const pt_deformation *deformation = &self->statics.deformation;
    pt_failure *failure = &self->failure;
    const pt_index before = failure->break_count;
    PT_TRY(pt_failure_break_in_motion(failure, deformation, self->scratch));
    if (failure->break_count > before)
        pt_mechanics_crack_elements(self);
    pt_classical_add_gradient(&self->statics.stiffness.classical, deformation, self->scratch);
    pt_contact_add_gradient(self->statics.stiffness.contact, deformation, self->scratch);
    if (self->load)
        pt_vector_combine(mesh->node_count * mesh->dimension, 1, self->scratch, -1,
                          self->supports.load, self->scratch);
    return pt_ok();
}

/* v −= kick · scratch / m, then u += drift · v, at the free unknowns. */
static void move(pt_mechanics *self, double kick, double drift) {
    const pt_index n = self->mesh->node_count;
    const double *inverse_mass = self->motion.inverse_mass;
    pt_supports_zero_fixed(&self->supports, self->scratch);
    for (pt_index first = 0; first < n * self->mesh->dimension; first += n) {
        double *restrict u = &self->trial[first], *restrict v = &self->motion.velocity[first];
        const double *gradient = &self->scratch[first];
        PT_PARALLEL_FOR(n)
        for (pt_index i = 0; i < n; i++) {
            v[i] -= kick * inverse_mass[i] * gradient[i];
            u[i] += drift * v[i];
        }
    }
}

static double power_of_supports(const pt_mechanics *self) {
    const pt_supports *supports = &self->supports;
    double sum = 0;
    for (pt_index k = 0; k < supports->fixed_count; k++) {
        const pt_index i = supports->fixed_unknowns[k];
        sum += pt_part_owns(supports->mesh->part, i % supports->mesh->node_count)
                   ? self->scratch[i] * self->motion.velocity[i]
                   : 0;
    }
    return pt_part_sum(supports->mesh->part, sum);
}

/* The power of the loads and supports, with the forces of now and the velocity of this part. */
static double power(const pt_mechanics *self) {
    const pt_mesh *mesh = self->mesh;
    const double of_loads =
        self->load ? pt_mesh_dot(mesh, mesh->dimension, self->supports.load, self->motion.velocity)
                   : 0;
    return of_loads + power_of_supports(self);
}

/* The closing half kick of each part is merged with the opening one of the next. Work is summed by
 * the trapezoidal rule. */
static pt_status take_part(pt_mechanics *self, double time, double step, bool first, double *work) {
    pt_supports *supports = &self->supports;
    PT_TRY(pt_supports_evaluate_fixed(supports, time));
    double *velocity = self->motion.velocity;
    for (pt_index k = 0; k < supports->fixed_count; k++) {
        const pt_index i = supports->fixed_unknowns[k];
        velocity[i] = (supports->fixed_values[k] - self->trial[i]) / step;
    }
    *work += power_of_supports(self) * step / 2;
    move(self, first ? step / 2 : step, step);
    pt_supports_impose(supports, self->trial);
    pt_part_exchange(supports->mesh->part, supports->mesh->dimension, self->trial);
    *work += power(self) * step / 2;
    PT_TRY(pt_supports_evaluate_loads(supports, time));
    return pt_ok();
}

/* The stiffness of a model that is not linear changes as it deforms. */
static double limit_step(pt_mechanics *self, double factor) {
    if (!self->solid->model->needs.load_steps)
        return INFINITY;
    const double fastest =
        factor * measure_fastest(self, &self->statics.deformation, self->quasi_static.anchor);
    return fastest > 0 ? 2 / sqrt(fastest) : INFINITY;
}

static double count_parts(pt_mechanics *self, double time, const double *temperature_change) {
    double stable = self->motion.stable_step;
    if (self->factors.young)
        stable /= sqrt(pt_part_max(self->mesh->part, pt_vector_largest(self->mesh->node_count,
                                                                       self->factors.young, NULL)));
    for (int share = 0; self->solid->model->needs.load_steps && share < 2; share++) {
        pt_mechanics_set_temperature(self, temperature_change, share);
        memcpy(self->statics.deformation.face_shift, self->deformation.face_shift,
               sizeof self->deformation.face_shift);
        stable = fmin(stable, limit_step(self, margin));
    }
    return ceil((time - self->time) / (self->parameters.step_safety * stable));
}

pt_status pt_dynamic_step(pt_mechanics *mechanics, double time, const double *temperature_change) {
    const pt_mesh *mesh = mechanics->mesh;
    const pt_index unknowns = mesh->node_count * mesh->dimension;
    const double from = mechanics->time, parts = count_parts(mechanics, time, temperature_change),
                 step = (time - from) / parts;
    pt_vector_combine(mesh->node_count, 1, temperature_change, -1, mechanics->temperature_change,
                      mechanics->trial_temperature_change);
    const bool heated =
        pt_vector_largest(mesh->node_count, mechanics->trial_temperature_change, NULL) > 0;
    pt_supports_select(&mechanics->supports, (from + time) / 2);
    PT_TRY(pt_failure_begin_step(&mechanics->failure, (from + time) / 2));
    PT_TRY(pt_supports_evaluate(&mechanics->supports, from));
    pt_vector_copy(unknowns, mechanics->velocity, mechanics->motion.velocity);
    pt_mechanics_set_temperature(mechanics, temperature_change, 0);
    PT_TRY(find_forces(mechanics));
    double work = 0;
    for (pt_index part = 1; (double)part <= parts; part++) {
        PT_TRY(take_part(mechanics, from + (time - from) * ((double)part / parts), step, part == 1,
                         &work));
        if (heated)
            pt_mechanics_set_temperature(mechanics, temperature_change, (double)part / parts);
        if (part % CONTACT_PERIOD == 0)
            PT_TRY(pt_contact_follow(mechanics->statics.stiffness.contact));
        PT_TRY(find_forces(mechanics));
        work += power(mechanics) * step / 2;
    }
    move(mechanics, step / 2, 0);
    const double kinetic = kinetic_energy(mechanics, mechanics->motion.velocity);
    if (!isfinite(kinetic) || step > limit_step(mechanics, 1))
        return pt_fail(PT_FAILED, "the motion has become unstable; lower [solver] step_safety");
    if (mechanics->load)
        pt_vector_copy(unknowns, mechanics->supports.load, mechanics->load);
    pt_vector_copy(unknowns, mechanics->motion.velocity, mechanics->velocity);
    mechanics->kinetic_energy = kinetic;
    mechanics->work += work;
    mechanics->statics.counters.time_steps += (pt_index)parts;
    return pt_ok();
}
