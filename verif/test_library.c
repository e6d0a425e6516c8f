/* The public header. */
#include "api/peritherm.h"
#include "support.h"

#include <string.h>

#define CASE SOURCE_TREE "/verif/stored/case.ini"

static double run_to_end(peritherm *run, const char *name) {
    ck_assert_msg(peritherm_load(run, CASE) == PERITHERM_OK, "%s", peritherm_message(run));
    while (!peritherm_finished(run))
        ck_assert_msg(peritherm_step(run) == PERITHERM_OK, "%s", peritherm_message(run));
    double value = 0;
    ck_assert_int_eq(peritherm_result(run, name, &value), PERITHERM_OK);
    return value;
}

static void scaled_law(const peritherm_point *point, double k[3][3], void *context) {
    for (int i = 0; i < 9; i++)
        k[i / 3][i % 3] *= 1 - *(double *)context * point->damage;
}

static double cone(double share, double length) {
    return 3 * length * (1 - share);
}

static double bad_kernel(double share, double length) {
    return length - share;
}

START_TEST(callbacks_reproduce_the_built_in_law_and_kernel) {
    const char *name = "probes.corner.temperature";
    peritherm *run = peritherm_create();
    double factor = 1;
    peritherm_use_law(run, scaled_law, &factor);
    peritherm_use_kernel(run, cone);
    const pt_simulation *built_in =
        run_case("verif/stored/case.ini", "model.conductivity_law=scalar | model.kernel=conical");
    assert_relative(run_to_end(run, name), result(built_in, name), 1e-5);
    peritherm_use_law(run, NULL, NULL);
    peritherm_use_kernel(run, NULL);
    peritherm_set(run, "boundary.held.temperature=2");
    assert_near(run_to_end(run, name),
                result(run_case("verif/stored/case.ini", "boundary.held.temperature=2"), name), 0);
    peritherm_destroy(run);
}
END_TEST

/* Keeps the temperature and opening of the point whose crack is widest. */
static void watching_law(const peritherm_point *point, double k[3][3], void *context) {
    peritherm_point *widest = context;
    scaled_law(point, k, &(double){1});
#pragma omp critical
    if (point->opening > widest->opening)
        *widest = *point;
}

/* Two halves are held at their far ends, and open their gap by α L ΔT as they cool. */
START_TEST(a_law_is_told_the_temperature_and_the_opening) {
    write_text("cooled.ini",
               "[mesh]\nsize = 2, 1\ncells = 40, 20\n[model]\nheat = steady\n"
               "[material]\nyoung = 200\npoisson = 1/3\nexpansion = 1e-3\nconductivity = 1\n"
               "[crack.c]\npoints = 1.01, -1, 1.01, 2\n[time]\nsteps = 2\n"
               "[boundary.ends]\non = left, right\ntemperature = -3\nux = 0\n");
    peritherm *run = peritherm_create();
    peritherm_point widest = {0};
    peritherm_use_law(run, watching_law, &widest);
    ck_assert_int_eq(peritherm_load(run, in_folder("cooled.ini")), PERITHERM_OK);
    while (!peritherm_finished(run))
        ck_assert_int_eq(peritherm_step(run), PERITHERM_OK);
    assert_relative(widest.opening, 6e-3, 1e-3);
    assert_relative(widest.temperature, -3, 1e-6);
    peritherm_destroy(run);
}
END_TEST

static double linear_force(const peritherm_bond *bond, void *context) {
    return *(const double *)context * bond->stretch;
}

static double stiffening_force(const peritherm_bond *bond, void *context) {
    return bond->stretch + *(const double *)context * pow(bond->stretch, 3);
}

START_TEST(a_linear_force_reproduces_bond_theory) {
    const char *name = "energy.strain";
    peritherm *run = peritherm_create();
    peritherm_set(run, "model.theory=bond");
    peritherm_set(run, "solver.local_solves=0");
    const double built_in = run_to_end(run, name);
    double factor = 1;
    peritherm_use_model(run, linear_force, &factor);
    assert_relative(run_to_end(run, name), built_in, 1e-6);
    factor = -1;
    ck_assert_int_eq(peritherm_load(run, CASE), PERITHERM_BAD_INPUT);
    assert_contains(peritherm_message(run), "must rise");
    factor = 1;
    peritherm_set(run, "model.theory=state");
    ck_assert_int_eq(peritherm_load(run, CASE), PERITHERM_BAD_INPUT);
    assert_contains(peritherm_message(run), "theory=bond");
    peritherm_destroy(run);
}
END_TEST

/* Under an equal pull along both axes every bond has the same stretch s, and σ = E f(s) / (1 − ν).
 */
START_TEST(a_nonlinear_force_gives_its_closed_form) {
    write_text("pulled.ini", "[mesh]\nsize = 1, 1\ncells = 12, 12\n[model]\nheat = "
                             "off\n[material]\nyoung = 1\npoisson = 1/3\n"
                             "[boundary.x]\non = left, right\ntraction = sign(x - 0.5) * 0.045, 0\n"
                             "[boundary.y]\non = top, bottom\ntraction = 0, sign(y - 0.5) * "
                             "0.045\n[probe.p]\nat = 1, 0.5\n");
    peritherm *run = peritherm_create();
    double cubic = 2e4, shift = 0, stress = 0, energy = 0;
    peritherm_use_model(run, stiffening_force, &cubic);
    ck_assert_msg(!peritherm_load(run, in_folder("pulled.ini")) && !peritherm_step(run), "%s",
                  peritherm_message(run));
    ck_assert(!peritherm_result(run, "probes.p.displacement.x", &shift) &&
              !peritherm_result(run, "probes.p.stress.xx", &stress) &&
              !peritherm_result(run, "energy.strain", &energy));
    assert_relative(shift, 0.01 / 2, 0.01);
    assert_relative(stress, 0.045, 0.01);
    assert_relative(energy, 3 * (1e-4 / 2 + cubic * 1e-8 / 4), 0.01);
    peritherm_destroy(run);
}
END_TEST

