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

/* How far two estimates of one order may differ. */
static const double slack = 0.3;

pt_rate pt_rate_of_errors(int count, const double *sizes, const double *errors) {
    pt_rate rate = {pt_rate_fit(count, sizes, errors), 0};
    for (int k = 1; k < count; k++)
        if (!(fabs(pt_rate_fit(2, &sizes[k - 1], &errors[k - 1]) - rate.order) <= slack))
            rate.doubt = "the order changes from run to run";
    return rate;
}

static const char *find_doubt(int count, const double *sizes, const double *values, bool erratic,
                              pt_rate *rate) {
    pt_rate before = {0};
    if (count < 3)
        return "an order takes three runs or more";
    if (!(fabs(values[count - 1] - values[count - 2]) >
          PT_RATE_RESOLUTION * fabs(values[count - 1])))
        return "the finest runs agree to the solvers' tolerance";
    if (!pt_rate_extrapolate(&sizes[count - 3], &values[count - 3], &rate->order, &rate->limit))
        return "the values do not converge steadily";
    if (count > 3 &&
        pt_rate_extrapolate(&sizes[count - 4], &values[count - 4], &before.order, &before.limit) &&
        fabs(before.order - rate->order) <= slack)
        return NULL;
    if (erratic)
        return count > 3 ? "the order changes from run to run"
                         : "with a crack, an order takes a fourth run";
    /* A coarse first run does not undo what the last three would show alone. */
    if (fabs(rate->order - 1) <= slack || fabs(rate->order - 2) <= slack)
        return NULL;
    return count > 3 ? "the order changes from run to run"
                     : "an order that is neither 1 nor 2 takes a fourth run";
}

pt_rate pt_rate_of_values(int count, const double *sizes, const double *values, bool erratic) {
    pt_rate rate = {0};
    const char *doubt = find_doubt(count, sizes, values, erratic, &rate);
    return doubt ? (pt_rate){NAN, NAN, doubt} : rate;
}
