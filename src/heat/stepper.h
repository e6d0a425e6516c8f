/* The ways to take the temperature from one time to the next. */
#ifndef PT_HEAT_STEPPER_H
#define PT_HEAT_STEPPER_H

#include "heat/balance.h"

typedef struct {
    double from, to;
    bool restart; /* the operator or the temperature is not what the last step left */
} pt_heat_step;

/* The first member of each stepper's own struct. */
typedef struct pt_stepper pt_stepper;
struct pt_stepper {
    /* Leaves the balance's loads at the end of the step. */
    pt_status (*advance)(pt_stepper *self, pt_heat_step step, double *temperature);
    void (*destroy)(pt_stepper *self);
};

/* These borrow `balance`. */
pt_status pt_transient_create(pt_balance *balance, pt_stepper **created);
pt_status pt_theta_create(pt_balance *balance, pt_stepper **created);
pt_status pt_steady_create(pt_balance *balance, pt_stepper **created);

#endif
