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
    pt_exchange exchange; /* scratch, for one boundary at a time */
} pt_heat;

/* Borrows all arguments but `parameters` and `temperature`, the initial field. */
pt_status pt_heat_create(const pt_heat_parameters *parameters, const pt_conductivity *conductivity,
                         const pt_selection *selections, const double *temperature,
                         pt_heat **created);
void pt_heat_destroy(pt_heat *heat);

/* Call whenever the damage has changed, or the state of a live conductivity. */
pt_status pt_heat_follow_damage(pt_heat *heat);

/* Discards the stepper and its history, so that the next step depends only on the temperature and
 * the damage. */
void pt_heat_reset_solver(pt_heat *heat);

/* Only CVODE calls the observer, which may be NULL. */
pt_status pt_heat_advance(pt_heat *heat, double from, double to, pt_heat_observer *observer,
                          double *temperature);

/* Integrates one step of the θ scheme with CVODE instead, only for the observer to see. The result
 * is discarded, and a failure ends the integration early. */
void pt_heat_trial_step(pt_heat *heat, double from, double to, pt_heat_observer *observer,
                        const double *temperature);

/* The rate at which heat enters through each boundary. Call right after a step. */
pt_status pt_heat_flows(pt_heat *heat, double from, double to, const double *temperature,
                        double *flows);

#endif
