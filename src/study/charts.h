/* A sweep's charts: each result against the resolution or the first factor, and then its error. */
#ifndef PT_STUDY_CHARTS_H
#define PT_STUDY_CHARTS_H

#include "figures/album.h"
#include "study/orders.h"

/* A regular expression for the names of all files that charts may take. Which are drawn is known
 * only from the results. */
const char *pt_charts_files(pt_arena *arena);

pt_status pt_charts_write(pt_sweep *sweep, pt_orders orders, pt_album *album);

#endif
