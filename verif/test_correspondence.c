/* Correspondence theory and orthotropic solids, against the closed forms of elasticity. */
#include "support.h"

#include <gsl/gsl_eigen.h>

static const char block[] = "verif/cases/block.ini", meshed[] = "verif/cases/meshed.ini";

/* A carbon fibre ply. */
#define PLY                                                                                        \
    "model.theory=correspondence | material.young=140, 10 | material.poisson=0.3 | "               \
    "material.shear=5 | model.plane=stress"
#define WOOD                                                                                       \
    "model.theory=correspondence | material.young=11, 0.9, 0.5 | material.poisson=0.37, 0.42, "    \
    "0.47 | material.shear=0.7, 0.6, 0.1"
#define PULLED "boundary.a.on=left, right | boundary.a.traction=sign(x - 0.5), 0"
#define PROBES "probe.a.at=0, 0.5 | probe.b.at=1, 0.5"

/* 1 / E along a direction at this angle to axis 1. */
static double compliance(double e1, double e2, double poisson, double shear, double degrees) {
    const double c = cos(degrees * PT_DEGREE), s = sin(degrees * PT_DEGREE);
    return pow(c, 4) / e1 + pow(s, 4) / e2 + (1 / shear - 2 * poisson / e1) * c * c * s * s;
}

static double extension(const pt_simulation *s, char axis) {
    return result(s, format("probes.b.displacement.%c", axis)) -
           result(s, format("probes.a.displacement.%c", axis));
}

static const char *const bodies[] = {
    "mesh.file= | mesh.size=1, 1 | mesh.cells=12, 16", "mesh.file=../meshes/triangles-20.msh",
    "mesh.file=../meshes/graded.msh", "mesh.file=../meshes/quadrilaterals.msh"};

START_TEST(a_sheet_has_the_modulus_of_its_direction) {
    const double angle = (double[]){0, 30, 90}[_i % 3];
    const pt_simulation *s =
        run_case(meshed, "%s | " PLY " | material.axes_angle=%g | " PULLED " | " PROBES,
                 bodies[_i / 3], angle);
    assert_relative(extension(s, 'x'), compliance(140, 10, 0.3, 5, angle), 0.01);
    assert_near(result(s, "probes.a.stress.xx"), 1, 0.01);
    assert_near(result(s, "probes.b.stress.xy"), 0, 0.01);
    assert_no_warning(s);
}
END_TEST

/* Pulled along z, across the turned axes; then along x; and in plane strain, which adds σ_zz. */
START_TEST(a_solid_has_all_nine_constants) {
    const char *cube = _i ? "mesh.file=../meshes/tetrahedra.msh"
                          : "mesh.file= | mesh.size=1, 1, 1 | mesh.cells=6, 6, 6";
    const char *common =
        format("%s | model.plane= | " WOOD " | material.axes_angle=30 | probe.a.at=0, 0.5, 0 | "
               "probe.b.at=1, 0.5, 0 | probe.c.at=0, 0.5, 1",
               cube);
    const pt_simulation *s = run_case(
        meshed, "%s | boundary.a.on=back, front | boundary.a.traction=0, 0, sign(z - 0.5)", common);
    const double contraction = 0.75 * 0.42 / 11 + 0.25 * 0.47 / 0.9;
    assert_relative(result(s, "probes.c.displacement.z") - result(s, "probes.a.displacement.z"),
                    1 / 0.5, 0.01);
    assert_relative(extension(s, 'x'), -contraction, 0.01);
    s = run_case(meshed, "%s | " PULLED ", 0", common);
    assert_relative(extension(s, 'x'), compliance(11, 0.9, 0.37, 0.7, 30), 0.01);
    s = run_case(meshed,
                 "%s | boundary.a.on=left, right | boundary.a.traction=0, 0, sign(x - 0.5) | "
                 "boundary.b.on=back, front | boundary.b.traction=sign(z - 0.5), 0, 0",
                 common);
    assert_relative(2 * result(s, "energy.strain"), 0.75 / 0.6 + 0.25 / 0.1, 0.01);
    s = run_case(meshed, WOOD " | material.axes_angle=30 | " PULLED " | " PROBES);
    assert_relative(extension(s, 'x'),
                    compliance(11, 0.9, 0.37, 0.7, 30) - 0.5 * contraction * contraction, 0.01);
    assert_relative(result(s, "probes.a.stress.zz"), 0.5 * contraction, 0.01);
}
END_TEST

