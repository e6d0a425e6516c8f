/* Properties and loads that depend on temperature, and functions from tables. */
#include "support.h"

#include <string.h>

static const char bar[] = "verif/cases/bar.ini", block[] = "verif/cases/block.ini",
                  meshed[] = "verif/cases/meshed.ini";

#define TRANSIENT "model.heat=transient | material.density=1"
#define UNHELD "boundary.cold.temperature= | boundary.hot.temperature="

/* A bar carries ∫ k dT / L, and that integral is linear along it. */
START_TEST(a_steady_bar_has_kirchhoffs_solution) {
    static const char *const meshes[] = {
        "", "mesh.size= | mesh.cells= | mesh.file=../meshes/graded.msh",
        "mesh.size= | mesh.cells= | mesh.file=../meshes/tetrahedra.msh | probe.middle.at=0.5, 0.1, "
        "0.5",
        "material.conductivity=9000 / temperature, 100 / temperature"};
    const pt_simulation *s = run_case(
        bar, "%s | %s", _i < 3 ? "material.conductivity=9000 / temperature" : "", meshes[_i]);
    assert_relative(result(s, "boundaries.hot.heat_flow"),
                    s->mesh->whole.volume * 9000 * log(1300.0 / 300), 1e-6);
    for (pt_index node = 0; node < s->mesh->node_count; node++)
        assert_relative(s->temperature[node], 300 * pow(1300.0 / 300, s->mesh->position[node][0]),
                        1e-6);
    assert_no_warning(s);
}
END_TEST

/* Both halves carry the same heat: 2 (T − 300) = (1300² − T²) / 200. */
START_TEST(each_material_has_its_own_conductivity) {
    const pt_simulation *s =
        run_case(bar, "material.b.where=x > 0.5 | material.b.conductivity=temperature / 100");
    assert_relative(result(s, "probes.middle.temperature"),
                    -200 + sqrt(200 * 200 + 120000 + 1300 * 1300), 1e-6);
}
END_TEST

/* T = 1 + e^−t sin x cos y, with k = 1 + T² and ρc = 2 + T. */
START_TEST(a_manufactured_transient_converges_at_order_two) {
    const char *wave = "(exp(-t) * sin(2 * x) * cos(y))", *exact = format("(1 + %s)", wave);
    const char *slope = "exp(-2 * t) * (4 * (cos(2 * x) * cos(y))^2 + (sin(2 * x) * sin(y))^2)";
    double errors[2];
    for (int k = 0; k < 2; k++)
        errors[k] = result(
            run_case(
                meshed,
                TRANSIENT
                " | model.mechanics=off | %s | material.conductivity=1 + temperature^2 | "
                "material.specific_heat=2 + temperature | "
                "solver.heat_tolerance=1e-9 | initial.temperature=%s | exact.temperature=%s | "
                "boundary.a.on=all | boundary.a.temperature=%s | "
                "source.heat=-(2 + %s) * %s + 5 * (1 + %s^2) * %s - 2 * %s * %s | time.end=0.5",
                format(_i == 0   ? "mesh.file= | mesh.size=1, 1 | mesh.cells=%1$d, %1$d"
                       : _i == 1 ? "mesh.file=../meshes/triangles-%1$d.msh"
                                 : "mesh.file= | mesh.size=1, 1 | mesh.cells=%1$d, %1$d | "
                                   "model.integrator=theta | model.theta=0.5 | time.steps=%1$d",
                       (_i == 1 ? 20 : 10) << k),
                exact, exact, exact, exact, wave, exact, wave, exact, slope),
            "errors.temperature_l2");
    assert_near(log2(errors[0] / errors[1]), 2, 0.2);
}
END_TEST

/* An insulated bar of two materials, one with a latent heat of 50 within a degree, ends at the
 * temperature that holds its enthalpy. It gains 100 per volume from a source. */
