/* Pressures, forces and normals; stages, and going on to a later end. */
#include "io/checkpoint.h"
#include "support.h"

static const char bar[] = "verif/cases/bar.ini", block[] = "verif/cases/block.ini",
                  meshed[] = "verif/cases/meshed.ini";

/* A uniform pressure all round gives a uniform stress, whatever the shape. */
START_TEST(a_pressure_acts_along_the_normal) {
    const char *body =
        _i ? "mesh.file=../meshes/tetrahedra.msh | model.plane= | probe.a.at=0.5, 0.5, 0.5"
           : "mesh.file=../meshes/jointed.msh | probe.a.at=0.5, 0.5";
    const pt_simulation *pressed = run_case(
                            meshed, "%s | boundary.a.on=all | boundary.a.pressure=0.01", body),
                        *pulled = run_case(
                            meshed,
                            "%s | boundary.a.on=all | boundary.a.traction=-0.01 * nx, -0.01 * ny%s",
                            body, _i ? ", -0.01 * nz" : "");
    assert_relative(result(pressed, "probes.a.stress.xx"), -0.01, 0.02);
    assert_relative(result(pressed, "energy.strain"), result(pulled, "energy.strain"), 1e-9);
}
END_TEST

START_TEST(fixed_values_and_fluxes_know_the_normal) {
    const pt_simulation *s =
        run_case(block, "n=8 | boundary.a.on=left, right | boundary.a.ux=1e-3 * nx");
    assert_relative(result(s, "probes.centre.stress.xx"), 0.2, 0.02);
    s = run_case(
        bar,
        "boundary.hot.temperature= | boundary.hot.on=all | boundary.hot.heat_flux=5 * max(nx, 0)");
    assert_relative(result(s, "boundaries.cold.heat_flow"), -1, 1e-6);
    s = run_case(bar, "boundary.hot.on=left, right | boundary.hot.temperature=10 * nx");
    assert_near(s->temperature[0], -10, 0);
}
END_TEST

/* On a face, at a point, along an inner line and over a region. Each has its centre at x = 2, 2, 1
 * and 1, which the moment about the supports shows. */
START_TEST(a_force_is_a_total) {
    static const char *const places[] = {"boundary.a.on=right", "boundary.a.where=x == 2 && y == 1",
                                         "boundary.a.where=x == 1 && y > 0.2 && y < 0.8",
                                         "boundary.a.where=abs(x - 1) < 0.3 && y > 0.2 && y < 0.8"};
    const pt_simulation *s =
        run_case(block,
                 "n=8 | mesh.thickness=3 | %s | boundary.a.force=0, -0.01 * t | time.end=2 | "
                 "boundary.b.where=x == 0 && y == 0 | boundary.b.ux=0 | "
                 "boundary.b.uy=0 | boundary.c.where=x == 0 && y == 1 | boundary.c.ux=0",
                 places[_i]);
    assert_relative(result(s, "boundaries.b.reaction.y"), 0.02, 1e-7);
    assert_relative(result(s, "boundaries.b.reaction.x"), _i < 2 ? 0.04 : 0.02, 1e-7);
}
END_TEST

#define STAGES "stage.a.end=1 | stage.a.steps=2 | stage.b.end=9 | stage.b.steps=4 | stage.b.first=2"

START_TEST(stages_have_their_own_steps) {
    const pt_simulation *s = start_case(bar, STAGES);
    static const double times[] = {0, 0.5, 1, 2, 3, 5, 9};
    ck_assert_int_eq(s->schedule.steps, 6);
    for (int step = 0; step <= 6; step++)
        assert_near(pt_schedule_time(&s->schedule, step), times[step], 1e-14);
}
END_TEST

START_TEST(bad_loads_and_stages_are_refused) {
    static const char *const cases[][2] = {
        {STAGES " | time.end=3", "take the place of [time]"},
        {STAGES " | stage.b.end=1", "after the end of the stage before"},
        {STAGES " | stage.b.first=0.5", "counts from the start of the run"},
        {"stage.a.steps=2", "'end' is missing"},
        {"boundary.a.on=left | boundary.a.force=x, 0", "force is a total"},
        {"boundary.a.where=x == 1 && y == 0.5 | boundary.a.pressure=1", "give a force"},
        {"boundary.a.where=nx > 0 | boundary.a.pressure=1", "cannot depend on nx"}};
    assert_contains(try_case(block, format("n=8 | %s", cases[_i][0])).status.message, cases[_i][1]);
}
END_TEST

/* A quenched notched block, with every kind of state that a checkpoint must restore. */
static const char quench[] =
    "[mesh]\nsize = 2, 1\ncells = 32, 16\n"
    "[material]\nyoung = 200 - 20 * temperature\npoisson = 1/3\nexpansion = 1e-3 * (1 + "
    "temperature / 9)\nconductivity = 0.02 / (1 + temperature)\n"
    "density = 1\nspecific_heat = 1 + temperature\nfracture_energy = 4e-6\n"
    "[fracture]\ncriterion = front\nconductance = 1e-5 / (opening + 1e-5)\n[crack.a]\npoints = "
    "0.97, 0, 0.97, 0.2\n"
    "[initial]\ntemperature = 2\n[boundary.a]\non = bottom\ntemperature = 0\n[probe.a]\nat = 1.2, "
    "0.3\n[output]\nplots = no\nevery = 1\n";

#define ONE "--set | time.end=4 | --set | time.steps=8"
#define FIRST "--set | stage.a.end=2 | --set | stage.a.steps=4"
#define SECOND "--set | stage.b.end=4 | --set | stage.b.steps=4"

