/* The ways to take the temperature from one time to the next. */
#ifndef PT_HEAT_STEPPER_H
#define PT_HEAT_STEPPER_H

#include "heat/balance.h"

/* Receives the temperature after each internal step of CVODE. The first member of the struct that
 * holds the observer's data. */
typedef struct pt_heat_observer pt_heat_observer;
struct pt_heat_observer {
    void (*see)(pt_heat_observer *self, double time, const double *temperature);
};

typedef struct {
    double from, to;
    bool restart; /* the operator, the loads or the temperature have changed since the last step */
    double earliest, latest;    /* CVODE evaluates the loads at times clamped to this interval */
    pt_heat_observer *observer; /* may be NULL */
} pt_heat_step;

/* The first member of each stepper's own struct. */
typedef struct pt_stepper pt_stepper;
struct pt_stepper {
    pt_status (*advance)(pt_stepper *self, pt_heat_step step, double *temperature);
    void (*destroy)(pt_stepper *self);
};

/* These borrow `balance`. */
pt_status pt_transient_create(pt_balance *balance, pt_stepper **created);
pt_status pt_theta_create(pt_balance *balance, pt_stepper **created);
pt_status pt_steady_create(pt_balance *balance, pt_stepper **created);

#endif
