#include "heat/balance.h"

#include "base/vector.h"
#include "heat/scale.h"

#include "mesh/quadrature.h"
#include "solve/newton.h"

/* Multigrid is used once conduction outweighs capacity by this factor. Below it, the diagonal is
 * the cheaper preconditioner. */
static const double multigrid_stiffness = 60;

bool pt_balance_is_symmetric(const pt_balance *balance) {
    const pt_flow *flow = balance->flow;
    return !balance->enthalpy && !balance->loads.responds &&
           !(flow && (flow->varies ||
                      pt_gaps_use(flow->conduction->conductivity->gaps, PT_OF_TEMPERATURE)));
}

bool pt_balance_is_linear(const pt_balance *balance) {
    return pt_balance_is_symmetric(balance) && !balance->loads.radiates;
}

void pt_balance_tangent(const pt_balance *balance, const double *v, double *product) {
    const pt_index n = balance->system.mesh->node_count;
    const double *slope = balance->slope;
    if (balance->flow)
        pt_flow_tangent(balance->flow, v, product);
    else
        pt_conduction_apply(balance->conduction, v, product);
    PT_PARALLEL_FOR(n)
    for (pt_index i = 0; i < n; i++)
        product[i] += slope[i] * v[i];
}

void pt_balance_outflow(const pt_balance *balance, const double *temperature, double *outflow) {
    const pt_index n = balance->system.mesh->node_count;
    const pt_exchange exchange = balance->loads.exchange;
    if (balance->flow)
        pt_flow_apply(balance->flow, balance->loads.time, pt_balance_nudge(balance), temperature,
                      outflow);
    else
        pt_conduction_apply(balance->conduction, temperature, outflow);
    PT_PARALLEL_FOR(n)
    for (pt_index i = 0; i < n; i++)
        outflow[i] +=
            pt_heat_loads_loss(&balance->loads, exchange, i, temperature[i], &balance->slope[i]);
    if (balance->loads.responds)
        pt_responses_add(&balance->loads, (pt_response){temperature, pt_balance_nudge(balance),
                                                        outflow, balance->slope});
}

/* Beside an interface, a material is not asked at the temperature of the other side. */
static pt_status audit(const pt_heat_parameters *parameters, pt_property property, double time,
                       const double *temperature) {
    const pt_material_map *materials = parameters->materials;
    const pt_mesh *mesh = materials->mesh;
    if (!pt_materials_vary(materials->count, materials->items, property))
        return pt_ok();
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const pt_material *asked = NULL;
        for (pt_index i = mesh->incidence.start[node]; i < mesh->incidence.start[node + 1]; i++) {
            const pt_index element = mesh->incidence.items[i];
            if (pt_material_in(materials, element) == asked ||
                pt_interfaces_is_foreign(parameters->interfaces, element,
                                         pt_cells_corner(&mesh->elements, element, node)))
                continue;
            double factor = 1;
            asked = pt_material_in(materials, element);
            PT_TRY(pt_dependence_factor(&asked->dependences[property], true, temperature[node],
                                        mesh->position[node], time, &factor));
        }
    }
    return pt_ok();
}

pt_status pt_balance_audit_properties(const pt_balance *balance, double time,
                                      const double *temperature) {
    pt_status status = audit(balance->parameters, PT_PROPERTY_CONDUCTIVITY, time, temperature);
    if (status.code == PT_OK)
        status = audit(balance->parameters, PT_PROPERTY_SPECIFIC_HEAT, time, temperature);
    return balance->flow || balance->enthalpy ? pt_part_agree(balance->system.mesh->part, status)
                                              : status;
}

pt_status pt_balance_audit(pt_balance *balance, double time, const double *temperature,
                           double *scratch) {
    PT_TRY(pt_balance_audit_properties(balance, time, temperature));
    return balance->loads.responds
               ? pt_part_agree(
                     balance->system.mesh->part,
                     pt_responses_add(&balance->loads, (pt_response){temperature, .loss = scratch}))
               : pt_ok();
}

double pt_balance_tolerance(const pt_balance *balance) {
    /* A smooth error leaves a small residual, so the tolerance shrinks with the number of cells
     * across the body. */
    return balance->parameters->tolerances.equilibrium * balance->range /
           pt_mesh_cells_across(balance->system.mesh);
}

static void apply(pt_system *system, const double *x, double *product) {
    const pt_balance *balance = (pt_balance *)system;
    const pt_index n = system->mesh->node_count;
    pt_conduction_apply(balance->conduction, x, product);
    PT_PARALLEL_FOR(n)
    for (pt_index i = 0; i < n; i++)
        product[i] += balance->own[i] * x[i];
    pt_heat_loads_zero_fixed(&balance->loads, product);
}

static int row(pt_system *system, int thread, pt_index node, pt_entry *entries) {
    (void)thread;
    const pt_balance *balance = (pt_balance *)system;
    entries[0] = (pt_entry){(pt_node)node,
                            {balance->own[node] + PT_TETHER / balance->inverse_diagonal[node]}};
    return 1 + pt_conduction_row(balance->conduction, node, entries + 1);
}

