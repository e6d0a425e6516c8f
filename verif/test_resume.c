/* Checkpoints, signals and disks that fill. */
#include "base/machine.h"
#include "io/checkpoint.h"
#include "io/revisions.h"
#include "support.h"

#include <string.h>
#include <unistd.h>

#define STORED SOURCE_TREE "/verif/stored"

static const char *const variants[] = {
    "fracture.scatter=0.05",
    "model.mechanics=dynamic | time.end=3 | boundary.pulled.ux=0.005*t",
    "model.kinematics=finite | source.body_force=1e-5, 0",
    "model.theory=state | material.poisson=0.2 | model.heat=steady",
    "model.quadrature=gauss",
    "material.soft.where=y > 0.7 | material.soft.young=0.5",
};

/* Where no bond broke in the step, the solvers' tolerances allow a difference. */
START_TEST(a_checkpoint_of_any_step_leads_to_the_same_end) {
    const pt_simulation *whole = run_case("verif/stored/case.ini", "%s", variants[_i]);
    ck_assert(whole->mechanics->total_breaks > 0);
    pt_simulation *first = start_case("verif/stored/case.ini", "%s", variants[_i]);
    const pt_index n = whole->mesh->node_count;
    while (!pt_simulation_finished(first)) {
        assert_ok(pt_checkpoint_write(in_folder("."), first));
        pt_simulation *second = start_case("verif/stored/case.ini", "%s", variants[_i]);
        assert_ok(pt_checkpoint_read(in_folder("."), second));
        assert_ok(finish(second));
        assert_near(largest_difference(n, second->damage->scalar, whole->damage->scalar), 0, 0);
        assert_near(largest_difference(n, second->temperature, whole->temperature), 0,
                    first->resumable ? 0 : 1e-4);
        assert_near(largest_difference(2 * n, second->mechanics->displacement,
                                       whole->mechanics->displacement),
                    0, first->resumable ? 0 : 1e-6);
        assert_relative(second->mechanics->fracture_energy, whole->mechanics->fracture_energy,
                        1e-3);
        assert_near(second->onset, whole->onset, 0);
        assert_ok(pt_simulation_step(first));
    }
}
END_TEST

static void copy_stored(void) {
    ck_assert_int_eq(run_tool("cp", "-r | " STORED "/format-1 | out").status, 0);
    ck_assert_int_eq(run_tool("chmod", "-R | u+w | out").status, 0);
}

START_TEST(a_stored_checkpoint_of_format_1_resumes) {
    copy_stored();
    const outcome run = run_program("run | " STORED "/case.ini | -o | out | --resume");
    ck_assert_msg(run.status == 0, "%s", run.output);
    assert_contains(run.output, "after step 4");
    ck_assert_msg(!strstr(run.output, "warning"), "%s", run.output);
    const pt_simulation *whole = run_case("verif/stored/case.ini", "time.steps=6");
    assert_near(json_number(read_summary("out"), "counts.broken_bonds"),
                result(whole, "counts.broken_bonds"), 0);
    assert_near(json_number(read_summary("out"), "probes.corner.temperature"),
                result(whole, "probes.corner.temperature"), 1e-4);
    ck_assert_int_eq(count_lines(read_text("out/history.csv")), 7);
    assert_contains(run_program("run | " STORED "/case.ini | -o | out | --resume").output,
                    "is complete");
}
END_TEST

/* Version 0.1.0 read the chain as true everywhere. */
START_TEST(a_stored_checkpoint_of_other_physics_resumes_with_a_warning) {
    ck_assert_int_eq(run_tool("cp", "-r | " STORED "/chained | out").status, 0);
    ck_assert_int_eq(run_tool("chmod", "-R | u+w | out").status, 0);
    const outcome run = run_program(
        "run | " STORED "/case.ini | -o | out | --resume | --set | source.heat=0.4<x<2");
    ck_assert_msg(run.status == 0, "%s", run.output);
    assert_contains(run.output, "version 0.1.0, which differs from this version in: comparisons");
    assert_contains(read_text("out/summary.json"), "checkpoint of version 0.1.0");
}
END_TEST

#define SOLID_ON(mesh)                                                                             \
    "[mesh]\nfile = " SOURCE_TREE "/verif/meshes/" mesh "\n[model]\nheat = off\ntheory = state\n"  \
    "[material]\nyoung = 1\npoisson = 0.25\nfracture_energy = 1\n"

static const struct {
    const char *source, *settings, *subject; /* no subject if nothing differs */
} revised[] = {
    {"verif/stored/case.ini", "source.heat=floor(3*x)", "rounding in formulas"},
    {"verif/stored/case.ini", "source.heat=t", "loads that vary in time"},
    {"verif/stored/case.ini", "source.heat=t | model.integrator=theta", NULL},
    {"verif/stored/case.ini", "model.peridynamic_where=x>0.1 | mesh.cells=16, 8",
     "classical elements"},
    {"verif/stored/case.ini", "crack.notch.points=0.01, 0, 0.01, 0.5", "plane of symmetry"},
    {"verif/stored/meshed/case.ini", "T1=2", NULL},
    {SOLID_ON("graded-hole.msh"), "time.steps=1", "graded mesh"},
    {SOLID_ON("sheet-hexahedra.msh"), "time.steps=1", "patch test"},
};