static void assert_same_results(const char *folder) {
    static const char *const names[] = {"probes.a.temperature", "fracture.length",
                                        "energy.fracture", "time"};
    for (int k = 0; k < PT_COUNT(names); k++)
        assert_relative(json_number(read_summary(folder), names[k]),
                        json_number(read_summary("one"), names[k]), 1e-4);
    ck_assert_int_eq(count_lines(read_text(format("%s/history.csv", folder))),
                     count_lines(read_text("one/history.csv")));
    ck_assert_str_eq(read_text(format("%s/fields.pvd", folder)), read_text("one/fields.pvd"));
}

START_TEST(two_stages_and_a_later_end_give_what_one_run_does) {
    write_text("a.ini", quench);
    ck_assert_int_eq(run_program("run | a.ini | -o | one | " ONE).status, 0);
    ck_assert(json_number(read_summary("one"), "fracture.length") > 0.3);
    static const char *const runs[][2] = {
        {FIRST " | " SECOND, FIRST " | " SECOND},
        {FIRST, FIRST " | " SECOND},
        {"--set | time.end=2 | --set | time.steps=4", ONE},
        {"--set | time.end=2 | --set | time.steps=4", FIRST " | " SECOND}};
    for (int k = 0; k < 2; k++)
        ck_assert_int_eq(run_program("run | a.ini | -o | two | --resume | %s", runs[_i][k]).status,
                         0);
    assert_same_results("two");
}
END_TEST

/* The steps that were taken keep their times, across any number of checkpoints. */
START_TEST(a_later_end_keeps_the_past) {
    const char *warm =
        "model.heat=transient | material.density=1 | material.specific_heat=1 | time.steps=4";
    static const double times[] = {0.25, 0.5, 0.75, 1, 1.5, 2.25, 3};
    pt_simulation *s = run_case(bar, "%s", warm);
    for (int step = 4; step < 7; step++) {
        assert_ok(pt_checkpoint_write(in_folder("."), s));
        s = start_case(bar, "%s | time.end=3", warm);
        assert_ok(pt_checkpoint_read(in_folder("."), s));
        assert_ok(pt_simulation_step(s));
    }
    ck_assert(pt_simulation_finished(s));
    for (int step = 1; step <= 7; step++)
        assert_near(pt_schedule_time(&s->schedule, step), times[step - 1], 0);
    assert_contains(
        pt_checkpoint_read(in_folder("."), start_case(bar, "%s | time.end=2", warm)).message,
        "another case");
    assert_contains(
        pt_checkpoint_read(in_folder("."),
                           start_case(bar, "%s | time.end=4 | material.conductivity=3", warm))
            .message,
        "another case");
}
END_TEST

START_TEST(a_finished_run_outlives_an_extension_that_fails) {
#define RUN                                                                                        \
    "run | " SOURCE_TREE "/verif/cases/bar.ini | -q | -o | out | --resume | --set | "              \
    "output.plots=no | --set | source.heat=sqrt(2.5 - t)"
    ck_assert_int_eq(run_tool(PROGRAM, RUN).status, 0);
    ck_assert_int_ne(run_tool(PROGRAM, RUN " | --set | time.end=4 | --set | time.steps=4").status,
                     0);
    const outcome shorter = run_tool(PROGRAM, RUN " | --set | time.end=2 | --set | time.steps=2");
    ck_assert_msg(shorter.status == 0, "%s", shorter.output);
    assert_near(json_number(read_summary("out"), "time"), 2, 0);
}
END_TEST

/* A kill leaves the last checkpoint, here within the second stage. */
START_TEST(stages_go_on_after_a_kill) {
    const char *stages = "stage.a.end=2 | stage.a.steps=4 | stage.b.end=4 | stage.b.steps=4";
    pt_simulation *killed = start_case(quench, "%s", stages),
                  *resumed = start_case(quench, "%s", stages);
    while (killed->step < 5)
        assert_ok(pt_simulation_step(killed));
    assert_ok(pt_checkpoint_write(in_folder("."), killed));
    assert_ok(pt_checkpoint_read(in_folder("."), resumed));
    assert_ok(finish(resumed));
    const pt_simulation *one = run_case(quench, "time.end=4 | time.steps=8");
    assert_relative(result(resumed, "fracture.length"), result(one, "fracture.length"), 1e-4);
    assert_relative(result(resumed, "probes.a.temperature"), result(one, "probes.a.temperature"),
                    1e-4);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("loads");
    TCase *quick = add_quick_case(suite, "small bodies"),
          *slow = add_slow_case(suite, "larger bodies");
    tcase_add_loop_test(quick, a_pressure_acts_along_the_normal, 0, 1);
    tcase_add_loop_test(slow, a_pressure_acts_along_the_normal, 1, 2);
    tcase_add_test(quick, fixed_values_and_fluxes_know_the_normal);
    tcase_add_loop_test(quick, a_force_is_a_total, 0, 4);
    tcase_add_test(quick, stages_have_their_own_steps);
    tcase_add_loop_test(quick, bad_loads_and_stages_are_refused, 0, 7);
    tcase_add_loop_test(slow, two_stages_and_a_later_end_give_what_one_run_does, 0, 4);
    tcase_add_test(quick, a_later_end_keeps_the_past);
    tcase_add_test(quick, a_finished_run_outlives_an_extension_that_fails);
    tcase_add_test(quick, stages_go_on_after_a_kill);
    return suite;
}