START_TEST(enthalpy_is_conserved) {
    const pt_simulation *s =
        run_case(bar,
                 TRANSIENT " | " UNHELD " | material.specific_heat=1 + temperature / 100 | "
                           "material.conductivity=2 + temperature / 50 | "
                           "material.b.where=x > 0.5 | material.b.specific_heat=1 + 50 * "
                           "exp(-(temperature - 60)^2) / sqrt(pi) | initial.temperature=0 | "
                           "source.heat=(t < 1) * 400 * (x < 0.25) | time.end=20 | time.steps=40 | "
                           "solver.heat_tolerance=1e-8 | %s",
                 _i ? "model.integrator=theta | source.heat=(t < 1.2) * 400 * (x < 0.25)" : "");
    /* (T + T² / 200 + T + 50) / 2 = 100 */
    assert_relative(result(s, "probes.middle.temperature"), -200 + sqrt(200 * 200 + 200 * 150),
                    1e-5);
}
END_TEST

/* A uniform body with ρc = 1 that loses T² per volume, by three routes: T = 1 / (1 + t). */
START_TEST(loads_use_the_temperature) {
    static const char *const losses[] = {
        "source.heat=-temperature^2",
        "source.heat=-2 * temperature^2 * (y < 0.1) | material.conductivity=1e5",
        "boundary.hot.heat_flux=-temperature^2 | material.conductivity=1e5",
        "boundary.hot.convection=temperature | boundary.hot.ambient=0 | material.conductivity=1e5"};
    const pt_simulation *s = run_case(
        bar, TRANSIENT " | " UNHELD " | material.specific_heat=1 | initial.temperature=1 | %s",
        losses[_i]);
    assert_relative(result(s, "probes.middle.temperature"), 0.5, 1e-4);
    assert_near(result(s, "boundaries.hot.heat_flow"), _i < 2 ? 0 : -0.2 * 0.25, 1e-5);
}
END_TEST

/* The flux of a boiling curve falls between 120 and 200 degrees. Of the bar's 2 (1300 − T), only
 * film boiling can take enough: 400 + 2 (T − 200). */
START_TEST(a_boiling_curve_finds_its_steady_state) {
    const pt_simulation *s = run_case(
        bar,
        "boundary.cold.temperature= | initial.temperature=%d | "
        "boundary.cold.heat_flux=-interp(temperature, 100, 0, 120, 1500, 200, 400, 2200, 4400)",
        20 + 70 * _i);
    assert_relative(s->temperature[0], 650, 1e-6);
}
END_TEST

START_TEST(a_runaway_has_no_steady_state) {
    assert_contains(finish(start_case(bar, "source.heat=1e5 * exp(temperature / 300)")).message,
                    "no steady state was found");
}
END_TEST

/* Between walls, with T = 100 x: σ = −∫ α T dx / ∫ dx / E. The top is free. */
START_TEST(a_held_bar_has_the_stress_of_its_properties) {
    static const char *const models[] = {"", "model.theory=state | material.poisson=0.3",
                                         "model.peridynamic_where=abs(x - 0.5) < 0.3",
                                         "model.contact=yes | material.b.where=x > 0.5"};
    const pt_simulation *s = run_case(
        block,
        "mesh.size=1, 0.05 | mesh.cells=320, 16 | probe.centre.at=0.3, 0.02 | probe.corner.at=0, 0 "
        "| material.young=200 - temperature | "
        "material.expansion=1e-5 * (1 + temperature / 100) | initial.reference_temperature=0 | "
        "initial.temperature=100 * x * t | time.steps=2 | "
        "boundary.a.on=left | boundary.a.ux=0 | boundary.b.on=right | boundary.b.ux=0 | %s",
        models[_i]);
    const double stress = -1e-3 * (1.0 / 2 + 1.0 / 3) / (log(2) / 100);
    assert_relative(result(s, "boundaries.b.reaction.x") / 0.05, stress, 0.005);
    assert_relative(result(s, "probes.centre.stress.xx"), stress, 0.005);
}
END_TEST