static double cold_force(const peritherm_bond *bond, void *context) {
    (void)context;
    return bond->stretch * (1 - bond->temperature_change);
}

/* The bonds get 9 times as stiff, and the step of the warm body would be unstable. */
START_TEST(the_time_step_follows_a_force_that_stiffens) {
    write_text("cooled.ini", "[mesh]\nsize = 1, 1\ncells = 8, 8\n[model]\nheat = off\nmechanics = "
                             "dynamic\n[material]\nyoung = 1\npoisson = 1/3\n"
                             "density = 1\nexpansion = 0\n[initial]\ntemperature = -4 * "
                             "t\nvelocity = 1e-3 * (x - 0.5), 0\n[time]\nend = 2\nsteps = 2\n");
    peritherm *run = peritherm_create();
    peritherm_use_model(run, cold_force, NULL);
    double start = 0, kinetic = 0;
    ck_assert(!peritherm_load(run, in_folder("cooled.ini")) &&
              !peritherm_result(run, "energy.kinetic", &start));
    ck_assert_msg(!peritherm_step(run) && !peritherm_step(run), "%s", peritherm_message(run));
    ck_assert(!peritherm_result(run, "energy.kinetic", &kinetic) && kinetic < 9 * start);
    peritherm_destroy(run);
}
END_TEST

START_TEST(fields_come_item_by_item) {
    peritherm *run = peritherm_create();
    run_to_end(run, "time");
    peritherm_array place, u, centre, k;
    ck_assert(
        !peritherm_field(run, "position", &place) && !peritherm_field(run, "displacement", &u) &&
        !peritherm_field(run, "centre", &centre) && !peritherm_field(run, "conductivity", &k));
    ck_assert(u.count == 81 && u.components == 3 && k.count == 64 && k.components == 9 &&
              k.on_cells);
    for (size_t i = 0; i < u.count; i++)
        if (place.values[3 * i] == 1)
            assert_near(u.values[3 * i], 0.012, 1e-15);
    assert_near(centre.values[0], 1.0 / 16, 1e-15);
    assert_near(k.values[0], 1, 1e-15);
    ck_assert_int_eq(peritherm_field(run, "temprature", &u), PERITHERM_BAD_INPUT);
    assert_contains(peritherm_message(run), "'temperature'");
    peritherm_destroy(run);
}
END_TEST

START_TEST(misuse_gives_a_message) {
    peritherm *run = peritherm_create();
    ck_assert_int_eq(peritherm_step(run), PERITHERM_BAD_INPUT);
    ck_assert_int_eq(peritherm_load(run, "absent.ini"), PERITHERM_BAD_INPUT);
    assert_contains(peritherm_message(run), "absent.ini");
    double factor = 100;
    peritherm_use_law(run, scaled_law, &factor);
    ck_assert_int_eq(peritherm_load(run, CASE), PERITHERM_FAILED);
    assert_contains(peritherm_message(run), "negative");
    peritherm_use_kernel(run, bad_kernel);
    ck_assert_int_eq(peritherm_load(run, CASE), PERITHERM_BAD_INPUT);
    ck_assert(peritherm_finished(run));
    peritherm_destroy(run);
}
END_TEST

START_TEST(warnings_can_be_read) {
    write_text("pressed.ini", "[mesh]\nsize = 1, 1\ncells = 20, 20\n[model]\nheat = off\n"
                              "[material]\nyoung = 1000\npoisson = 1/3\n"
                              "[crack.c]\ncenter = 0.5, 0.5\nlength = 0.5\n"
                              "[boundary.ends]\non = top, bottom\ntraction = 0, 1 - 2 * y\n");
    peritherm *run = peritherm_create();
    ck_assert(peritherm_warning_count(run) == 0 && !peritherm_warning(run, 0));
    ck_assert_int_eq(peritherm_load(run, in_folder("pressed.ini")), PERITHERM_OK);
    ck_assert_uint_eq(peritherm_warning_count(run), 0);
    ck_assert_int_eq(peritherm_step(run), PERITHERM_OK);
    ck_assert_uint_eq(peritherm_warning_count(run), 1);
    assert_contains(peritherm_warning(run, 0), "pass through each other");
    ck_assert_ptr_null(peritherm_warning(run, 1));
    ck_assert_int_eq(peritherm_load(run, in_folder("pressed.ini")), PERITHERM_OK);
    ck_assert_uint_eq(peritherm_warning_count(run), 0);
    peritherm_destroy(run);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("library");
    TCase *quick = add_quick_case(suite, "interface");
    tcase_add_test(quick, callbacks_reproduce_the_built_in_law_and_kernel);
    tcase_add_test(quick, a_law_is_told_the_temperature_and_the_opening);
    tcase_add_test(quick, a_linear_force_reproduces_bond_theory);
    tcase_add_test(quick, a_nonlinear_force_gives_its_closed_form);
    tcase_add_test(quick, the_time_step_follows_a_force_that_stiffens);
    tcase_add_test(quick, fields_come_item_by_item);
    tcase_add_test(quick, misuse_gives_a_message);
    tcase_add_test(quick, warnings_can_be_read);
    return suite;
}
