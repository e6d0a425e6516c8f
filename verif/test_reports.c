/* report.html, and what a sweep draws and claims. */
#include "base/files.h"
#include "io/names.h"
#include "study/rates.h"
#include "support.h"

#include <string.h>

#define SLIT SOURCE_TREE "/verif/cases/slit.ini | -o | out"
#define PLATE SOURCE_TREE "/examples/plate.ini | -o | out | --set | n=6 | --set | time.steps=3"
#define WITHOUT_GNUPLOT "PATH=/nowhere | " PROGRAM " | "

static bool exists(const char *name) {
    return pt_file_exists(in_folder(name));
}

static int count_of(const char *text, const char *part) {
    int count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part))
        count++;
    return count;
}

static void assert_ends_with_report(outcome run) {
    ck_assert_msg(pt_name_ends_with(run.output, "\nReport: out/report.html\n"), "%s", run.output);
}

/* Every link is to a file of the folder, and every picture is inside the page. */
static void assert_offline(const char *page) {
    ck_assert_int_eq(count_of(page, " src=\""), count_of(page, " src=\"data:image/png;base64,"));
    ck_assert(!strstr(page, "<script") && count_of(page, "<a href=\"") > 2);
    for (const char *at = strstr(page, "<a href=\""); at; at = strstr(at + 1, "<a href=\"")) {
        const char *address = strchr(at, '"') + 1,
                   *name = format("out/%.*s", (int)strcspn(address, "\""), address);
        ck_assert_msg(exists(name), "%s", name);
    }
}

START_TEST(a_run_without_gnuplot_has_a_page_and_plot_completes_it) {
    const outcome run =
        run_tool("env", WITHOUT_GNUPLOT "run | " PLATE " | --set | model.theta=0.5");
    ck_assert_int_eq(run.status, 0);
    assert_ends_with_report(run);
    const char *page = read_text("out/report.html"), *place = page;
    static const char *const order[] = {"theta",         ">Case<",          "<i>T</i> at centre",
                                        "Not yet drawn", "class=\"movie\"", "href=\"history.csv\""};
    for (int k = 0; k < PT_COUNT(order); k++) {
        assert_contains(place, order[k]);
        place = strstr(place, order[k]);
    }
    ck_assert_int_eq(count_of(page, "<div class=\"frame"), 3);
    assert_offline(page);
    assert_ends_with_report(run_program("plot | out"));
    page = read_text("out/report.html");
    ck_assert(!strstr(page, "Not yet drawn") && strstr(page, "href=\"deformed.png\""));
    assert_offline(page);
    /* The pictures that are left are of the earlier run. */
    run_tool("env", WITHOUT_GNUPLOT "run | " PLATE " | --set | model.theta=0.5");
    ck_assert(!strstr(read_text("out/report.html"), "deformed.png"));
}
END_TEST

START_TEST(a_failed_run_has_a_page_that_says_so) {
    const outcome run =
        run_program("run | " PLATE " | --set | output.plots=no | --set | source.heat=sqrt(0.5-t)");
    ck_assert_int_eq(run.status, 1);
    assert_ends_with_report(run);
    assert_contains(read_text("out/report.html"), "The run did not finish: step 2");
}
END_TEST

#define HOSTILE "<img \"1\">&`touch ran`{/a}_^@"

START_TEST(a_users_text_stays_text) {
    const outcome run = run_program(
        "%s | " SLIT " | --set | n=10 | --set | output.units=%s | --set | probe.%s.at=0.2, 0.2 | "
        "--set | line.%s.from=0, 0 | --set | line.%s.to=0, 1%s",
        _i ? "sweep" : "run", HOSTILE, HOSTILE, HOSTILE, HOSTILE,
        _i ? " | --vary | boundary.hot.temperature=1,2*(1<2)" : "");
    ck_assert_msg(run.status == 0 && !strstr(run.output, "warning"), "%s", run.output);
    const char *page = read_text("out/report.html");
    ck_assert(!strstr(page, "<img \"1") && !strstr(page, "1<2") && !exists("out/ran") &&
              !exists("ran"));
    assert_contains(page, " at &lt;img &#34;1&#34;&gt;&amp;`touch ran`{/a}_^@");
}
END_TEST

