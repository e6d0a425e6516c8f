/* Names find the groups that they mean, and whatever selects nothing is reported. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

#define PARTS SOURCE_TREE "/verif/meshes/parts/"

/* 6 x 2, so k A / L = 1. See groups.geo. */
static const char bar[] = "[mesh]\nfile = " PARTS "groups.msh\n"
                          "[model]\nheat = steady\nmechanics = off\n"
                          "[material]\nconductivity = 3\n"
                          "[boundary.cold]\non = 1\ntemperature = 0\n"
                          "[boundary.hot]\non = end\ntemperature = 1\n"
                          "[probe.quarter]\nat = 1.5, 1\n";

/* Linear elements are exact for these piecewise linear temperatures; this is the solver's error. */
static const double exact = 1e-7;

static void assert_warning(const pt_simulation *simulation, const char *part) {
    if (part)
        assert_warns(simulation, part);
    else
        assert_no_warning(simulation);
}

#define FLUX "boundary.hot.temperature= | boundary.hot.heat_flux=1 | boundary.hot.on="

static const struct {
    const char *settings;
    double flow;
    const char *warning;
} names[] = {
    {"", 1, NULL},
    {"boundary.hot.on=2", 1, NULL},
    {"boundary.hot.on=END", 1, NULL},
    {"boundary.cold.on=Wall", 1, NULL},
    {"boundary.hot.on=wall", 1, NULL},
    {"boundary.cold.on=curve left | boundary.hot.on=curve 3", 1, NULL},
    {"boundary.cold.on=surface 1", 2, NULL},
    {"boundary.hot.on=joint", 2, NULL},
    {"boundary.hot.on=3", 1, "'3' is ambiguous, and is taken as curve 3, not as point 3"},
    {"boundary.cold.on=left", 2, "taken as surface 6 \"left\", not as the left face of the box"},
    /* In series: 2 / (3 / 3 + 3 / 1). */
    {"material.a.on=2 | material.a.conductivity=1", 0.5, NULL},
    {"material.a.on=end | material.a.conductivity=1", 0.5, NULL},
    {"material.a.on=left | material.a.conductivity=1", 0.5, NULL},
    {FLUX "3", 2, NULL},
    {FLUX "left | boundary.cold.on=right", 2, NULL},
    {FLUX "all | boundary.cold.on=joint", 16, NULL},
    {FLUX "top", 3, NULL},
    {FLUX "WALL | boundary.cold.on=joint", 4, "taken as both curve 4 \"Wall\" and curve 5"},
    {FLUX "joint, right", 2, "part 'joint' is dropped, as it gives no surface for heat_flux"},
    {FLUX "right, surface 2", 2, "part 'surface 2' is dropped"},
    {FLUX "mixed", 2, "part 'mixed' is partly dropped: 4 of its 8 cells"},
    {FLUX "mixed | boundary.hot.where=x > 4", 2, NULL},
    {"boundary.hot.on=right, top | boundary.hot.where=y < 1.9 && x > 1 || y >= 1.9 && x > 5.9", 1,
     NULL},
    {"boundary.hot.on=right, joint | boundary.hot.where=x > 4", 1,
     "part 'joint' is dropped, as it gives no node for temperature: 'where' selects none"},
    {"material.a.on=2, joint | material.a.conductivity=1", 0.5,
     "part 'joint' is dropped, as it gives no element"},
    {"material.a.on=2 | material.b.where=x > 2.99 | material.b.conductivity=1", 0.5,
     "[material.a] has no effect, since later materials"},
    {"material.a.on=all | material.b.on=2 | material.b.conductivity=1", 0.5, NULL},
    {"material.a.on=1 | material.b.on=2", 1, NULL},
    {"boundary.late.on=right | boundary.late.temperature=2", 0,
     "[boundary.hot]: its temperature has no effect, since later boundaries"},
    {"boundary.film.on=right | boundary.film.heat_flux=0.5", 0,
     "[boundary.film]: its heat_flux has no effect"},
};

