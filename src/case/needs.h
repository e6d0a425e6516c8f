/* What a key may need of the rest of the case in order to have an effect. */
#ifndef PT_CASE_NEEDS_H
#define PT_CASE_NEEDS_H

#include "case/case.h"
#include "case/ini.h"

typedef struct {
    const pt_case *problem;
    const pt_ini *ini; /* NULL once the file is closed, and then `section` too */
    const pt_ini_section *section;
    const char *key;
} pt_key_context;

/* Gives the reason why the need is not met, or NULL. */
typedef const char *pt_need(const pt_key_context *key);

pt_need pt_needs_plane_body, pt_needs_several_steps, pt_needs_exact_field, pt_needs_heat,
    pt_needs_transient, pt_needs_theta_scheme, pt_needs_cvode, pt_needs_radiation,
    pt_needs_mechanics, pt_needs_statics, pt_needs_dynamics, pt_needs_newton_solve,
    pt_needs_inertia, pt_needs_temperature_change, pt_needs_bonds, pt_needs_kernel_shape,
    pt_needs_exponential_kernel, pt_needs_fracture_energy, pt_needs_fitted_weights,
    pt_needs_surface_fit, pt_needs_breaking, pt_needs_scatter, pt_needs_criterion,
    pt_needs_tracked_tips, pt_needs_untracked_tips, pt_needs_static_breaking, pt_needs_local_solver,
    pt_needs_damage, pt_needs_threshold_law, pt_needs_material_axes, pt_needs_material_in_use,
    pt_needs_exchange;

#endif
