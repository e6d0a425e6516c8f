/* report.html: one page for a run or a sweep, made from its folder alone. */
#ifndef PT_RESULTS_REPORT_H
#define PT_RESULTS_REPORT_H

#include "base/status.h"

#define PT_REPORT_NAME "report.html"

/* PT_BAD_INPUT says that a user's file has the page's name, and `force` is not set. The caller
 * holds the folder's lock. */
pt_status pt_report_write(const char *folder, bool force);

#endif