START_TEST(a_name_takes_the_right_group_or_is_warned_of) {
    const pt_simulation *simulation = run_case(bar, "%s", names[_i].settings);
    assert_near(result(simulation, "boundaries.hot.heat_flow"), names[_i].flow, exact);
    assert_warning(simulation, names[_i].warning);
}
END_TEST

START_TEST(groups_of_one_number_hold_only_the_end) {
    const pt_simulation *simulation =
        run_case(bar, "model.mechanics=static | material.young=300 | material.poisson=1/3 | "
                      "material.expansion=0 | boundary.cold.ux=0 | boundary.hot.ux=0.01");
    assert_near(result(simulation, "probes.quarter.temperature"), 0.25, exact);
    /* E A u / L, to the 2 % that the bonds' patch test allows. */
    assert_relative(result(simulation, "boundaries.hot.reaction.x"), 1, 0.02);
}
END_TEST

START_TEST(a_solid_keeps_surfaces_and_volumes_apart) {
    const pt_simulation *simulation =
        run_case(bar, "mesh.file=" PARTS "joined-3d.msh | boundary.hot.on=2 | "
                      "probe.quarter.at=1.5, 1, 1 | material.a.on=2 | material.a.conductivity=1");
    assert_near(result(simulation, "boundaries.hot.heat_flow"), 1, exact);
    assert_no_warning(simulation);
}
END_TEST

START_TEST(a_point_with_a_curves_name_is_held_with_it) {
    const pt_simulation *simulation = start_case(bar, "boundary.cold.on=clamp");
    ck_assert_int_eq(simulation->body.selections[0].nodes.count, 5 + 1);
    assert_no_warning(simulation);
}
END_TEST

START_TEST(a_curve_that_is_not_embedded_is_warned_of) {
    assert_warns(start_case(bar, "boundary.hot.on=wire"), "are not joined to the body");
}
END_TEST

static const char plate[] = "[mesh]\nsize = 1, 1\ncells = 10, 10\n"
                            "[material]\nyoung = 1\npoisson = 1/3\nexpansion = 1e-3\n"
                            "conductivity = 1\ndensity = 1\nspecific_heat = 1\n"
                            "critical_stretch = 0.1\n"
                            "[boundary.hold]\non = top\nux = 0\nuy = 0\n"
                            "[boundary.water]\non = bottom\nconvection = 1\nambient = 1\n"
                            "[time]\nsteps = 4\n";

#define SPOT "boundary.spot.temperature=1 | boundary.spot.where="
#define PULL "boundary.pull.on=left | boundary.pull.traction=1e-3, 0 | boundary.pull.where="
#define CRACK "crack.a.points=0, 0.55, 0.52, 0.55"

