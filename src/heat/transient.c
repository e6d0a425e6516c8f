/* CVODE has no mass matrix, and conjugate gradients need symmetry. So the unknown is
 * y = √C (η − datum), and y' = −outflow / √C. η is the temperature, or with a specific heat that
 * varies its measure of enthalpy. Fixed nodes keep y = 0. */
#include "base/vector.h"
#include "heat/stepper.h"
#include "solve/integrator.h"

#include <stdlib.h>

typedef struct transient transient;

typedef struct {
    pt_ode base;
    transient *owner;
} heat_ode;

struct transient {
    pt_stepper base;
    heat_ode ode;
    pt_arena arena;
    pt_balance *balance;
    pt_integrator *integrator;
    double *root, *inverse_root; /* √C, and its inverse or 0 at fixed nodes */
    double *y, *scratch;
    double *guess; /* the last temperature, if that is not η */
    double *tried; /* the last temperature at which the rate had no value; NULL if there was none */
    pt_heat_step step; /* the current step */
};

static transient *owner_of(pt_ode *ode) {
    return ((heat_ode *)ode)->owner;
}

static pt_status to_temperature(transient *self, double time, const double *y,
                                double *temperature) {
    const pt_index n = self->ode.base.size;
    const double datum = self->balance->datum;
    PT_TRY(pt_heat_loads_evaluate(&self->balance->loads,
                                  fmin(fmax(time, self->step.earliest), self->step.latest)));
    PT_PARALLEL_FOR(n)
    for (pt_index i = 0; i < n; i++)
        temperature[i] = datum + y[i] * self->inverse_root[i];
    for (pt_index i = 0; self->guess && i < n; i++)
        if (!self->balance->loads.fixed[i])
            temperature[i] = self->guess[i] =
                pt_enthalpy_invert(self->balance->enthalpy, i, temperature[i], self->guess[i]);
    pt_heat_loads_impose(&self->balance->loads, temperature);
    return pt_ok();
}

static void to_rate(const transient *self, double *outflow) {
    const pt_index n = self->ode.base.size;
    PT_PARALLEL_FOR(n)
    for (pt_index i = 0; i < n; i++)
        outflow[i] *= -self->inverse_root[i];
}

static pt_status rate(pt_ode *ode, double time, const double *y, double *slope) {
    transient *self = owner_of(ode);
    PT_TRY(to_temperature(self, time, y, self->scratch));
    pt_balance_outflow(self->balance, self->scratch, slope);
    to_rate(self, slope);
    const pt_mesh *mesh = self->balance->system.mesh;
    if (!self->balance->loads.responds || isfinite(pt_mesh_dot(mesh, 1, slope, NULL)) ||
        !isfinite(pt_mesh_dot(mesh, 1, self->scratch, NULL)))
        return pt_ok();
    if (self->tried || (self->tried = PT_NEW(&self->arena, double, ode->size)))
        pt_vector_copy(ode->size, self->scratch, self->tried);
    return pt_ok();
}

static void tangent(pt_ode *ode, const double *v, double *product) {
    transient *self = owner_of(ode);
    pt_vector_multiply(ode->size, v, self->inverse_root, self->scratch);
    if (self->guess)
        pt_vector_divide(ode->size, self->scratch, self->balance->enthalpy->factor, self->scratch);
    pt_balance_tangent(self->balance, self->scratch, product);
    to_rate(self, product);
}

static void error_weights(pt_ode *ode, const double *y, double *weights) {
    const transient *self = owner_of(ode);
    const double tolerance = self->balance->parameters->tolerances.heat,
                 range = self->balance->range;
    PT_PARALLEL_FOR(ode->size)
    for (pt_index i = 0; i < ode->size; i++)
        weights[i] = 1 / (tolerance * fmax(fabs(y[i]), range * self->root[i]));
    for (pt_index i = 0; self->guess && i < ode->size; i++)
        weights[i] /= fmin(1, self->balance->enthalpy->factor[i]);
}

static pt_status prepare(pt_ode *ode, double gamma) {
    return pt_balance_prepare(owner_of(ode)->balance, 1 / gamma);
}

/* (I − γ J)⁻¹ = √C (C / γ + ∂outflow/∂T)⁻¹ √C / γ */
static void precondition(pt_ode *ode, const double *r, double *z) {
    transient *self = owner_of(ode);
    const double inertia = self->balance->inertia;
    pt_vector_multiply(ode->size, r, self->root, self->scratch);
    pt_balance_precondition(self->balance, self->scratch, z);
    PT_PARALLEL_FOR(ode->size)
    for (pt_index i = 0; i < ode->size; i++)
        z[i] *= inertia * self->root[i];
    if (self->guess)
        pt_vector_multiply(ode->size, z, self->balance->enthalpy->factor, z);
}

static pt_status observe(pt_ode *ode, double time, const double *y) {
    transient *self = owner_of(ode);
    PT_TRY(to_temperature(self, time, y, self->scratch));
    self->step.observer->see(self->step.observer, time, self->scratch);
    return pt_ok();
}

static pt_status advance(pt_stepper *base, pt_heat_step step, double *temperature) {
    transient *self = (transient *)base;
    const pt_balance *balance = self->balance;
    self->step = step;
    self->ode.base.observe = step.observer ? observe : NULL;
    if (step.restart) {
        for (pt_index i = 0; i < self->ode.base.size; i++) {
            self->root[i] = sqrt(balance->capacity[i]);
            self->inverse_root[i] = balance->loads.fixed[i] ? 0 : 1 / self->root[i];
            const double eta =
                self->guess ? pt_enthalpy_of(balance->enthalpy, i, self->guess[i] = temperature[i])
                            : temperature[i];
            self->y[i] = balance->loads.fixed[i] ? 0 : self->root[i] * (eta - balance->datum);
        }
        pt_integrator_restart(self->integrator, step.from, self->y);
    }
    const pt_status status = pt_integrator_advance(self->integrator, step.to, self->y);
    if (status.code != PT_OK && self->tried)
        pt_vector_copy(self->ode.base.size, self->tried, temperature);
    PT_TRY(status);
    return to_temperature(self, step.to, self->y, temperature);
}

static void destroy(pt_stepper *base) {
    transient *self = (transient *)base;
    pt_integrator_destroy(self->integrator);
    pt_arena_release(&self->arena);
    free(self);
}

pt_status pt_transient_create(pt_balance *balance, pt_stepper **created) {
    transient *self = calloc(1, sizeof *self);
    *created = (pt_stepper *)self;
    if (!self)
        return pt_out_of_memory();
    const pt_index n = balance->system.mesh->node_count;
    *self = (transient){.base = {advance, destroy},
                        .ode = {{n, rate, tangent, error_weights, prepare, precondition,
                                 .depends_on_time = balance->loads.varies,
                                 .unsymmetric = !pt_balance_is_symmetric(balance)},
                                self},
                        .balance = balance};
    self->root = PT_NEW(&self->arena, double, n);
    self->inverse_root = PT_NEW(&self->arena, double, n);
    self->y = PT_NEW(&self->arena, double, n);
    self->scratch = PT_NEW(&self->arena, double, n);
    self->guess = balance->enthalpy ? PT_NEW(&self->arena, double, n) : NULL;
    PT_TRY(pt_arena_status(&self->arena));
    return pt_integrator_create(balance->system.mesh, &self->ode.base, &balance->counters,
                                &self->integrator);
}