/* At a uniform temperature a body does all that one with the constants of that temperature does. */
START_TEST(a_hot_body_breaks_as_its_properties_say) {
    static const char *const cases[] = {
        "crack.a.points=0, 0.52, 0.5, 0.52",
        "crack.a.points=0, 0.52, 0.5, 0.52 | fracture.criterion=front",
        "fracture.criterion=front | material.tensile_strength=0.4 * sqrt(F)",
        "crack.a.points=0, 0.52, 0.5, 0.52 | model.mechanics=dynamic | material.density=1 | "
        "solver.step_safety=0.9"};
    double found[2][2];
    for (int k = 0; k < 2; k++) {
        const char *factor = k ? "(1 + 3 * temperature)" : "4", *mark = strchr(cases[_i], 'F');
        const pt_simulation *s = run_case(
            block,
            "n=16 | material.expansion=0 | initial.temperature=t > 0 | material.young=50 * %s | "
            "material.fracture_energy=1.6e-3 / %s^2 | "
            "boundary.a.on=top, bottom | boundary.a.uy=t * 5e-3 * (y - 0.5) | boundary.a.ux=0 | "
            "time.steps=20 | %s",
            factor, factor,
            mark ? format("%.*s%s)", (int)(mark - cases[_i]), cases[_i], factor) : cases[_i]);
        found[k][0] = result(s, "fracture.onset");
        found[k][1] = result(s, "energy.fracture");
    }
    assert_near(found[1][0], found[0][0], 0.051);
    assert_relative(found[1][1], found[0][1], 0.1);
}
END_TEST

/* Under a given load, K does not depend on the modulus. */
START_TEST(k_follows_the_modulus) {
    const char *load = format("n=40 | material.expansion=0 | initial.temperature=t | "
                              "crack.a.points=0, 0.51, 0.7, 0.51 | fracture.criterion=%s | "
                              "boundary.a.on=top, bottom | boundary.a.traction=0, sign(y - 0.5)",
                              _i ? "front" : "stretch");
    assert_relative(
        result(run_case(block, "%s | material.young=200 - 150 * temperature", load), "fracture.k1"),
        result(run_case(block, "%s | model.peridynamic_where=1", load), "fracture.k1"), 1e-4);
}
END_TEST

/* Each formula has the constant's value at the end, so the results must be the constant's. */
START_TEST(a_formula_ends_where_its_constant_does) {
    static const struct {
        const char *base, *constant, *formula, *name;
    } pairs[] = {
#define LAYERS                                                                                     \
    "n=16 | boundary.a.on=left | boundary.a.ux=0 | material.b.where=y > 0.5 | "                    \
    "material.b.expansion=1e-3 | probe.centre.at=1, 0.49"
        {LAYERS, "material.expansion=2e-3", "material.expansion=2e-3 * temperature",
         "probes.centre.stress.xx"},
        {LAYERS " | model.peridynamic_where=x > 1.5", "material.expansion=2e-3",
         "material.expansion=-1e-3 + 3e-3 * temperature", "energy.strain"},
        {"n=32 | model.contact=yes | model.peridynamic_where=1 | material.expansion=0 | "
         "crack.a.center=1.003, 0.507 | crack.a.length=0.5 | "
         "crack.a.angle=30 | boundary.a.on=top, bottom | boundary.a.pressure=0.01",
         "material.young=50", "material.young=25 + 25 * temperature", "fracture.k1"},
        {"n=12 | material.expansion=0 | boundary.a.on=top, bottom | boundary.a.uy=t * 2e-2 * (y - "
         "0.5) | time.steps=20 | "
         "material.critical_stretch=0.0052",
         "material.tensile_strength=1", "material.tensile_strength=1 + 9 * temperature",
         "fracture.onset"}};
    const double expected = result(
        run_case(block, "initial.temperature=t | %s | %s", pairs[_i].base, pairs[_i].constant),
        pairs[_i].name);
    assert_near(result(run_case(block, "initial.temperature=t | %s | %s", pairs[_i].base,
                                pairs[_i].formula),
                       pairs[_i].name),
                expected, 1e-4 * fabs(expected) + 1e-6);
}
END_TEST

