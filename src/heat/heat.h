/* Heat conduction in the damaged body, step by step. */
#ifndef PT_HEAT_HEAT_H
#define PT_HEAT_HEAT_H

#include "heat/stepper.h"

typedef struct {
    pt_arena arena;
    pt_heat_parameters parameters;
    pt_balance balance;
    pt_stepper *stepper; /* owned; made by the first step */
    bool restart;
    double *outflow;
    pt_exchange exchange; /* of one boundary at a time */
} pt_heat;

/* Borrows all arguments but `parameters` and `temperature`, the initial field. */
pt_status pt_heat_create(const pt_heat_parameters *parameters, const pt_conductivity *conductivity,
                         const pt_selection *selections, const double *temperature,
                         pt_heat **created);
void pt_heat_destroy(pt_heat *heat);

/* After each update of the damage that changed it. */
pt_status pt_heat_follow_damage(pt_heat *heat);

/* The next step then depends on the temperature and the damage alone. */
void pt_heat_forget(pt_heat *heat);

/* Only CVODE has anything to show to the observer, which may be NULL. */
pt_status pt_heat_advance(pt_heat *heat, double from, double to, pt_heat_observer *observer,
                          double *temperature);

/* Shows the observer how CVODE would take a step of the θ scheme, as far as it gets. */
void pt_heat_rehearse(pt_heat *heat, double from, double to, pt_heat_observer *observer,
                      const double *temperature);

/* The heat that enters by each boundary per time, right after a step. */
pt_status pt_heat_flows(pt_heat *heat, double from, double to, const double *temperature,
                        double *flows);

#endif