START_TEST(a_users_own_report_is_spared) {
    ck_assert_int_eq(run_tool("mkdir", "out").status, 0);
    write_text("out/report.html", "mine");
    const outcome run = run_program("run | " PLATE " | --set | output.plots=no");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.output, "no report was written");
    ck_assert_str_eq(read_text("out/report.html"), "mine");
    assert_ends_with_report(run_program("run | " PLATE " | --set | output.plots=no | --force"));
}
END_TEST

START_TEST(one_sweep_compares_the_laws) {
    const outcome run = run_program(
        "sweep | " SLIT
        " | --vary | n=20,40,80 | --vary | model.conductivity_law=scalar,directional,sealed");
    ck_assert_msg(run.status == 0 && !strstr(run.output, "warning"), "%s", run.output);
    assert_ends_with_report(run);
    ck_assert(!strstr(run.output, "limit") && !exists("out/boundaries_hot_heat_flow_values.png"));
    static const char *const figures[] = {"compare_temperature", "compare_cracks",
                                          "compare_temperature_line_across",
                                          "boundaries_hot_heat_flow"};
    const char *page = read_text("out/report.html");
    for (int k = 0; k < PT_COUNT(figures); k++)
        assert_contains(page, format("href=\"%s.pdf\"", figures[k]));
    assert_offline(page);
    ck_assert_int_eq(count_of(read_text("out/compare_temperature.gp"), "= 'n=80_"), 3);
    ck_assert_int_eq(count_of(read_text("out/boundaries_hot_heat_flow.dat"), "\n\n\n"), 3);
    const char *table = read_text("out/sweep.tex");
    assert_contains(table, "{heat flow}\\\\{at hot}\\\\{$Q$}");
    ck_assert(!strstr(table, "order") && !strstr(table, "boundaries") && !strstr(table, "cold"));
}
END_TEST

/* A small crack at y = c cuts the face x = 0; but the one of the run with c = 0.8 cuts x = 1. */
static const char *const faces[][3] = {{"0.3,0.55", "map = 'damage_surface'", "axis_names = 'yz'"},
                                       {"0.3,0.8", "map = 'damage'", "axis_names = 'xy'"}};

START_TEST(solids_are_compared_in_the_same_plane) {
    write_text("case.ini", "[parameters]\nc = 0.3\na = (c > 0.7) - 0.3\n[mesh]\nsize = 1, 1, "
                           "1\ncells = 12, 12, 12\n[model]\nheat = off\nmechanics = off\n"
                           "horizon_ratio = 2\n[crack.c]\npoints = a, c, 0.3, a + 0.6, c, 0.3, a + "
                           "0.6, c, 0.7, a, c, 0.7\n");
    const outcome run = run_tool(
        "env", format(WITHOUT_GNUPLOT "sweep | case.ini | -o | out | --vary | c=%s", faces[_i][0]));
    ck_assert_msg(run.status == 0, "%s", run.output);
    for (int k = 1; k < 3; k++)
        assert_contains(read_text("out/compare_damage.gp"), faces[_i][k]);
}
END_TEST

START_TEST(an_animation_names_the_values_that_its_scale_leaves_out) {
    write_text("case.ini", "[mesh]\nsize = 1, 1\ncells = 50, 50\n[model]\nheat = off\nmechanics = "
                           "off\n[time]\nsteps = 2\n"
                           "[initial]\ntemperature = 1 + t * x + 99 * (x < 0.05) * (y < 0.05)\n");
    ck_assert_int_eq(run_tool("env", WITHOUT_GNUPLOT "run | case.ini | -o | out").status, 0);
    assert_contains(read_text("out/report.html"), " to 100.");
}
END_TEST

