/* The paper's scheme, one step for each coupling step, with the consistent capacity matrix M:
 *     M (η₁ − η₀) / Δt + θ outflow(t₁, T₁) + (1 − θ) outflow(t₀, T₀) = 0. */
#include "base/vector.h"
#include "heat/stepper.h"
#include "mesh/quadrature.h"
#include "solve/newton.h"

#include <stdlib.h>

/* The scheme divided by θ. */
typedef struct {
    pt_equation base;
    pt_balance *balance;
    double inertia;        /* 1 / (θ Δt) */
    double *start, *known; /* T₀, and (1 − θ) / θ · outflow(t₀, T₀) */
    double *change;
} theta_equation;

typedef struct {
    pt_stepper base;
    theta_equation equation;
    pt_arena arena;
    pt_newton *newton;
} theta_stepper;

/* The nodal values of v in an element. With a specific heat that varies, v is a change of
 * temperature and they are the change of η: over the whole step if it is `finite`, otherwise at its
 * end. */
static void gather(const theta_equation *self, pt_index element, const double *v, bool finite,
                   double values[PT_CELL_NODES]) {
    const pt_material_map *materials = self->balance->parameters->materials;
    const pt_node *nodes = pt_cells_nodes(&materials->mesh->elements, element);
    pt_enthalpy *enthalpy = self->balance->enthalpy;
    for (int n = 0; n < pt_cells_size(&materials->mesh->elements, element); n++) {
        values[n] = v[nodes[n]];
        if (!enthalpy)
            continue;
        pt_curve *curve = &enthalpy->curves[pt_material_index(materials, element)];
        double factor = 0;
        const double now =
            pt_curve_integral(curve, self->start[nodes[n]] + self->change[nodes[n]], &factor);
        values[n] = finite ? now - pt_curve_integral(curve, self->start[nodes[n]], &factor)
                           : factor * values[n];
    }
}

/* sum_i += inertia ∫ N_i ρc v dV */
static void add_mass(const theta_equation *self, const double *v, bool finite, double *sum) {
    const pt_material_map *materials = self->balance->parameters->materials;
    const pt_mesh *mesh = materials->mesh;
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        double values[PT_CELL_NODES] = {0};
        const int count = pt_element_gauss_points(mesh, element, points);
        gather(self, element, v, finite, values);
        for (int p = 0; p < count; p++) {
            double value = 0;
            for (int n = 0; n < count; n++)
                value += points[p].value[n] * values[n];
            const double amount = self->inertia *
                                  pt_material_capacity(pt_material_in(materials, element)) *
                                  points[p].weight * value;
            for (int n = 0; n < count; n++)
                sum[pt_cells_nodes(&mesh->elements, element)[n]] += amount * points[p].value[n];
        }
    }
}

static void residual(pt_equation *base, const double *temperature, double *f) {
    const theta_equation *self = (theta_equation *)base;
    pt_balance_outflow(self->balance, temperature, f);
    pt_vector_combine(base->size, 1, f, 1, self->known, f);
    pt_vector_combine(base->size, 1, temperature, -1, self->start, self->change);
    add_mass(self, self->change, true, f);
    pt_heat_loads_zero_fixed(&self->balance->loads, f);
}

static void tangent(pt_equation *base, const double *v, double *product) {
    const theta_equation *self = (theta_equation *)base;
    pt_balance_tangent(self->balance, v, product);
    add_mass(self, v, false, product);
    pt_heat_loads_zero_fixed(&self->balance->loads, product);
}

static void precondition(pt_equation *base, const double *r, double *z) {
    pt_balance_precondition(((theta_equation *)base)->balance, r, z);
}

/* A step multiplies a mode of decay rate λ by g = (1 − (1 − θ) λ Δt) / (1 + θ λ Δt). If g < 0, the
 * outflow changes sign, in the ratio g, and a change ΔT has overshot by ΔT |g| / (1 + |g|). */
static void find_overshoot(theta_equation *self, double theta, const double *temperature) {
    pt_balance *balance = self->balance;
    double *outflow = self->change;
    pt_balance_outflow(balance, temperature, outflow);
    balance->overshoot.size = 0;
    for (pt_index node = 0; node < self->base.size; node++) {
        const double before = self->known[node] * theta / (1 - theta), after = outflow[node],
                     change = temperature[node] - self->start[node];
        if (balance->loads.fixed[node] || !pt_part_owns(balance->system.mesh->part, node) ||
            before * after >= 0 || after * change <= 0)
            continue;
        const double g = fmin(1, -after / before), size = fabs(change) * g / (1 + g);
        if (size > balance->overshoot.size) {
            balance->overshoot.size = size;
            balance->overshoot.node = node;
        }
    }
}

static pt_status advance(pt_stepper *base, pt_heat_step step, double *temperature) {
    theta_stepper *self = (theta_stepper *)base;
    theta_equation *equation = &self->equation;
    pt_balance *balance = equation->balance;
    const pt_heat_parameters *parameters = balance->parameters;
    const pt_index n = equation->base.size;
    PT_TRY(pt_heat_loads_evaluate(&balance->loads, step.from));
    pt_heat_loads_impose(&balance->loads, temperature);
    pt_vector_copy(n, temperature, equation->start);
    pt_balance_outflow(balance, temperature, equation->known);
    pt_vector_scale(n, (1 - parameters->theta) / parameters->theta, equation->known,
                    equation->known);

    equation->inertia = 1 / (parameters->theta * (step.to - step.from));
    PT_TRY(pt_heat_loads_evaluate(&balance->loads, step.to));
    pt_heat_loads_impose(&balance->loads, temperature);
    for (pt_index node = 0; balance->enthalpy && node < n; node++)
        pt_enthalpy_of(balance->enthalpy, node, temperature[node]);
    PT_TRY(pt_balance_prepare(balance, equation->inertia));
    double reached = 0;
    PT_TRY(pt_newton_solve(self->newton, pt_balance_tolerance(balance), temperature, &reached));
    if (parameters->theta < 1)
        find_overshoot(equation, parameters->theta, temperature);
    return pt_ok();
}

static void destroy(pt_stepper *base) {
    theta_stepper *self = (theta_stepper *)base;
    pt_newton_destroy(self->newton);
    pt_arena_release(&self->arena);
    free(self);
}

pt_status pt_theta_create(pt_balance *balance, pt_stepper **created) {
    theta_stepper *self = calloc(1, sizeof *self);
    *created = (pt_stepper *)self;
    if (!self)
        return pt_out_of_memory();
    const pt_index n = balance->system.mesh->node_count;
    self->base = (pt_stepper){advance, destroy};
    self->equation = (theta_equation){
        .base = {n, pt_balance_is_linear(balance), balance->inverse_diagonal, residual, tangent,
                 precondition, .unsymmetric = !pt_balance_is_symmetric(balance)},
        .balance = balance,
        .start = PT_NEW(&self->arena, double, n),
        .known = PT_NEW(&self->arena, double, n),
        .change = PT_NEW(&self->arena, double, n),
    };
    PT_TRY(pt_arena_status(&self->arena));
    return pt_newton_create(balance->system.mesh, &self->equation.base, &balance->counters,
                            &self->newton);
}
