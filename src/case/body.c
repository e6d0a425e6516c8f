#include "case/sections.h"

enum { MOST_CELLS_IN_HORIZON = 50 };

void pt_read_mesh(pt_reader *reader) {
    const pt_range cell_count = {1, 1e9, true, "a whole number from 1 to 1e9"};
    const pt_range extent = {1e-30, 1e30, false, "positive (from 1e-30 to 1e30)"};
    pt_grid *grid = &reader->problem->grid;
    pt_reader_enter(reader, "mesh");
    pt_reader_require(reader, "size", NULL);
    pt_reader_require(reader, "cells", NULL);
    reader->problem->mesh_origin = pt_reader_origin(reader, "cells");
    grid->dimension = 2;
    double cells[PT_AXES] = {0};
    pt_read_numbers(reader, "size", grid->dimension, extent, grid->size);
    pt_read_numbers(reader, "cells", grid->dimension, cell_count, cells);
    pt_read_numbers(reader, "origin", grid->dimension, pt_any_number, grid->origin);
    grid->thickness = pt_read_number(reader, "thickness", 1, extent);
    for (int a = 0; a < grid->dimension; a++) {
        grid->cells[a] = (int)cells[a];
        if (fabs(grid->origin[a]) * cells[a] > 1e9 * grid->size[a])
            pt_reader_refuse(reader, "origin",
                             "the origin is over 1e9 cells away, where rounding blurs the nodes");
    }
}

static const pt_law *read_law(pt_reader *reader) {
    const char *names = pt_law_get(0)->name;
    for (int row = 1; pt_law_get(row); row++)
        names = pt_arena_print(&reader->problem->arena, "%s, %s", names, pt_law_get(row)->name);
    return pt_law_get(pt_read_choice(reader, "conductivity_law", names));
}

static void read_kernel(pt_reader *reader, pt_bond_model *model) {
    const pt_grid *grid = &reader->problem->grid;
    pt_reader_exclude(reader, "horizon_ratio", "horizon");
    const char *key = pt_reader_has(reader, "horizon") ? "horizon" : "horizon_ratio";
    model->origin =
        pt_reader_has(reader, key) ? pt_reader_origin(reader, key) : reader->problem->mesh_origin;
    model->kernel.horizon = pt_read_optional(reader, "horizon", pt_positive);
    if (!pt_reader_has(reader, "horizon"))
        model->kernel.horizon =
            pt_read_number(reader, key, 3, pt_positive) * pt_grid_largest_spacing(grid);

    const char *names = pt_kernel_kind_get(0)->name;
    for (int row = 1; pt_kernel_kind_get(row); row++)
        names =
            pt_arena_print(&reader->problem->arena, "%s, %s", names, pt_kernel_kind_get(row)->name);
    model->kernel.kind = pt_kernel_kind_get(pt_read_choice(reader, "kernel", names));
    model->kernel.length =
        pt_read_number(reader, "kernel_length", 1.0 / 3,
                       (pt_range){0.02, 1e6, false, "a share of the horizon, 0.02 or more"});
    model->weightless = reader->problem->mechanics == PT_MECHANICS_OFF;
    model->fit_moments = pt_read_flag(reader, "moment_fitting", true);
    model->correct_surface = pt_read_flag(reader, "surface_correction", true);

    const double span = model->kernel.horizon / pt_grid_smallest_spacing(grid);
    if (pt_case_has_bonds(reader->problem) && span > MOST_CELLS_IN_HORIZON + 0.5)
        pt_reader_refuse(reader, key,
                         "the horizon spans %g cells, and the limit is %d; use a smaller horizon "
                         "or squarer cells",
                         span, MOST_CELLS_IN_HORIZON);
}

void pt_read_model(pt_reader *reader) {
    pt_case *problem = reader->problem;
    pt_reader_enter(reader, "model");
    problem->material.solid.plane = (pt_plane)pt_read_choice(reader, "plane", "stress, strain");
    problem->heat = (pt_heat_mode)pt_read_choice(reader, "heat", "transient, steady, off");
    problem->heat_origin = pt_reader_origin(reader, "heat");
    problem->mechanics = (pt_mechanics_mode)pt_read_choice(reader, "mechanics", "static, off");
    problem->law = read_law(reader);

    double *thresholds = problem->material.conduction.thresholds;
    thresholds[0] = 0.01;
    thresholds[1] = 0.35;
    pt_read_numbers(reader, "thresholds", 2, (pt_range){0, 1, false, "from 0 to 1"}, thresholds);
    if (thresholds[0] >= thresholds[1])
        pt_reader_refuse(reader, "thresholds", "thresholds must rise: c1 < c2");
    read_kernel(reader, &problem->bonds);
    pt_read_choice(reader, "quadrature", "nodal");
    pt_read_choice(reader, "theory", "bond");
    pt_read_choice(reader, "kinematics", "linear");
    const pt_range stable = {0.5, 1, false,
                             "from 0.5 to 1, where the scheme is stable at any step"};
    const bool by_theta = pt_read_choice(reader, "integrator", "cvode, theta") == 1;
    const double theta = pt_read_number(reader, "theta", 1, stable);
    problem->theta = by_theta ? theta : 0;
    problem->stefan_boltzmann =
        pt_read_number(reader, "stefan_boltzmann", 5.670374419e-8, pt_positive);
    problem->absolute_zero = pt_read_number(reader, "absolute_zero", 0, pt_any_number);
}

