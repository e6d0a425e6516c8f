/* Orders of convergence from values at several resolutions, coarsest first. */
#ifndef PT_STUDY_RATES_H
#define PT_STUDY_RATES_H

#include "base/types.h"

/* The slope of log(error) over log(size), by least squares; NaN unless all errors are positive. */
double pt_rate_fit(int count, const double *sizes, const double *errors);

/* Richardson's extrapolation: value = limit + C size^order through three points, at any ratios.
 * False if the values do not converge monotonically. */
bool pt_rate_extrapolate(const double sizes[3], const double values[3], double *order,
                         double *limit);

/* Results that differ by less than this share are alike to the solvers. */
#define PT_RATE_RESOLUTION 1e-7

typedef struct {
    double order, limit;
    const char *doubt; /* NULL if the runs support them */
} pt_rate;

/* The fit, which is in doubt if the orders from one run to the next disagree. */
pt_rate pt_rate_of_errors(int count, const double *sizes, const double *errors);

/* Richardson's from the three finest, or NaN. Some order fits any three values that converge, so it
 * counts only if the three before give it too; or, with just three values that are not `erratic`,
 * if it is an order of the method. */
pt_rate pt_rate_of_values(int count, const double *sizes, const double *values, bool erratic);

#endif