/* Two runs give no limit, so the plain name goes to the time step. */
START_TEST(charts_along_two_names_keep_their_names) {
    write_text(
        "case.ini",
        "[parameters]\nn = 4\n[mesh]\nsize = 1, 1\ncells = n, 2\n[model]\nmechanics = "
        "off\nintegrator = theta\n[material]\nconductivity = 1\ndensity = 1\nspecific_heat = 1\n"
        "[initial]\ntemperature = cos(pi * x)\n[time]\nend = 0.1\n[probe.p]\nat = 0, 0\n");
    const outcome run = run_tool(
        "env", format(WITHOUT_GNUPLOT
                      "sweep | case.ini | -o | out | --vary | n=%s | --vary | time.steps=8,16,32",
                      _i ? "4,8,16" : "4,8"));
    ck_assert_msg(run.status == 0, "%s", run.output);
    const char *plain = read_text("out/probes_p_temperature.gp"),
               *second = read_text("out/probes_p_temperature_1.gp");
    assert_contains(_i ? second : plain, "error of the");
    assert_contains(_i ? second : plain, "time step'");
    assert_contains(_i ? plain : second, "'cell size");
}
END_TEST

/* With a = 0 the probe has the same value on every mesh, so that curve has no error to draw. */
START_TEST(a_curve_keeps_its_colour_when_another_is_left_out) {
    write_text(
        "case.ini",
        "[parameters]\nn = 4\na = 1\n[mesh]\nsize = 1, 1\ncells = n, n\n[model]\nmechanics = "
        "off\nintegrator = theta\n[material]\nconductivity = 1\ndensity = 1\nspecific_heat = "
        "1\n[initial]\ntemperature = a * cos(pi * x)\n[time]\nend = 0.1\n[probe.p]\nat = 0, 0\n");
    const outcome run = run_tool(
        "env", WITHOUT_GNUPLOT "sweep | case.ini | -o | out | --vary | a=0,1 | --vary | n=4,8,16");
    ck_assert_msg(run.status == 0, "%s", run.output);
    const char *values = read_text("out/probes_p_temperature_values.gp"),
               *errors = read_text("out/probes_p_temperature.gp");
    assert_contains(values, "titles[2] = 'a = 1'");
    assert_contains(values, "styles[2] = '2'");
    assert_contains(errors, "titles[1] = 'a = 1: order");
    assert_contains(errors, "styles[1] = '2'");
}
END_TEST

START_TEST(a_curve_keeps_its_colour_when_another_has_no_runs) {
    write_text(
        "case.ini",
        "[parameters]\nn = 4\na = 1\n[mesh]\nsize = a, 1\ncells = n, n\n[model]\nheat = off\n"
        "mechanics = off\n[initial]\ntemperature = x^2\n[probe.p]\nat = 0.3, 0\n");
    const char *sizes = "--vary | n=4,8", *widths = "--vary | a=1,-1,2";
    run_tool("env", format(WITHOUT_GNUPLOT "sweep | case.ini | -o | out | %s | %s",
                           _i ? sizes : widths, _i ? widths : sizes));
    const char *chart = read_text("out/probes_p_temperature.gp");
    assert_contains(chart, "titles[2] = 'a = 2'");
    assert_contains(chart, "styles[2] = '3'");
}
END_TEST

/* The error is 1 - 1 / (1000 n), of order -0.0002. */
START_TEST(an_order_of_zero_has_no_sign) {
    write_text("case.ini",
               "[parameters]\nn = 4\n[mesh]\nsize = 1, 1\ncells = n, n\n[model]\nheat = off\n"
               "mechanics = off\n[initial]\ntemperature = 0.001 / n\n[exact]\ntemperature = 1\n");
    const outcome run =
        run_tool("env", WITHOUT_GNUPLOT "sweep | case.ini | -o | out | --vary | n=4,8,16");
    ck_assert_msg(run.status == 0, "%s", run.output);
    assert_contains(read_text("out/errors_temperature_l2.gp"), "'order 0.00'");
}
END_TEST

