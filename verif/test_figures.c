/* What the figures show: profiles, loads, principal stresses, crack surfaces and colour scales. */
#include "base/dense.h"
#include "base/files.h"
#include "figures/labels.h"
#include "figures/raster.h"
#include "io/json.h"
#include "io/summary.h"
#include "measures/crack_surfaces.h"
#include "support.h"

#include <string.h>

#define MESHES SOURCE_TREE "/verif/meshes/"
#define RUN "run | case.ini | -o | out | -q | --set | output.plots=no"

/* Uniaxial stress 2 t, in a unit square of thickness 0.5. */
#define PULLED                                                                                     \
    "[mesh]\nsize = 1, 1\ncells = 10, 10\nthickness = 0.5\n[model]\nheat = "                       \
    "off\n[material]\nyoung = 1000\n"                                                              \
    "poisson = 1 / 3\n[boundary.left]\non = left\nsymmetry = yes\n[boundary.low]\non = "           \
    "bottom\nsymmetry = yes\n"                                                                     \
    "[time]\nsteps = 4\n[line.along]\nfrom = 0.1, 0.2\nto = 0.7, 1\npoints = "                     \
    "6\n[boundary.end]\non = right\n"

static void run_quietly(const char *line) {
    const outcome run = run_program("%s", line);
    ck_assert_msg(run.status == 0, "%s", run.output);
}

static double cell_of(const char *file, const char *column, int row) {
    pt_rows rows;
    pt_rows_open(&rows, in_folder("out"), file);
    const int place = pt_text_find(column, rows.names);
    ck_assert_msg(place != PT_NONE, "%s has no column %s", file, column);
    for (int k = 0; k <= row; k++)
        ck_assert(pt_rows_next(&rows));
    const double value = rows.values[place];
    pt_rows_close(&rows);
    return value;
}

static bool has_figure(const char *name) {
    return pt_text_find(name, pt_summary_figures(test_arena(), read_summary("out"))) != PT_NONE;
}

static const char *const bodies[] = {"size = 1, 1\ncells = 7, 1", "file = " MESHES "graded.msh",
                                     "file = " MESHES "quadrilaterals.msh"};

START_TEST(a_line_has_a_linear_field_exactly_and_gaps_outside) {
    write_text(
        "case.ini",
        format("[mesh]\n%s\n[model]\nheat = steady\nmechanics = off\n[material]\nconductivity = 2\n"
               "[boundary.all]\non = all\ntemperature = 3 * x - 4 * y\n"
               "[line.a/b]\nfrom = 0, 0.1\nto = 1.2, 1\npoints = 4\n",
               bodies[_i]));
    run_quietly(RUN);
    for (int k = 0; k < 3; k++) {
        assert_near(cell_of("line_a_b.csv", "distance", k), 0.5 * k, 1e-12);
        assert_near(cell_of("line_a_b.csv", "temperature", k), 3 * 0.4 * k - 4 * (0.1 + 0.3 * k),
                    1e-6);
        assert_near(cell_of("line_a_b.csv", "heat_flux.y", k), 8, 1e-4);
        assert_near(cell_of("line_a_b.csv", "heat_flux.magnitude", k), 10, 1e-4);
    }
    ck_assert(isnan(cell_of("line_a_b.csv", "temperature", 3)));
    ck_assert(has_figure("temperature") && !has_figure("heat_flux"));
    ck_assert(!strstr(read_text("out/heat_flux.gp"), "\nny = 1.0"));
}
END_TEST

