#include "case/effects.h"

#include "case/schema.h"

#include <string.h>

typedef struct {
    const pt_case *problem;
    const pt_ini *ini;
    const pt_ini_section *section;
    const char *key;
} key_in_case;

/* Each need gives the reason why it is not met, or NULL. */
typedef const char *need(const key_in_case *key);

static bool is_zero(const pt_expression *field) {
    return !pt_expression_uses_space(field) && !pt_expression_uses_time(field) &&
           pt_expression_value(field, (double[PT_AXES]){0}, 0) == 0;
}

static const char *plane_body(const key_in_case *key) {
    return key->problem->grid.dimension == PT_AXES ? "the body is a solid, not a plane" : NULL;
}

static const char *several_steps(const key_in_case *key) {
    return key->problem->schedule.steps == 1 ? "there is only one step" : NULL;
}

static const char *exact_field(const key_in_case *key) {
    const pt_exact *exact = &key->problem->exact;
    return exact->temperature || exact->displacement[0] || exact->displacement[1] ||
                   exact->displacement[2]
               ? NULL
               : "[exact] gives no field to compare with";
}

static const char *heat(const key_in_case *key) {
    return key->problem->heat == PT_HEAT_OFF ? "heat = off" : NULL;
}

static const char *transient(const key_in_case *key) {
    return key->problem->heat == PT_HEAT_STEADY ? "heat = steady" : heat(key);
}

static const char *theta_scheme(const key_in_case *key) {
    return key->problem->theta > 0 ? NULL : "integrator = cvode, and it needs integrator = theta";
}

static const char *cvode(const key_in_case *key) {
    return key->problem->theta > 0 ? "integrator = theta, which goes by 'tolerance'" : NULL;
}

static const char *radiation(const key_in_case *key) {
    for (int b = 0; b < key->problem->boundary_count; b++)
        if (!is_zero(key->problem->boundaries[b].emissivity))
            return NULL;
    return "no boundary has an emissivity";
}

static const char *mechanics(const key_in_case *key) {
    return key->problem->mechanics == PT_MECHANICS_OFF ? "mechanics = off" : NULL;
}

static const char *statics(const key_in_case *key) {
    return key->problem->mechanics == PT_MECHANICS_DYNAMIC ? "mechanics = dynamic" : mechanics(key);
}

static const char *dynamics(const key_in_case *key) {
    return key->problem->mechanics == PT_MECHANICS_STATIC
               ? "mechanics = static, and it needs mechanics = dynamic"
               : mechanics(key);
}

static const char *newton_solve(const key_in_case *key) {
    return !statics(key) || (!heat(key) && (transient(key) || cvode(key)))
               ? NULL
               : "it serves only statics, steady heat and integrator = theta";
}

static const char *inertia(const key_in_case *key) {
    return transient(key) && dynamics(key) ? "it serves only transient heat and dynamics" : NULL;
}

static const char *temperature_change(const key_in_case *key) {
    return heat(key) && !key->problem->reference_temperature &&
                   !pt_expression_uses_time(key->problem->initial_temperature)
               ? "heat = off, and the temperature stays at its reference"
               : NULL;
}

static const char *bonds(const key_in_case *key) {
    return pt_case_has_bonds(key->problem)
               ? NULL
               : "with mechanics = off and no [crack.NAME] there are no bonds";
}

/* Bonds that only carry damage have no weights, but the conical kernel has none at the horizon. */
static const char *kernel_shape(const key_in_case *key) {
    return !bonds(key) && strcmp(key->problem->bonds.kernel.kind->name, "conical") == 0
               ? NULL
               : mechanics(key);
}

static const char *exponential_kernel(const key_in_case *key) {
    return strcmp(key->problem->bonds.kernel.kind->name, "exponential") == 0
               ? NULL
               : "it needs kernel = exponential";
}

static const char *fracture_energy(const key_in_case *key) {
    for (int m = 0; m < key->problem->material_count; m++)
        if (key->problem->materials[m].fracture_energy > 0)
            return NULL;
    return "no material has a fracture_energy";
}

/* Griffith's calibration is a static run of its own, on a grid. */
static bool calibrates(const key_in_case *key) {
    return key->problem->calibration == PT_CALIBRATION_GRIFFITH && !fracture_energy(key);
}

static const char *surface_fit(const key_in_case *key) {
    return key->problem->bonds.fit_moments || pt_case_uses_grid_form(key->problem) ||
                   calibrates(key)
               ? NULL
               : "with bonds in lists, as on a mesh, it needs moment_fitting = yes";
}

static const char *breaking(const key_in_case *key) {
    bool strength = !fracture_energy(key);
    for (int m = 0; m < key->problem->material_count; m++)
        strength = strength || key->problem->materials[m].critical_stretch > 0;
    return strength || mechanics(key)
               ? mechanics(key)
               : "no bond can break, as no material has a fracture_energy or a critical_stretch";
}

static const char *scatter(const key_in_case *key) {
    return key->problem->fracture.scatter > 0 ? NULL : "scatter = 0";
}

static const char *static_breaking(const key_in_case *key) {
    return calibrates(key) ? NULL : statics(key);
}

static const char *local_solver(const key_in_case *key) {
    const pt_case *problem = key->problem;
    return problem->solid.kinematics->large_rotations ||
                   !problem->solid.model->allows.local_solves ||
                   problem->quadrature == PT_QUADRATURE_GAUSS
               ? "it needs theory = bond, kinematics = linear and quadrature = nodal"
               : statics(key);
}

static const char *damage(const key_in_case *key) {
    return key->problem->precrack_count == 0 && breaking(key)
               ? "there is no [crack.NAME], and no bond can break"
               : NULL;
}

