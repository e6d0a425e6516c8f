/* The sweep command and its orders. */
#include "base/files.h"
#include "study/rates.h"
#include "support.h"

#include <string.h>

#define T4 SOURCE_TREE "/verif/cases/nafems-t4.ini | -o | out"

START_TEST(rates_recover_a_power_law_at_uneven_ratios) {
    const double sizes[] = {0.5, 0.2, 0.13}, power = 0.5 + 0.7 * _i;
    double errors[3], values[3], order = 0, limit = 0;
    for (int k = 0; k < 3; k++) {
        errors[k] = 3 * pow(sizes[k], power);
        values[k] = 7 - errors[k];
    }
    assert_near(pt_rate_fit(3, sizes, errors), power, 1e-12);
    ck_assert(pt_rate_extrapolate(sizes, values, &order, &limit));
    assert_near(order, power, 1e-9);
    assert_near(limit, 7, 1e-9);
}
END_TEST

START_TEST(values_that_do_not_converge_get_no_order) {
    const double sizes[] = {4, 2, 1};
    double order = 0, limit = 0;
    ck_assert(!pt_rate_extrapolate(sizes, (double[]){1, 2, 1.5}, &order, &limit));
    ck_assert(!pt_rate_extrapolate(sizes, (double[]){1, 2, 4}, &order, &limit));
    ck_assert(!pt_rate_extrapolate(sizes, (double[]){1, 1, 1}, &order, &limit));
    ck_assert(isnan(pt_rate_fit(3, sizes, (double[]){1, 0, 1})));
}
END_TEST

START_TEST(richardson_finds_the_converged_value) {
    const outcome run = run_program("sweep | " T4 " | --vary | n=40,160,80");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.output, "limit 18.25");
    assert_contains(read_text("out/orders.csv"), "probes.e.temperature,resolution.cell,3,");
    assert_contains(read_text("out/sweep.tex"), "\\begin{tabular}");
    assert_contains(read_text("out/probes_e_temperature.png"), "PNG");
    ck_assert_int_eq(run_program("plot | out | --format | svg").status, 0);
    assert_contains(read_text("out/probes_e_temperature.svg"), "slope 2");
    ck_assert(!strstr(read_text("out/probes_e_temperature_values.svg"), "slope 2"));
}
END_TEST

START_TEST(a_failed_run_is_marked_and_the_others_go_on) {
    const outcome run = run_program(
        "sweep | " T4
        " | --jobs | 3 | --vary | n=10,7 | --vary | boundary.hot.temperature=1,sqrt(-t),max(2, 3)");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.output, "4 of 6 runs failed");
    const char *table = read_text("out/sweep.csv");
    ck_assert_int_eq(count_lines(table), 7);
    assert_contains(table, "\n10,1,done,");
    assert_contains(table, "\n10,sqrt(-t),failed,");
    assert_contains(table, "\n10,\"max(2, 3)\",done,");
    assert_contains(table, "whole number");
}
END_TEST

START_TEST(finished_runs_are_not_repeated_and_none_is_stale) {
    assert_contains(run_program("sweep | " T4 " | --vary | n=10,20").output, "2 of them to do");
    assert_contains(run_program("sweep | " T4 " | --vary | n=5,10,20").output, "1 of them to do");
    const char *before = read_text("out/n=10/summary.json");
    assert_contains(
        run_program("sweep | " T4 " | --vary | n=5,10 | --set | material.conductivity=1").output,
        "2 of them to do");
    ck_assert_str_eq(read_text("out/n=10/summary.json"), before);
    assert_contains(
        run_program("sweep | " T4 " | --vary | n=5,10 | --set | material.conductivity=1").output,
        "0 of them to do");
}
END_TEST

START_TEST(lists_and_awkward_names_stay_text) {
    const outcome run = run_program(
        "sweep | " T4 " | -q | --set | n=10 | --vary | probe.`touch ran`\\input{a}%%.at=\"0.1, "
        "0.1\",\"0.2, 0.2\" | --vary | boundary.hot.temperature=-1*2,+n");
    ck_assert_msg(run.status == 0 && !run.output[0], "%s", run.output);
    assert_contains(read_text("out/sweep.csv"), "\"0.1, 0.1\",'-1*2,done");
    ck_assert(!strstr(read_text("out/sweep.tex"), "\\input") &&
              !pt_file_exists(in_folder("out/ran")));
}
END_TEST

START_TEST(each_warning_of_the_runs_is_given_once_and_kept) {
    for (int pass = 0; pass < 2; pass++) {
        const outcome run =
            run_program("sweep | " SOURCE_TREE "/verif/stored/case.ini | -o | out | -q | --set | "
                        "model.peridynamic_where=y<0.6 | --vary | material.conductivity=1,2");
        ck_assert_int_eq(run.status, 0);
        const char *warning = strstr(run.output, "reached the transition");
        ck_assert_msg(warning && !strstr(warning + 1, "reached the transition"), "%s", run.output);
        assert_contains(warning, "(all runs)");
        assert_contains(read_text("out/sweep.csv"), "reached the transition");
        assert_contains(read_text("out/summary.json"), "reached the transition");
    }
}
END_TEST