/* The middle of a cell, where the displacement changes its sign. */
START_TEST(a_magnitude_is_that_of_the_interpolated_vector) {
    write_text("case.ini", "[mesh]\nsize = 1, 1\ncells = 11, 11\n[model]\nheat = "
                           "off\n[material]\nyoung = 1\npoisson = 1 / 3\n"
                           "[boundary.all]\non = all\nux = 1e-3 * (x - 0.5)\nuy = "
                           "0\n[line.a]\nfrom = 0, 0\nto = 1, 0\npoints = 3\n");
    run_quietly(RUN);
    assert_near(cell_of("line_a.csv", "displacement.magnitude", 0), 5e-4, 1e-12);
    assert_near(cell_of("line_a.csv", "displacement.magnitude", 1), 0, 1e-12);
}
END_TEST

static const char *const bad_lines[][2] = {
    {"line.along.to=0.1, 0.2", "ends where it starts"},
    {"line.along.points=1", "from 2 to"},
    {"line.along.from=2, 2 | line.along.to=3, 2", "no point in the body"},
    {"line.a b.from=0, 0 | line.a b.to=1, 1 | line.a_b.from=0, 0 | line.a_b.to=1, 0",
     "both write line_a_b.csv"},
    {"output.units=m, s, K, N, kg", "length, time, temperature and force"}};

START_TEST(a_bad_line_or_unit_is_refused) {
    const trial t = try_case(PULLED "ux = t\n", bad_lines[_i][0]);
    ck_assert_int_eq(t.status.code, PT_BAD_INPUT);
    assert_contains(t.status.message, bad_lines[_i][1]);
}
END_TEST

static const char *const pulls[] = {"ux = 2e-3 * t", "traction = 2 * t, 0", "pressure = -2 * t",
                                    "force = t, 0"};

/* The tolerance is that of the patch test. */
START_TEST(load_against_displacement_has_the_bars_stiffness) {
    write_text("case.ini", format(PULLED "%s\n", pulls[_i]));
    run_quietly(RUN);
    for (int k = 0; k < 4; k++) {
        assert_relative(cell_of("load_displacement.csv", "boundaries.end.load.x", k), (k + 1) / 4.0,
                        0.02);
        assert_relative(cell_of("load_displacement.csv", "boundaries.end.displacement.x", k),
                        2e-3 * (k + 1) / 4, 0.02);
    }
    assert_relative(cell_of("line_along.csv", "stress.principal", 2), 2, 0.02);
    ck_assert(has_figure("load_displacement") && has_figure("deformed") &&
              has_figure("line_along"));
    ck_assert(!has_figure("temperature") && pt_file_exists(in_folder("out/temperature.bin")));
}
END_TEST

START_TEST(a_resumed_run_has_each_step_of_its_loads_once) {
    write_text("case.ini", PULLED "ux = 2e-3 * t\n");
    run_quietly(RUN);
    run_quietly(RUN " | --resume | --set | time.end=3 | --set | time.steps=12");
    ck_assert_int_eq(count_lines(read_text("out/load_displacement.csv")), 13);
    assert_near(cell_of("load_displacement.csv", "boundaries.end.displacement.x", 11), 6e-3, 1e-15);
    run_quietly(RUN " | --force");
    ck_assert_int_eq(count_lines(read_text("out/load_displacement.csv")), 5);
}
END_TEST

/* In any units, a free body has no reaction and no stress; a held one has both. */
START_TEST(round_off_gets_no_figure) {
    const double size = _i / 2 ? 1e-4 : 1e3, young = _i / 2 ? 1e11 : 1e-3;
    const bool held = _i % 2;
    write_text(
        "case.ini",
        format(
            "[mesh]\nsize = %g, %g\ncells = 8, 8\n[model]\nheat = off\n[material]\nyoung = "
            "%g\npoisson = 1 / 3\n"
            "expansion = 1e-5\n[initial]\ntemperature = 20 + 100 * t\nreference_temperature = 20\n"
            "[boundary.walls]\non = left, bottom\nsymmetry = yes\n[time]\nsteps = 3\n%s",
            size, size, young, held ? "[boundary.end]\non = right\nux = 0\n" : ""));
    run_quietly(RUN);
    ck_assert(has_figure("displacement") && has_figure("history_reaction") == held &&
              has_figure("history_energy") == held);
    ck_assert(held || !has_figure("stress"));
}
END_TEST