/* Free under a linear temperature, and then held all round under a uniform one. */
START_TEST(expansion_follows_the_axes) {
    const char *common = format(
        "%s | " PLY " | material.expansion=-1e-3, 2e-2 | initial.reference_temperature=0 | " PROBES,
        bodies[_i]);
    const pt_simulation *s = run_case(
        meshed, "%s | material.axes_angle=30 | initial.temperature=1 + 3 * (x - 0.5) - (y - 0.5)",
        common);
    assert_near(result(s, "energy.strain"), 0, 1e-12);
    assert_near(result(s, "probes.a.stress.xx"), 0, 1e-6);
    s = run_case(meshed, "%s | material.axes_angle=30 | initial.temperature=1", common);
    assert_relative(extension(s, 'x'), -1e-3 * 0.75 + 2e-2 * 0.25, 1e-6);
    s = run_case(meshed,
                 "%s | initial.temperature=1 | boundary.a.on=left, right, top, bottom | "
                 "boundary.a.ux=0 | boundary.a.uy=0",
                 common);
    const double across = 10 / (1 - 0.09 * 10 / 140);
    assert_relative(result(s, "probes.a.stress.yy"), -across * (2e-2 - 0.3 * 1e-3), 0.01);
}
END_TEST

static const pt_simulation *run_beam(int cells, const char *settings) {
    return run_case(meshed,
                    "mesh.file= | mesh.size=5, 1 | mesh.cells=%d, %d | model.theory=correspondence "
                    "| model.plane=stress | "
                    "probe.a.at=1.5, 0.5 | probe.b.at=2.5, 0.5 | probe.c.at=3.5, 0.5 | %s",
                    5 * cells, cells, settings);
}

static double curvature(const pt_simulation *s) {
    return result(s, "probes.a.displacement.y") - 2 * result(s, "probes.b.displacement.y") +
           result(s, "probes.c.displacement.y");
}

/* The nodes sum ∫ y² dy by the trapezoidal rule, which overstates it by 2 / n². What
 * remains is of third order, from the layers at the surfaces. */
START_TEST(a_beam_bends_with_an_error_of_second_order) {
    const int n = _i % 2 ? 8 : 4;
    const double angle = (double[]){0, 45, 90}[_i / 2];
    const pt_simulation *s =
        run_beam(n, format(PLY " | material.axes_angle=%g | boundary.a.on=left, right | "
                               "boundary.a.traction=sign(x - 1) * (0.5 - y), 0",
                           angle));
    assert_relative(curvature(s), compliance(140, 10, 0.3, 5, angle) / (1 + 2.0 / (n * n)),
                    pow(2.0 / n, 3));
    if (n == 4)
        assert_warns(s, "thin part bends");
    else
        assert_no_warning(s);
}
END_TEST

/* Stretched, or warped without stress. */
START_TEST(a_thin_sheet_that_is_not_bent_is_exact) {
    const pt_simulation *s =
        run_beam(2, "boundary.a.on=left, right | boundary.a.traction=sign(x - 1), 0");
    assert_relative(result(s, "energy.strain"), 5 / (2 * 2.5), 1e-4);
    assert_no_warning(s);
    s = run_beam(
        2, "material.expansion=1e-3 | initial.reference_temperature=0 | initial.temperature=-y");
    assert_relative(curvature(s), 1e-3, 1e-4);
    assert_no_warning(s);
}
END_TEST

/* Timoshenko's strip of two equal layers, with the modulus ratio m: 24 Δα ΔT / (14 + m + 1 / m).
 * Each layer's own bending stiffness is 2 / 8² too high. */
START_TEST(a_heated_laminate_curls) {
    const pt_simulation *s =
        run_beam(16, "material.young=10, 1 | material.shear=0.5 | material.expansion=0, 1e-3 | "
                     "material.b.where=y > 0.5 | material.b.axes_angle=90 | "
                     "initial.reference_temperature=0 | initial.temperature=1");
    assert_relative(curvature(s), -24e-3 / (14 + 10 + 0.1), 2.0 / 64);
    assert_no_warning(s);
}
END_TEST

/* Layers in series share their stress, and layers in parallel their strain. The last is one cell
 * thick. */
START_TEST(layers_are_exact_up_to_their_interface) {
    const char *body =
        format("%s | model.theory=correspondence | material.young=100 | material.poisson=0 | "
               "material.b.young=1 | "
               "probe.a.at=0.499, 0.51 | probe.b.at=0.501, 0.51",
               (const char *[]){
                   "mesh.file=../meshes/quadrilaterals.msh | material.b.on=east",
                   "mesh.file= | mesh.size=1, 1 | mesh.cells=12, 16 | material.b.where=x > 0.5",
                   "mesh.file= | mesh.size=1, 1 | mesh.cells=10, 10 | material.b.where=abs(x - "
                   "0.55) < 0.05"}[_i]);
    const pt_simulation *s = run_case(meshed, "%s | " PULLED, body);
    assert_near(result(s, "probes.a.stress.xx"), 1, 1e-3);
    assert_near(result(s, "probes.b.stress.xx"), 1, 1e-3);
    assert_no_warning(s);
    s = run_case(meshed, "%s | boundary.a.on=top, bottom | boundary.a.uy=y", body);
    assert_relative(result(s, "probes.a.stress.yy"), 100, 1e-3);
    assert_relative(result(s, "probes.b.stress.yy"), 1, 1e-3);
}
END_TEST

