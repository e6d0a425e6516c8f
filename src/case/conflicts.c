#include "case/conflicts.h"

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
