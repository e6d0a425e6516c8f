/* The sources and boundary conditions whose formulas use the temperature. Each node's part of them
 * is taken at that node's own temperature, as its capacity is lumped. */
#ifndef PT_HEAT_RESPONSES_H
#define PT_HEAT_RESPONSES_H

#include "heat/loads.h"

typedef struct {
    const double *temperature;
    double nudge; /* for the slopes, which are differences */
    /* Both are added to. Without `slope` the temperatures are real ones, and bad values are
     * refused. */
    double *loss, *slope;
} pt_response;

/* At the time of the loads' last evaluation. These add all of them, and those of one boundary. */
pt_status pt_responses_add(const pt_heat_loads *loads, pt_response response);
pt_status pt_responses_add_boundary(const pt_heat_loads *loads, int boundary, pt_response response);

#endif
