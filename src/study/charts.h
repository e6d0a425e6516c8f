/* A sweep's figures: errors against the resolution, or else results against the first factor. */
#ifndef PT_STUDY_CHARTS_H
#define PT_STUDY_CHARTS_H

#include "study/orders.h"

pt_status pt_charts_write(pt_sweep *sweep, pt_orders orders, pt_words *names);

#endif
