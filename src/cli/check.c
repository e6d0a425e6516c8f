#include "cli/commands.h"
#include "simulation/memory.h"
#include "simulation/simulation.h"

#include <stdio.h>

static void print(const char *name, double value) {
    printf("%-24s %.10g\n", name, value);
}

static void describe(const pt_simulation *simulation) {
    const pt_case *problem = simulation->problem;
    const pt_material *material = problem->materials;
    const pt_bonds *bonds = simulation->gauss ? simulation->gauss->bonds : simulation->bonds;
    printf("%s is valid\n", problem->path);
    for (int k = 0; k < problem->parameters.count; k++)
        printf("parameter %-14s %.10g\n", problem->parameters.items[k].name,
               problem->parameters.items[k].value);
    print("nodes", (double)simulation->mesh->node_count);
    print("elements", (double)simulation->mesh->elements.count);
    print("steps", problem->schedule.steps);
    if (bonds) {
        print("bonds", (double)bonds->count);
        print("broken bonds", (double)bonds->broken_count);
        print("bonds in a family", bonds->largest_family);
        print("horizon", bonds->model.kernel.horizon);
    }
    if (bonds && simulation->mechanics) {
        print("poisson ratio", material->solid.poisson);
        print("micromodulus", pt_kernel_micromodulus(&material->solid, &bonds->model.kernel));
        if (simulation->critical_stretch > 0)
            print("critical stretch", simulation->critical_stretch);
        if (simulation->mechanics->velocity)
            print("stable time step", simulation->mechanics->motion.stable_step);
        printf("%-24s %s\n", "instructions", bonds->instructions);
    }
    if (problem->heat == PT_HEAT_TRANSIENT)
        print("diffusivity",
              material->conduction.conductivity[0] / (material->density * material->specific_heat));
    printf("%-24s about %.0f MB\n", "memory", pt_memory_estimate(problem) / 1e6);
    for (int k = 0; k < simulation->warnings.count; k++)
        fprintf(stderr, "peritherm: warning: %s\n", simulation->warnings.items[k].text);
}

pt_status pt_command_check(pt_options *options) {
    pt_case *problem = NULL;
    pt_simulation *simulation = NULL;
    pt_status status = pt_case_load(options->operand, options->settings, &problem);
    if (status.code == PT_OK)
        status = pt_simulation_create(problem, &simulation);
    if (status.code == PT_OK)
        describe(simulation);
    pt_simulation_destroy(simulation);
    pt_case_destroy(problem);
    return status;
}