START_TEST(a_plane_of_symmetry_must_be_one_of_the_material) {
    const char *half = PLY " | boundary.a.on=left | boundary.a.symmetry=yes | material.axes_angle";
    assert_warns(start_case(block, "n=8 | %s=30", half), "no plane of symmetry");
    assert_does_not_warn(start_case(block, "n=8 | %s=90", half), "no plane of symmetry");
}
END_TEST

/* Of the assembled stiffness. A true zero is rounding, 1e-15 of the largest. */
static int count_zero_modes(const pt_simulation *s) {
    const size_t size = (size_t)(s->mesh->node_count * s->mesh->dimension);
    double *matrix = PT_NEW(test_arena(), double, (pt_index)(size * size)),
           *unit = PT_NEW(test_arena(), double, (pt_index)size);
    for (size_t k = 0; k < size; k++) {
        unit[k] = 1;
        pt_solid_tangent(s->solid, NULL, &(pt_deformation){.displacement = unit},
                         &matrix[k * size]);
        unit[k] = 0;
    }
    gsl_eigen_symm_workspace *workspace = gsl_eigen_symm_alloc(size);
    gsl_matrix_view stiffness = gsl_matrix_view_array(matrix, size, size);
    gsl_vector_view values = gsl_vector_view_array(unit, size);
    gsl_eigen_symm(&stiffness.matrix, &values.vector, workspace);
    gsl_eigen_symm_free(workspace);
    int count = 0;
    for (size_t k = 0; k < size; k++)
        count += unit[k] < 1e-6 * pt_vector_largest((pt_index)size, unit, NULL);
    return count;
}

START_TEST(only_rigid_motions_take_no_energy) {
    static const struct {
        const char *settings;
        int modes;
    } cases[] = {
        {PLY " | mesh.file= | mesh.size=1, 1 | mesh.cells=10, 10", 3},
        {PLY
         " | mesh.file= | mesh.size=1, 1 | mesh.cells=10, 10 | crack.c.points=-1, 0.45, 0.6, 0.45",
         3},
        {PLY " | mesh.file= | mesh.size=1, 1 | mesh.cells=10, 10 | crack.c.points=0.2, 0.2, 0.8, "
             "0.7 | model.horizon_ratio=2",
         3},
        {PLY " | mesh.file=../meshes/triangles-10.msh | crack.c.points=-1, 0.1, 0.6, 0.55", 3},
        {PLY " | mesh.file=../meshes/triangles-10.msh | crack.c.points=-1, 0.1, 2, 0.8", 6},
        {WOOD " | mesh.file= | mesh.size=1, 1, 1 | mesh.cells=4, 4, 4 | model.horizon_ratio=2 | "
              "crack.c.points=-1, 0.4, -1, 0.6, 0.4, -1, 0.6, 0.4, 2, -1, 0.4, 2",
         6},
        {PLY " | mesh.file= | mesh.size=1, 0.1 | mesh.cells=10, 1", 3},
        {PLY " | mesh.file= | mesh.size=1, 1 | mesh.cells=8, 8 | model.horizon_ratio=1.5", 3},
        {PLY " | mesh.file=../meshes/triangles-10.msh | material.b.where=x > y | "
             "material.b.axes_angle=90",
         3},
    };
    ck_assert_int_eq(
        count_zero_modes(start_case(meshed, "%s | material.axes_angle=30", cases[_i].settings)),
        cases[_i].modes);
}
END_TEST

/* A quarter of a standing wave across the fibres, of the period 4 L / c. */
START_TEST(a_wave_has_the_speed_of_its_direction) {
    const double speed = sqrt((_i ? 140 : 10) / (1 - 0.09 * 10 / 140));
    const pt_simulation *s = run_case(
        meshed,
        PLY " | mesh.file= | mesh.size=1, 0.2 | mesh.cells=50, 10 | material.axes_angle=%d | "
            "model.mechanics=dynamic | material.density=1 | initial.velocity=sin(pi * x / 2), 0 | "
            "boundary.a.on=left | boundary.a.ux=0 | boundary.b.on=top, bottom | boundary.b.uy=0 | "
            "probe.b.at=1, 0.1 | time.end=%.17g",
        _i ? 0 : 90, 1 / speed);
    assert_relative(result(s, "probes.b.displacement.x"), 2 / (PT_PI * speed), 0.01);
    assert_relative(result(s, "energy.strain") + result(s, "energy.kinetic"), 0.2 / 4, 0.01);
}
END_TEST

