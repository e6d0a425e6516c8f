#include "case/effects.h"

static const char *first_unmet(pt_need *const needs[PT_MOST_NEEDS], const pt_key_context *context) {
    const char *obstacle = NULL;
    for (int n = 0; !obstacle && n < PT_MOST_NEEDS && needs[n]; n++)
        obstacle = needs[n](context);
    return obstacle;
}

static pt_effect judge(const pt_key *key, const pt_key_context *context, bool is_default) {
    const char *obstacle = first_unmet(key->strict_needs, context);
    if (obstacle)
        return (pt_effect){obstacle, false};
    obstacle = first_unmet(key->needs, context);
    if (obstacle)
        return (pt_effect){obstacle, is_default};
    return (pt_effect){first_unmet(key->lenient_needs, context), true};
}

pt_effect pt_effect_of_key(const pt_case *problem, const pt_ini *ini, const pt_ini_section *section,
                           const pt_ini_entry *entry) {
    return judge(pt_key_find(section->name, entry->key),
                 &(pt_key_context){problem, ini, section, entry->key}, entry->is_default);
}

bool pt_key_has_effect(const pt_key *key, const pt_case *problem) {
    return !judge(key, &(pt_key_context){.problem = problem, .key = key->name}, false).obstacle;
}
