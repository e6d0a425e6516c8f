#include "case/conflicts.h"

#include "fracture/criterion.h"

static pt_conflict not_allowed(pt_case *problem, const char *key, const char *feature) {
    return (pt_conflict){key,
                         pt_arena_print(&problem->arena, "theory = %s does not combine with %s",
                                        problem->solid.model->name, feature)};
}

pt_conflict pt_case_find_conflict(pt_case *problem) {
    const pt_model *model = problem->solid.model;
    const bool finite = problem->solid.kinematics->large_rotations,
               gauss = problem->quadrature == PT_QUADRATURE_GAUSS,
               coupled = pt_expression_uses_space(problem->peridynamic_where);
    if (gauss && (finite || problem->mechanics == PT_MECHANICS_DYNAMIC))
        return (pt_conflict){"quadrature",
                             "Gauss quadrature is for static mechanics with linear kinematics"};
    if (finite && coupled)
        return (pt_conflict){
            "peridynamic_where",
            "the classical elements are linear, and cannot join finite kinematics"};
    if (gauss && problem->contact)
        return (pt_conflict){"contact", "contact needs quadrature = nodal"};
    if (problem->mechanics == PT_MECHANICS_OFF)
        return (pt_conflict){0};
    if (finite && !model->allows.finite_kinematics)
        return not_allowed(problem, "kinematics", "finite kinematics; use kinematics = linear");
    if (gauss && (!model->allows.gauss_quadrature || model->needs.load_steps))
        return not_allowed(problem, "quadrature", "Gauss quadrature; use quadrature = nodal");
    if (coupled && !model->allows.elements)
        return not_allowed(problem, "peridynamic_where",
                           "classical elements; remove peridynamic_where");
    return (pt_conflict){0};
}

static const char *obstacle_to_tracking(pt_case *problem) {
    if (problem->grid.dimension != 2)
        return "is for plane bodies";
    if (problem->solid.kinematics->large_rotations)
        return "needs kinematics = linear";
    if (problem->quadrature == PT_QUADRATURE_GAUSS)
        return "needs quadrature = nodal";
    if (!problem->solid.model->allows.tracked_tips)
        return pt_arena_print(&problem->arena, "does not combine with theory = %s",
                              problem->solid.model->name);
    for (int m = 0; m < problem->material_count; m++) {
        const pt_material *material = &problem->materials[m];
        if (material->critical_stretch > 0)
            return "takes a fracture_energy, not a critical_stretch";
        if (material->tensile_strength > 0 && material->fracture_energy == 0)
            return "needs a fracture_energy in each material that has a tensile_strength";
    }
    return NULL;
}

pt_conflict pt_case_find_fracture_conflict(pt_case *problem) {
    const pt_criterion *criterion = problem->fracture.criterion;
    const char *obstacle = criterion->tracks_tips ? obstacle_to_tracking(problem) : NULL;
    if (problem->mechanics == PT_MECHANICS_DYNAMIC && !criterion->method->scan_with_gradient)
        obstacle = "needs mechanics = static";
    if (!obstacle || problem->mechanics == PT_MECHANICS_OFF)
        return (pt_conflict){0};
    return (pt_conflict){"criterion",
                         pt_arena_print(&problem->arena,
                                        "criterion = %s %s; otherwise use criterion = %s",
                                        criterion->name, obstacle, pt_criterion_get(0)->name)};
}