/* 2500 of heat, of which the peak takes 500. */
START_TEST(a_narrow_latent_peak_takes_its_heat) {
    const double width = (double[]){10, 1.2, 0.1}[_i];
    const pt_simulation *s =
        run_case(bar,
                 "n=5 | model.heat=transient | boundary.hot.temperature= | "
                 "boundary.cold.temperature= | initial.temperature=20 | "
                 "material.density=1 | source.heat=2500 | material.specific_heat=1 + %.17g * "
                 "(abs(temperature - 1500.3) < %g)",
                 500 / width, width / 2);
    assert_near(result(s, "probes.middle.temperature"), 2020, 0.1);
}
END_TEST

START_TEST(a_parameter_hides_a_local_variable) {
    const pt_simulation *s =
        run_case("[parameters]\ntemperature = 3\nnx = 4\nopening = 5\n[mesh]\nsize = 1, 1\ncells = "
                 "nx, nx\n[model]\nheat = off\nmechanics = off\n"
                 "[initial]\ntemperature = temperature * opening + nx\n",
                 "%s", "");
    assert_near(s->temperature[0], 19, 0);
}
END_TEST

START_TEST(bad_dependences_are_refused) {
    static const char *const cases[][2] = {
        {"material.density=temperature", "density cannot depend on temperature"},
        {"material.conductivity=x + temperature",
         "may depend on temperature, but cannot depend on x"},
        {"material.conductivity=2, temperature", "multiples of one function"},
        {"material.conductivity=temperature + 100, temperature", "multiples of one function"},
        {"material.conductivity=500 - temperature", "is -300 at temperature = 800"},
        {"material.conductivity=1200 - temperature", "conductivity is not positive"},
        {"initial.temperature=temperature", "cannot depend on temperature"},
        {"source.heat=opening", "cannot depend on opening"},
        {"source.heat=nx", "cannot depend on nx"},
        {"boundary.cold.temperature= | boundary.cold.convection=-1e-9 * temperature | "
         "boundary.cold.ambient=0",
         "convection is negative"},
        {TRANSIENT " | material.specific_heat=1 | initial.temperature=300 | source.heat=1e4 * (1 + "
                   "sqrt(1301 - temperature))",
         "heat is not a finite number"},
        {"model.mechanics=static | model.theory=correspondence | material.young=temperature | "
         "material.poisson=0.3 | material.expansion=0",
         "under theory = correspondence"}};
    const trial t = try_case(bar, cases[_i][0]);
    assert_contains((t.status.code == PT_OK ? finish(t.simulation) : t.status).message,
                    cases[_i][1]);
}
END_TEST

static const char *table(const char *name, const char *text) {
    write_text(format("%s.csv", name), text);
    return format("table.%s.file=%s", name, in_folder(format("%s.csv", name)));
}

/* The trapezoids hold ∫ k dT = 500 · 20 + 500 · 7.5. */
START_TEST(a_table_is_a_function) {
    const char *k = table("K", "Alumina\nT (K);cp;k (W/m K)\n300;1;30,0\n800;2;10,0\n1300;3;5,0\n");
    const pt_simulation *s =
        run_case(bar, "%s | table.K.columns=T, k | material.conductivity=k(temperature)", k);
    assert_relative(result(s, "boundaries.hot.heat_flow"), 0.2 * 13750, 1e-6);
    assert_no_warning(s);
    s = run_case(bar, "%s | material.conductivity=k(550)", k);
    assert_relative(result(s, "boundaries.hot.heat_flow"), 0.2 * 1500, 1e-9);
}
END_TEST