static const struct {
    const char *settings, *warning;
} selections[] = {
    {"", NULL},
    {"fracture.where=x > 5", "fracture.where selects no pair of nodes, so no bond can break"},
    {"fracture.where=x + y < 0.01", "fracture.where selects no pair"},
    {"fracture.where=t > 2", "at any time that the run asks"},
    {"fracture.where=x > 0.5 && t > 0.4 && t < 0.6", NULL},
    {"fracture.where=x > 0.5 && t > 0.3 && t < 0.4", "fracture.where selects no pair"},
    {"model.peridynamic_where=x > 5", "model.peridynamic_where selects no pair"},
    {"model.peridynamic_where=x > 0.45 | fracture.where=x < 0.35", "within model.peridynamic"},
    {"model.peridynamic_where=x > 0.45 | fracture.where=x < 0.75", NULL},
    {"exact.temperature=1 | exact.where=x > 5", "exact.where selects no node"},
    {"exact.temperature=1 | exact.where=x > 0.5 && t > 0.9", NULL},
    {"boundary.water.where=x > 5 && t >= 0", "part 'bottom' is dropped"},
    {"boundary.water.where=x < t - 0.9", NULL},
    /* CVODE follows a boundary within a step; the theta method fixes nodes at the step's middle. */
    {"boundary.water.where=t > 0.3 && t < 0.3000001", NULL},
    {"boundary.water.where=abs(x - 100 * t + 30) < 0.01", NULL},
    {SPOT "x > 0.5 && t > 0.30 && t < 0.32", NULL},
    {SPOT "x > 1.5 + t", "does nothing with its temperature"},
    {SPOT "x > 0.5 && t > 0.30 && t < 0.32 | model.integrator=theta", "does nothing with its"},
    {SPOT "x > 0.5 && t > 0.37 && t < 0.38 | model.integrator=theta", NULL},
    {PULL "t > 0.37 && t < 0.38", "gives no surface for traction"},
    {PULL "t > 0.49 && t < 0.51", NULL},
    {"boundary.water.on=bottom, left | boundary.water.where=t < 0.5 ? x < 0.01 : y < 0.01", NULL},
    {"boundary.b.on=top | boundary.b.uy=1e-3", "[boundary.hold]: its uy has no effect"},
    {"boundary.b.on=top | boundary.b.uy=1e-3 | boundary.b.where=t > 0.5", NULL},
    {"boundary.b.on=left | boundary.b.uy=1e-3", NULL},
    {"boundary.b.on=top | boundary.b.traction=0, 1", "its traction along y has no effect"},
    {"boundary.b.on=left | boundary.b.ux=0 | boundary.b.traction=0, 1e-3", NULL},
    {"boundary.a.on=left | boundary.a.symmetry=yes | boundary.b.on=left | boundary.b.ux=1e-3",
     "[boundary.b]: its ux has no effect, since planes of symmetry"},
    {CRACK, NULL},
    {CRACK " | crack.b.points=0, 0.55, 0.52, 0.55", "crack b cuts no bond that was whole"},
    {CRACK " | crack.b.points=0.1, 0.57, 0.4, 0.53", "crack b cuts no bond that was whole"},
    {CRACK " | crack.b.points=0.3, 0.55, 0.82, 0.55", NULL},
    {CRACK " | crack.b.points=0.25, 0.3, 0.25, 0.8", NULL},
    {CRACK ", 5.5, 0.55, 5.5, 3", "crack a from (5.5, 0.55) to (5.5, 3) cuts no bond"},
    {CRACK ", 0.53, 0.55, 0.54, 0.56, 0.55, 0.56, 0.8, 0.75", NULL},
    {"crack.a.points=-3, 0.55, 0.52, 0.55", NULL},
    {CRACK " | model.peridynamic_where=x > 0.25", "it has only finite elements"},
    {CRACK " | model.peridynamic_where=x < 0.85", NULL},
};

/* Only the warnings of this suite's subject: a mesh this coarse may earn others. */
static void assert_all_is_placed(const pt_simulation *simulation) {
    static const char *const parts[] = {"selects no", "dropped", "has no effect, since", "cuts no"};
    for (int k = 0; k < PT_COUNT(parts); k++)
        assert_does_not_warn(simulation, parts[k]);
}

START_TEST(a_warning_names_the_line) {
    assert_warns(start_case(format("%s[fracture]\nwhere = x > 5\n", plate), " "),
                 format("case.ini:%d: fracture.where", count_lines(plate) + 2));
}
END_TEST

START_TEST(what_selects_nothing_is_warned_of) {
    const pt_simulation *simulation = start_case(plate, "%s", selections[_i].settings);
    if (selections[_i].warning)
        assert_warns(simulation, selections[_i].warning);
    else
        assert_all_is_placed(simulation);
}
END_TEST

static const char *const slits[] = {"slit", "doubled"};

