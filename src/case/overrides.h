/* Changes to a case file from the command line. */
#ifndef PT_CASE_OVERRIDES_H
#define PT_CASE_OVERRIDES_H

#include "base/warnings.h"
#include "case/ini.h"

/* `setting` is PARAMETER=VALUE or SECTION.KEY=VALUE. An empty value removes the key. */
pt_status pt_ini_override(pt_ini *ini, const char *setting, pt_warnings *warnings);

/* Refuses a parameter that the command line added and nothing uses: it is probably mistyped. */
pt_status pt_ini_check_added(const pt_ini *ini);

#endif
