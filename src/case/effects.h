/* Whether a key has an effect, by the needs in its row. */
#ifndef PT_CASE_EFFECTS_H
#define PT_CASE_EFFECTS_H

#include "case/keys.h"

typedef struct {
    const char *obstacle; /* why the key has no effect; NULL if it has one */
    bool ordinary;        /* if so, it gets a warning only when set on the command line */
} pt_effect;

/* `ini` has passed pt_schema_check. */
pt_effect pt_effect_of_key(const pt_case *problem, const pt_ini *ini, const pt_ini_section *section,
                           const pt_ini_entry *entry);

/* Under the physics of the case, in whichever section of its kind the key stands. */
bool pt_key_has_effect(const pt_key *key, const pt_case *problem);

#endif
