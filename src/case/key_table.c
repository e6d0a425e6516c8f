/* Every key of a case file. After a change here, `make update-key-docs` rewrites the manual. A list
 * of choices is in the order of the enum that it is read into. */
#include "case/keys.h"

#include "fracture/criterion.h"

#include <float.h>

#define DEFAULT(...) .fallback = {#__VA_ARGS__, {__VA_ARGS__}}

const pt_range pt_any_number = {-DBL_MAX, DBL_MAX, false, "a number"};
const pt_range pt_positive = {DBL_MIN, DBL_MAX, false, "positive"};
static const pt_range not_negative = {0, DBL_MAX, false, "zero or more"};
static const pt_range share = {0, 1, false, "from 0 to 1"};
static const pt_range extent = {1e-30, 1e30, false, "positive (from 1e-30 to 1e30)"};
static const pt_range whole_count = {1, 1e9, true, "a whole number from 1 to 1e9"};
static const pt_range tolerance = {1e-13, 0.1, false, "from 1e-13 to 0.1"};

static const char *law_name(int row) {
    return pt_law_get(row) ? pt_law_get(row)->name : NULL;
}

static const char *kernel_name(int row) {
    return pt_kernel_kind_get(row) ? pt_kernel_kind_get(row)->name : NULL;
}

static const char *model_name(int row) {
    return pt_model_get(row) ? pt_model_get(row)->name : NULL;
}

static const char *kinematics_name(int row) {
    return pt_kinematics_get(row) ? pt_kinematics_get(row)->name : NULL;
}

static const char *criterion_name(int row) {
    return pt_criterion_get(row) ? pt_criterion_get(row)->name : NULL;
}

static const pt_key parameters_keys[] = {
    {"NAME", PT_KEY_NUMBER, "A constant for the formulas; it may use those above it"},
};

static const pt_key mesh_keys[] = {
    {"size", PT_KEY_NUMBER, "The sides of a grid: two for a plane, three for a solid",
     .count = PT_PER_AXIS, .range = &extent},
    {"cells", PT_KEY_NUMBER, "The cells of the grid along each side", .count = PT_PER_AXIS,
     .range = &whole_count},
    {"origin", PT_KEY_NUMBER, "The grid's lowest corner", .count = PT_PER_AXIS, DEFAULT(0)},
    {"file", PT_KEY_PATH, "A Gmsh or Abaqus mesh in place of a grid, relative to the case file"},
    {"scale", PT_KEY_NUMBER, "Multiplies the file's coordinates", DEFAULT(1), .range = &extent},
    {"thickness", PT_KEY_NUMBER, "Of a plane body; forces, heat flows and energies include it",
     DEFAULT(1), .range = &extent, .needs = {pt_needs_plane_body}},
};

