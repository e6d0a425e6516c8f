#include "materials/dependence.h"

double pt_dependence_try(const pt_dependence *dependence, double temperature) {
    if (!dependence->formulas[0])
        return 1;
    pt_expression_set_temperature(dependence->formulas[0], temperature);
    return pt_expression_value(dependence->formulas[0], (double[PT_AXES]){0}, 0) /
           dependence->nominal[0];
}

pt_status pt_dependence_factor(const pt_dependence *dependence, bool positive, double temperature,
                               const double position[PT_AXES], double time, double *factor) {
    const double rounding = 1e-6;
    *factor = 1;
    for (int a = 0; a < PT_AXES && dependence->formulas[a]; a++) {
        const pt_expression *formula = dependence->formulas[a];
        double value = 0;
        pt_expression_set_temperature(formula, temperature);
        PT_TRY(pt_expression_evaluate(formula, position, time, &value));
        if (a == 0)
            *factor = value / dependence->nominal[0];
        if (positive && !(value > 0))
            return pt_expression_refuse(formula, "is not positive", position, time);
        if (fabs(value - *factor * dependence->nominal[a]) > rounding * fabs(value))
            return pt_expression_refuse(formula, "changes its ratios (" PT_ONE_FACTOR ")", position,
                                        time);
    }
    return pt_ok();
}
