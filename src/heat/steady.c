/* Steady heat: outflow(T) = 0. A region that cracks isolate from every boundary condition keeps its
 * heat, as it would in the limit of the transient problem. */
#include "base/sets.h"
#include "base/vector.h"
#include "heat/stepper.h"
#include "solve/newton.h"

#include <stdlib.h>

typedef struct {
    pt_equation base;
    pt_balance *balance;
    /* For continuation, each node also loses drag · volume · (T − last). */
    double drag;
    const double *last;
} steady_equation;

typedef struct {
    pt_stepper base;
    steady_equation equation;
    pt_newton *newton;
} steady;

typedef struct {
    double anchors; /* the number of nodes with a fixed temperature, convection or radiation */
    double volume, net_supply, gross_supply, drift;
} region;

static void residual(pt_equation *equation, const double *temperature, double *outflow) {
    const steady_equation *self = (steady_equation *)equation;
    const pt_balance *balance = self->balance;
    pt_balance_outflow(balance, temperature, outflow);
    for (pt_index i = 0; self->drag > 0 && i < equation->size; i++) {
        const double film = self->drag * balance->system.mesh->volume[i];
        outflow[i] += film * (temperature[i] - self->last[i]);
        balance->slope[i] += film;
    }
    pt_heat_loads_zero_fixed(&balance->loads, outflow);
}

static void tangent(pt_equation *equation, const double *v, double *product) {
    const pt_balance *balance = ((steady_equation *)equation)->balance;
    pt_balance_tangent(balance, v, product);
    pt_heat_loads_zero_fixed(&balance->loads, product);
}

static void precondition(pt_equation *equation, const double *r, double *z) {
    pt_balance_precondition(((steady_equation *)equation)->balance, r, z);
}

static pt_status find_regions(pt_arena *arena, const pt_balance *balance, const double *responding,
                              pt_node *region_of, pt_node *count, region **regions) {
    const pt_mesh *mesh = balance->system.mesh;
    const pt_exchange exchange = balance->loads.exchange;
    pt_node *neighbours = PT_NEW(arena, pt_node, balance->system.longest_row);
    PT_TRY(pt_arena_status(arena));
    pt_sets_reset(mesh->node_count, region_of);
    for (pt_node node = 0; node < mesh->node_count; node++)
        for (int k = pt_part_owns(mesh->part, node)
                         ? pt_conduction_ties(balance->conduction, node, PT_TIED_AT_ALL, neighbours)
                         : 0;
             k-- > 0;)
            pt_sets_join(region_of, node, neighbours[k]);
    PT_TRY(pt_part_number_sets(mesh->part, mesh->node_count, region_of, count));
    *regions = PT_NEW(arena, region, *count);
    PT_TRY(pt_arena_status(arena));
    for (pt_index node = 0; node < mesh->node_count; node++) {
        region *r = &(*regions)[region_of[node]];
        if (!pt_part_owns(mesh->part, node))
            continue;
        r->anchors += balance->loads.fixed[node] || exchange.film[node] > 0 ||
                      responding[node] != 0 || (exchange.radiance && exchange.radiance[node] > 0);
        r->volume += mesh->volume[node];
        r->net_supply += exchange.supply[node];
        r->gross_supply += fabs(exchange.supply[node]);
    }
    PT_TRY(pt_part_sum_members(mesh->part, *count, sizeof **regions, 4, &(*regions)->anchors));
    const double rounding = 1e-11;
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const region *r = &(*regions)[region_of[node]];
        if (r->anchors == 0 && fabs(r->net_supply) > rounding * r->gross_supply)
            return pt_fail(PT_FAILED,
                           "there is no steady state: the region at %s receives heat at "
                           "the rate %g and has no fixed temperature or convection to lose it by",
                           pt_mesh_place(mesh, mesh->position[node]).text, r->net_supply);
    }
    return pt_ok();
}

/* Raises a cold initial guess. Radiation has zero slope at absolute zero, whereas from a guess that
 * is too hot Newton's method always converges. */
static void guess_hot(const pt_balance *balance, double *temperature) {
    const pt_heat_loads *loads = &balance->loads;
    const pt_index n = loads->mesh->node_count;
    const double supply = fmax(0, pt_mesh_dot(loads->mesh, 1, loads->exchange.supply, NULL)),
                 radiance = pt_mesh_dot(loads->mesh, 1, loads->exchange.radiance, NULL);
    double hot =
        loads->parameters->absolute_zero + (radiance > 0 ? pow(supply / radiance, 0.25) : 0);
    for (pt_index k = 0; k < loads->fixed_count; k++)
        hot = fmax(hot, loads->fixed_values[k]);
    hot = pt_part_max(loads->mesh->part, hot);
    if (pt_mesh_dot(loads->mesh, 1, temperature, NULL) / (double)loads->mesh->whole.node_count -
            loads->parameters->absolute_zero <
        (hot - loads->parameters->absolute_zero) / 2)
        pt_vector_fill(n, hot, temperature);
}

/* Not zero at the nodes whose loads use the temperature, unless they vanish both there and a whole
 * range hotter. */
static void mark_responding(const pt_balance *balance, const double *temperature, double *loss,
                            double *marks) {
    const pt_index n = balance->system.mesh->node_count;
    if (!balance->loads.responds)
        return;
    pt_responses_add(&balance->loads, (pt_response){temperature, balance->range, loss, marks});
    for (pt_index node = 0; node < n; node++)
        marks[node] = fabs(marks[node]) + fabs(loss[node]);
}

