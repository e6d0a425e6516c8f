/* Checks the names in a case file against the table of keys. */
#ifndef PT_CASE_SCHEMA_H
#define PT_CASE_SCHEMA_H

#include "case/ini.h"

/* Refuses an unknown section or key, naming the nearest valid one. */
pt_status pt_schema_check(const pt_ini *ini);

/* "hot" for the section "boundary.hot" and the kind "boundary"; NULL for another kind. */
const char *pt_schema_name(const pt_ini_section *section, const char *kind);

#endif
