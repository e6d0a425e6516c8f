#include "case/sections.h"

#include "case/conflicts.h"
#include "fracture/criterion.h"

enum { MOST_CELLS_IN_HORIZON = 50 };

static void read_kernel(pt_reader *reader, pt_bond_settings *settings) {
    const pt_grid *grid = &reader->problem->grid;
    pt_reader_exclude(reader, "horizon_ratio", "horizon");
    const char *key = pt_reader_has(reader, "horizon") ? "horizon" : "horizon_ratio";
    settings->origin =
        pt_reader_has(reader, key) ? pt_reader_origin(reader, key) : reader->problem->mesh_origin;
    settings->kernel.horizon = pt_read_number(reader, "horizon");
    if (!pt_reader_has(reader, "horizon")) {
        settings->ratio = pt_read_number(reader, key);
        settings->kernel.horizon = settings->ratio * pt_case_cell(reader->problem);
    }

    settings->kernel.kind = pt_kernel_kind_get(pt_read_choice(reader, "kernel"));
    settings->kernel.length = pt_read_number(reader, "kernel_length");
    settings->weightless = reader->problem->mechanics == PT_MECHANICS_OFF;
    settings->fit_moments = pt_read_flag(reader, "moment_fitting");
    settings->correct_surface = pt_read_flag(reader, "surface_correction");

    const double span =
        settings->kernel.horizon /
        (reader->problem->mesh ? reader->problem->mesh->cell : pt_grid_smallest_spacing(grid));
    if (pt_case_has_bonds(reader->problem) && span > MOST_CELLS_IN_HORIZON + 0.5)
        pt_reader_refuse(reader, key,
                         "the horizon spans %g cells, and the limit is %d; use a smaller horizon "
                         "or squarer cells",
                         span, MOST_CELLS_IN_HORIZON);
}

static void read_theory(pt_reader *reader) {
    pt_case *problem = reader->problem;
    const pt_model *model = pt_model_get(pt_read_choice(reader, "theory"));
    const pt_kinematics *kinematics = pt_kinematics_get(pt_read_choice(reader, "kinematics"));
    problem->solid = (pt_solid_choice){model, kinematics};
    problem->bonds.nonlinear_passes = kinematics->large_rotations;
    problem->bonds.plain_weights = model->needs.own_weights;
    problem->contact = pt_read_flag(reader, "contact");
    const pt_conflict conflict = pt_case_find_conflict(problem);
    if (conflict.key)
        pt_reader_refuse(reader, conflict.key, "%s", conflict.cause);
}

void pt_read_model(pt_reader *reader) {
    pt_case *problem = reader->problem;
    pt_reader_enter(reader, "model");
    const pt_plane plane = (pt_plane)pt_read_choice(reader, "plane");
    problem->bonds.solid.plane = problem->grid.dimension == PT_AXES ? PT_SOLID : plane;
    problem->heat = (pt_heat_mode)pt_read_choice(reader, "heat");

    problem->mechanics = (pt_mechanics_mode)pt_read_choice(reader, "mechanics");
    problem->law = pt_law_get(pt_read_choice(reader, "conductivity_law"));

    double *thresholds = problem->thresholds;
    pt_read_numbers(reader, "thresholds", thresholds);
    if (thresholds[0] >= thresholds[1])
        pt_reader_refuse(reader, "thresholds", "thresholds must rise: c1 < c2");
    read_kernel(reader, &problem->bonds);
    problem->quadrature = (pt_quadrature)pt_read_choice(reader, "quadrature");
    problem->peridynamic_where = pt_read_field(reader, "peridynamic_where");
    if (pt_expression_uses_time(problem->peridynamic_where))
        pt_reader_refuse(reader, "peridynamic_where", "the peridynamic region cannot depend on t%s",
                         pt_reader_time_hint(reader, "peridynamic_where"));
    read_theory(reader);
    const bool by_theta = pt_read_choice(reader, "integrator") == 1;
    const double theta = pt_read_number(reader, "theta");
    problem->theta = by_theta ? theta : 0;
    problem->stefan_boltzmann = pt_read_number(reader, "stefan_boltzmann");
    problem->absolute_zero = pt_read_number(reader, "absolute_zero");
}

void pt_read_fracture(pt_reader *reader) {
    pt_fracture *fracture = &reader->problem->fracture;
    pt_reader_enter(reader, "fracture");
    fracture->criterion = pt_criterion_get(pt_read_choice(reader, "criterion"));
    fracture->scatter = pt_read_number(reader, "scatter");
    fracture->seed = (unsigned long)pt_read_number(reader, "seed");
    fracture->selectivity = pt_read_number(reader, "selectivity");
    fracture->where = pt_read_field(reader, "where");
    reader->problem->grown_conductance = pt_read_field(reader, "conductance");
    reader->problem->calibration = (pt_calibration)pt_read_choice(reader, "calibration");
    const pt_conflict conflict = pt_case_find_fracture_conflict(reader->problem);
    if (conflict.key)
        pt_reader_refuse(reader, conflict.key, "%s", conflict.cause);
}
