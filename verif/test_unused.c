/* Input that is valid, but has no effect or does not say what it seems to, gets a warning. */
#include "support.h"

#include <ctype.h>
#include <string.h>

/* Bonds break here. It has 29 lines, and ends in [boundary.hold]. */
static const char quench[] =
    "[parameters]\nn = 8\nT0 = 300\n[mesh]\nsize = 0.01, 0.01\ncells = n, n\n[material]\n"
    "young = 370e9\npoisson = 0.33\ndensity = 3980\nconductivity = 31\nspecific_heat = 880\n"
    "expansion = 7.5e-6\nfracture_energy = 300\n[initial]\ntemperature = T0\n"
    "[boundary.water]\non = bottom\nconvection = 5000\nambient = 20\n[probe.p]\nat = 0.005, 0.002\n"
    "[time]\nend = 1\nsteps = 2\n[boundary.hold]\non = top\nux = 0\nuy = 0\n";

#define UNBREAKABLE "material.fracture_energy="
#define NO_HEAT "model.heat=off | boundary.hold.uy=1e-2 * x * x"
#define NO_MECHANICS "model.mechanics=off"
#define DYNAMIC "model.mechanics=dynamic | time.end=1e-6"
#define CRACK "crack.c.points=0.002, 0.003, 0.008, 0.004"
#define CORRESPONDENCE "model.theory=correspondence | " UNBREAKABLE
#define SHEET CORRESPONDENCE " | material.young=370e9, 100e9 | material.shear=50e9"
#define SOLID                                                                                      \
    "mesh.size=0.01, 0.01, 0.01 | mesh.cells=n, n, n | n=4 | material.poisson=0.25 | "             \
    "probe.p.at=0, 0, 0 | " UNBREAKABLE

static const pt_case *read_case(const char *text, const char *settings) {
    const trial t = try_case(text, settings);
    assert_ok(t.status);
    return t.problem;
}

/* Only those of reading: the meshes here are too coarse for the run to have none. */
static const char *warnings_of(const char *text, const char *settings) {
    const pt_warnings *warnings = &read_case(text, settings)->warnings;
    const char *all = "";
    for (int k = 0; k < warnings->count; k++)
        all = format("%s%s\n", all, warnings->items[k].text);
    return all;
}