START_TEST(going_beyond_a_table_is_warned_of) {
    const char *f = table("f", "0, 1\n1000, 2\n");
    assert_warns(run_case(bar, "%s | material.conductivity=f(temperature)", f),
                 "beyond the table's range, from 0 to 1000");
    assert_warns(run_case(bar, "%s | material.conductivity=f(-5)", f), "f(-5) is beyond");
    assert_warns(run_case(bar, "%s | source.heat=f(2000 * x)", f), "is beyond");
    assert_no_warning(run_case(bar, "%s | source.heat=x < 0.5 ? f(2000 * x) : 0", f));
    assert_no_warning(
        run_case(bar, "%s | material.conductivity=temperature < 1000 ? f(temperature) : 2", f));
}
END_TEST

/* Its area is 1. */
START_TEST(a_pulse_in_a_table_is_not_missed) {
    const char *f = table("f", "0, 0\n42, 0\n42.0001, 1e4\n42.0002, 0\n100, 0\n");
    const pt_simulation *s = run_case(
        bar,
        TRANSIENT " | " UNHELD " | %s | material.specific_heat=1 | source.heat=f(t) | time.end=100",
        f);
    assert_relative(result(s, "probes.middle.temperature"), 1, 1e-3);
}
END_TEST

START_TEST(bad_tables_are_refused) {
    assert_contains(try_case(bar, table("sin", "0, 1\n1, 2\n")).status.message,
                    "cannot be called 'sin'");
    assert_contains(try_case(bar, table("n", "0, 1\n1, 2\n")).status.message,
                    "cannot be called 'n'");
    assert_contains(try_case(bar, table("f", "0, 1\n2, 2\n1, 3\n")).status.message, "f.csv:3");
    assert_contains(try_case(bar, "table.f.file=absent.csv").status.message, "absent.csv");
    assert_contains(try_case(bar, format("%s | source.heat=f(1, 2)", table("f", "0, 1\n1, 2\n")))
                        .status.message,
                    "too many arguments");
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("properties");
    TCase *quick = add_quick_case(suite, "small bodies"),
          *slow = add_slow_case(suite, "larger bodies");
    tcase_add_loop_test(quick, a_steady_bar_has_kirchhoffs_solution, 0, 4);
    tcase_add_test(quick, each_material_has_its_own_conductivity);
    tcase_add_loop_test(slow, a_manufactured_transient_converges_at_order_two, 0, 3);
    tcase_add_loop_test(quick, enthalpy_is_conserved, 0, 2);
    tcase_add_loop_test(quick, loads_use_the_temperature, 0, 4);
    tcase_add_loop_test(quick, a_boiling_curve_finds_its_steady_state, 0, 3);
    tcase_add_test(slow, a_runaway_has_no_steady_state);
    tcase_add_loop_test(slow, a_held_bar_has_the_stress_of_its_properties, 0, 4);
    tcase_add_loop_test(slow, a_hot_body_breaks_as_its_properties_say, 0, 2);
    tcase_add_loop_test(quick, a_hot_body_breaks_as_its_properties_say, 2, 4);
    tcase_add_loop_test(slow, k_follows_the_modulus, 0, 2);
    tcase_add_loop_test(slow, a_formula_ends_where_its_constant_does, 0, 4);
    tcase_add_loop_test(quick, a_narrow_latent_peak_takes_its_heat, 0, 3);
    tcase_add_test(quick, a_parameter_hides_a_local_variable);
    tcase_add_loop_test(quick, bad_dependences_are_refused, 0, 12);
    tcase_add_test(quick, a_table_is_a_function);
    tcase_add_test(quick, going_beyond_a_table_is_warned_of);
    tcase_add_test(quick, a_pulse_in_a_table_is_not_missed);
    tcase_add_test(quick, bad_tables_are_refused);
    return suite;
}
