/* Warnings of keys and parameters that have no effect under the chosen physics. */
#ifndef PT_CASE_UNUSED_H
#define PT_CASE_UNUSED_H

#include "case/case.h"
#include "case/ini.h"

/* `problem` has been read from `ini`. */
void pt_unused_warn(pt_case *problem, const pt_ini *ini);

#endif
