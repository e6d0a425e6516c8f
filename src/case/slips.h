/* Warnings of text that is valid, but probably does not say what its writer meant. */
#ifndef PT_CASE_SLIPS_H
#define PT_CASE_SLIPS_H

#include "case/case.h"
#include "case/ini.h"

/* Comments and the name of the mesh file do not count. */
bool pt_slips_in_capitals(const pt_ini *ini);

/* Of T for the temperature, decimal commas and unclear chains. `problem` has been read from `ini`.
 */
void pt_slips_warn(pt_case *problem, const pt_ini *ini, bool in_capitals);

#endif
