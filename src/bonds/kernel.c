#include "bonds/kernel.h"

#include <gsl/gsl_integration.h>

static double exponential(double share, double length) {
    return exp(-share / length);
}

static double constant(double share, double length) {
    (void)share, (void)length;
    return 1;
}

static double conical(double share, double length) {
    (void)length;
    return 1 - share;
}

static const pt_kernel_kind kinds[] = {
    {"exponential", exponential},
    {"constant", constant},
    {"conical", conical},
};

const pt_kernel_kind *pt_kernel_kind_get(int row) {
    return row < PT_COUNT(kinds) ? &kinds[row] : NULL;
}

double pt_kernel_value(const pt_kernel *kernel, double distance) {
    return kernel->kind->shape(distance / kernel->horizon, kernel->length);
}

typedef struct {
    const pt_kernel *kernel;
    int power;
} moment;

static double integrand(double share, void *data) {
    const moment *m = data;
    return pow(share, m->power) * m->kernel->kind->shape(share, m->kernel->length);
}

double pt_kernel_moment(const pt_kernel *kernel, int power) {
    moment m = {kernel, power};
    const gsl_function function = {integrand, &m};
    double value = 0, unused[3];
    gsl_integration_qk61(&function, 0, 1, &value, &unused[0], &unused[1], &unused[2]);
    return value * pow(kernel->horizon, power + 1);
}
