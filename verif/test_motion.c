/* Finite rotations and dynamics. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

static const char block[] = "verif/cases/block.ini";

static const char *const models[] = {
    "n=8",
    "n=8 | model.theory=state | material.poisson=0.1",
    "n=8 | model.theory=state | material.poisson=0.45 | model.peridynamic_where=1",
    "n=8 | material.poisson=0.25 | mesh.size=2, 1, 0.5 | mesh.cells=16, 8, 4 | probe.centre.at=1, "
    "0.5, 0 | probe.corner.at=2, 1, 0",
};

START_TEST(a_rigid_turn_gives_no_force) {
    const char *turn = "boundary.a.on=left | boundary.a.ux=x * (cos(pi*t/2) - 1) - y * sin(pi*t/2) "
                       "| boundary.a.uy=x * sin(pi*t/2) + y * (cos(pi*t/2) - 1)";
    const pt_simulation *simulation = run_case(block, "%s | model.kinematics=finite | %s | %s",
                                               models[_i], turn, _i == 3 ? "boundary.a.uz=0" : "");
    assert_near(result(simulation, "energy.strain"), 0, 1e-14);
    assert_near(result(simulation, "probes.corner.displacement.x"), -3, 1e-6);
    assert_near(result(simulation, "probes.corner.displacement.y"), 1, 1e-6);
}
END_TEST

/* The elastica at P L² / EI = 2: the tip falls by 0.4935 L and draws in by 0.1606 L. These follow
 * from θ'' = −2 cos θ; shear and the bonds' own error add about a per cent. */
START_TEST(a_slender_beam_follows_the_elastica) {
    const pt_simulation *simulation = run_case(
        block,
        "model.kinematics=finite | mesh.size=20, 1 | mesh.cells=320, 16 | probe.centre.at=20, 0.5 "
        "| boundary.a.on=left | boundary.a.ux=0 | boundary.a.uy=0 | boundary.b.on=right | "
        "boundary.b.traction=0, 2 * 200 / 12 / 400 * t | time.steps=4");
    assert_relative(result(simulation, "probes.centre.displacement.y"), 0.4935 * 20, 0.02);
    assert_relative(result(simulation, "probes.centre.displacement.x"), -0.1606 * 20, 0.04);
}
END_TEST

/* The residual, as a share of the first, is squared by a step. Newton's method mends stretching and
 * bending in turn, so not by every step; but a wrong tangent would square it in none. */
START_TEST(newton_converges_quadratically_on_a_bent_beam) {
    const pt_simulation *simulation =
        run_case(block, "model.kinematics=finite | mesh.size=5, 1 | mesh.cells=40, 8 | "
                        "solver.tolerance=1e-13 | boundary.a.on=left | boundary.a.ux=0 | "
                        "boundary.a.uy=0 | boundary.b.on=right | boundary.b.traction=0, 0.6");
    const pt_counters *counters = &simulation->mechanics->statics.counters;
    const double *r = counters->residuals;
    double order = 0;
    for (int k = 3; k < counters->residual_count; k++)
        order = fmax(order, log(r[k] / r[0]) / log(r[k - 1] / r[0]));
    ck_assert_msg(counters->residual_count <= 7 && order > 1.8, "order %g in %d steps", order,
                  counters->residual_count);
}
END_TEST

START_TEST(a_step_is_cut_when_newton_fails) {
    const char *beam =
        "model.kinematics=finite | mesh.size=30, 1 | mesh.cells=90, 3 | probe.centre.at=30, 0.5 | "
        "boundary.a.on=left | boundary.a.ux=0 | boundary.a.uy=0 | boundary.b.on=right | "
        "boundary.b.traction=-0.3 * t^2, 0.3 * t";
    const pt_simulation *sudden = run_case(block, "%s | %s", beam,
                                           _i ? "boundary.b.traction=-0.3, 0.3" : ""),
                        *gradual = run_case(block, "%s | time.steps=40", beam);
    ck_assert(sudden->mechanics->statics.counters.step_cuts > 0);
    assert_relative(result(sudden, "probes.centre.displacement.x"),
                    result(gradual, "probes.centre.displacement.x"), 1e-6);
}
END_TEST

