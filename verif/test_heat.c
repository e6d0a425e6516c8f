/* Heat conduction against exact solutions. */
#include "base/vector.h"
#include "support.h"

static const char conductor[] = "verif/cases/conductor.ini";

START_TEST(nafems_t4) {
    const pt_simulation *simulation = run_case("verif/cases/nafems-t4.ini", " ");
    assert_relative(result(simulation, "probes.e.temperature"), 18.25, 0.005);
    assert_relative(result(simulation, "probes.e.temperature"), 18.3, 0.005);
    assert_relative(result(simulation, "boundaries.hot.heat_flow"),
                    -result(simulation, "boundaries.cooled.heat_flow"), 1e-7);
}
END_TEST

START_TEST(nafems_t2) {
    static const char *const ways[] = {
        "", "model.absolute_zero=-273 | boundary.hot.temperature=727 | boundary.glowing.ambient=27",
        "model.heat=transient | material.density=1 | material.specific_heat=1",
        "model.heat=transient | material.density=1 | material.specific_heat=1 | "
        "model.integrator=theta | time.steps=4"};
    const pt_simulation *simulation = run_case("verif/cases/nafems-t2.ini", "%s", ways[_i]);
    assert_relative(result(simulation, "probes.end.temperature") + (_i == 1 ? 273 : 0), 927, 0.005);
    assert_relative(result(simulation, "boundaries.hot.heat_flow"),
                    -result(simulation, "boundaries.glowing.heat_flow"), 1e-3);
}
END_TEST

/* A good conductor with nothing but radiation to anchor it: ε σ T⁴ = the source per surface. */
START_TEST(radiation_alone_finds_its_steady_state) {
    const pt_simulation *simulation =
        run_case(conductor, "model.heat=steady | material.conductivity=1e6 | source.heat=2000 | "
                            "boundary.b.on=all | boundary.b.emissivity=0.5 | boundary.b.ambient=0");
    assert_relative(result(simulation, "probes.centre.temperature"),
                    pow(500 / (0.5 * 5.670374419e-8), 0.25), 1e-6);
}
END_TEST

/* To the accuracy that the plate's temperature is held to. */
START_TEST(the_theta_scheme_agrees_with_cvode) {
    const char *settings = "n=40 | model.mechanics=off | crack.c.points=0.2, 0.61, 0.7, 0.73 | "
                           "model.conductivity_law=sealed | time.first=1e-5 | time.steps=200";
    const pt_simulation *cvode = run_case("examples/plate.ini", "%s", settings),
                        *theta =
                            run_case("examples/plate.ini",
                                     "%s | model.integrator=theta | model.theta=0.5", settings);
    assert_near(largest_difference(cvode->mesh->node_count, cvode->temperature, theta->temperature),
                0, 1e-3);
}
END_TEST

/* With k = (1, 5) turned by 45°, k_xx = k_yy = 3 and k_xy = −2, so T = 2x + y has k ∇T = (4, −1).
 */
START_TEST(a_linear_field_is_exact_for_a_full_tensor) {
    const pt_simulation *simulation =
        run_case(conductor,
                 "model.heat=steady | mesh.cells=13, 7 | mesh.thickness=0.25 | "
                 "material.conductivity=1, 5 | material.axes_angle=45 | boundary.a.on=left, bottom "
                 "| boundary.a.temperature=2*x + y | boundary.b.on=right | boundary.b.heat_flux=4 "
                 "| boundary.c.on=top | boundary.c.convection=10 | boundary.c.ambient=2*x + 0.9");
    assert_near(result(simulation, "probes.centre.temperature"), 1.5, 1e-9);
    assert_near(result(simulation, "boundaries.b.heat_flow"), 1, 1e-12);
    assert_near(result(simulation, "boundaries.c.heat_flow"), -0.25, 1e-8);
    assert_near(result(simulation, "boundaries.a.heat_flow"), -0.75, 1e-8);
}
END_TEST

/* T = t (1 + x): ρc = 1.5 and k = 2 fix the source and the loads. Elements hold it exactly, so
 * only CVODE errs, by a few times its tolerance of 1e-6 of the range. */
START_TEST(loads_follow_time) {
    const pt_simulation *simulation = run_case(
        conductor,
        "time.steps=3 | source.heat=1.5 | boundary.a.on=left | boundary.a.temperature=t | "
        "boundary.b.on=right | boundary.b.convection=1 + t | boundary.b.ambient=t + 1 + 2/(1 + t) "
        "| initial.temperature=x | boundary.c.on=top | boundary.c.heat_flux=0*t");
    assert_near(result(simulation, "probes.centre.temperature"), 1.5, 2e-5);
    assert_near(result(simulation, "boundaries.a.heat_flow"), -2, 1e-3);
    assert_near(result(simulation, "boundaries.b.heat_flow"), 2, 1e-3);
}
END_TEST

START_TEST(heat_is_conserved_around_cracks) {
    for (int row = 0; pt_law_get(row); row++) {
        const pt_simulation *simulation =
            run_case(conductor,
                     "model.conductivity_law=%s | crack.c.points=0.1, 0.2, 0.8, 0.7 | time.end=0.1 "
                     "| source.heat=6*x | boundary.b.on=top | boundary.b.where=x < 0.5 | "
                     "boundary.b.heat_flux=40*t",
                     pt_law_get(row)->name);
        assert_relative(1.5 * pt_vector_dot(simulation->mesh->node_count, simulation->mesh->volume,
                                            simulation->temperature),
                        0.3 + 0.1, 2e-5);
    }
}
END_TEST

