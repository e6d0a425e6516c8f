#include "study/rates.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_roots.h>
#include <stdlib.h>

double pt_rate_fit(int count, const double *sizes, const double *errors) {
    double *logs = count >= 2 ? calloc(2 * (size_t)count, sizeof *logs) : NULL, slope = NAN,
           unused[5];
    if (!logs)
        return NAN;
    for (int k = 0; k < count; k++) {
        logs[k] = log(sizes[k]);
        logs[count + k] = log(errors[k]);
    }
    gsl_fit_linear(logs, 1, logs + count, 1, (size_t)count, &unused[0], &slope, &unused[1],
                   &unused[2], &unused[3], &unused[4]);
    free(logs);
    return isfinite(slope) ? slope : NAN;
}

typedef struct {
    double coarse, fine; /* the outer sizes over the middle one */
    double ratio;        /* of the two differences of the values */
} triple;

static double mismatch(double order, void *data) {
    const triple *t = data;
    return (pow(t->coarse, order) - 1) / (1 - pow(t->fine, order)) - t->ratio;
}

bool pt_rate_extrapolate(const double sizes[3], const double values[3], double *order,
                         double *limit) {
    const double lowest = 0.05, highest = 12;
    const int iterations = 60;
    triple t = {sizes[0] / sizes[1], sizes[2] / sizes[1],
                (values[0] - values[1]) / (values[1] - values[2])};
    gsl_root_fsolver *solver = mismatch(lowest, &t) < 0 && mismatch(highest, &t) > 0
                                   ? gsl_root_fsolver_alloc(gsl_root_fsolver_bisection)
                                   : NULL;
    if (!solver)
        return false;
    gsl_function function = {mismatch, &t};
    gsl_root_fsolver_set(solver, &function, lowest, highest);
    for (int k = 0; k < iterations; k++)
        gsl_root_fsolver_iterate(solver);
    *order = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    *limit = values[2] + (values[2] - values[1]) / (pow(t.fine, -*order) - 1);
    return true;
}
