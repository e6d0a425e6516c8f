#include "case/schema.h"

#include <string.h>
#include <strings.h>

typedef enum { PLAIN, NAMED, EITHER } naming;

typedef struct {
    const char *kind;
    naming naming;
    const char *keys; /* NULL for any */
} section_rule;

static const section_rule rules[] = {
    {"parameters", PLAIN, NULL},
    {"mesh", PLAIN, "size, cells, origin, file, scale, thickness"},
    {"model", PLAIN,
     "peridynamic_where, plane, heat, mechanics, conductivity_law, thresholds, horizon_ratio, "
     "horizon, kernel, "
     "kernel_length, moment_fitting, surface_correction, quadrature, theory, kinematics, contact, "
     "integrator, theta, stefan_boltzmann, absolute_zero"},
    {"material", EITHER,
     "on, where, young, poisson, shear, density, conductivity, axes_angle, specific_heat, "
     "expansion, "
     "fracture_energy, critical_stretch"},
    {"fracture", PLAIN, "criterion, scatter, seed, calibration, where, selectivity"},
    {"initial", PLAIN, "temperature, reference_temperature, velocity"},
    {"source", PLAIN, "heat, body_force"},
    {"boundary", NAMED,
     "on, where, temperature, heat_flux, convection, emissivity, ambient, ux, uy, uz, traction, "
     "symmetry"},
    {"crack", NAMED, "points, center, length, angle"},
    {"time", PLAIN, "end, steps, first"},
    {"probe", NAMED, "at"},
    {"exact", PLAIN, "temperature, ux, uy, uz, where"},
    {"solver", PLAIN, "tolerance, heat_tolerance, trial_tolerance, step_safety, local_solves"},
    {"output", PLAIN, "every, plots, checkpoint_seconds, parameters"},
};

const char *pt_schema_name(const pt_ini_section *section, const char *kind) {
    const size_t length = strlen(kind);
    return strncasecmp(section->name, kind, length) == 0 && section->name[length] == '.'
               ? section->name + length + 1
               : NULL;
}

static pt_status refuse_key(pt_arena *arena, const pt_ini_section *section,
                            const pt_ini_entry *entry, pt_words keys) {
    const char *hint = "";
    for (const section_rule *rule = rules; rule < rules + PT_COUNT(rules) && !hint[0]; rule++)
        if (rule->keys && pt_text_find(entry->key, pt_text_split(arena, rule->keys)) != PT_NONE)
            hint = pt_arena_print(arena, ", and [%s%s] has this one", rule->kind,
                                  rule->naming == NAMED ? ".NAME" : "");
    return pt_refuse(entry->origin, "unknown key '%s' in [%s]; the nearest valid one is '%s'%s",
                     entry->key, section->name, pt_text_nearest(entry->key, keys), hint);
}

static pt_status check_section(pt_arena *arena, const pt_ini_section *section) {
    const char *kinds[PT_COUNT(rules)];
    for (int r = 0; r < PT_COUNT(rules); r++)
        kinds[r] = rules[r].kind;
    const pt_words known = {PT_COUNT(rules), kinds};
    const char *kind =
        pt_arena_print(arena, "%.*s", (int)strcspn(section->name, "."), section->name);
    const int row = pt_text_find(kind, known);
    if (row == PT_NONE)
        return pt_refuse(section->origin, "unknown section [%s]; the nearest valid one is [%s]",
                         section->name, pt_text_nearest(kind, known));
    const section_rule *rule = &rules[row];
    const char *name = pt_schema_name(section, kind);
    if (name ? !name[0] : rule->naming == NAMED)
        return pt_refuse(section->origin, "[%s] needs a name, as in [%s.first]", section->name,
                         rule->kind);
    if (rule->naming == PLAIN && name)
        return pt_refuse(section->origin, "[%s] takes no name; write [%s]", section->name,
                         rule->kind);
    if (!rule->keys)
        return pt_ok();
    const pt_words keys = pt_text_split(arena, rule->keys);
    for (int e = 0; e < section->count; e++)
        if (pt_text_find(section->entries[e].key, keys) == PT_NONE)
            return refuse_key(arena, section, &section->entries[e], keys);
    return pt_ok();
}

pt_status pt_schema_check(const pt_ini *ini) {
    for (int s = 0; s < ini->count; s++)
        PT_TRY(check_section(ini->arena, &ini->sections[s]));
    return pt_ok();
}
