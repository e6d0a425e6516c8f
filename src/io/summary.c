#include "io/summary.h"

#include "damage/cracks.h"

static void add_vector(cJSON *object, const char *key, const pt_mesh *mesh, const double *values) {
    cJSON_AddItemToObject(object, key, cJSON_CreateDoubleArray(values, mesh->dimension));
}

static void add_count(cJSON *object, const char *key, pt_index count) {
    cJSON_AddNumberToObject(object, key, (double)count);
}

static void add_counts(const pt_simulation *simulation, cJSON *counts) {
    const pt_bonds *bonds = simulation->bonds;
    add_count(counts, "nodes", simulation->mesh->node_count);
    add_count(counts, "elements", simulation->mesh->elements.count);
    add_count(counts, "bonds", bonds ? bonds->count : 0);
    add_count(counts, "broken_bonds", bonds ? bonds->broken_count : 0);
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
}

static void add_cracks(const pt_mesh *mesh, pt_cracks cracks, cJSON *list) {
    for (const pt_crack *crack = cracks.items; crack < cracks.items + cracks.count; crack++) {
        cJSON *item = cJSON_CreateObject();
        add_vector(item, "start", mesh, crack->points[0]);
        add_vector(item, "tip", mesh, crack->points[crack->point_count - 1]);
        cJSON_AddNumberToObject(item, "length", crack->length);
        cJSON *path = cJSON_AddArrayToObject(item, "path");
        for (int k = 0; k < crack->point_count; k++)
            cJSON_AddItemToArray(path, cJSON_CreateDoubleArray(crack->points[k], mesh->dimension));
        cJSON_AddItemToArray(list, item);
    }
}

static void add_counters(const pt_counters *counters, cJSON *solver) {
    add_count(solver, "solves", counters->solves);
    add_count(solver, "time_steps", counters->time_steps);
    add_count(solver, "nonlinear_iterations", counters->nonlinear_iterations);
    add_count(solver, "linear_iterations", counters->linear_iterations);
    add_count(solver, "preconditioner_setups", counters->preconditioner_setups);
}

static pt_status add_results(pt_arena *arena, const pt_simulation *simulation, cJSON *summary) {
    const pt_case *problem = simulation->problem;
    const pt_mechanics *mechanics = simulation->mechanics;
    pt_cracks cracks;
    PT_TRY(pt_cracks_trace(arena, &simulation->damage->sides, problem->precrack_count,
                           problem->precracks, &cracks));
    add_count(summary, "step", simulation->step);
    cJSON_AddNumberToObject(summary, "time", simulation->time);
    add_counts(simulation, cJSON_AddObjectToObject(summary, "counts"));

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
    cJSON_AddNumberToObject(energy, "kinetic", 0);
    cJSON_AddNumberToObject(energy, "fracture", mechanics ? mechanics->fracture_energy : 0);
    cJSON_AddObjectToObject(summary, "errors");
    add_cracks(simulation->mesh, cracks, cJSON_AddArrayToObject(summary, "cracks"));

    const pt_counters idle = {0};
    cJSON *solver = cJSON_AddObjectToObject(summary, "solver");
    add_counters(simulation->heat ? &simulation->heat->balance.counters : &idle,
                 cJSON_AddObjectToObject(solver, "heat"));
    add_counters(mechanics ? &mechanics->statics.counters : &idle,
                 cJSON_AddObjectToObject(solver, "mechanics"));
    return solver ? pt_ok() : pt_out_of_memory();
}

pt_status pt_summary_add_results(const pt_simulation *simulation, cJSON *summary) {
    pt_arena arena = {0};
    const pt_status status = add_results(&arena, simulation, summary);
    pt_arena_release(&arena);
    return status;
}