START_TEST(what_version_0_1_computed_differently_is_named) {
    pt_simulation *simulation = start_case(revised[_i].source, "%s", revised[_i].settings);
    pt_revisions_warn(simulation);
    assert_does_not_warn(simulation, "0.1.0");
    simulation->step = 1;
    pt_revisions_warn(simulation);
    if (revised[_i].subject)
        assert_contains(pt_warnings_find(&simulation->warnings, PT_REVISIONS_TOPIC),
                        revised[_i].subject);
    else
        assert_does_not_warn(simulation, "0.1.0");
}
END_TEST

START_TEST(groups_of_one_number_are_named_too) {
    ck_assert_int_eq(run_tool("sh", "-c | sed 's/^2 3 .body./2 1 \"body\"/; s/^\\([0-9]* 2 2\\) 3 "
                                    "/\\1 1 /' \"$0\" > twins.msh | " STORED "/meshed/square.msh")
                         .status,
                     0);
    pt_simulation *simulation =
        start_case("verif/stored/meshed/case.ini", "mesh.file=%s", in_folder("twins.msh"));
    simulation->step = 1;
    pt_revisions_warn(simulation);
    assert_warns(simulation, "mesh groups that share a number or name");
}
END_TEST

#define FORMAT_2                                                                                   \
    "run | " STORED                                                                                \
    "/case.ini | -o | out | --set | time.steps=17 | --set | model.peridynamic_where=y<0.6"

START_TEST(a_stored_checkpoint_of_format_2_resumes_with_its_warning) {
    ck_assert_int_eq(run_tool("cp", "-r | " STORED "/format-2 | out").status, 0);
    ck_assert_int_eq(run_tool("chmod", "-R | u+w | out").status, 0);
    const outcome run = run_program(FORMAT_2 " | --resume");
    ck_assert_msg(run.status == 0, "%s", run.output);
    assert_contains(run.output, "after step 16");
    const char *warning = strstr(run.output, "reached the transition");
    ck_assert_msg(warning && !strstr(warning + 1, "reached the transition"), "%s", run.output);
    assert_contains(run_program(FORMAT_2 " | --resume | -q").output, "reached the transition");
}
END_TEST

START_TEST(warnings_pass_through_a_checkpoint_once_each) {
    pt_simulation *first = start_case("verif/stored/case.ini", "time.steps=6"),
                  *second = start_case("verif/stored/case.ini", "time.steps=6");
    const int before = second->warnings.count;
    pt_warn(&first->warnings, "set-up", "from the set-up");
    pt_warn(&second->warnings, "set-up", "from the set-up");
    pt_warn(&first->warnings, "step", "from a step, at 20 °C");
    assert_ok(pt_checkpoint_write(in_folder("."), first));
    assert_ok(pt_checkpoint_read(in_folder("."), second));
    ck_assert_int_eq(second->warnings.count, before + 2);
    ck_assert_str_eq(pt_warnings_find(&second->warnings, "step"), "from a step, at 20 °C");
}
END_TEST

static const struct {
    const char *harm, *arguments, *cause;
} refusals[] = {
    {"truncate -s 1001 out/checkpoint", "--resume", "truncated"},
    {"truncate -s 2000 out/checkpoint", "--resume", "truncated"},
    {": > out/checkpoint", "--resume", "truncated"},
    {"printf x|dd of=out/checkpoint bs=1 seek=9000 conv=notrunc", "--resume", "checksum"},
    {"printf c|dd of=out/checkpoint bs=1 seek=16 conv=notrunc", "--resume", "format 99"},
    {"cp out/history.csv out/checkpoint", "--resume", "not a checkpoint"},
    {"sed -i 3,99d out/history.csv", "--resume", "rows are missing"},
    {"true", "--resume | --set | material.young=2", "material.young differs"},
    {"true", "--resume | --set | model.contact=yes", "model.contact differs"},
    {"true", "-q", "unfinished run"},
};

START_TEST(a_bad_checkpoint_is_refused_with_its_cause) {
    copy_stored();
    ck_assert_int_eq(run_tool("sh", format("-c | %s", refusals[_i].harm)).status, 0);
    const char *history = read_text("out/history.csv");
    const outcome run =
        run_program("run | " STORED "/case.ini | -o | out | %s", refusals[_i].arguments);
    ck_assert_int_eq(run.status, 2);
    assert_contains(run.output, refusals[_i].cause);
    ck_assert_str_eq(read_text("out/history.csv"), history);
}
END_TEST

#define QUENCH                                                                                     \
    PROGRAM " | run | " SOURCE_TREE "/examples/quench.ini | -q | --set | output.plots=no | "       \
            "--set | output.checkpoint_seconds=0 | --resume | -o | "

/* The columns before the solvers' counts. */
static const char *history_of(const char *folder) {
    return run_tool("cut", format("-d, | -f1-12 | %s/history.csv", folder)).output;
}

