/* The warnings of a sweep as a whole. */
#ifndef PT_STUDY_FINDINGS_H
#define PT_STUDY_FINDINGS_H

#include "study/sweep.h"

/* Adds to the sweep's list each distinct warning of its runs, with the runs that gave it, and one
 * for each varied name that changed no result. */
pt_status pt_findings_gather(pt_sweep *sweep);

#endif