static const char *threshold_law(const key_in_case *key) {
    return strcmp(key->problem->law->name, "threshold") == 0
               ? NULL
               : "it needs conductivity_law = threshold";
}

/* Directional damage is measured along the material's axes too. */
static const char *material_axes(const key_in_case *key) {
    const pt_case *problem = key->problem;
    for (int m = 0; !heat(key) && m < problem->material_count; m++) {
        const double *k = problem->materials[m].conduction.conductivity;
        if (k[0] != k[1])
            return NULL;
    }
    return damage(key) ? "nothing can crack, and no conductivity differs between the axes" : NULL;
}

static bool gives_key(const pt_ini_section *section, const char *key) {
    if (pt_text_same(key, "fracture_energy") || pt_text_same(key, "critical_stretch"))
        return pt_ini_entry_find(section, "fracture_energy") ||
               pt_ini_entry_find(section, "critical_stretch");
    return pt_ini_entry_find(section, key);
}

/* An incomplete [material] has no elements, and only lends its keys. */
static const char *material_in_use(const key_in_case *key) {
    if (pt_schema_name(key->section, "material") || !key->problem->materials->name)
        return NULL;
    for (int s = 0; s < key->ini->count; s++)
        if (pt_schema_name(&key->ini->sections[s], "material") &&
            !gives_key(&key->ini->sections[s], key->key))
            return NULL;
    return "every [material.NAME] has a value of its own";
}

static const pt_boundary *boundary_of(const key_in_case *key) {
    const pt_boundary *boundary = key->problem->boundaries;
    while (!pt_text_same(boundary->name, pt_schema_name(key->section, "boundary")))
        boundary++;
    return boundary;
}

static const char *exchange(const key_in_case *key) {
    const pt_boundary *boundary = boundary_of(key);
    return is_zero(boundary->convection) && is_zero(boundary->emissivity)
               ? "convection and emissivity are 0"
               : NULL;
}

/* When a case file may hold a key that has no effect. A setting never may. */
typedef enum {
    AS_DEFAULT, /* if it only spells out the default */
    NEVER,      /* even the default promises something that the run does not do */
    ALWAYS,     /* it describes the body, in a case that serves several kinds of physics */
} allowance;

enum { MOST_NEEDS = 3 };

/* A key that is in no row always has an effect. */
static const struct {
    const char *section, *keys;
    need *needs[MOST_NEEDS];
    allowance allowed;
} rules[] = {
    {"mesh", "thickness", {plane_body}},
    {"model", "plane", {plane_body}, NEVER},
    {"model", "plane, moment_fitting, surface_correction, theory, kinematics", {mechanics}},
    {"model", "surface_correction", {surface_fit}},
    {"model", "kernel", {kernel_shape}},
    {"model", "kernel_length", {mechanics, exponential_kernel}},
    {"model", "horizon, horizon_ratio, quadrature, peridynamic_where", {bonds}},
    {"model", "thresholds", {heat, threshold_law, damage}},
    {"model", "conductivity_law", {heat, damage}, ALWAYS},
    {"model", "integrator", {transient}},
    {"model", "theta", {transient, theta_scheme}, NEVER},
    {"model", "stefan_boltzmann, absolute_zero", {heat, radiation}},
    {"material",
     "young, poisson, fracture_energy, critical_stretch",
     {mechanics, material_in_use},
     ALWAYS},
    {"material", "expansion", {mechanics, temperature_change, material_in_use}, ALWAYS},
    {"material", "conductivity", {heat, material_in_use}, ALWAYS},
    {"material", "specific_heat", {transient, material_in_use}, ALWAYS},
    {"material", "density", {inertia, material_in_use}, ALWAYS},
    {"material", "axes_angle", {material_axes, material_in_use}, ALWAYS},
    {"fracture", "scatter, where", {breaking}},
    {"fracture", "seed", {breaking, scatter}},
    {"fracture", "calibration", {breaking, fracture_energy}},
    {"fracture", "selectivity", {breaking, static_breaking}},
    {"initial", "reference_temperature", {mechanics}},
    {"initial", "velocity", {dynamics}},
    {"source", "heat", {heat}},
    {"source", "body_force", {mechanics}},
    {"boundary", "temperature, heat_flux, convection, emissivity, ambient", {heat}},
    {"boundary", "ambient", {exchange}, ALWAYS},
    {"boundary", "ux, uy, uz, traction", {mechanics}},
    {"boundary", "symmetry", {bonds}, ALWAYS},
    {"time", "first", {several_steps}},
    {"exact", "ux, uy, uz", {mechanics}},
    {"exact", "where", {exact_field}},
    {"solver", "tolerance", {newton_solve}},
    {"solver", "heat_tolerance", {transient, cvode}},
    {"solver", "trial_tolerance", {statics, breaking}},
    {"solver", "local_solves", {local_solver, breaking}},
    {"solver", "step_safety", {dynamics}},
};

pt_effect pt_effect_of_key(const pt_case *problem, const pt_ini *ini, const pt_ini_section *section,
                           const pt_ini_entry *entry) {
    const key_in_case key = {problem, ini, section, entry->key};
    for (int r = 0; r < PT_COUNT(rules); r++) {
        if (!pt_text_same(section->name, rules[r].section) &&
            !pt_schema_name(section, rules[r].section))
            continue;
        if (pt_text_find(entry->key, pt_text_split(ini->arena, rules[r].keys)) == PT_NONE)
            continue;
        for (int n = 0; n < MOST_NEEDS && rules[r].needs[n]; n++) {
            const char *obstacle = rules[r].needs[n](&key);
            if (obstacle)
                return (pt_effect){obstacle,
                                   rules[r].allowed == ALWAYS ||
                                       (rules[r].allowed == AS_DEFAULT && entry->is_default)};
        }
    }
    return (pt_effect){0};
}