#define FORMULA "1 + 0.001 * x + 0.002 * x^2 + 0.003 * x^3 + 0.004 * x^4"

/* The axes run from -4.1 to 4.1, where ticks at every 5 would leave only the 0. */
START_TEST(long_titles_are_wrapped_and_small_panels_keep_a_scale) {
    write_text("case.ini", "[mesh]\norigin = -4.1, -4.1\nsize = 8.2, 8.2\ncells = 6, 6\n[model]\n"
                           "heat = off\nmechanics = off\n[probe.p]\nat = 1, 1\n");
    const outcome run = run_program(
        "sweep | case.ini | -o | out | --vary | initial.temperature=x / 9,y / 8," FORMULA);
    ck_assert_msg(run.status == 0 && !strstr(run.output, "warning"), "%s", run.output);
    ck_assert_int_eq(run_program("plot | out | --format | svg").status, 0);
    const char *panels = read_text("out/compare_temperature.svg"),
               *chart = read_text("out/probes_p_temperature.svg");
    ck_assert(!strstr(panels, FORMULA) && !strstr(chart, FORMULA));
    ck_assert(strstr(panels, "x^4<") && strstr(chart, "x^4<"));
    ck_assert_int_eq(count_of(panels, ">-4<"), 3 + 1);
}
END_TEST

#define LONG_NAME "specimen_with_a_corner_notch_and_a_porosity_of_"

START_TEST(words_on_an_axis_keep_their_ends_and_percent_signs) {
    write_text("case.ini", "[model]\nheat = off\nmechanics = off\n[initial]\ntemperature = x^2\n"
                           "[probe.p]\nat = 0.33, 0.33\n");
    const char *files = "";
    for (int k = 1; k <= 5; k++) {
        run_tool("cp",
                 format(SOURCE_TREE "/verif/meshes/triangles-10.msh | " LONG_NAME "%d%%.msh", k));
        files = format("%s%s" LONG_NAME "%d%%.msh", files, k > 1 ? "," : "", k);
    }
    const outcome run = run_program("sweep | case.ini | -o | out | --vary | mesh.file=%s | --vary "
                                    "| initial.temperature=x,2 * x",
                                    files);
    ck_assert_msg(run.status == 0 && !strstr(run.output, "gnuplot"), "%s", run.output);
    ck_assert_int_eq(run_program("plot | out | --format | svg").status, 0);
    assert_contains(read_text("out/probes_p_temperature.svg"), "porosity_of_5%.msh<");
}
END_TEST

START_TEST(files_are_shown_without_their_common_folder) {
    write_text("case.ini", "[model]\nheat = off\nmechanics = off\n[initial]\ntemperature = x\n");
    const outcome run =
        run_tool("env", WITHOUT_GNUPLOT
                 "sweep | case.ini | -o | out | --vary | mesh.file=" SOURCE_TREE
                 "/verif/meshes/triangles-10.msh," SOURCE_TREE "/verif/meshes/triangles-20.msh");
    ck_assert_msg(run.status == 0, "%s", run.output);
    assert_contains(read_text("out/compare_temperature.gp"), "'file = triangles-20.msh'");
    assert_contains(read_text("out/sweep.csv"), "/verif/meshes/triangles-20.msh");
}
END_TEST

/* The cells or steps change with the body or the time, or by rounding. */
static const char *const other_problems[] = {
    "side=1,2,4", "span=0.01,0.02,0.04",
    "side=1,2,3 | --set | mesh.cells=floor(side / 0.17), 4 * side",
    "span=0.01,0.02,0.03 | --set | time.steps=floor(span / 0.0017)"};