static void read_conduction(pt_reader *reader, pt_material *material) {
    const pt_case *problem = reader->problem;
    if (problem->heat != PT_HEAT_OFF)
        pt_reader_require(reader, "conductivity", "heat conduction needs it");
    if (problem->heat == PT_HEAT_TRANSIENT) {
        pt_reader_require(reader, "density", "transient heat needs it");
        pt_reader_require(reader, "specific_heat", "transient heat needs it");
    }
    const pt_range inertia = problem->heat == PT_HEAT_TRANSIENT ? pt_positive : pt_not_negative;
    material->density = pt_read_optional(reader, "density", inertia);
    material->specific_heat = pt_read_optional(reader, "specific_heat", inertia);

    pt_law_constants *conduction = &material->conduction;
    conduction->dimension = problem->grid.dimension;
    const int count = pt_read_count(reader, "conductivity");
    if (count > 0)
        pt_read_numbers(reader, "conductivity", count == 1 ? 1 : conduction->dimension, pt_positive,
                        conduction->conductivity);
    for (int a = 1; count == 1 && a < conduction->dimension; a++)
        conduction->conductivity[a] = conduction->conductivity[0];
    conduction->axes =
        pt_tensor_turned_axes(pt_read_number(reader, "axes_angle", 0, pt_any_number) * PT_DEGREE);
}

static void read_solid(pt_reader *reader, pt_elasticity *solid) {
    const pt_case *problem = reader->problem;
    const bool moves = problem->mechanics != PT_MECHANICS_OFF;
    if (moves) {
        pt_reader_require(reader, "young", "mechanics needs it");
        pt_reader_require(reader, "poisson", "mechanics needs it");
    }
    if (moves && (problem->heat != PT_HEAT_OFF || problem->reference_temperature ||
                  pt_expression_uses_time(problem->initial_temperature)))
        pt_reader_require(reader, "expansion", "it turns temperature into strain, and may be 0");
    const double young = pt_read_optional(reader, "young", pt_positive);
    const double poisson =
        pt_read_optional(reader, "poisson", (pt_range){-1, 0.5, false, "from -1 to 0.5"});
    solid->expansion = pt_read_optional(reader, "expansion", pt_any_number);

    /* Bonds that only carry damage take any stiffness. */
    solid->young = moves ? young : 1;
    solid->poisson = pt_elasticity_bond_poisson(solid->plane);
    const double two_decimals = 0.005;
    if (moves && fabs(poisson - solid->poisson) > two_decimals)
        pt_reader_refuse(reader, "poisson",
                         "bonds cannot represent poisson = %g; in %s they need %s", poisson,
                         solid->plane == PT_PLANE_STRESS ? "plane stress" : "plane strain",
                         solid->plane == PT_PLANE_STRESS ? "1/3 (0.3333)" : "1/4 (0.25)");
}

void pt_read_material(pt_reader *reader) {
    pt_material *material = &reader->problem->material;
    pt_reader_enter(reader, "material");
    read_solid(reader, &material->solid);
    read_conduction(reader, material);
    pt_reader_exclude(reader, "fracture_energy", "critical_stretch");
    material->fracture_energy = pt_read_optional(reader, "fracture_energy", pt_positive);
    material->critical_stretch = pt_read_optional(reader, "critical_stretch", pt_positive);
    reader->problem->bonds.solid = material->solid;
}

void pt_read_fracture(pt_reader *reader) {
    pt_fracture *fracture = &reader->problem->fracture;
    pt_reader_enter(reader, "fracture");
    fracture->scatter = pt_read_number(
        reader, "scatter", 0, (pt_range){0, 0.3, false, "a share of the strength, from 0 to 0.3"});
    fracture->seed = (unsigned long)pt_read_number(
        reader, "seed", 1, (pt_range){0, 4e9, true, "a whole number from 0 to 4e9"});
    fracture->selectivity =
        pt_read_number(reader, "selectivity", 0.8, (pt_range){0, 1, false, "from 0 to 1"});
    fracture->where = pt_read_field(reader, "where");
    fracture->calibration =
        (pt_calibration)pt_read_choice(reader, "calibration", "energy, griffith");
}
