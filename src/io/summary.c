#include "io/summary.h"

#include "io/crack_report.h"
#include "measures/errors.h"
#include "mechanics/measures.h"

#include <stdio.h>

static void add_vector(cJSON *object, const char *key, const pt_mesh *mesh, const double *values) {
    cJSON_AddItemToObject(object, key, cJSON_CreateDoubleArray(values, mesh->dimension));
}

static void add_count(cJSON *object, const char *key, pt_index count) {
    cJSON_AddNumberToObject(object, key, (double)count);
}

static void add_counts(const pt_simulation *simulation, cJSON *counts) {
    const pt_bonds *bonds = simulation->solid ? simulation->solid->bonds : NULL;
    add_count(counts, "nodes", simulation->mesh->whole.node_count);
    add_count(counts, "elements", simulation->mesh->whole.element_count);
    add_count(counts, "bonds", bonds ? bonds->count : 0);
    add_count(counts, "broken_bonds", pt_bonds_count_broken(bonds));
}

static void add_stress(const pt_simulation *simulation, pt_index element, cJSON *object) {
    pt_tensor stress =
        element == PT_NONE ? (pt_tensor){0} : pt_mechanics_stress(simulation->mechanics, element);
    pt_part_reduce(simulation->mesh->part, PT_SUM, PT_AXES * PT_AXES, (double *)stress.at);
    for (int a = 0; a < PT_AXES; a++)
        for (int b = a; b < (a == 2 ? PT_AXES : simulation->mesh->dimension); b++)
            cJSON_AddNumberToObject(object, (char[]){"xyz"[a], "xyz"[b], '\0'}, stress.at[a][b]);
}

static void add_probe(const pt_simulation *simulation, int p, cJSON *probe) {
    double displacement[PT_AXES], directional[PT_AXES];
    for (int a = 0; a < simulation->mesh->dimension; a++) {
        displacement[a] = pt_simulation_probe(
            simulation, p, simulation->mechanics ? simulation->mechanics->displacement : NULL, a);
        directional[a] = pt_simulation_probe(simulation, p, simulation->damage->directional, a);
    }
    cJSON_AddNumberToObject(probe, "temperature",
                            pt_simulation_probe(simulation, p, simulation->temperature, 0));
    add_vector(probe, "displacement", simulation->mesh, displacement);
    cJSON_AddNumberToObject(probe, "damage",
                            pt_simulation_probe(simulation, p, simulation->damage->scalar, 0));
    add_vector(probe, "damage_directional", simulation->mesh, directional);
    cJSON_AddNumberToObject(probe, "arrival", simulation->body.probes[p].arrival);
    if (simulation->mechanics)
        add_stress(simulation, simulation->body.probes[p].element,
                   cJSON_AddObjectToObject(probe, "stress"));
}

static void add_resolution(const pt_simulation *simulation, cJSON *resolution) {
    const pt_mesh *mesh = simulation->mesh;
    const pt_schedule *schedule = &simulation->schedule;
    const double volume = mesh->whole.volume / mesh->grid.thickness;
    cJSON_AddNumberToObject(resolution, "cell",
                            pow(volume / (double)mesh->whole.element_count, 1.0 / mesh->dimension));
    cJSON_AddNumberToObject(resolution, "horizon",
                            simulation->bonds ? simulation->bonds->settings.kernel.horizon : NAN);
    cJSON_AddNumberToObject(resolution, "step", schedule->end / schedule->steps);
}

static pt_status add_error(const pt_simulation *simulation, const char *name, int components,
                           const pt_expression *const *exact, const double *field, cJSON *errors) {
    static const char *const norms[] = {"l2", "relative", "max"};
    bool given = false;
    for (int c = 0; c < components; c++)
        given = given || exact[c];
    /* An exact solution may well be singular at the start. */
    pt_error error = {NAN, NAN, NAN};
    if (given && simulation->step > 0)
        PT_TRY(pt_error_measure(simulation, components, exact, field, &error));
    const double values[] = {error.l2, error.relative, error.largest};
    for (int k = 0; given && k < PT_COUNT(norms); k++) {
        char key[32];
        snprintf(key, sizeof key, "%s_%s", name, norms[k]);
        cJSON_AddNumberToObject(errors, key, isfinite(values[k]) ? values[k] : NAN);
    }
    return pt_ok();
}

static void add_counters(const pt_counters *counters, cJSON *solver) {
    add_count(solver, "solves", counters->solves);
    add_count(solver, "time_steps", counters->time_steps);
    add_count(solver, "nonlinear_iterations", counters->nonlinear_iterations);
    add_count(solver, "linear_iterations", counters->linear_iterations);
    add_count(solver, "preconditioner_setups", counters->preconditioner_setups);
    add_count(solver, "step_cuts", counters->step_cuts);
    add_count(solver, "local_solves", counters->local_solves);
}

pt_status pt_summary_add_results(const pt_simulation *simulation, cJSON *summary) {
    const pt_case *problem = simulation->problem;
    const pt_mechanics *mechanics = simulation->mechanics;

    add_count(summary, "step", simulation->step);
    cJSON_AddNumberToObject(summary, "time", simulation->time);
    add_counts(simulation, cJSON_AddObjectToObject(summary, "counts"));

    add_resolution(simulation, cJSON_AddObjectToObject(summary, "resolution"));
    cJSON *probes = cJSON_AddObjectToObject(summary, "probes");
    for (int p = 0; p < problem->probe_count; p++)
        add_probe(simulation, p, cJSON_AddObjectToObject(probes, problem->probes[p].name));
    cJSON *boundaries = cJSON_AddObjectToObject(summary, "boundaries");
    for (int b = 0; b < problem->boundary_count; b++) {
        cJSON *boundary = cJSON_AddObjectToObject(boundaries, problem->boundaries[b].name);
        cJSON_AddNumberToObject(boundary, "heat_flow", simulation->heat_flows[b]);
        add_vector(boundary, "reaction", simulation->mesh, simulation->reactions[b]);
    }
    cJSON *energy = cJSON_AddObjectToObject(summary, "energy");
    cJSON_AddNumberToObject(energy, "strain", simulation->strain_energy);
    cJSON_AddNumberToObject(energy, "kinetic", mechanics ? mechanics->kinetic_energy : 0);
    if (mechanics && mechanics->velocity)
        cJSON_AddNumberToObject(energy, "work", mechanics->work);
    cJSON_AddNumberToObject(energy, "fracture", mechanics ? mechanics->fracture_energy : 0);
    cJSON *errors = cJSON_AddObjectToObject(summary, "errors");
    PT_TRY(add_error(simulation, "temperature", 1, &problem->exact.temperature,
                     simulation->temperature, errors));
    PT_TRY(add_error(simulation, "displacement", simulation->mesh->dimension,
                     problem->exact.displacement, mechanics ? mechanics->displacement : NULL,
                     errors));
    PT_TRY(pt_summary_add_cracks(simulation, summary));

    const pt_counters idle = {0};
    cJSON *solver = cJSON_AddObjectToObject(summary, "solver");
    add_counters(simulation->heat ? &simulation->heat->balance.counters : &idle,
                 cJSON_AddObjectToObject(solver, "heat"));
    add_counters(mechanics ? &mechanics->statics.counters : &idle,
                 cJSON_AddObjectToObject(solver, "mechanics"));
    return solver ? pt_ok() : pt_out_of_memory();
}
