#include "case/unused.h"

#include "case/effects.h"
#include "case/formula_names.h"

/* A parameter's strongest use by any key or other parameter. */
typedef enum {
    UNMENTIONED,
    WITHOUT_EFFECT,
    IN_RESERVE, /* by data that this run does not need; a warning only if it is --set */
    EFFECTIVE,
} use;

typedef struct {
    const pt_ini_section *section; /* [parameters]; may be NULL */
    use *uses;
    const char **users; /* the key or parameter that makes each use */
} parameter_uses;

/* Only the first `count` parameters are defined where `user` stands. */
static void note_uses(parameter_uses *parameters, int count, const pt_ini_entry *user, use level) {
    for (int p = 0; p < count; p++)
        if (level > parameters->uses[p] &&
            pt_formula_mentions(user->value, parameters->section->entries[p].key)) {
            parameters->uses[p] = level;
            parameters->users[p] = user->key;
        }
}

static use judge_key(pt_case *problem, const pt_ini *ini, const pt_ini_section *section,
                     const pt_ini_entry *entry) {
    const pt_effect effect = pt_effect_of_key(problem, ini, section, entry);
    if (!effect.obstacle)
        return EFFECTIVE;
    if (effect.ordinary && !pt_ini_is_setting(entry))
        return IN_RESERVE;
    pt_warn_at(&problem->warnings,
               pt_arena_print(ini->arena, "unused %s.%s", section->name, entry->key), entry->origin,
               "'%s' in [%s] has no effect: %s; change that, or leave the key out", entry->key,
               section->name, effect.obstacle);
    return WITHOUT_EFFECT;
}

static use judge_parameter(pt_case *problem, const parameter_uses *parameters, int p) {
    const pt_ini_entry *entry = &parameters->section->entries[p];
    const use level = parameters->uses[p];
    if (level == EFFECTIVE || (level == IN_RESERVE && !pt_ini_is_setting(entry)))
        return level;
    const char *topic = pt_arena_print(&problem->arena, "unused parameters.%s", entry->key);
    if (level == UNMENTIONED)
        pt_warn_at(&problem->warnings, topic, entry->origin,
                   "the parameter '%s' has no effect: nothing uses it; use it or leave it out, or "
                   "if it is only for the results, list it under 'parameters' in [output]",
                   entry->key);
    else
        pt_warn_at(&problem->warnings, topic, entry->origin,
                   "the parameter '%s' has no effect: it serves only values that have none or that "
                   "--set has replaced, such as '%s'",
                   entry->key, parameters->users[p]);
    return WITHOUT_EFFECT;
}

void pt_unused_warn(pt_case *problem, const pt_ini *ini) {
    parameter_uses parameters = {.section = pt_ini_section_find(ini, "parameters")};
    const int count = parameters.section ? parameters.section->count : 0;
    parameters.uses = PT_NEW(ini->arena, use, count + 1);
    parameters.users = PT_NEW(ini->arena, const char *, count + 1);
    if (!parameters.uses || !parameters.users)
        return;
    for (int s = 0; s < ini->count; s++) {
        const pt_ini_section *section = &ini->sections[s];
        for (int e = 0; section != parameters.section && e < section->count; e++) {
            const use level = judge_key(problem, ini, section, &section->entries[e]);
            if (section->entries[e].is_formula)
                note_uses(&parameters, count, &section->entries[e], level);
        }
    }
    /* No warning for a parameter of the file whose only use --set has replaced. */
    for (int k = 0; k < ini->replaced.count; k++)
        note_uses(&parameters, count, &ini->replaced.entries[k], IN_RESERVE);
    for (int p = count - 1; p >= 0; p--)
        note_uses(&parameters, p, &parameters.section->entries[p],
                  judge_parameter(problem, &parameters, p));
}