static const struct {
    const char *physics, *setting, *reason;
} idle[] = {
    {"", "model.theta=0.5", "integrator = theta"},
    {"model.heat=steady", "model.integrator=theta", "heat = steady"},
    {"model.conductivity_law=sealed", "model.thresholds=0.1,0.2", "conductivity_law = threshold"},
    {UNBREAKABLE, "model.conductivity_law=scalar", "no bond can break"},
    {NO_HEAT, "model.conductivity_law=scalar", "heat = off"},
    {"model.kernel=conical", "model.kernel_length=0.5", "kernel = exponential"},
    {SOLID, "model.plane=strain", "a solid"},
    {NO_MECHANICS, "model.plane=strain", "mechanics = off"},
    {NO_MECHANICS, "model.horizon_ratio=2", "no bonds"},
    {NO_MECHANICS, "model.quadrature=gauss", "no bonds"},
    {NO_MECHANICS, "model.peridynamic_where=x > 0.005", "no bonds"},
    {NO_MECHANICS " | " CRACK, "model.kernel=constant", "mechanics = off"},
    {NO_MECHANICS " | " CRACK, "model.moment_fitting=no", "mechanics = off"},
    {NO_MECHANICS " | " CRACK, "model.surface_correction=no", "mechanics = off"},
    {NO_MECHANICS " | " CRACK, "model.theory=state", "mechanics = off"},
    {NO_MECHANICS " | " CRACK, "model.kinematics=finite", "mechanics = off"},
    {"model.peridynamic_where=1 | model.moment_fitting=no", "model.surface_correction=no",
     "moment_fitting"},
    {NO_MECHANICS " | " CRACK, "model.contact=yes", "mechanics = off"},
    {UNBREAKABLE, "model.contact=yes", "no [crack.NAME], and no bond can break"},
    {CORRESPONDENCE, "model.moment_fitting=no", "its own weights"},
    {CORRESPONDENCE, "solver.local_solves=0", "theory = bond"},
    {CORRESPONDENCE, "material.axes_angle=30", "between the axes"},
    {NO_MECHANICS, "material.shear=1", "mechanics = off"},
    {UNBREAKABLE, "fracture.criterion=stretch", "no bond can break"},
    {"", "model.absolute_zero=-273.15", "emissivity"},
    {"", "model.stefan_boltzmann=1", "emissivity"},
    {NO_MECHANICS, "material.young=1", "mechanics = off"},
    {NO_HEAT, "material.conductivity=1", "heat = off"},
    {NO_HEAT, "material.expansion=1", "stays at its reference"},
    {"model.heat=steady", "material.density=1", "transient heat and dynamics"},
    {"model.heat=steady", "material.specific_heat=1", "heat = steady"},
    {UNBREAKABLE, "material.axes_angle=90", "between the axes"},
    {"material.young= | material.poisson= | material.a.where=1 | material.a.young=370e9 | "
     "material.a.poisson=0.33 | material.a.density=3980",
     "material.density=1", "a value of its own"},
    {UNBREAKABLE, "fracture.scatter=0.1", "no bond can break"},
    {UNBREAKABLE, "fracture.where=x > 0.005", "no bond can break"},
    {"", "fracture.seed=2", "scatter = 0"},
    {UNBREAKABLE " | material.critical_stretch=5e-4", "fracture.calibration=griffith",
     "fracture_energy"},
    {DYNAMIC " | boundary.hold.uy=50 * t", "fracture.selectivity=0", "mechanics = dynamic"},
    {"", "initial.velocity=1,0", "mechanics = dynamic"},
    {NO_MECHANICS, "initial.reference_temperature=0", "mechanics = off"},
    {NO_HEAT, "source.heat=1e9", "heat = off"},
    {NO_MECHANICS, "source.body_force=0, 1e9", "mechanics = off"},
    {NO_HEAT, "boundary.hold.temperature=0", "heat = off"},
    {NO_HEAT, "boundary.water.heat_flux=1e6", "heat = off"},
    {NO_MECHANICS, "boundary.hold.ux=1", "mechanics = off"},
    {NO_MECHANICS, "boundary.water.traction=0, 1e6", "mechanics = off"},
    {NO_MECHANICS, "boundary.water.symmetry=yes", "no bonds"},
    {"boundary.water.convection=0", "boundary.water.ambient=0", "are 0"},
    {"time.steps=1", "time.first=0.1", "one step"},
    {"", "exact.where=x > 0", "no field"},
    {NO_MECHANICS, "solver.tolerance=0.1", "only statics"},
    {"model.integrator=theta", "solver.heat_tolerance=0.1", "integrator = theta"},
    {UNBREAKABLE, "solver.trial_tolerance=0.1", "no bond can break"},
    {"", "solver.step_safety=0.9", "mechanics = dynamic"},
};

/* The warning must be true: the run is the same without the setting. */
START_TEST(a_key_without_effect_gets_a_warning) {
    const char *setting = idle[_i].setting, *both = format("%s | %s", idle[_i].physics, setting);
    const char *line = strstr(warnings_of(quench, both), format("case.ini: --set %s: ", setting));
    ck_assert_msg(line, "no warning of %s", setting);
    line = format("%.*s", (int)strcspn(line, "\n"), line);
    assert_contains(line, "has no effect");
    assert_contains(line, idle[_i].reason);

    const pt_simulation *with = run_case(quench, "%s", both),
                        *without = run_case(quench, "%s", idle[_i].physics);
    static const char *const results[] = {"probes.p.temperature", "probes.p.displacement.y",
                                          "probes.p.damage", "energy.strain",
                                          "counts.broken_bonds"};
    const double solver_tolerance = 1e-8;
    for (int k = 0; k < PT_COUNT(results); k++)
        assert_relative(result(with, results[k]), result(without, results[k]), solver_tolerance);
}
END_TEST