#define MESHED SOURCE_TREE "/verif/stored/meshed/case.ini | -o | out"

static const struct {
    const char *arguments, *warning;
} idle_names[] = {
    {"--set | parameters.t1=5 | --vary | T1=1,2", "--set parameters.t1=5 has no effect"},
    {"--vary | T1=1,2 | --vary | model.theta=0.5,1", "--vary model.theta has no effect"},
    {"--set | boundary.heated.temperature=max(T1, 5) | --vary | T1=1,2", "--vary T1 has no effect"},
    {"--vary | T1=0,1 | --vary | material.density=1,2", NULL},
    {"--vary | T1=1", NULL},
};

START_TEST(a_name_without_effect_is_warned_of) {
    const outcome run =
        run_tool("env", format("PATH=/nowhere | " PROGRAM " | sweep | " MESHED " | -q | %s",
                               idle_names[_i].arguments));
    ck_assert_int_eq(run.status, 0);
    if (idle_names[_i].warning)
        assert_contains(run.output, idle_names[_i].warning);
    else
        ck_assert_msg(!strstr(run.output, "no effect"), "%s", run.output);
}
END_TEST

START_TEST(a_signal_stops_the_runs_at_checkpoints) {
    const outcome run = run_tool(
        "sh",
        "-c | \"$0\" \"$@\" & until [ -s out/T1=1/history.csv ]; do sleep 0.02; done; "
        "kill $!; wait $! | " PROGRAM " | sweep | " MESHED " | --jobs | 1 | --vary | T1=1,2 | "
        "--set | time.steps=1e8 | --set | output.every=0");
    ck_assert_int_eq(run.status, 1);
    assert_contains(read_text("out/T1=1/summary.json"), "\"interrupted\"");
    ck_assert(pt_file_exists(in_folder("out/T1=1/checkpoint")) &&
              !pt_file_exists(in_folder("out/T1=2")));
}
END_TEST

static void write_triangles(const char *name, int side) {
    pt_file file;
    assert_ok(pt_file_begin(&file, in_folder("."), name));
    fprintf(file.stream, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n", side * side);
    for (int k = 0; k < side * side; k++)
        fprintf(file.stream, "%d %d %d 0\n", k + 1, k % side, k / side);
    fprintf(file.stream, "$EndNodes\n$Elements\n%d\n", 2 * (side - 1) * (side - 1));
    for (int cell = 0; cell < (side - 1) * (side - 1); cell++) {
        const int low = cell + cell / (side - 1) + 1, high = low + side;
        fprintf(file.stream, "%d 2 0 %d %d %d\n%d 2 0 %d %d %d\n", 2 * cell + 1, low, low + 1,
                high + 1, 2 * cell + 2, low, high + 1, high);
    }
    fputs("$EndElements\n", file.stream);
    assert_ok(pt_file_commit(&file));
}

/* Reading a mesh of over 65,536 nodes starts threads while the sweep is planned. */
START_TEST(runs_have_threads_after_the_sweep_had_some) {
    write_triangles("large.msh", 258);
    write_text("case.ini", "[mesh]\nfile = large.msh\n[model]\nmechanics = off\nheat = off\n");
    const outcome run =
        run_tool("env", "OMP_NUM_THREADS=2 | timeout | 300 | " PROGRAM " | sweep | case.ini | "
                        "--jobs | 1 | --threads | 2 | --vary | initial.temperature=x");
    ck_assert_msg(run.status == 0, "%d: %s", run.status, run.output);
}
END_TEST

static const char *const misuses[] = {"",
                                      "--vary | n",
                                      "--vary | nn=1,2",
                                      "--vary | n=10,10",
                                      "--vary | n=10, | --jobs | 1",
                                      "--vary | n=10 | --vary | N=20",
                                      "--vary | n=10 | --vary | parameters.n=20"};

START_TEST(misuse_exits_with_2) {
    ck_assert_int_eq(run_program("sweep | " T4 " | %s", misuses[_i]).status, 2);
    ck_assert(!pt_file_exists(in_folder("out")));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("sweep");
    TCase *quick = add_quick_case(suite, "sweep");
    tcase_add_loop_test(quick, rates_recover_a_power_law_at_uneven_ratios, 0, 4);
    tcase_add_test(quick, values_that_do_not_converge_get_no_order);
    tcase_add_test(quick, richardson_finds_the_converged_value);
    tcase_add_test(quick, a_failed_run_is_marked_and_the_others_go_on);
    tcase_add_test(quick, finished_runs_are_not_repeated_and_none_is_stale);
    tcase_add_test(quick, lists_and_awkward_names_stay_text);
    tcase_add_loop_test(quick, misuse_exits_with_2, 0, PT_COUNT(misuses));
    tcase_add_test(quick, each_warning_of_the_runs_is_given_once_and_kept);
    tcase_add_loop_test(quick, a_name_without_effect_is_warned_of, 0, PT_COUNT(idle_names));
    tcase_add_test(quick, a_signal_stops_the_runs_at_checkpoints);
    tcase_add_test(add_slow_case(suite, "threads"), runs_have_threads_after_the_sweep_had_some);
    return suite;
}
