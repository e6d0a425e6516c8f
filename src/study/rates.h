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

#endif