static void diagonal(pt_system *system, int thread, pt_index node, double *block) {
    (void)thread;
    const pt_balance *balance = (pt_balance *)system;
    *block = balance->own[node] + pt_conduction_bound(balance->conduction, node);
}

static int links(pt_system *system, pt_index node, pt_node *neighbours) {
    return pt_conduction_ties(((pt_balance *)system)->conduction, node, PT_TIED_WELL, neighbours);
}

static void lump_capacity(const pt_heat_parameters *parameters, double *capacity) {
    const pt_mesh *mesh = parameters->materials->mesh;
    if (!parameters->interfaces->place) {
        pt_material_map_lump(parameters->materials, pt_material_capacity, capacity);
        return;
    }
    for (pt_index element = 0; element < mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        for (int v = 0; v < count * count; v++)
            capacity[pt_interfaces_find_bearer(parameters->interfaces, mesh, &mesh->elements,
                                               element, v % count)] +=
                pt_material_capacity(pt_material_in(parameters->materials, element)) *
                points[v / count].weight * points[v / count].value[v % count];
    }
}

pt_status pt_balance_init(pt_arena *arena, const pt_heat_parameters *parameters,
                          const pt_conductivity *conductivity, const pt_selection *selections,
                          const double *temperature, pt_balance *balance) {
    const pt_mesh *mesh = parameters->materials->mesh;
    balance->parameters = parameters;
    PT_TRY(pt_conduction_create(conductivity, &balance->conduction));
    PT_TRY(pt_heat_loads_init(arena, parameters, mesh, selections, &balance->loads));
    balance->loads.varies |= pt_gaps_use_time(conductivity->gaps);
    PT_TRY(pt_flow_create(arena, parameters, balance->conduction, &balance->flow));
    PT_TRY(pt_enthalpy_create(arena, parameters, &balance->enthalpy));
    balance->system = (pt_system){
        .mesh = mesh,
        .block = 1,
        .longest_row = 1 + pt_mesh_most_corners(mesh),
        .smoothed = 2 * mesh->cell,
        .uses_hypre = parameters->uses_hypre,
        .fixed = balance->loads.fixed,
        .apply = apply,
        .row = row,
        .diagonal = diagonal,
        .threads = pt_threads_count(),
        .links = links,
    };
    balance->built_inertia = NAN;
    balance->capacity = PT_NEW(arena, double, mesh->node_count);
    balance->slope = PT_NEW(arena, double, mesh->node_count);
    balance->own = PT_NEW(arena, double, mesh->node_count);
    balance->inverse_diagonal = PT_NEW(arena, double, mesh->node_count);
    PT_TRY(pt_arena_status(arena));
    if (parameters->mode == PT_HEAT_TRANSIENT)
        lump_capacity(parameters, balance->capacity);
    pt_part_exchange(mesh->part, 1, balance->capacity);
    PT_TRY(pt_timeline_make(arena, parameters, mesh, selections, &balance->timeline));
    return pt_scale_measure(balance, temperature);
}

void pt_balance_release(pt_balance *balance) {
    pt_multigrid_destroy(balance->multigrid);
    pt_conduction_destroy(balance->conduction);
}

pt_status pt_balance_prepare(pt_balance *balance, double inertia) {
    /* The preconditioner is reused while the inertia stays within this factor. */
    const double drift = 3;
    if (inertia <= drift * balance->built_inertia && drift * inertia >= balance->built_inertia)
        return pt_ok();
    balance->inertia = inertia;
    balance->system.has_inertia = inertia > 0;
    balance->use_multigrid = inertia == 0;
    for (pt_index node = 0; node < balance->system.mesh->node_count; node++) {
        const double stored = inertia * balance->capacity[node] *
                              (balance->enthalpy ? balance->enthalpy->factor[node] : 1);
        const double own = balance->own[node] = (stored + fmax(0, balance->slope[node])) /
                                                (balance->flow ? balance->flow->factor[node] : 1),
                     bound = pt_conduction_bound(balance->conduction, node);
        balance->inverse_diagonal[node] =
            own + bound > 0 ? 1 / (own + bound) : 1 / balance->conduction->matrices[0];
        balance->use_multigrid |= bound > multigrid_stiffness * own;
    }
    balance->use_multigrid = pt_part_any(balance->system.mesh->part, balance->use_multigrid);
    balance->built_inertia = inertia;
    if (!balance->use_multigrid)
        return pt_ok();
    if (!balance->multigrid)
        PT_TRY(pt_multigrid_create(&balance->system, &balance->multigrid));
    balance->counters.preconditioner_setups++;
    return pt_multigrid_build(balance->multigrid);
}

void pt_balance_precondition(pt_balance *balance, const double *r, double *z) {
    if (balance->use_multigrid)
        pt_multigrid_apply(balance->multigrid, r, z);
    else
        pt_vector_multiply(balance->system.mesh->node_count, balance->inverse_diagonal, r, z);
    if (balance->flow)
        pt_vector_divide(balance->system.mesh->node_count, z, balance->flow->factor, z);
}
