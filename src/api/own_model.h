/* A caller's own bond force, made into a row like those of the table of models. */
#ifndef PT_API_OWN_MODEL_H
#define PT_API_OWN_MODEL_H

#include "api/peritherm.h"
#include "case/case.h"

#include <stdatomic.h>

typedef struct {
    peritherm_model *force; /* NULL for none */
    void *context;
} pt_own_force;

typedef struct {
    pt_model row; /* first, so that the row's functions can find the rest */
    pt_own_force given;
    atomic_bool *not_finite; /* whether the force ever was */
} pt_own_model;

/* The case borrows `model`. */
pt_status pt_own_model_install(pt_own_force given, pt_case *problem, pt_own_model *model);

/* The status of a step, with the likely cause added if it failed. */
pt_status pt_own_model_verdict(const pt_own_model *model, pt_status step);

#endif