START_TEST(another_size_or_end_is_no_refinement) {
    write_text("case.ini",
               "[parameters]\nside = 1\nspan = 0.01\n[mesh]\nsize = side, side\ncells = 4, 4\n"
               "[model]\nmechanics = off\n[material]\nconductivity = 1\ndensity = 1\n"
               "specific_heat = 1\n[initial]\ntemperature = cos(pi * x / side)\n[time]\n"
               "end = span\n[probe.p]\nat = 0, 0\n");
    const outcome run =
        run_tool("env", format(WITHOUT_GNUPLOT "sweep | case.ini | -o | out | --vary | "
                                               "model.integrator=cvode,theta | --vary | %s",
                               other_problems[_i]));
    ck_assert_msg(run.status == 0, "%s", run.output);
    ck_assert_int_eq(count_of(read_text("out/orders.csv"), "\n"), 1);
    const char *chart = read_text("out/probes_p_temperature.gp");
    assert_contains(chart, _i % 2 ? "x_label = 'span'" : "x_label = 'side'");
    assert_contains(chart, "titles[2] = 'integrator = theta'");
}
END_TEST

START_TEST(other_units_repeat_no_run) {
    run_tool("env", WITHOUT_GNUPLOT "sweep | " SLIT " | --vary | n=10,20");
    assert_contains(run_tool("env", WITHOUT_GNUPLOT
                             "sweep | " SLIT
                             " | --vary | n=10,20 | --set | output.units=m, s, K, N")
                        .output,
                    "0 of them to do");
    assert_contains(read_text("out/sweep.tex"), "$Q$ (W)");
}
END_TEST

START_TEST(an_order_needs_runs_that_support_it) {
    const double sizes[] = {8, 4, 2, 1};
    double second[4], odd[4];
    for (int k = 0; k < 4; k++) {
        second[k] = 5 + pow(sizes[k], 2);
        odd[k] = 5 + pow(sizes[k], 3.67);
    }
    assert_near(pt_rate_of_values(3, sizes, second, false).limit, 5, 1e-9);
    ck_assert(pt_rate_of_values(3, sizes, second, true).doubt &&
              pt_rate_of_values(2, sizes, second, false).doubt);
    ck_assert(isnan(pt_rate_of_values(3, sizes, odd, false).order));
    assert_near(pt_rate_of_values(4, sizes, odd, true).order, 3.67, 1e-9);
    odd[0] /= 2;
    ck_assert(isnan(pt_rate_of_values(4, sizes, odd, false).limit));
    ck_assert(!pt_rate_of_errors(3, sizes, (double[]){16, 4, 1}).doubt &&
              pt_rate_of_errors(3, sizes, (double[]){16, 15, 1}).doubt);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("reports");
    TCase *quick = add_quick_case(suite, "reports");
    tcase_add_test(quick, a_run_without_gnuplot_has_a_page_and_plot_completes_it);
    tcase_add_test(quick, a_failed_run_has_a_page_that_says_so);
    tcase_add_loop_test(quick, a_users_text_stays_text, 0, 2);
    tcase_add_test(quick, a_users_own_report_is_spared);
    tcase_add_test(quick, one_sweep_compares_the_laws);
    tcase_add_loop_test(quick, charts_along_two_names_keep_their_names, 0, 2);
    tcase_add_test(quick, a_curve_keeps_its_colour_when_another_is_left_out);
    tcase_add_loop_test(quick, a_curve_keeps_its_colour_when_another_has_no_runs, 0, 2);
    tcase_add_test(quick, an_order_of_zero_has_no_sign);
    tcase_add_test(quick, long_titles_are_wrapped_and_small_panels_keep_a_scale);
    tcase_add_test(quick, words_on_an_axis_keep_their_ends_and_percent_signs);
    tcase_add_test(quick, files_are_shown_without_their_common_folder);
    tcase_add_loop_test(quick, another_size_or_end_is_no_refinement, 0, PT_COUNT(other_problems));
    tcase_add_test(quick, other_units_repeat_no_run);
    tcase_add_loop_test(quick, solids_are_compared_in_the_same_plane, 0, PT_COUNT(faces));
    tcase_add_test(quick, an_animation_names_the_values_that_its_scale_leaves_out);
    tcase_add_test(quick, an_order_needs_runs_that_support_it);
    return suite;
}