START_TEST(a_quench_that_is_killed_again_and_again_ends_with_the_same_cracks) {
    ck_assert_int_eq(run_tool("env", QUENCH "whole").status, 0);
    int stops = 0;
    for (int k = 0; k < 20; k++) {
        const outcome run =
            run_tool("timeout", format("--foreground | -s | KILL | %.3f | " QUENCH "broken",
                                       random_between(0.1, 0.6)));
        stops += run.status != 0;
        ck_assert_msg(!strstr(run.output, "checkpoint is"), "%s", run.output);
    }
    ck_assert(stops > 0);
    ck_assert_int_eq(run_tool("env", QUENCH "broken").status, 0);
    ck_assert_str_eq(read_text("broken/cracks.dat"), read_text("whole/cracks.dat"));
    ck_assert(strcmp(history_of("broken"), history_of("whole")) == 0);
}
END_TEST

static const char *const stop_signals[] = {"TERM", "USR1"};

START_TEST(a_signal_leaves_a_checkpoint) {
    const outcome run = run_tool(
        "sh", format("-c | \"$0\" \"$@\" & until [ -s out/history.csv ]; do sleep 0.05; done; "
                     "kill -%s $!; wait $! | " PROGRAM " | run | " STORED
                     "/case.ini | -q | -o | out | --set | time.steps=1e8",
                     stop_signals[_i]));
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.output, "--resume");
    assert_contains(read_text("out/summary.json"), "interrupted");
    pt_simulation *resumed = start_case("verif/stored/case.ini", "time.steps=1e8");
    assert_ok(pt_checkpoint_read(in_folder("out"), resumed));
    ck_assert_int_eq(count_lines(read_text("out/history.csv")), resumed->step + 1);
}
END_TEST

#ifdef HAVE_MPI
/* One step of some 1e8 explicit ones, which no machine ends before mpirun kills the ranks. */
START_TEST(ranks_that_are_killed_within_a_step_leave_the_step_before) {
    write_text("case.ini", "[mesh]\nsize = 1, 1\ncells = 24, 24\n[model]\nmechanics = dynamic\n"
                           "heat = off\n[material]\nyoung = 1\npoisson = 1/3\ndensity = 1\n"
                           "[time]\nend = 1e7\nsteps = 1\n");
    run_tool("env",
             "OMPI_ALLOW_RUN_AS_ROOT=1 | OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 | "
             "OMPI_MCA_rmaps_base_oversubscribe=1 | sh | -c | \"$0\" \"$@\" & "
             "until [ -s out/.peritherm-summary ]; do kill -0 $! && sleep 0.05 ||exit; done; "
             "sleep 0.2; kill $!; wait | " MPIRUN " | -n | 2 | " PROGRAM
             " | run | case.ini | -o | out");
    assert_contains(read_text("out/summary.json"), "\"interrupted\"");
    const trial resumed = try_case(read_text("case.ini"), "");
    assert_ok(resumed.status);
    assert_ok(pt_checkpoint_read(in_folder("out"), resumed.simulation));
}
END_TEST
#endif

START_TEST(a_disk_that_fills_leaves_whole_rows) {
    const outcome run =
        run_tool("sh", "-c | ulimit -f 40; exec \"$0\" \"$@\" | " PROGRAM " | run | " STORED
                       "/case.ini | -q | -o | out | --set | time.steps=1000");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.output, "history.csv: cannot write");
    const char *history = read_text("out/history.csv");
    ck_assert(count_lines(history) > 2 && history[strlen(history) - 1] == '\n');
    ck_assert(read_summary("out"));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("resume");
    TCase *quick = add_quick_case(suite, "checkpoints");
    tcase_add_loop_test(quick, a_checkpoint_of_any_step_leads_to_the_same_end, 0,
                        PT_COUNT(variants));
    tcase_add_test(quick, a_stored_checkpoint_of_format_1_resumes);
    tcase_add_loop_test(quick, a_bad_checkpoint_is_refused_with_its_cause, 0, PT_COUNT(refusals));
    tcase_add_test(quick, a_stored_checkpoint_of_format_2_resumes_with_its_warning);
    tcase_add_test(quick, a_stored_checkpoint_of_other_physics_resumes_with_a_warning);
    tcase_add_loop_test(quick, what_version_0_1_computed_differently_is_named, 0,
                        PT_COUNT(revised));
    tcase_add_test(quick, groups_of_one_number_are_named_too);
    tcase_add_test(quick, warnings_pass_through_a_checkpoint_once_each);
    tcase_add_loop_test(quick, a_signal_leaves_a_checkpoint, 0, PT_COUNT(stop_signals));
    tcase_add_test(quick, a_disk_that_fills_leaves_whole_rows);
    TCase *slow = add_slow_case(suite, "kills");
    tcase_add_test(slow, a_quench_that_is_killed_again_and_again_ends_with_the_same_cracks);
#ifdef HAVE_MPI
    tcase_add_test(slow, ranks_that_are_killed_within_a_step_leave_the_step_before);
#endif
    return suite;
}