START_TEST(temperature_does_not_depend_on_the_coupling_steps) {
    const char *settings =
        "time.end=0.1 | boundary.b.on=top | boundary.b.temperature=sin(40*t) | time.steps=";
    const pt_simulation *one = run_case(conductor, "%s1", settings),
                        *many = run_case(conductor, "%s37", settings);
    assert_near(largest_difference(one->mesh->node_count, one->temperature, many->temperature), 0,
                2e-5);
}
END_TEST

START_TEST(a_condition_may_come_and_go) {
    const pt_simulation *simulation =
        run_case(conductor, "time.end=20 | time.steps=4 | boundary.a.on=all | boundary.a.where=t < "
                            "10 | boundary.a.temperature=1 | boundary.b.on=left | "
                            "boundary.b.where=t > 10 && t < 15 | boundary.b.heat_flux=0.3");
    assert_near(result(simulation, "probes.centre.temperature"), 1 + 0.3 * 5 / 1.5, 1e-4);
}
END_TEST

START_TEST(a_region_that_is_cut_off_keeps_its_heat) {
    const char *settings = "model.heat=steady | initial.temperature=x | crack.c.points=0, 0.725, "
                           "1, 0.725 | boundary.b.on=top | boundary.b.temperature=9";
    assert_near(result(run_case(conductor, "%s", settings), "probes.centre.temperature"), 0.5,
                1e-8);
    const pt_status status = finish(start_case(conductor, "%s | source.heat=1", settings));
    ck_assert_int_eq(status.code, PT_FAILED);
    assert_contains(status.message, "no steady state");
}
END_TEST

/* Without multigrid the count would double with the cells. */
START_TEST(iterations_hardly_grow_with_the_mesh) {
    double iterations[2];
    for (int k = 0; k < 2; k++)
        iterations[k] =
            result(run_case(conductor,
                            "n=%d | model.heat=steady | crack.c.points=0.2, 0.501, 0.9, 0.501 | "
                            "boundary.b.on=top, bottom | boundary.b.temperature=y",
                            k ? 240 : 60),
                   "solver.heat.linear_iterations");
    ck_assert_msg(iterations[1] < 1.5 * iterations[0], "%g, then %g", iterations[0], iterations[1]);
}
END_TEST

#define GLOWING "boundary.a.on=left | boundary.a.emissivity=0.8 | boundary.a.ambient=20 | "
#define HELD "boundary.b.on=right | boundary.b.temperature="
#define HALF "model.integrator=theta | model.theta=0.5 | "

static const struct {
    const char *settings, *warning; /* none for a good case */
} doubtful[] = {
    {GLOWING "initial.temperature=-196", "is -196 at (0, 0), below [model] absolute_zero"},
    {GLOWING HELD "-196", "is -196 at (1, 0), below [model] absolute_zero"},
    {GLOWING HELD "20 - 100 * t", "below [model] absolute_zero"},
    {GLOWING "initial.temperature=-196 | model.absolute_zero=-273.15", NULL},
    {GLOWING HELD "0", NULL},
    {HELD "-196", NULL},
    {HALF HELD "1", "rings"},
    {HELD "1 | model.integrator=theta | model.theta=0.6", "rings"},
    {HALF HELD "(t > 0.45) | time.steps=10", "rings"},
    {HALF "initial.temperature=x < 0.5", "rings"},
    {HELD "1 | model.integrator=theta", NULL},
    {HALF HELD "1 | time.first=1e-4 | time.steps=50", NULL},
    {HALF HELD "t | time.steps=5", NULL},
    {HALF HELD "sin(6 * t) | time.steps=10", NULL},
};

START_TEST(temperatures_that_cannot_be_right_are_warned_of) {
    const pt_simulation *simulation = run_case(conductor, "n=10 | %s", doubtful[_i].settings);
    if (doubtful[_i].warning)
        assert_warns(simulation, doubtful[_i].warning);
    else
        assert_no_warning(simulation);
}
END_TEST

START_TEST(a_smooth_history_does_not_ring) {
    assert_no_warning(run_case("convergence/heat-time.ini", "model.theta=0.5 | time.steps=20"));
    assert_no_warning(
        run_case("convergence/heat-space.ini", HALF "n=8 | time.steps=8 | solver.heat_tolerance="));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("heat");
    TCase *quick = add_quick_case(suite, "heat");
    tcase_add_test(quick, nafems_t4);
    tcase_add_loop_test(quick, nafems_t2, 0, 4);
    tcase_add_test(quick, radiation_alone_finds_its_steady_state);
    tcase_add_test(quick, the_theta_scheme_agrees_with_cvode);
    tcase_add_test(quick, a_linear_field_is_exact_for_a_full_tensor);
    tcase_add_test(quick, loads_follow_time);
    tcase_add_test(quick, heat_is_conserved_around_cracks);
    tcase_add_test(quick, temperature_does_not_depend_on_the_coupling_steps);
    tcase_add_test(quick, a_condition_may_come_and_go);
    tcase_add_test(quick, a_region_that_is_cut_off_keeps_its_heat);
    tcase_add_test(quick, iterations_hardly_grow_with_the_mesh);
    tcase_add_loop_test(quick, temperatures_that_cannot_be_right_are_warned_of, 0,
                        PT_COUNT(doubtful));
    tcase_add_test(quick, a_smooth_history_does_not_ring);
    return suite;
}
