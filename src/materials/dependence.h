/* How a material property depends on temperature. The material holds the nominal value, and the
 * property is that times a factor. */
#ifndef PT_MATERIALS_DEPENDENCE_H
#define PT_MATERIALS_DEPENDENCE_H

#include "base/expression.h"

typedef enum {
    PT_PROPERTY_CONDUCTIVITY,
    PT_PROPERTY_SPECIFIC_HEAT,
    PT_PROPERTY_EXPANSION,
    PT_PROPERTY_YOUNG,
    PT_PROPERTY_FRACTURE_ENERGY,
    PT_PROPERTY_STRENGTH,
    PT_PROPERTY_CRITICAL_STRETCH,
    PT_PROPERTIES
} pt_property;

/* A formula for each value that the key lists; all NULL if the property is constant. */
typedef struct {
    const pt_expression *formulas[PT_AXES];
    double nominal[PT_AXES];
} pt_dependence;

#define PT_ONE_FACTOR                                                                              \
    "the values along the axes must all be multiples of one function of temperature"

/* At any temperature that a solver may try; it may be negative, or not a number. */
double pt_dependence_try(const pt_dependence *dependence, double temperature);

/* At a temperature that the body has at this place and time. Refuses a factor that is not finite,
 * or if it must be `positive`, not that. */
pt_status pt_dependence_factor(const pt_dependence *dependence, bool positive, double temperature,
                               const double position[PT_AXES], double time, double *factor);

#endif