/* A cantilever, whose load is in units of Euler's, π² EI / 4L². */
static const char column[] =
    "model.kinematics=finite | mesh.size=20, 1 | mesh.cells=120, 6 | probe.centre.at=20, 0.5 | "
    "boundary.a.on=left | boundary.a.ux=0 | boundary.a.uy=0 | boundary.b.on=right";
static const double euler = PT_PI * PT_PI * 200 / 12 / 1600;

/* The elastica whose tip has turned by 100° has k = sin 50°. It carries (2K(k)/π)² = 1.518 times
 * Euler's load, and its tip is 2k/K(k) = 0.792 L aside, which hardly changes with the load. */
START_TEST(an_imperfect_column_buckles_to_the_side_of_its_load) {
    const pt_simulation *simulation =
        run_case(block, "%s | boundary.b.traction=%g * %s, 1e-4 | time.steps=2", column,
                 -1.518 * euler, _i ? "1" : "t");
    assert_relative(result(simulation, "probes.centre.displacement.y"), 0.792 * 20, 0.03);
    assert_ok(simulation->mechanics->statics.buckling);
}
END_TEST

START_TEST(the_side_of_buckling_does_not_depend_on_the_steps) {
    const pt_simulation *simulation =
        run_case(block,
                 "%s | mesh.size=4, 1 | mesh.cells=40, 10 | probe.centre.at=4, 0.5 | "
                 "boundary.b.traction=-4 * t, 2e-3 | time.steps=%d",
                 column, _i);
    ck_assert(result(simulation, "probes.centre.displacement.y") > 2);
}
END_TEST

/* Six cells across give the bending stiffness to a tenth. */
START_TEST(a_perfect_column_tells_when_it_would_buckle) {
    const pt_simulation *simulation = run_case(
        block, "%s | boundary.b.traction=%g * t, 0 | time.end=1.5 | time.steps=2", column, -euler);
    assert_warns(simulation, "would buckle");
    const char *text = simulation->mechanics->statics.buckling.message;
    assert_relative(strtod(strchr(text, '=') + 1, NULL), 1, 0.1);
}
END_TEST

/* Pushed from both ends, a free block would turn; that is no buckling. Nor is a loose fragment. */
START_TEST(loose_motions_are_no_buckling) {
    static const char *const loads[] = {
        "boundary.a.on=left, right | boundary.a.traction=1 - x, 0",
        "initial.temperature=10 * t * y^2 | crack.c.points=1.51, 0, 1.51, 1",
    };
    const pt_simulation *simulation =
        run_case(block, "n=8 | model.kinematics=finite | %s", loads[_i]);
    assert_ok(simulation->mechanics->statics.buckling);
    ck_assert_int_eq(simulation->mechanics->statics.counters.step_cuts, 0);
}
END_TEST

START_TEST(small_strains_are_the_same_under_either_kinematics) {
    const char *loads =
        "initial.temperature=t * y^2 | material.critical_stretch=6e-4 | crack.c.center=1.01, 0 | "
        "crack.c.length=0.7 | crack.c.angle=90 | boundary.a.on=left | boundary.a.symmetry=yes | "
        "boundary.b.on=right | boundary.b.ux=2e-3 * t | time.steps=2";
    const pt_simulation *linear = run_case(block, "%s | %s", models[_i], loads),
                        *finite =
                            run_case(block, "%s | %s | model.kinematics=finite", models[_i], loads);
    ck_assert(linear->mechanics->total_breaks > 0);
    assert_relative(result(finite, "energy.fracture"), result(linear, "energy.fracture"), 0.05);
}
END_TEST