static pt_status take_newton(steady *self, double *outflow, double *temperature) {
    pt_balance *balance = self->equation.balance;
    double reached = 0;
    residual(&self->equation.base, temperature, outflow);
    PT_TRY(pt_balance_prepare(balance, 0));
    return pt_newton_solve(self->newton, pt_balance_tolerance(balance), temperature, &reached);
}

/* Where Newton's method fails, as it may on a boiling curve, the body is led to its steady state by
 * ever longer steps of a made-up transient. The first lets heat cross the body. */
static pt_status relax(pt_arena *arena, steady *self, pt_status failure, double *outflow,
                       double *temperature) {
    const int most_steps = 60, successes_needed = 12;
    pt_balance *balance = self->equation.balance;
    const pt_mesh *mesh = balance->system.mesh;
    double *last = PT_NEW(arena, double, mesh->node_count);
    PT_TRY(pt_arena_status(arena));
    const double first = balance->parameters->materials->items->conduction.conductivity[0] /
                         pow(mesh->cell * pt_mesh_cells_across(mesh), 2);
    self->equation.last = last;
    for (int k = 0, level = 0; k < most_steps; k++) {
        self->equation.drag = level < successes_needed ? ldexp(first, -2 * level) : 0;
        balance->built_inertia = NAN;
        pt_vector_copy(mesh->node_count, temperature, last);
        const bool converged = take_newton(self, outflow, temperature).code == PT_OK;
        if (converged && self->equation.drag == 0)
            return pt_ok();
        level += converged ? 1 : -2;
    }
    self->equation.drag = 0;
    return pt_fail(PT_FAILED,
                   "no steady state was found; there may be none, as in a thermal runaway. Try "
                   "heat = transient, or an [initial] temperature nearer to it. %.300s",
                   failure.message);
}

static pt_status solve(pt_arena *arena, steady *self, double *temperature) {
    pt_balance *balance = self->equation.balance;
    const pt_mesh *mesh = balance->system.mesh;
    pt_node *region_of = PT_NEW(arena, pt_node, mesh->node_count);
    double *before = PT_NEW(arena, double, mesh->node_count),
           *outflow = PT_NEW(arena, double, mesh->node_count);
    PT_TRY(pt_arena_status(arena));
    mark_responding(balance, temperature, outflow, before);
    region *regions = NULL;
    pt_node count = 0;
    PT_TRY(pt_part_agree(mesh->part,
                         find_regions(arena, balance, before, region_of, &count, &regions)));
    if (!regions)
        return pt_out_of_memory();
    pt_vector_copy(mesh->node_count, temperature, before);
    if (balance->loads.radiates)
        guess_hot(balance, temperature);
    pt_heat_loads_impose(&balance->loads, temperature);
    const pt_status status = take_newton(self, outflow, temperature);
    PT_TRY(status.code == PT_OK || pt_balance_is_symmetric(balance)
               ? status
               : relax(arena, self, status, outflow, temperature));
    for (pt_index node = 0; node < mesh->node_count; node++)
        regions[region_of[node]].drift += pt_part_owns(mesh->part, node) * mesh->volume[node] *
                                          (temperature[node] - before[node]);
    PT_TRY(pt_part_sum_members(mesh->part, count, sizeof *regions, 1, &regions->drift));
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const region *r = &regions[region_of[node]];
        temperature[node] -= r->anchors > 0 ? 0 : r->drift / r->volume;
    }
    return pt_ok();
}

static pt_status advance(pt_stepper *base, pt_heat_step step, double *temperature) {
    steady *self = (steady *)base;
    pt_balance *balance = self->equation.balance;
    PT_TRY(pt_heat_loads_evaluate(&balance->loads, step.to));
    if (!step.restart && !balance->loads.varies)
        return pt_ok();

    if (step.from == 0 && balance->parameters->starts_anywhere)
        pt_vector_fill(self->equation.base.size, balance->parameters->nominal_temperature,
                       temperature);
    if (!self->newton)
        PT_TRY(pt_newton_create(balance->system.mesh, &self->equation.base, &balance->counters,
                                &self->newton));
    pt_arena arena = {0};
    const pt_status status = solve(&arena, self, temperature);
    pt_arena_release(&arena);
    /* With constant loads there is no further solve until K changes, so free the solver's memory
     * for the mechanics. */
    if (!balance->loads.varies) {
        pt_newton_destroy(self->newton);
        pt_multigrid_destroy(balance->multigrid);
        self->newton = NULL;
        balance->multigrid = NULL;
        balance->built_inertia = NAN;
    }
    return status;
}

static void destroy(pt_stepper *base) {
    pt_newton_destroy(((steady *)base)->newton);
    free(base);
}

pt_status pt_steady_create(pt_balance *balance, pt_stepper **created) {
    steady *self = calloc(1, sizeof *self);
    *created = (pt_stepper *)self;
    if (!self)
        return pt_out_of_memory();
    self->base = (pt_stepper){advance, destroy};
    self->equation = (steady_equation){
        {balance->system.mesh->node_count, pt_balance_is_linear(balance), balance->inverse_diagonal,
         residual, tangent, precondition, .unsymmetric = !pt_balance_is_symmetric(balance)},
        balance};
    return pt_ok();
}