static const struct {
    const char *more, *settings, *warning;
} doubtful[] = {
    {"[model]\ntheta = 1", "", "case.ini:31: 'theta' in [model] has no effect"},
    {"[model]\nplane = stress", SOLID, "case.ini:31: 'plane' in [model] has no effect"},
    {"[fracture]\nseed = 7", "", "case.ini:31: 'seed' in [fracture] has no effect"},
    {"[model]\nmechanics = off", "", "case.ini:28: 'ux' in [boundary.hold] has no effect"},
    {"[model]\nheat = off", "", "case.ini:19: 'convection' in [boundary.water] has no effect"},
    {"", "fracture.seed=1", "'seed' in [fracture] has no effect"},
    {"", NO_MECHANICS " | exact.ux=0", "'ux' in [exact] has no effect"},
    {"", "initial.temperature=300 | T0=5", "--set T0=5: the parameter 'T0' has no effect"},
    {"", NO_MECHANICS " | material.young=E | E=1", "--set E=1: the parameter 'E' has no effect"},
    {"", "model.theta=b | b=a | a=1", "--set a=1: the parameter 'a' has no effect"},
    {"", "top=1", "the parameter 'top' has no effect: nothing uses it"},
    {"", "T0=5 | parameters.t0=1",
     "'t0' is set twice on the command line, and the earlier value '5'"},
    {"", "time.end=2 | TIME.END=3", "set twice"},
    {"", "time.end=2 | time.end=", "set twice"},
    {"heat_flux = -5000*(T-20)", "", "case.ini:30: heat_flux: T is the time"},
    {"", "source.body_force=0, T", "`temperature`"},
    {"", "material.conductivity=31,5", "'31,5' seems to have a decimal comma"},
    {"", "material.conductivity=3,15e1", "decimal comma"},
    {"", "material.conductivity=1,200", "decimal comma"},
    {"", "boundary.water.traction=2,5e6", "decimal comma"},
    {"", CORRESPONDENCE " | material.expansion=1,2e-5", "'1,2e-5' seems to have a decimal comma"},
    {"", SHEET " | material.axes_angle=30 | material.expansion=-1,2e-5, 1e-6", "decimal comma"},
    {"", CORRESPONDENCE " | material.young=2,1e5 | material.shear=1e3 | material.poisson=0",
     "decimal comma"},
    {"", NO_MECHANICS " | material.young=2,1e11", "decimal comma"},
    {"", SHEET " | material.expansion=1e-5, 1e200", "expansion: the strain of one degree"},
    {"", "source.heat=max(0,05, x)", "decimal comma"},
    {"", "mesh.size=1, 1 | crack.c.points=0, 0,3, 1, 0,3", "decimal comma"},
    {"", UNBREAKABLE " | material.young=1e200", "young: the stiffness of a cell is 1e+200"},
    {"", "material.young=1e-200", "may underflow"},
    {"", "material.expansion=1e200", "may overflow"},
    {"", "material.conductivity=1e40", "heat = steady"},
    {"", "material.fracture_energy=1e-140", "the critical stretch is about"},
};

START_TEST(doubtful_input_gets_a_warning) {
    assert_contains(warnings_of(format("%s%s\n", quench, doubtful[_i].more), doubtful[_i].settings),
                    doubtful[_i].warning);
}
END_TEST

static const char *const good[] = {
    "",
    "T0=5 | t0=5.0",
    "mesh.cells=6, 6 | initial.temperature=1",
    "model.integrator=theta | model.theta=0.5 | solver.tolerance=1e-8",
    "model.conductivity_law=threshold | model.thresholds=0.1,0.2",
    "model.kernel_length=0.5 | fracture.scatter=0.1 | fracture.seed=2 | solver.local_solves=3",
    "model.mechanics=dynamic | time.end=1e-6 | initial.velocity=1,0 | solver.step_safety=0.9",
    "source.body_force=0,1e3",
    "boundary.water.emissivity=1 | model.absolute_zero=-273.15",
    "model.mechanics=off | boundary.hold.ux= | boundary.hold.uy=",
    (NO_MECHANICS " | boundary.hold.ux= | boundary.hold.uy= | model.horizon_ratio=2 | " CRACK),
    "model.heat=steady",
    "boundary.hold.ux= | boundary.hold.traction=1e6,0",
    "boundary.last.on=top | boundary.last.where=x > 0.005 | boundary.last.ux=1e-6",
    "material.conductivity=31, 5",
    "material.conductivity=31.0,5",
    "material.conductivity=31,5.5",
    "material.conductivity=max(31,5)",
    "material.conductivity=31,5 | material.axes_angle=30",
    "mesh.size=1,1 | mesh.cells=8,8 | probe.p.at=0,1 | source.heat=interp(t, 0,20, 1,30)",
    "mesh.size=8, 8 | crack.c.points=1,1, 2,3, 4,4, 9,5",
    "source.heat=T0 * t",
    "model.contact=yes | fracture.criterion=stretch",
    (UNBREAKABLE " | model.contact=yes | " CRACK),
    (SHEET " | material.axes_angle=30 | model.surface_correction=no"),
    (CORRESPONDENCE " | material.expansion=1e-5,2e-5 | material.axes_angle=30"),
    (CORRESPONDENCE " | material.expansion=max(1,2) * 1e-6, 2e-5"),
    "output.parameters=biot | biot=5000 * 0.01 / 31",
};

