#include "case/needs.h"

#include "case/schema.h"
#include "fracture/criterion.h"

#include <string.h>

static bool is_zero(const pt_expression *field) {
    return !pt_expression_uses_space(field) && !pt_expression_uses_time(field) &&
           pt_expression_value(field, (double[PT_AXES]){0}, 0) == 0;
}

const char *pt_needs_plane_body(const pt_key_context *key) {
    return key->problem->grid.dimension == PT_AXES ? "the body is a solid, not a plane" : NULL;
}

const char *pt_needs_several_steps(const pt_key_context *key) {
    return key->problem->schedule.steps == 1 ? "there is only one step" : NULL;
}

const char *pt_needs_exact_field(const pt_key_context *key) {
    const pt_exact *exact = &key->problem->exact;
    return exact->temperature || exact->displacement[0] || exact->displacement[1] ||
                   exact->displacement[2]
               ? NULL
               : "[exact] gives no field to compare with";
}

const char *pt_needs_heat(const pt_key_context *key) {
    return key->problem->heat == PT_HEAT_OFF ? "heat = off" : NULL;
}

const char *pt_needs_transient(const pt_key_context *key) {
    return key->problem->heat == PT_HEAT_STEADY ? "heat = steady" : pt_needs_heat(key);
}

const char *pt_needs_theta_scheme(const pt_key_context *key) {
    return key->problem->theta > 0 ? NULL : "integrator = cvode, and it needs integrator = theta";
}

const char *pt_needs_cvode(const pt_key_context *key) {
    return key->problem->theta > 0 ? "integrator = theta, which goes by 'tolerance'" : NULL;
}

const char *pt_needs_radiation(const pt_key_context *key) {
    for (int b = 0; b < key->problem->boundary_count; b++)
        if (!is_zero(key->problem->boundaries[b].emissivity))
            return NULL;
    return "no boundary has an emissivity";
}

const char *pt_needs_mechanics(const pt_key_context *key) {
    return key->problem->mechanics == PT_MECHANICS_OFF ? "mechanics = off" : NULL;
}

const char *pt_needs_statics(const pt_key_context *key) {
    return key->problem->mechanics == PT_MECHANICS_DYNAMIC ? "mechanics = dynamic"
                                                           : pt_needs_mechanics(key);
}

const char *pt_needs_dynamics(const pt_key_context *key) {
    return key->problem->mechanics == PT_MECHANICS_STATIC
               ? "mechanics = static, and it needs mechanics = dynamic"
               : pt_needs_mechanics(key);
}

const char *pt_needs_newton_solve(const pt_key_context *key) {
    return !pt_needs_statics(key) ||
                   (!pt_needs_heat(key) && (pt_needs_transient(key) || pt_needs_cvode(key)))
               ? NULL
               : "it serves only statics, steady heat and integrator = theta";
}

const char *pt_needs_inertia(const pt_key_context *key) {
    return pt_needs_transient(key) && pt_needs_dynamics(key)
               ? "it serves only transient heat and dynamics"
               : NULL;
}

const char *pt_needs_temperature_change(const pt_key_context *key) {
    return pt_needs_heat(key) && !key->problem->reference_temperature &&
                   !pt_expression_uses_time(key->problem->initial_temperature)
               ? "heat = off, and the temperature stays at its reference"
               : NULL;
}

const char *pt_needs_bonds(const pt_key_context *key) {
    return pt_case_has_bonds(key->problem)
               ? NULL
               : "with mechanics = off and no [crack.NAME] there are no bonds";
}

/* Without mechanics the weights are unused. But the conical kernel is zero at the horizon, so it
 * still changes which bonds exist. */
const char *pt_needs_kernel_shape(const pt_key_context *key) {
    return !pt_needs_bonds(key) && strcmp(key->problem->bonds.kernel.kind->name, "conical") == 0
               ? NULL
               : pt_needs_mechanics(key);
}

const char *pt_needs_exponential_kernel(const pt_key_context *key) {
    return strcmp(key->problem->bonds.kernel.kind->name, "exponential") == 0
               ? NULL
               : "it needs kernel = exponential";
}

const char *pt_needs_fracture_energy(const pt_key_context *key) {
    for (int m = 0; m < key->problem->material_count; m++)
        if (key->problem->materials[m].fracture_energy > 0)
            return NULL;
    return "no material has a fracture_energy";
}

/* Griffith's calibration is a static run of its own, on a grid. */
static bool calibrates(const pt_key_context *key) {
    return key->problem->calibration == PT_CALIBRATION_GRIFFITH && !pt_needs_fracture_energy(key);
}

const char *pt_needs_fitted_weights(const pt_key_context *key) {
    return key->problem->solid.model->needs.own_weights ? "this theory sets its own weights" : NULL;
}

