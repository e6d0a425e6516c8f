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

static const char *const misuses[] = {"",
                                      "--vary | n",
                                      "--vary | nn=1,2",
                                      "--vary | n=10,10",
                                      "--vary | n=10, | --jobs | 1",
                                      "--vary | n=10 | --vary | N=20"};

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
    return suite;
}