static double total_energy(const pt_simulation *simulation) {
    return simulation->strain_energy + simulation->mechanics->kinetic_energy +
           simulation->mechanics->fracture_energy;
}

START_TEST(energy_does_not_drift) {
    pt_simulation *simulation = start_case(
        block,
        "%s | n=12 | %s | model.mechanics=dynamic | material.density=2 | initial.velocity=0.1 "
        "* cos(pi*x/2), 0.03 * x%s | time.steps=100 | time.end=100",
        models[_i % 4], _i < 4 ? "" : "model.kinematics=finite", _i == 3 ? ", 0" : "");
    const double start = total_energy(simulation);
    while (simulation->mechanics->statics.counters.time_steps < 10000) {
        assert_ok(pt_simulation_step(simulation));
        assert_relative(total_energy(simulation), start, 1e-3);
    }
}
END_TEST

START_TEST(energy_balances_with_fracture) {
    const pt_simulation *simulation = run_case(
        block,
        "%s | n=30 | model.mechanics=dynamic | material.density=2 | material.fracture_energy=1e-3 "
        "| crack.c.points=1.01, 0, 1.01, 0.3 | boundary.a.on=left | boundary.a.ux=-0.02 * t^2 | "
        "boundary.b.on=right | boundary.b.traction=0.6 * t, 0 | time.steps=5",
        models[_i]);
    ck_assert(result(simulation, "fracture.longest") > 0.9);
    assert_relative(total_energy(simulation), result(simulation, "energy.work"), 0.03);
}
END_TEST

START_TEST(a_free_body_falls) {
    const pt_simulation *simulation =
        run_case(block, "n=6 | model.mechanics=dynamic | material.density=2 | mesh.thickness=0.3 | "
                        "source.body_force=0, -6 | initial.velocity=1, 0 | time.steps=3");
    assert_near(result(simulation, "probes.corner.displacement.y"), -1.5, 1e-10);
    assert_near(result(simulation, "probes.corner.displacement.x"), 1, 1e-10);
    assert_near(result(simulation, "energy.work"), 6 * 0.6 * 1.5, 1e-9);
}
END_TEST

START_TEST(a_thermal_shock_cracks_under_every_law) {
    const pt_simulation *simulation = run_case(
        "examples/thermal-shock.ini",
        "n=40 | rise=1000 | time.steps=10 | model.conductivity_law=%s", pt_law_get(_i)->name);
    ck_assert(result(simulation, "fracture.count") >= 1);
    /* Heat hardly moves in two microseconds. */
    assert_relative(result(simulation, "probes.centre.temperature"), 1020, 0.01);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("motion");
    TCase *quick = add_quick_case(suite, "motion"), *slow = add_slow_case(suite, "long");
    tcase_add_loop_test(quick, a_rigid_turn_gives_no_force, 0, PT_COUNT(models));
    tcase_add_test(slow, a_slender_beam_follows_the_elastica);
    tcase_add_test(quick, newton_converges_quadratically_on_a_bent_beam);
    tcase_add_loop_test(quick, a_step_is_cut_when_newton_fails, 0, 2);
    tcase_add_loop_test(slow, an_imperfect_column_buckles_to_the_side_of_its_load, 0, 2);
    tcase_add_loop_test(slow, the_side_of_buckling_does_not_depend_on_the_steps, 1, 6);
    tcase_add_test(slow, a_perfect_column_tells_when_it_would_buckle);
    tcase_add_loop_test(quick, loose_motions_are_no_buckling, 0, 2);
    tcase_add_loop_test(quick, small_strains_are_the_same_under_either_kinematics, 0, 3);
    tcase_add_loop_test(slow, energy_does_not_drift, 0, 6);
    tcase_add_loop_test(quick, energy_balances_with_fracture, 0, 3);
    tcase_add_test(quick, a_free_body_falls);
    tcase_add_loop_test(quick, a_thermal_shock_cracks_under_every_law, 0, 5);
    return suite;
}
