/* A caller's own law and kernel, put into a case and checked. */
#ifndef PT_API_CALLBACKS_H
#define PT_API_CALLBACKS_H

#include "api/peritherm.h"
#include "case/case.h"

#include <stdatomic.h>

typedef struct {
    peritherm_law *law;
    void *context;
    peritherm_kernel *kernel;
} pt_callbacks;

typedef struct {
    pt_law law; /* first, so that the law's function can find the rest */
    pt_kernel_kind kernel;
    pt_callbacks given;
    atomic_bool *misbehaved;
} pt_adapter;

/* The case borrows `adapter`. */
pt_status pt_callbacks_install(pt_callbacks callbacks, pt_case *problem, pt_adapter *adapter);

/* Fails if the law has ever given a tensor that it must not. */
pt_status pt_callbacks_verdict(const pt_adapter *adapter);

#endif