START_TEST(the_largest_principal_stress_is_the_largest_eigenvalue) {
    const pt_mesh mesh = {.dimension = PT_AXES, .elements = {.count = 1}};
    for (int k = 0; k < 200; k++) {
        double stress[PT_AXES * PT_AXES], values[PT_AXES], vectors[PT_AXES * PT_AXES];
        for (int a = 0; a < PT_AXES; a++)
            for (int b = a; b < PT_AXES; b++)
                stress[a * PT_AXES + b] = stress[b * PT_AXES + a] =
                    k < 4 ? (a == b) * (a < k ? 1 : -1) : random_between(-1, 1);
        pt_dense_eigen(PT_AXES, stress, values, vectors);
        /* At a double eigenvalue the angle has half the digits. */
        assert_near(pt_field_scalar(&mesh, &(pt_field){"stress", PT_TENSOR, true, stress}, 0,
                                    PT_LARGEST_PRINCIPAL),
                    values[2], 1e-7);
    }
}
END_TEST

START_TEST(a_few_points_do_not_flatten_the_colours) {
    const pt_raster raster = {.cells = {100, 100}, .values = random_vector(10000, 1)};
    pt_scale scale = pt_raster_scale(&raster, 0);
    ck_assert(scale.low == scale.least && scale.high == scale.most);
    raster.values[17] = 1e5;
    raster.values[18] = NAN;
    scale = pt_raster_scale(&raster, 0);
    ck_assert(scale.most == 1e5 && scale.high <= 1 && scale.low == scale.least);
    pt_vector_fill(10000, 0, raster.values);
    raster.values[17] = 5;
    ck_assert(pt_raster_scale(&raster, 0).high == 5);
}
END_TEST

START_TEST(a_mirror_image_is_even_about_its_plane) {
    const int end = _i % 2;
    pt_raster raster = {.cells = {3, 2},
                        .origin = {1, 0},
                        .size = {3, 2},
                        .on_nodes = _i / 2,
                        .values = random_vector(12, 1)};
    const double inset = raster.on_nodes ? 0 : 0.5, plane = end ? 4 : 1;
    const int half = (int)pt_raster_across(&raster, 0);
    for (int k = 0; k < half; k++)
        raster.values[half + k] = fabs(1 + inset + k - plane);
    pt_raster_mirror(test_arena(), 0, end, &raster);
    for (int k = 0; k < pt_raster_across(&raster, 0); k++)
        ck_assert(raster.values[pt_raster_across(&raster, 0) + k] ==
                  fabs(raster.origin[0] + inset + k - plane));
}
END_TEST

#define CUBE                                                                                       \
    "[mesh]\nsize = 1, 1, 1\ncells = 16, 16, 16\n[model]\nheat = off\nmechanics = "                \
    "off\nhorizon_ratio = 2\n"
#define WALL(name, x0, y0, x1, y1, z)                                                              \
    "[crack." name "]\npoints = " x0 "," y0 "," z ", " x1 "," y1 "," z ", " x1 "," y1 ", 2, " x0   \
    "," y0 ", 2\n"

static const struct {
    const char *cracks;
    int count;
    double area;
} networks[] = {
    {WALL("a", "-1", "0.47", "2", "0.47", "-1"), 1, 1},
    {WALL("a", "-1", "-0.29", "2", "1.21", "-1"), 1, 1.118},
    {WALL("a", "-1", "0.22", "2", "0.22", "0.47") WALL("b", "-1", "0.72", "2", "0.72", "0.47"), 2,
     1.06},
    /* A crack that ends on a deeper one, and one that crosses it */
    {WALL("a", "-1", "0.47", "2", "0.47", "0.22") WALL("b", "0.53", "0.47", "0.53", "2", "0.47"), 2,
     1.061},
    {WALL("a", "-1", "0.47", "2", "0.47", "0.22") WALL("b", "0.53", "-1", "0.53", "2", "0.47"), 3,
     1.31},
    /* At equal depths nothing joins the arms of a T. */
    {WALL("a", "-1", "0.47", "2", "0.47", "-1") WALL("b", "0.53", "0.47", "0.53", "2", "-1"), 3,
     1.53},
};

