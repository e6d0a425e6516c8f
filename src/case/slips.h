/* Warnings of text that is valid, but probably does not say what its writer meant. */
#ifndef PT_CASE_SLIPS_H
#define PT_CASE_SLIPS_H

#include "case/case.h"
#include "case/ini.h"

/* Whether the whole file is in capitals, apart from comments and paths. */
bool pt_slips_in_capitals(const pt_ini *ini);

/* Warns of T meant as the temperature, of decimal commas and of ambiguous chained comparisons.
 * `problem` has been read from `ini`. */
void pt_slips_warn(pt_case *problem, const pt_ini *ini, bool in_capitals);

#endif