START_TEST(a_crack_over_a_slit_cuts_nothing) {
    const char *settings =
        "mesh.size= | mesh.cells= | mesh.file=" PARTS "%s.msh | crack.a.points=%s";
    const pt_simulation *over = start_case(plate, settings, slits[_i], "0, 0, 2, 0");
    assert_warns(over, "crack a cuts nothing: it lies over a slit");
    ck_assert_int_eq(over->bonds->broken_count, 0);
    assert_warns(start_case(plate, settings, slits[_i], "3, 0, 0, 0"), "it lies over a slit");
    assert_warns(start_case(plate, settings, slits[_i], "0, 0, 3, 0, 4.5, 0"),
                 "crack a from (0, 0) to (3, 0) cuts nothing");
    assert_all_is_placed(start_case(plate, settings, slits[_i], "3, 0, 4.5, 0"));
}
END_TEST

static double number_after(const char *text, const char *label) {
    assert_contains(text, label);
    return strtod(strstr(text, label) + strlen(label), NULL);
}

START_TEST(check_prints_the_size_of_each_selection) {
    write_text("case.ini", plate);
    const char *output =
        run_program("check | case.ini | --set | " CRACK
                    " | --set | crack.b.points=0.85, 0, 0.85, 0.2"
                    " | --set | material.conductivity=31, 5 | --set | material.a.where=x > 0.7"
                    " | --set | material.a.critical_stretch=0.05 | --set | fracture.where=y < 0.25"
                    " | --set | boundary.water.where=x < t / 2 + 0.01")
            .output;
    static const char *const lines[] = {
        "\nmaterial                 70 elements, volume 0.7\n",
        "\nmaterial a               30 elements, volume 0.3\n",
        "\n  conductivity           31 along x, 5 along y\n",
        "\nboundary hold            11 nodes, 10 facets, length 1\n",
        "\nboundary water           6 nodes, 5 facets, length 0.5 at t = 1\n",
        "\nfracture.where           33 nodes\n",
        "\nrange of critical stretches "};
    for (int k = 0; k < PT_COUNT(lines); k++)
        assert_contains(output, lines[k]);
    const double first = number_after(output, "\ncrack a                  cuts "),
                 second = number_after(output, "\ncrack b                  cuts ");
    ck_assert(first > second && second > 0);
    assert_near(first + second, number_after(output, "\nbroken bonds"), 0);
}
END_TEST

START_TEST(check_prints_groups_and_the_range_of_horizons) {
    write_text("bar.ini", bar);
    const char *output = run_program("check | bar.ini").output;
    assert_contains(output, "\ngroup curve 1            4 facets\n");
    assert_contains(output, "\ngroup curve 9 \"mixed\"    4 facets, and 4 inside the body\n");
    output = run_program("check | " SOURCE_TREE "/verif/cases/meshed.ini | --set | "
                         "mesh.file=../meshes/graded.msh")
                 .output;
    const char *range = strstr(output, "\nrange of horizons");
    ck_assert_ptr_nonnull(range);
    const double typical = number_after(output, "\nhorizon ");
    ck_assert(number_after(range, "horizons") < typical && typical < number_after(range, " to "));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("selections");
    TCase *quick = add_quick_case(suite, "selections");
    tcase_add_loop_test(quick, a_name_takes_the_right_group_or_is_warned_of, 0, PT_COUNT(names));
    tcase_add_test(quick, groups_of_one_number_hold_only_the_end);
    tcase_add_test(quick, a_solid_keeps_surfaces_and_volumes_apart);
    tcase_add_test(quick, a_point_with_a_curves_name_is_held_with_it);
    tcase_add_test(quick, a_curve_that_is_not_embedded_is_warned_of);
    tcase_add_loop_test(quick, what_selects_nothing_is_warned_of, 0, PT_COUNT(selections));
    tcase_add_test(quick, a_warning_names_the_line);
    tcase_add_loop_test(quick, a_crack_over_a_slit_cuts_nothing, 0, PT_COUNT(slits));
    tcase_add_test(quick, check_prints_the_size_of_each_selection);
    tcase_add_test(quick, check_prints_groups_and_the_range_of_horizons);
    return suite;
}