/* Breaking only takes energy away, so a step that is too long for a damaged family would show. */
START_TEST(a_shattered_body_stays_stable) {
    pt_simulation *s = start_case(
        block, PLY " | n=10 | material.axes_angle=30 | model.mechanics=dynamic | "
                   "material.density=1 | material.critical_stretch=0.01 | initial.velocity=0.3 * "
                   "(x - 1), 0.3 * sin(9 * x) | time.end=1 | solver.step_safety=1");
    const double start = s->mechanics->kinetic_energy;
    assert_ok(finish(s));
    ck_assert(result(s, "counts.broken_bonds") > 0.05 * result(s, "counts.bonds"));
    ck_assert(result(s, "energy.kinetic") + result(s, "energy.strain") < start);
}
END_TEST

/* Away from a crack the theories are one continuum. */
START_TEST(an_isotropic_solid_has_the_stress_intensity_of_state_theory) {
    const char *plate =
        "n=50 | material.poisson=0.2 | crack.c.center=1, 0.503 | crack.c.length=0.4 | "
        "crack.c.angle=60 | boundary.a.on=left, right | boundary.a.traction=sign(x - 1), 0";
    const pt_simulation *state = run_case(block, "%s | model.theory=state", plate),
                        *s = run_case(block, "%s | model.theory=correspondence", plate);
    for (int mode = 1; mode <= 2; mode++) {
        const char *name = format("fracture.k%d", mode);
        assert_relative(result(s, name), result(state, name), 0.05);
    }
}
END_TEST

/* A cooled sheet between grips tears, and every law but `none` then lets less heat across. */
START_TEST(a_grown_crack_lowers_the_conductivity_under_every_law) {
    for (int row = 0; pt_law_get(row); row++) {
        const pt_simulation *s = run_case(
            block,
            "n=8 | model.theory=correspondence | material.young=200, 100 | material.shear=50 | "
            "model.heat=steady | material.conductivity=1 | material.critical_stretch=0.002 | "
            "model.conductivity_law=%s | initial.reference_temperature=2 | crack.c.points=1.06, "
            "-1, 1.06, 0.3 | boundary.a.on=left | boundary.a.ux=0 | boundary.a.temperature=1 | "
            "boundary.b.on=right | boundary.b.ux=0 | boundary.b.temperature=0 | time.steps=2",
            pt_law_get(row)->name);
        assert_near(result(s, "boundaries.b.reaction.x"), 0, 0.01 * 200 * 1.5e-3);
        const double flow = result(s, "boundaries.a.heat_flow");
        if (pt_law_get(row)->conductivity == pt_law_none)
            assert_relative(flow, 0.5, 1e-6);
        else
            ck_assert(flow < 0.49);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("correspondence");
    TCase *quick = add_quick_case(suite, "small bodies"),
          *slow = add_slow_case(suite, "larger bodies");
    tcase_add_loop_test(quick, a_sheet_has_the_modulus_of_its_direction, 0, 3);
    tcase_add_loop_test(slow, a_sheet_has_the_modulus_of_its_direction, 3, 3 * PT_COUNT(bodies));
    tcase_add_loop_test(slow, a_solid_has_all_nine_constants, 0, 2);
    tcase_add_loop_test(quick, expansion_follows_the_axes, 0, 1);
    tcase_add_loop_test(slow, expansion_follows_the_axes, 1, PT_COUNT(bodies));
    tcase_add_loop_test(slow, only_rigid_motions_take_no_energy, 0, 9);
    tcase_add_loop_test(slow, a_wave_has_the_speed_of_its_direction, 0, 2);
    tcase_add_loop_test(slow, a_beam_bends_with_an_error_of_second_order, 0, 6);
    tcase_add_test(quick, a_thin_sheet_that_is_not_bent_is_exact);
    tcase_add_test(slow, a_heated_laminate_curls);
    tcase_add_loop_test(slow, layers_are_exact_up_to_their_interface, 0, 3);
    tcase_add_test(quick, a_plane_of_symmetry_must_be_one_of_the_material);
    tcase_add_test(quick, a_shattered_body_stays_stable);
    tcase_add_test(slow, an_isotropic_solid_has_the_stress_intensity_of_state_theory);
    tcase_add_test(slow, a_grown_crack_lowers_the_conductivity_under_every_law);
    return suite;
}