START_TEST(good_input_gets_none) {
    ck_assert_str_eq(warnings_of(quench, good[_i]), "");
}
END_TEST

START_TEST(parameters_are_followed_to_their_use) {
    const char *text =
        "[parameters]\na = 1\nb = 2 * a\ne = 3\nstiff = 1\nv = 1\n"
        "[mesh]\nsize = 1.e0, 1\ncells = 4, 4\n[model]\nmechanics = off\nheat = off\n"
        "[material]\nyoung = stiff\n[initial]\nvelocity = v, 0\n";
    const char *warnings = warnings_of(text, "");
    assert_contains(warnings, "case.ini:2: the parameter 'a' has no effect");
    assert_contains(warnings, "case.ini:3: the parameter 'b' has no effect");
    assert_contains(warnings, "case.ini:4: the parameter 'e' has no effect");
    assert_contains(warnings, "case.ini:6: the parameter 'v' has no effect");
    ck_assert_ptr_null(strstr(warnings, "'stiff'"));
    assert_contains(warnings_of(text, "stiff=2"), "the parameter 'stiff' has no effect");
}
END_TEST

START_TEST(capital_t_is_the_time) {
    const char *lower = format("%sheat_flux = 1e5 * t\n", quench);
    char *upper = (char *)format("%s", lower);
    for (char *c = upper; *c; c++)
        *c = (char)toupper((unsigned char)*c);
    ck_assert_str_eq(warnings_of(format("# A comment\n%s", upper), "n=6"), "");
    assert_contains(warnings_of(format("%s[source]\nheat = 0\n", upper), ""), "T is the time");
    assert_near(result(run_case(lower, "boundary.hold.heat_flux=1e5 * T"), "probes.p.temperature"),
                result(run_case(lower, " "), "probes.p.temperature"), 0);
}
END_TEST

static const struct {
    const char *settings, *cause;
} refused[] = {
    {"material.conductivity=31-0.01*T", "T is the time"},
    {"material.a.where=T > 100", "T is the time"},
    {"model.peridynamic_where=T > 100", "T is the time"},
    {"material.young=1e308", "young=1e308: young: the bonds' modulus"},
    {"material.a.where=x > 0.005 | material.a.young=1e308", "overflows"},
    {"material.young=1e-320", "underflows"},
    {"material.conductivity=1e308", "overflows"},
    {"material.density=1e200 | material.specific_heat=1e200", "density * specific_heat overflows"},
    {"material.density=1e-200 | material.specific_heat=1e-200",
     "density * specific_heat underflows"},
    {"material.young=1e100 | material.fracture_energy=1e-300",
     "fracture_energy / young underflows"},
    {"output.parameters=n, biot", "no parameter 'biot'"},
};

START_TEST(refusals_name_the_cause) {
    const pt_status status = try_case(quench, refused[_i].settings).status;
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, refused[_i].cause);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("unused");
    TCase *quick = add_quick_case(suite, "unused");
    tcase_add_loop_test(quick, a_key_without_effect_gets_a_warning, 0, PT_COUNT(idle));
    tcase_add_loop_test(quick, doubtful_input_gets_a_warning, 0, PT_COUNT(doubtful));
    tcase_add_loop_test(quick, good_input_gets_none, 0, PT_COUNT(good));
    tcase_add_test(quick, parameters_are_followed_to_their_use);
    tcase_add_test(quick, capital_t_is_the_time);
    tcase_add_loop_test(quick, refusals_name_the_cause, 0, PT_COUNT(refused));
    return suite;
}