static const pt_key model_keys[] = {
    {"plane", PT_KEY_CHOICE, "Plane stress or plane strain, for a plane body",
     .choices = "stress, strain", .strict_needs = {pt_needs_plane_body},
     .needs = {pt_needs_mechanics}},
    {"heat", PT_KEY_CHOICE, "With `off`, the temperature is `[initial] temperature` at each time",
     .choices = "transient, steady, off"},
    {"mechanics", PT_KEY_CHOICE, "Equilibrium at each step, explicit dynamics, or heat alone",
     .choices = "static, dynamic, off"},
    {"conductivity_law", PT_KEY_CHOICE, "How damage lowers the conductivity", .row_name = law_name,
     .lenient_needs = {pt_needs_heat, pt_needs_damage}},
    {"thresholds", PT_KEY_NUMBER, "The damages c1 < c2 of the threshold law",
     .count = PT_TWO_VALUES, DEFAULT(0.01, 0.35), .range = &share,
     .needs = {pt_needs_heat, pt_needs_threshold_law, pt_needs_damage}},
    {"horizon_ratio", PT_KEY_NUMBER,
     "The horizon over a grid's longest cell side, or over a mesh's local element size", DEFAULT(3),
     .range = &pt_positive, .needs = {pt_needs_bonds}},
    {"horizon", PT_KEY_NUMBER, "One horizon for the whole body, in place of `horizon_ratio`",
     .range = &pt_positive, .needs = {pt_needs_bonds}},
    {"kernel", PT_KEY_CHOICE, "How a bond's stiffness falls with its length",
     .row_name = kernel_name, .needs = {pt_needs_kernel_shape}},
    {"kernel_length", PT_KEY_NUMBER, "The exponential kernel's decay length", DEFAULT(1.0 / 3),
     .range = &(const pt_range){0.02, 1e6, false, "a share of the horizon, 0.02 or more"},
     .needs = {pt_needs_mechanics, pt_needs_exponential_kernel}},
    {"moment_fitting", PT_KEY_FLAG, "Fits the bonds' weights to the elastic constants",
     .choices = "yes, no", .needs = {pt_needs_mechanics, pt_needs_fitted_weights}},
    {"surface_correction", PT_KEY_FLAG,
     "Restores the stiffness of nodes whose family a surface cuts off", .choices = "yes, no",
     .needs = {pt_needs_mechanics, pt_needs_surface_fit}},
    {"quadrature", PT_KEY_CHOICE, "Whether bonds join nodes or Gauss points",
     .choices = "nodal, gauss", .needs = {pt_needs_bonds}},
    {"theory", PT_KEY_CHOICE, "The material model", .row_name = model_name,
     .needs = {pt_needs_mechanics}},
    {"kinematics", PT_KEY_CHOICE, "Small displacements, or large rotations",
     .row_name = kinematics_name, .needs = {pt_needs_mechanics}},
    {"contact", PT_KEY_FLAG, "Closed crack faces carry compression and slide without friction",
     .choices = "no, yes", .needs = {pt_needs_mechanics, pt_needs_damage}},
    {"peridynamic_where", PT_KEY_FIELD,
     "Bonds where this is not zero, finite elements elsewhere; it cannot use t",
     .if_absent = "everywhere", .needs = {pt_needs_bonds}},
    {"integrator", PT_KEY_CHOICE, "Steps transient heat adaptively, or by the theta scheme",
     .choices = "cvode, theta", .needs = {pt_needs_transient}},
    {"theta", PT_KEY_NUMBER, "1 is backward Euler, 0.5 Crank-Nicolson", DEFAULT(1),
     .range =
         &(const pt_range){0.5, 1, false, "from 0.5 to 1, where the scheme is stable at any step"},
     .strict_needs = {pt_needs_transient, pt_needs_theta_scheme}},
    {"stefan_boltzmann", PT_KEY_NUMBER, "The constant of radiation, in the case's units",
     DEFAULT(5.670374419e-8), .range = &pt_positive, .needs = {pt_needs_heat, pt_needs_radiation}},
    {"absolute_zero", PT_KEY_NUMBER, "For radiation; -273.15 in degrees Celsius", DEFAULT(0),
     .needs = {pt_needs_heat, pt_needs_radiation}},
};

