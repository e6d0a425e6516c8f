#include "body/parameters.h"

#include <string.h>

pt_heat_parameters pt_case_heat(const pt_case *problem, const pt_material_map *materials,
                                const pt_interfaces *interfaces) {
    return (pt_heat_parameters){.mode = problem->heat,
                                .theta = problem->theta,
                                .stefan_boltzmann = problem->stefan_boltzmann,
                                .absolute_zero = problem->absolute_zero,
                                .materials = materials,
                                .nominal_temperature = problem->nominal_temperature,
                                .starts_anywhere = problem->heat == PT_HEAT_STEADY &&
                                                   !problem->initial_temperature &&
                                                   pt_case_uses_temperature(problem),
                                .interfaces = interfaces,
                                .source = problem->heat_source,
                                .boundary_count = problem->boundary_count,
                                .boundaries = problem->boundaries,
                                .schedule = problem->schedule,
                                .tolerances = problem->tolerances,
                                .uses_hypre = problem->uses_hypre,
                                .crack_count = problem->precrack_count,
                                .cracks = problem->precracks,
                                .grown_conductance = problem->grown_conductance};
}

pt_loading pt_case_loading(const pt_case *problem) {
    pt_loading loading = {.boundary_count = problem->boundary_count,
                          .boundaries = problem->boundaries,
                          .dynamic = problem->mechanics == PT_MECHANICS_DYNAMIC,
                          .mirrors = pt_case_uses_grid_form(problem)};
    memcpy(loading.body_force, problem->body_force, sizeof loading.body_force);
    return loading;
}

pt_mechanics_parameters pt_case_mechanics(const pt_case *problem, double critical_stretch) {
    pt_mechanics_parameters parameters = {.loading = pt_case_loading(problem),
                                          .fracture = problem->fracture,
                                          .critical_stretch = critical_stretch,
                                          .contact = problem->contact,
                                          .schedule = problem->schedule,
                                          .tolerances = problem->tolerances,
                                          .uses_hypre = problem->uses_hypre,
                                          .local_solves = problem->local_solves,
                                          .step_safety = problem->step_safety,
                                          .cell = pt_case_cell(problem),
                                          .origin = problem->mesh_origin};
    parameters.fracture.given = (pt_given_cracks){problem->precrack_count, problem->precracks};
    memcpy(parameters.initial_velocity, problem->initial_velocity,
           sizeof parameters.initial_velocity);
    return parameters;
}
