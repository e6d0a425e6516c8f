/* The scale of temperature that the solvers' tolerances refer to. */
#ifndef PT_HEAT_SCALE_H
#define PT_HEAT_SCALE_H

#include "heat/balance.h"

/* Sets the datum and the range from the initial temperature and the loads of the whole run. */
pt_status pt_scale_measure(pt_balance *balance, const double *temperature);

#endif
