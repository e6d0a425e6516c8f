/* What each key needs of the rest of the case in order to have an effect. */
#ifndef PT_CASE_EFFECTS_H
#define PT_CASE_EFFECTS_H

#include "case/case.h"
#include "case/ini.h"

typedef struct {
    const char *obstacle; /* why the key has no effect; NULL if it has one */
    bool ordinary;        /* whether a case file may well hold the key nonetheless */
} pt_effect;

pt_effect pt_effect_of_key(const pt_case *problem, const pt_ini *ini, const pt_ini_section *section,
                           const pt_ini_entry *entry);

#endif