/* A front is placed to half a cell, and a slanted crack is stepped. */
START_TEST(a_network_is_counted_and_has_its_area) {
    const pt_simulation *simulation = run_case(format(CUBE "%s", networks[_i].cracks), "%s", "");
    ck_assert_int_eq((int)result(simulation, "fracture.count"), networks[_i].count);
    pt_crack_surfaces surfaces;
    assert_ok(pt_crack_surfaces_get(test_arena(), simulation, &surfaces));
    double sum = 0, area[PT_AXES];
    int last = 0;
    for (pt_index k = 0; k < surfaces.count; k++) {
        pt_crack_patch_area(&surfaces.items[k], area);
        sum += sqrt(pt_dot(area, area));
        last = (int)pt_index_max(last, surfaces.items[k].crack);
    }
    assert_relative(sum, networks[_i].area, 0.1);
    ck_assert_int_eq(last + 1, networks[_i].count);
}
END_TEST

START_TEST(greek_letters_reach_latex_by_name) {
    ck_assert_str_eq(pt_markup_text(test_arena(), PT_LATEX, "Γ1Α"), "\\ensuremath{\\Gamma}1A");
}
END_TEST

START_TEST(units_combine) {
    cJSON *given = cJSON_Parse(_i ? "{\"output\": {\"units\": [\"mm\", \"-\", \"K\", \"N\"]}}"
                                  : "{\"output\": {\"units\": [\"m\", \"s\", \"°C\", \"N\"]}}");
    const pt_units units = pt_units_of(test_arena(), given, 2);
    cJSON_Delete(given);
    ck_assert_str_eq(units.names[PT_IN_INTENSITY], _i ? "MPa√mm" : "Pa√m");
    ck_assert_str_eq(units.names[PT_IN_CONDUCTIVITY], _i ? "" : "W/(m K)");
    const pt_label label = pt_label_of_result(test_arena(), "boundaries.a.b.reaction.y");
    ck_assert_str_eq(label.words, "reaction at a.b");
    ck_assert_str_eq(pt_markup_symbol(test_arena(), PT_LATEX, label.symbol), "$R_{y}$");
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("figures");
    TCase *quick = add_quick_case(suite, "figures");
    tcase_add_loop_test(quick, a_line_has_a_linear_field_exactly_and_gaps_outside, 0,
                        PT_COUNT(bodies));
    tcase_add_loop_test(quick, a_bad_line_or_unit_is_refused, 0, PT_COUNT(bad_lines));
    tcase_add_loop_test(quick, load_against_displacement_has_the_bars_stiffness, 0,
                        PT_COUNT(pulls));
    tcase_add_test(quick, a_resumed_run_has_each_step_of_its_loads_once);
    tcase_add_loop_test(quick, round_off_gets_no_figure, 0, 4);
    tcase_add_test(quick, the_largest_principal_stress_is_the_largest_eigenvalue);
    tcase_add_test(quick, a_few_points_do_not_flatten_the_colours);
    tcase_add_loop_test(quick, a_mirror_image_is_even_about_its_plane, 0, 4);
    tcase_add_test(quick, a_magnitude_is_that_of_the_interpolated_vector);
    tcase_add_test(quick, greek_letters_reach_latex_by_name);
    tcase_add_loop_test(quick, a_network_is_counted_and_has_its_area, 0, PT_COUNT(networks));
    tcase_add_loop_test(quick, units_combine, 0, 2);
    return suite;
}