const char *pt_needs_surface_fit(const pt_key_context *key) {
    return key->problem->bonds.fit_moments || key->problem->solid.model->needs.own_weights ||
                   pt_case_uses_grid_form(key->problem) || calibrates(key)
               ? NULL
               : "with bonds in lists, as on a mesh, it needs moment_fitting = yes";
}

const char *pt_needs_breaking(const pt_key_context *key) {
    bool strength = !pt_needs_fracture_energy(key);
    for (int m = 0; m < key->problem->material_count; m++)
        strength = strength || key->problem->materials[m].critical_stretch > 0;
    return strength || pt_needs_mechanics(key)
               ? pt_needs_mechanics(key)
               : "no bond can break, as no material has a fracture_energy or a critical_stretch";
}

const char *pt_needs_tracked_tips(const pt_key_context *key) {
    return key->problem->fracture.criterion->tracks_tips
               ? NULL
               : "it needs criterion = front in [fracture]";
}

const char *pt_needs_untracked_tips(const pt_key_context *key) {
    return pt_needs_tracked_tips(key) ? NULL : "it needs criterion = stretch";
}

/* Tracked tips have a K even if they cannot grow. */
const char *pt_needs_criterion(const pt_key_context *key) {
    return pt_needs_tracked_tips(key) ? pt_needs_breaking(key) : pt_needs_mechanics(key);
}

const char *pt_needs_scatter(const pt_key_context *key) {
    return key->problem->fracture.scatter > 0 ? NULL : "scatter = 0";
}

const char *pt_needs_static_breaking(const pt_key_context *key) {
    return calibrates(key) ? NULL : pt_needs_statics(key);
}

const char *pt_needs_local_solver(const pt_key_context *key) {
    const pt_case *problem = key->problem;
    return problem->solid.kinematics->large_rotations ||
                   !problem->solid.model->allows.local_solves ||
                   problem->quadrature == PT_QUADRATURE_GAUSS
               ? "it needs theory = bond or state, kinematics = linear and quadrature = nodal"
               : pt_needs_statics(key);
}

const char *pt_needs_damage(const pt_key_context *key) {
    return key->problem->precrack_count == 0 && pt_needs_breaking(key)
               ? "there is no [crack.NAME], and no bond can break"
               : NULL;
}

const char *pt_needs_threshold_law(const pt_key_context *key) {
    return strcmp(key->problem->law->name, "threshold") == 0
               ? NULL
               : "it needs conductivity_law = threshold";
}

/* The axes serve orthotropic elasticity, expansion and conduction, and directional damage. */
const char *pt_needs_material_axes(const pt_key_context *key) {
    const pt_case *problem = key->problem;
    for (int m = 0; m < problem->material_count; m++)
        if (problem->materials[m].solid.anisotropy)
            return NULL;
    for (int m = 0; !pt_needs_heat(key) && m < problem->material_count; m++) {
        const double *k = problem->materials[m].conduction.conductivity;
        if (k[0] != k[1])
            return NULL;
    }
    return pt_needs_damage(key) ? "nothing can crack, and no conductivity differs between the axes"
                                : NULL;
}

static int count_values(pt_arena *arena, const pt_ini_section *section, const char *key) {
    const pt_ini_entry *entry = pt_ini_entry_find(section, key);
    return entry ? pt_text_split(arena, entry->value).count : 0;
}

/* Whether a named material does without this key of [material]. */
static bool gives_key(pt_arena *arena, const pt_ini_section *section, const char *key) {
    if (pt_text_same(key, "shear") && count_values(arena, section, "young") == 1 &&
        count_values(arena, section, "poisson") <= 1)
        return true;
    if (pt_text_same(key, "fracture_energy") || pt_text_same(key, "critical_stretch"))
        return pt_ini_entry_find(section, "fracture_energy") ||
               pt_ini_entry_find(section, "critical_stretch");
    return pt_ini_entry_find(section, key);
}

/* An incomplete [material] has no elements; the named materials only inherit its keys. */
const char *pt_needs_material_in_use(const pt_key_context *key) {
    if (!key->ini || pt_schema_name(key->section, "material") || !key->problem->materials->name)
        return NULL;
    for (int s = 0; s < key->ini->count; s++)
        if (pt_schema_name(&key->ini->sections[s], "material") &&
            !gives_key(key->ini->arena, &key->ini->sections[s], key->key))
            return NULL;
    return "every [material.NAME] has a value of its own";
}

static const pt_boundary *boundary_of(const pt_key_context *key) {
    const pt_boundary *boundary = key->problem->boundaries;
    while (!pt_text_same(boundary->name, pt_schema_name(key->section, "boundary")))
        boundary++;
    return boundary;
}

const char *pt_needs_exchange(const pt_key_context *key) {
    if (!key->section)
        return NULL;
    const pt_boundary *boundary = boundary_of(key);
    return is_zero(boundary->convection) && is_zero(boundary->emissivity)
               ? "convection and emissivity are 0"
               : NULL;
}
