/* Errors against the case's exact solution. */
#ifndef PT_MEASURES_ERRORS_H
#define PT_MEASURES_ERRORS_H

#include "simulation/simulation.h"

/* By the nodal rule, which unlike Gauss's does not see the smeared jump inside a cut element. In a
 * plane the integrals are over the area. */
typedef struct {
    double l2;       /* √∫ |f − exact|² */
    double relative; /* that over √∫ |exact|² */
    double largest;
} pt_error;

/* `field` has as many components as `exact`, and may be NULL for zero. */
pt_status pt_error_measure(const pt_simulation *simulation, int components,
                           const pt_expression *const *exact, const double *field, pt_error *error);

#endif