static const pt_key material_keys[] = {
    {"on", PT_KEY_NAMES, "The mesh groups that a named material fills"},
    {"where", PT_KEY_FIELD,
     "A named material takes the elements at whose centres this holds; it cannot use t"},
    {"young", PT_KEY_NUMBER, "Young's modulus; under `theory = correspondence` also E1, E2, E3",
     .locals = PT_OF_TEMPERATURE, .count = PT_ONE_OR_PER_AXIS, .range = &pt_positive,
     .comma = PT_COMMA_SUSPECT, .lenient_needs = {pt_needs_mechanics, pt_needs_material_in_use}},
    {"poisson", PT_KEY_NUMBER,
     "Poisson's ratio, or nu12, nu13, nu23; the bounds are those of an isotropic solid",
     .count = PT_ONE_OR_PER_PLANE,
     .range = &(const pt_range){-0.999, 0.499, false, "between -1 and 0.5"},
     .comma = PT_COMMA_SUSPECT, .lenient_needs = {pt_needs_mechanics, pt_needs_material_in_use}},
    {"shear", PT_KEY_NUMBER,
     "G12, G13, G23 of an orthotropic solid, under `theory = correspondence`",
     .count = PT_ONE_OR_PER_PLANE, .range = &pt_positive, .comma = PT_COMMA_SUSPECT,
     .if_absent = "isotropic", .lenient_needs = {pt_needs_mechanics, pt_needs_material_in_use}},
    {"expansion", PT_KEY_NUMBER,
     "The secant coefficient of linear expansion, from the reference temperature; needed if the "
     "temperature can change",
     .locals = PT_OF_TEMPERATURE, .count = PT_ONE_OR_PER_AXIS, .comma = PT_COMMA_SUSPECT,
     .lenient_needs = {pt_needs_mechanics, pt_needs_temperature_change, pt_needs_material_in_use}},
    {"fracture_energy", PT_KEY_NUMBER,
     "Per area of crack; it sets the critical stretch, or the critical K of a front",
     .locals = PT_OF_TEMPERATURE, .range = &pt_positive,
     .lenient_needs = {pt_needs_mechanics, pt_needs_material_in_use}},
    {"critical_stretch", PT_KEY_NUMBER,
     "In place of `fracture_energy`; with neither, bonds never break", .locals = PT_OF_TEMPERATURE,
     .range = &pt_positive, .lenient_needs = {pt_needs_mechanics, pt_needs_material_in_use}},
    {"tensile_strength", PT_KEY_NUMBER, "Lets the front criterion start cracks",
     .locals = PT_OF_TEMPERATURE, .range = &pt_positive, .if_absent = "only given cracks grow",
     .lenient_needs = {pt_needs_mechanics, pt_needs_tracked_tips, pt_needs_material_in_use}},
    {"conductivity", PT_KEY_NUMBER, "The thermal conductivity", .locals = PT_OF_TEMPERATURE,
     .count = PT_ONE_OR_PER_AXIS, .range = &pt_positive, .comma = PT_COMMA_UNLESS_TURNED,
     .lenient_needs = {pt_needs_heat, pt_needs_material_in_use}},
    {"axes_angle", PT_KEY_NUMBER, "Turns the material's axes about z, in degrees", DEFAULT(0),
     .lenient_needs = {pt_needs_material_axes, pt_needs_material_in_use}},
    {"density", PT_KEY_NUMBER, "Must be positive for transient heat and for dynamics",
     .range = &not_negative, .lenient_needs = {pt_needs_inertia, pt_needs_material_in_use}},
    {"specific_heat", PT_KEY_NUMBER, "Per mass; must be positive for transient heat",
     .locals = PT_OF_TEMPERATURE, .range = &not_negative,
     .lenient_needs = {pt_needs_transient, pt_needs_material_in_use}},
};

static const pt_key fracture_keys[] = {
    {"criterion", PT_KEY_CHOICE,
     "What decides that a bond breaks: its stretch, or the K of a tracked tip",
     .row_name = criterion_name, .needs = {pt_needs_criterion}},
    {"scatter", PT_KEY_NUMBER,
     "The standard deviation of the local strength, and of a front's critical K; normal, cut off "
     "at three deviations",
     DEFAULT(0),
     .range = &(const pt_range){0, 0.3, false, "a share of the strength, from 0 to 0.3"},
     .needs = {pt_needs_breaking}},
    {"seed", PT_KEY_NUMBER, "Seeds the scatter", DEFAULT(1),
     .range = &(const pt_range){0, 4e9, true, "a whole number from 0 to 4e9"},
     .needs = {pt_needs_breaking, pt_needs_scatter}},
    {"calibration", PT_KEY_CHOICE, "How `fracture_energy` gives the critical stretch",
     .choices = "energy, griffith",
     .needs = {pt_needs_breaking, pt_needs_untracked_tips, pt_needs_fracture_energy}},
    {"where", PT_KEY_FIELD,
     "A bond may break only if this holds at both its ends; a front, only where it holds",
     .if_absent = "everywhere", .needs = {pt_needs_breaking}},
    {"conductance", PT_KEY_FIELD, "Heat per area and degree across grown cracks",
     .locals = PT_OF_TEMPERATURE | PT_OF_OPENING, .if_absent = "by the conductivity law",
     .needs = {pt_needs_heat, pt_needs_breaking}},
    {"selectivity", PT_KEY_NUMBER,
     "Between two static solves, 0 breaks all overloaded bonds and 1 only the worst", DEFAULT(0.8),
     .range = &share, .needs = {pt_needs_breaking, pt_needs_static_breaking}},
};

