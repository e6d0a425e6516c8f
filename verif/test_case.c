/* Reading case files: what is accepted means what it says, and the rest gets file, line and cause.
 */
#include "support.h"

#include <string.h>

/* Nine lines, so that what is appended starts on line 10. */
static const char valid[] = "[mesh]\nsize = 1, 1\ncells = 8, 8\n[model]\nheat = "
                            "off\n[material]\nyoung = 1\npoisson = 0.33\nexpansion = 0\n";

static const struct {
    const char *more;
    int line;
    const char *cause;
} bad_files[] = {
    {"conductivty = 1", 10, "the nearest valid one is 'conductivity'"},
    {"steps = 3", 10, "[time] has this one"},
    {"[boundry.a]", 10, "the nearest valid one is [boundary]"},
    {"[boundary]", 10, "needs a name"},
    {"[time.a]", 10, "takes no name"},
    {"YOUNG = 2", 10, "line 7 has 'young' already"},
    {"[Mesh]", 10, "repeated"},
    {"density", 10, "expected 'key = value'"},
    {"density =", 10, "has no value"},
    {"[time", 10, "must end with ']'"},
    {"density = -1", 10, "must be zero or more"},
    {"density = 1,5", 10, "a decimal mark is a point"},
    {"density = 2 * x", 10, "cannot depend on x"},
    {"density = rho", 10, "rho"},
    {"density = 1/0", 10, "not a finite number"},
    {"density = 1 \xb5", 10, "save the file as UTF-8"},
    {"fracture_energy = 1\ncritical_stretch = 1", 11, "give one of them"},
    {"[time]\nsteps = 2.5", 11, "whole number"},
    {"[time]\nsteps = 2\nfirst = 3", 12, "must come before end"},
    {"[probe.p]\nat = 2, 0.5", 11, "outside the body"},
    {"[probe.p]\nat = 1", 11, "takes 2 values"},
    {"[probe.p]", 10, "'at' is missing"},
    {"[boundary.b]\nux = 0", 10, "'on' is missing"},
    {"[boundary.b]\non = botom", 11, "the nearest is 'bottom'"},
    {"[boundary.b]\nwhere = x > 2\nux = 0", 10, "selects no node"},
    {"[boundary.b]\nwhere = hypot(x - 0.5, y - 0.5) < 0.2\ntraction = 1, 0", 10,
     "no piece of surface"},
    {"[boundary.b]\non = top\nconvection = 1", 10, "'ambient' is missing"},
    {"[boundary.b]\non = top\nuz = 1", 12, "no uz"},
    {"[boundary.b]\non = top\nuy = 1 / x", 12, "not a finite number at x = 0"},
    {"[boundary.b]\non = top\nsymmetry = maybe", 12, "yes or no"},
    {"[crack.c]\npoints = 0, 0, 1", 11, "two or more points"},
    {"[crack.c]\npoints = 0,.4, .5,.4;1,1", 11, "points"},
    {"[crack.c]\npoints = 3, 3, 4, 4", 10, "cuts no bond"},
    {"[crack.c]\npoints = 0, 0, 0.5, 0", 10, "lies in the edge"},
    {"[parameters]\nT = 1", 11, "cannot be called 'T'"},
    {"[parameters]\na = b\nb = 1", 11, "cannot read 'b'"},
};

START_TEST(bad_files_are_refused) {
    const pt_status status = try_case(format("%s%s\n", valid, bad_files[_i].more), "").status;
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, format("case.ini:%d: ", bad_files[_i].line));
    assert_contains(status.message, bad_files[_i].cause);
}
END_TEST

static const struct {
    const char *settings, *cause;
} bad_settings[] = {
    {"material.poisson=0.3", "need 1/3"},
    {"model.plane=strain", "need 1/4"},
    {"material.young=", "'young' is missing from [material]"},
    {"model.heat=transient", "'conductivity' is missing"},
    {"model.kernel=gauss", "the choices are exponential, constant, conical"},
    {"model.horizon_ratio=1.2", "too small for the cells of 0.125 by 0.125 that start at (0, 0)"},
    {"model.horizon=2", "larger than the body"},
    {"model.thresholds=0.5, 0.1", "must rise"},
    {"mesh.cells=1e5, 1e5", "10000200001 nodes need about"},
    {"mesh.cells=0, 4", "whole number from 1"},
    {"unused=1", "no parameter 'unused'"},
    {"time.steps", "expected NAME=VALUE"},
};

START_TEST(bad_settings_are_refused) {
    const pt_status status = try_case(valid, bad_settings[_i].settings).status;
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, "case.ini:");
    assert_contains(status.message, bad_settings[_i].cause);
}
END_TEST

START_TEST(spelling_does_not_change_a_case) {
    const char *untidy =
        format("\xEF\xBB\xBF# caf\xe9\r\n  [ MESH ] ; box\r\n\tSize=\"1, 1\"\r\n  cells : 8 , 2^3 "
               "# eight\r\n[Model]\rHEAT = 'Off'\r[material]\nyoung = %0900d + "
               "1;one\npoisson\xC2\xA0= 0.33\nexpansion = 1 \xE2\x88\x92 1",
               0);
    ck_assert(cJSON_Compare(start_case(untidy, " ")->problem->resolved,
                            start_case(valid, " ")->problem->resolved, true));
}
END_TEST

START_TEST(utf16_is_read) {
    const size_t length = strlen(valid), big_endian = (size_t)_i;
    char *wide = PT_NEW(test_arena(), char, 2 * (pt_index)length + 3);
    wide[big_endian] = '\xFF';
    wide[1 - big_endian] = '\xFE';
    for (size_t i = 0; i < length; i++)
        wide[2 + 2 * i + big_endian] = valid[i];
    pt_case *problem = NULL;
    assert_ok(pt_case_parse("case.ini", wide, 2 * length + 2, (pt_words){0}, &problem));
    ck_assert(cJSON_Compare(problem->resolved, start_case(valid, " ")->problem->resolved, true));
    pt_case_destroy(problem);
}
END_TEST

START_TEST(settings_change_add_and_remove) {
    const pt_case *problem =
        start_case("examples/quench.ini",
                   "t0=350 | n=k | k=10 | material.fracture_energy= | probe.New.at=0, 1e-3")
            ->problem;
    assert_near(json_number(problem->resolved, "boundary.water.convection"), 90000, 0);
    ck_assert_int_eq(problem->grid.cells[0], 50);
    ck_assert(problem->materials->fracture_energy == 0);
    ck_assert_str_eq(problem->probes[1].name, "New");
}
END_TEST

START_TEST(steps_are_geometric_from_the_first) {
    const pt_schedule schedule = {.end = 1, .first = 1e-4, .steps = 5};
    for (int step = 1; step <= 5; step++)
        assert_relative(pt_schedule_time(&schedule, step), pow(10, step - 5), 1e-14);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("case");
    TCase *quick = add_quick_case(suite, "case");
    tcase_add_loop_test(quick, bad_files_are_refused, 0, PT_COUNT(bad_files));
    tcase_add_loop_test(quick, bad_settings_are_refused, 0, PT_COUNT(bad_settings));
    tcase_add_test(quick, spelling_does_not_change_a_case);
    tcase_add_loop_test(quick, utf16_is_read, 0, 2);
    tcase_add_test(quick, settings_change_add_and_remove);
    tcase_add_test(quick, steps_are_geometric_from_the_first);
    return suite;
}