static const pt_key initial_keys[] = {
    {"temperature", PT_KEY_FIELD, "The temperature at the start", DEFAULT(0)},
    {"reference_temperature", PT_KEY_FIELD, "The temperature at which there is no thermal strain",
     .if_absent = "the initial one", .needs = {pt_needs_mechanics}},
    {"velocity", PT_KEY_FIELD, "The velocity at the start", .count = PT_PER_AXIS,
     .comma = PT_COMMA_IN_LOAD, .if_absent = "at rest", .needs = {pt_needs_dynamics}},
};

static const pt_key source_keys[] = {
    {"heat", PT_KEY_FIELD, "Power per volume", .locals = PT_OF_TEMPERATURE, .if_absent = "none",
     .needs = {pt_needs_heat}},
    {"body_force", PT_KEY_FIELD, "Force per volume", .count = PT_PER_AXIS,
     .comma = PT_COMMA_IN_LOAD, .if_absent = "none", .needs = {pt_needs_mechanics}},
};

static const pt_key boundary_keys[] = {
    {"on", PT_KEY_NAMES, "The parts of the mesh that the boundary covers"},
    {"where", PT_KEY_FIELD, "Narrows `on`, or selects by itself"},
    {"temperature", PT_KEY_FIELD, "A fixed temperature", .locals = PT_OF_NORMAL,
     .needs = {pt_needs_heat}},
    {"heat_flux", PT_KEY_FIELD, "Inward, per area", .locals = PT_OF_TEMPERATURE | PT_OF_NORMAL,
     .needs = {pt_needs_heat}},
    {"convection", PT_KEY_FIELD, "The heat transfer coefficient; needs `ambient`",
     .locals = PT_OF_TEMPERATURE | PT_OF_NORMAL, .needs = {pt_needs_heat}},
    {"emissivity", PT_KEY_FIELD, "For radiation; needs `ambient`",
     .locals = PT_OF_TEMPERATURE | PT_OF_NORMAL, .needs = {pt_needs_heat}},
    {"ambient", PT_KEY_FIELD, "The temperature of the surroundings",
     .locals = PT_OF_TEMPERATURE | PT_OF_NORMAL, .needs = {pt_needs_heat},
     .lenient_needs = {pt_needs_exchange}},
    {"ux", PT_KEY_FIELD, "A fixed displacement along x", .locals = PT_OF_NORMAL,
     .needs = {pt_needs_mechanics}},
    {"uy", PT_KEY_FIELD, "A fixed displacement along y", .locals = PT_OF_NORMAL,
     .needs = {pt_needs_mechanics}},
    {"uz", PT_KEY_FIELD, "A fixed displacement along z", .locals = PT_OF_NORMAL,
     .needs = {pt_needs_mechanics}},
    {"traction", PT_KEY_FIELD, "Force per undeformed area; it keeps its direction",
     .locals = PT_OF_NORMAL, .count = PT_PER_AXIS, .comma = PT_COMMA_IN_LOAD,
     .needs = {pt_needs_mechanics}},
    {"pressure", PT_KEY_FIELD, "A traction along the inward normal of the undeformed surface",
     .locals = PT_OF_NORMAL, .needs = {pt_needs_mechanics}},
    {"force", PT_KEY_FIELD,
     "A total force, spread evenly over the selection, which may be a point; it may use only t",
     .count = PT_PER_AXIS, .comma = PT_COMMA_IN_LOAD, .needs = {pt_needs_mechanics}},
    {"symmetry", PT_KEY_FLAG,
     "A plane of symmetry, whose normal must be an axis: no displacement across it",
     .choices = "no, yes", .lenient_needs = {pt_needs_bonds}},
};

static const pt_key crack_keys[] = {
    {"points", PT_KEY_NUMBER, "The corners of a polyline, or in 3D of a flat polygon",
     .count = PT_COORDINATES, .comma = PT_COMMA_IN_CRACK},
    {"center", PT_KEY_NUMBER,
     "The middle of a straight crack, in place of `points`; in 3D it runs through all of z",
     .count = PT_COORDINATES, .comma = PT_COMMA_IN_CRACK},
    {"length", PT_KEY_NUMBER, "The length of that crack", .range = &pt_positive},
    {"angle", PT_KEY_NUMBER, "Its angle to the x axis, in degrees", DEFAULT(0)},
    {"conductance", PT_KEY_FIELD,
     "Heat per area and degree across the crack, as far as it is given",
     .locals = PT_OF_TEMPERATURE | PT_OF_OPENING, .if_absent = "by the conductivity law",
     .needs = {pt_needs_heat}},
};

static const pt_key interface_keys[] = {
    {"on", PT_KEY_NAMES, "Groups of lines inside a plane body, or of surfaces inside a solid"},
    {"where", PT_KEY_FIELD,
     "Narrows `on`, or selects by itself, the inner faces at all of whose nodes it holds; it "
     "cannot use t"},
    {"conductance", PT_KEY_FIELD, "Heat per area and degree across the interface",
     .locals = PT_OF_TEMPERATURE, .if_absent = "perfect contact", .needs = {pt_needs_heat}},
    {"source", PT_KEY_FIELD, "Power per area, half of it on each side", .locals = PT_OF_TEMPERATURE,
     .if_absent = "none", .needs = {pt_needs_heat}},
};

static const pt_key table_keys[] = {
    {"file", PT_KEY_PATH, "A CSV file, relative to the case file, that gives the function NAME(a)"},
    {"columns", PT_KEY_NAMES, "The argument and the value, by header or by number from 1",
     .if_absent = "the first two"},
    {"decimal", PT_KEY_CHOICE, "The decimal mark, where the file does not show it",
     .choices = "auto, point, comma"},
};

static const pt_key stage_keys[] = {
    {"end", PT_KEY_NUMBER, "The time at which the stage ends, counted from the start of the run",
     .range = &pt_positive},
    {"steps", PT_KEY_NUMBER, "Its coupling steps", DEFAULT(1), .range = &whole_count},
    {"first", PT_KEY_NUMBER,
     "The time at which its first step ends; the times since its start then grow geometrically",
     .range = &pt_positive, .if_absent = "equal steps", .needs = {pt_needs_several_steps}},
};

static const pt_key time_keys[] = {
    {"end", PT_KEY_NUMBER, "The time at which the run ends", DEFAULT(1), .range = &pt_positive},
    {"steps", PT_KEY_NUMBER,
     "The coupling steps; CVODE and dynamics take their own steps within each", DEFAULT(1),
     .range = &whole_count},
    {"first", PT_KEY_NUMBER,
     "The end of the first step; later ones end at times in geometric progression",
     .range = &pt_positive, .if_absent = "equal steps", .needs = {pt_needs_several_steps}},
};

static const pt_key probe_keys[] = {
    {"at", PT_KEY_NUMBER, "A point of the body whose values are reported", .count = PT_PER_AXIS},
};

static const pt_key line_keys[] = {
    {"from", PT_KEY_NUMBER, "The start of a line along which the last fields are written and drawn",
     .count = PT_PER_AXIS},
    {"to", PT_KEY_NUMBER, "Its end", .count = PT_PER_AXIS},
    {"points", PT_KEY_NUMBER, "How many evenly spaced points it has, with both ends", DEFAULT(201),
     .range = &(const pt_range){2, 1e5, true, "a whole number from 2 to 100000"}},
};

static const pt_key exact_keys[] = {
    {"temperature", PT_KEY_FIELD, "The exact temperature, for error norms"},
    {"ux", PT_KEY_FIELD, "The exact displacement along x", .needs = {pt_needs_mechanics}},
    {"uy", PT_KEY_FIELD, "The exact displacement along y", .needs = {pt_needs_mechanics}},
    {"uz", PT_KEY_FIELD, "The exact displacement along z", .needs = {pt_needs_mechanics}},
    {"where", PT_KEY_FIELD, "The nodes that the norms cover", .if_absent = "everywhere",
     .needs = {pt_needs_exact_field}},
};

static const pt_key solver_keys[] = {
    {"tolerance", PT_KEY_NUMBER,
     "Of equilibrium, steady heat and the theta scheme, relative to the load", DEFAULT(1e-10),
     .range = &tolerance, .needs = {pt_needs_newton_solve}},
    {"heat_tolerance", PT_KEY_NUMBER, "CVODE's, relative to the range of temperature",
     DEFAULT(1e-6), .range = &tolerance, .needs = {pt_needs_transient, pt_needs_cvode}},
    {"trial_tolerance", PT_KEY_NUMBER,
     "Of solves that only pick the next bonds to break, as a share of the strength; 0 for full "
     "solves",
     DEFAULT(0.005), .range = &(const pt_range){0, 0.1, false, "from 0 to 0.1"},
     .needs = {pt_needs_statics, pt_needs_breaking}},
    {"step_safety", PT_KEY_NUMBER, "The share of the stable time step that dynamics takes",
     DEFAULT(0.4), .range = &(const pt_range){1e-3, 1, false, "from 0.001 to 1"},
     .needs = {pt_needs_dynamics}},
    {"local_solves", PT_KEY_NUMBER,
     "The most solves near newly broken bonds between two global ones", DEFAULT(12),
     .range = &(const pt_range){0, 1000, true, "a whole number from 0 to 1000"},
     .needs = {pt_needs_local_solver, pt_needs_untracked_tips, pt_needs_breaking}},
    {"coarse", PT_KEY_CHOICE,
     "The multigrid's coarse levels on two ranks or more: its own, or hypre's BoomerAMG",
     .choices = "geometric, hypre"},
};

static const pt_key output_keys[] = {
    {"every", PT_KEY_NUMBER, "Steps between field files; the last step is always written",
     DEFAULT(0), .range = &(const pt_range){0, 1e9, true, "a whole number of steps"}},
    {"plots", PT_KEY_FLAG, "With `no`, the figures' scripts and data are written but not drawn",
     .choices = "yes, no"},
    {"units", PT_KEY_NAMES,
     "Those of length, time, temperature and force, such as `m, s, K, N`, or `-` for none; for "
     "labels only"},
    {"checkpoint_seconds", PT_KEY_NUMBER, "The least time between checkpoints", DEFAULT(60),
     .range = &(const pt_range){0, 1e9, false, "from 0 to 1e9"}},
    {"parameters", PT_KEY_NAMES,
     "Parameters that are only reported, and so get no warning for being unused"},
};

static const pt_section_kind kinds[] = {
    {"parameters", PT_COUNT(parameters_keys), parameters_keys, .any_key = true},
    {"table", PT_COUNT(table_keys), table_keys, PT_NAMED},
    {"mesh", PT_COUNT(mesh_keys), mesh_keys},
    {"model", PT_COUNT(model_keys), model_keys},
    {"material", PT_COUNT(material_keys), material_keys, PT_NAMED_OR_NOT},
    {"fracture", PT_COUNT(fracture_keys), fracture_keys},
    {"initial", PT_COUNT(initial_keys), initial_keys},
    {"source", PT_COUNT(source_keys), source_keys},
    {"boundary", PT_COUNT(boundary_keys), boundary_keys, PT_NAMED},
    {"crack", PT_COUNT(crack_keys), crack_keys, PT_NAMED},
    {"interface", PT_COUNT(interface_keys), interface_keys, PT_NAMED},
    {"time", PT_COUNT(time_keys), time_keys},
    {"stage", PT_COUNT(stage_keys), stage_keys, PT_NAMED},
    {"probe", PT_COUNT(probe_keys), probe_keys, PT_NAMED},
    {"line", PT_COUNT(line_keys), line_keys, PT_NAMED},
    {"exact", PT_COUNT(exact_keys), exact_keys},
    {"solver", PT_COUNT(solver_keys), solver_keys},
    {"output", PT_COUNT(output_keys), output_keys},
};

const pt_section_kind *pt_section_kind_get(int row) {
    return row < PT_COUNT(kinds) ? &kinds[row] : NULL;
}
