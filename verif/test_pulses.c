/* Loads that vary in time are resolved whatever the coupling steps are, or else warned of. */
#include "io/checkpoint.h"
#include "support.h"

#include <string.h>

/* An insulated unit square with ρc = 1.5, which conducts across itself in about a unit of time. */
static const char conductor[] = "verif/cases/conductor.ini";
#define LONG_RUN "n=4 | time.end=100 | initial.temperature=300 | "
#define EDGE "boundary.b.on=bottom | boundary.b."
#define ROOT_PI 1.7724538509055160

static double heat_gained(const pt_simulation *simulation) {
    const pt_mesh *mesh = simulation->mesh;
    return 1.5 * (pt_vector_dot(mesh->node_count, mesh->volume, simulation->temperature) - 300);
}

static const struct {
    const char *settings;
    double heat;
} pulses[] = {
    {EDGE "heat_flux=interp(t, 0, 0, 42, 0, 43, 1, 44, 0)", 1},
    {EDGE "heat_flux=interp(t, 42, 0, 42 + 1e-7, 1e-3, 42 + 2e-7, 0) * 1e10", 1},
    {EDGE "heat_flux=(t > 42 && t < 43) ? 1 : 0", 1},
    {EDGE "heat_flux=50 <= t <= 50 + 1e-9 ? 1e9 : 0", 1},
    {EDGE "heat_flux=t < 1e-12 ? 1e12 : 0", 1},
    {EDGE "heat_flux=(t - 42)^2 < 1e-12 ? 1e6 : 0", 2},
    {EDGE "heat_flux=max(0, 1 - abs(t - 42) / 1e-5) * 1e5", 1},
    {EDGE "heat_flux=t < 42 ? 0 : 1e6 * exp(-(t - 42) / 1e-6)", 1},
    {EDGE "heat_flux=1e12 * t * exp(-t / 1e-6)", 1},
    {EDGE "heat_flux=t - 10 * floor(t / 10) < 1e-6 && t < 95 ? 1e5 : 0", 1},
    {EDGE "heat_flux=sin(pi * t / 10)^100", 7.958923738717877}, /* 100 C(100, 50) / 2^100 */
    {EDGE "heat_flux=sin(2 * pi * t)^2", 50},
    {EDGE "heat_flux=t / 100 + 0.4 * exp(-(t - 42)^2)", 50 + 0.4 * ROOT_PI},
    {EDGE "heat_flux=1 | boundary.b.where=42 < t < 42.001 && x < 0.5", 0.0005},
    {EDGE "heat_flux=1 | boundary.b.where=abs(x - (t - 42)) < 0.1", 0.2},
    {"source.heat=exp(-((t - 42) / 0.5)^2)", 0.5 * ROOT_PI},
    {"source.heat=2e5 * x * exp(-((t - 42) / 1e-5)^2)", ROOT_PI},
    {"source.heat=1e-9 * exp(-((t - 42) / 0.01)^2) | initial.temperature=0", 1e-11 * ROOT_PI},
    {"source.heat=1e5 * exp(-((x - 1e5 * t + 42e5) / 0.5)^2)", 0.5 * ROOT_PI},
    /* Nothing in these singles out their moment. */
    {"source.heat=exp(-(log(t / 42) / 2e-5)^2)", 42 * 2e-5 * ROOT_PI},
    {"source.heat=(x - 0.5) * t / 1e5 - x / -0.5 / cosh(log(t / 42) / 2e-5)^2", 42 * 2e-5 * 2},
    {"source.heat=exp(log(2 * x + 1e-30) - (log(t / 42) / 1e-3)^2)", 42 * 1e-3 * ROOT_PI},
};

/* CVODE errs by up to 1e-6 of the range in each of a few hundred steps; a periodic load takes
 * thousands, but their errors have both signs. */
START_TEST(a_pulse_brings_its_heat_whatever_the_steps) {
    static const char *const schedules[] = {"time.steps=1", "time.steps=50",
                                            "time.steps=7 | time.first=0.01"};
    const bool cold = strstr(pulses[_i].settings, "temperature=0");
    for (int k = 0; k < PT_COUNT(schedules); k++) {
        const pt_simulation *simulation =
            run_case(conductor, LONG_RUN "%s | %s", pulses[_i].settings, schedules[k]);
        assert_relative(cold ? 1.5 * result(simulation, "probes.centre.temperature")
                             : heat_gained(simulation),
                        pulses[_i].heat, 3e-4);
        assert_does_not_warn(simulation, "steps miss");
    }
}
END_TEST

/* A very good conductor is one lump: 1.5 T' = h (ambient − T). */
START_TEST(films_and_ambients_are_followed) {
    const char *lump = LONG_RUN "material.conductivity=1e7 | " EDGE;
    assert_relative(
        heat_gained(run_case(
            conductor, "%sambient=400 | boundary.b.convection=interp(t, 42, 0, 42.1, 15, 42.2, 0)",
            lump)),
        150 * (1 - exp(-1)), 3e-4);
    assert_relative(
        heat_gained(run_case(
            conductor, "%sambient=42 < t < 42.01 ? 400 : 300 | boundary.b.convection=0.015", lump)),
        150 * (1 - exp(-1e-4)) * exp(-0.5799), 3e-4);
}
END_TEST

/* The body remembers a spike alike whenever it comes, and CVODE cannot miss one at its start. */
START_TEST(fixed_temperatures_are_followed) {
    static const char *const spikes[] = {
        "temperature=300 + interp(t - %g, 0, 0, 0.05, 100, 0.1, 0)",
        "temperature=0 < t - %g < 0.1 ? 400 : 300",
        "temperature=400 | boundary.b.where=0 < t - %g < 0.1",
        "temperature=400 | boundary.b.where=abs(x - 2 * (t - %g - 0.1)) < 0.1"};
    double gained[2];
    for (int late = 0; late < 2; late++) {
        const char *spike = strstr(spikes[_i], "%g");
        gained[late] =
            heat_gained(run_case(conductor, LONG_RUN EDGE "%.*s%d%s | time.end=%g | time.steps=%d",
                                 (int)(spike - spikes[_i]), spikes[_i], 20 * late, spike + 2,
                                 20 * late + 0.8, late ? 1 : 80));
    }
    ck_assert(gained[0] > 0.1);
    assert_near(gained[1], gained[0], 3e-4 * 100);
}
END_TEST

START_TEST(a_resumed_run_sees_the_pulse) {
    const char *settings = LONG_RUN "time.steps=5 | source.heat=2 * x * exp(-((t - 72) / 0.01)^2)";
    pt_simulation *first = start_case(conductor, "%s", settings),
                  *second = start_case(conductor, "%s", settings);
    for (int step = 0; step < 3; step++)
        assert_ok(pt_simulation_step(first));
    assert_ok(pt_checkpoint_write(in_folder("."), first));
    assert_ok(pt_checkpoint_read(in_folder("."), second));
    assert_ok(finish(second));
    assert_relative(heat_gained(second), 0.01 * ROOT_PI, 3e-4);
}
END_TEST

static const char ceramic[] = "[mesh]\nsize = 0.01, 0.01\ncells = 20, 20\n"
                              "[model]\nconductivity_law = sealed\n"
                              "[material]\nyoung = 370e9\npoisson = 0.33\ndensity = 3980\n"
                              "conductivity = 31\nspecific_heat = 880\nexpansion = 7.5e-6\n"
                              "fracture_energy = 42\n"
                              "[initial]\ntemperature = 600\n[time]\nend = 100\n";
#define QUENCH EDGE "convection=60000 | boundary.b.ambient=20"
#define CLAMPED "boundary.c.on=left, right | boundary.c.ux=0 | "
#define BLIP "interp(t, 42, 0, 43, 1, 44, 0)"
#define DYNAMIC "model.mechanics=dynamic | time.end=1e-5 | "
#define THETA "model.mechanics=off | model.integrator=theta | "

/* The settings of a warning's advice. */
static const char *advice_of(const pt_simulation *simulation) {
    const char *text = simulation->warnings.items[simulation->warnings.count - 1].text,
               *first = strstr(text, "first = "), *steps = strstr(text, "steps = ");
    ck_assert_ptr_nonnull(steps);
    const char *count = format("time.%.*s", (int)strcspn(steps, ","), steps);
    return first ? format("%s | time.%.*s", count, (int)(strstr(first, " and") - first), first)
                 : count;
}

static const struct {
    const char *settings, *cause; /* no cause for a good case */
} schemes[] = {
    {THETA EDGE "heat_flux=1e6 * " BLIP, "integrator = theta"},
    {THETA EDGE "heat_flux=1e6 * " BLIP " | time.end=86 | time.steps=2", "integrator = theta"},
    {THETA EDGE "temperature=20 | boundary.b.where=42 < t < 43", "where changes"},
    {THETA EDGE "temperature=20 | boundary.b.where=40 < t < 50", NULL},
    {THETA EDGE "heat_flux=t <= 10 ? 1e4 : 0", NULL},
    {THETA EDGE "heat_flux=1e4 * (42.13 < t < 47.17) | time.steps=1000", NULL},
    {THETA EDGE "heat_flux=100 * t * x | time.steps=1", NULL},
    {THETA EDGE "temperature=600 + 100 * sin(t / 5) | time.steps=100", NULL},
    {"model.heat=steady | " EDGE "temperature=600 - 500 * " BLIP, "steady heat"},
    {"model.heat=steady | material.fracture_energy= | " EDGE "temperature=600 - 500 * " BLIP, NULL},
    {"model.heat=off | initial.temperature=600 - 1e6 * y^2 * " BLIP, "temperature changes"},
    {"initial.reference_temperature=600 + 500 * " BLIP, "reference_temperature changes"},
    {CLAMPED EDGE "uy=1e-5 * " BLIP, "uy changes within the step from t = 40 to 50"},
    {CLAMPED EDGE "traction=0, 1e9 * exp(-t)", "traction changes"},
    {CLAMPED EDGE "traction=0, 1e9 | boundary.b.where=42 < t < 43", "where changes"},
    {CLAMPED "source.body_force=1e9 * x * " BLIP ", 0", "body_force changes"},
    {DYNAMIC EDGE "traction=0, 1e9 * (4e-6 < t < 4.01e-6)", "the right impulse"},
    {DYNAMIC EDGE "uy=1e-6 * (4e-6 < t < 4.01e-6)", "briefer than a time step"},
    {DYNAMIC EDGE "traction=0, 1e9 | boundary.b.where=4e-6 < t < 4.01e-6", "the right impulse"},
    {DYNAMIC EDGE "traction=0, 1e9 * (t < 1e-8)", "the right impulse"},
    {DYNAMIC EDGE "traction=0, 1e9 * (t > 0)", NULL},
    {DYNAMIC EDGE "traction=0, 1e9 * min(t / 1e-8, 1)", NULL},
    {DYNAMIC EDGE "traction=0, 1e9 * (t > 4.321e-6) | time.first=1e-8", NULL},
    {DYNAMIC EDGE "traction=0, 1e9 * sin(1e7 * t)", NULL},
    {DYNAMIC EDGE "traction=0, 1e9 * (4.2e-6 < t < 4.8e-6)", NULL},
    {DYNAMIC EDGE "uy=0 | boundary.b.where=4.2e-6 < t < 4.4e-6", "where changes"},
    {"fracture.where=42 < t < 43", "where changes"},
    {CLAMPED EDGE "uy=1e-5 * " BLIP " | material.fracture_energy=", NULL},
    {CLAMPED EDGE "uy=1e-5 * sin(pi * t / 100)", NULL},
    {CLAMPED EDGE "uy=t > 43 ? 1e-5 : 0", NULL},
};

START_TEST(a_scheme_that_misses_a_load_says_how_to_see_it) {
    const char *settings = format("time.steps=10 | mesh.cells=8, 8 | %s", schemes[_i].settings);
    const pt_simulation *simulation = start_case(ceramic, "%s", settings);
    if (schemes[_i].cause) {
        assert_warns(simulation, schemes[_i].cause);
        simulation = start_case(ceramic, "%s | %s", settings, advice_of(simulation));
    }
    assert_does_not_warn(simulation, "steps miss");
}
END_TEST

static const char bar[] = "[mesh]\nsize = 4, 1\ncells = 20, 5\n"
                          "[model]\nheat = off\nmechanics = dynamic\n"
                          "[material]\nyoung = 1000\npoisson = 1/3\ndensity = 1000\n"
                          "[time]\nend = 4\n";

/* A unit impulse per volume leaves the free bar, of mass 4000, with the speed 1e-3. */
START_TEST(a_force_pulse_gives_its_impulse_or_a_warning) {
    const double start = random_between(1, 2), length = 0.005 * pow(2, _i);
    const char *settings =
        format("source.body_force=(%.9g < t < %.9g) / %g, 0", start, start + length, length);
    const pt_simulation *simulation = run_case(bar, "%s", settings);
    if (simulation->warnings.count > 0) {
        ck_assert(length < 10 * 0.4 * simulation->mechanics->motion.stable_step);
        assert_warns(simulation, "the right impulse");
        simulation = run_case(bar, "%s | solver.%s", settings,
                              strstr(simulation->warnings.items->text, "step_safety"));
    }
    assert_no_warning(simulation);
    assert_relative(sqrt(result(simulation, "energy.kinetic") / 2000), 1e-3, 0.1);
}
END_TEST

#define CONDUCTS "model.heat=transient | material.conductivity=1 | material.specific_heat=1e-3 | "

static const struct {
    const char *settings;
    bool sudden;
} heatings[] = {
    {"initial.temperature=100 * min(t / 0.1, 1)", true},
    {"initial.temperature=100 * (t > 2.1)", true},
    {"initial.temperature=100 * min(t / 0.1, 1) | material.fracture_energy=1e9", true},
    {CONDUCTS "source.heat=1000 * (1 < t < 1.1)", true},
    {CONDUCTS "source.heat=1000 * ((1 < t < 1.2) - (1.2 < t < 1.4))", true},
    {CONDUCTS "source.heat=25", false},
    {"initial.temperature=25 * t", false},
    {"initial.temperature=100 * exp(-((t - 3) / 0.5)^2) | time.steps=20", false},
    {"initial.temperature=100 * min(t / 100, 1) | time.end=400", false},
};

START_TEST(an_elastic_body_in_motion_remembers_sudden_heating) {
    const char *settings = format("material.expansion=1e-5 | %s", heatings[_i].settings);
    const pt_simulation *simulation = run_case(bar, "%s", settings);
    if (heatings[_i].sudden) {
        assert_warns(simulation, "too coarse to catch");
        simulation = run_case(bar, "%s | %s", settings, advice_of(simulation));
    }
    assert_no_warning(simulation);
}
END_TEST

#define SOLID "mesh.size=1, 1, 1 | mesh.cells=6, 6, 6 | probe.centre.at=0, 0, 0 | "
#define TRIANGLES "mesh.size= | mesh.cells= | mesh.file=../meshes/triangles-40.msh | "
#define ELASTIC                                                                                    \
    "model.mechanics=static | material.young=1 | material.poisson=1/3 | material.expansion=0 | "

static const struct {
    const char *settings, *warning; /* none for a good case */
} bands[] = {
    {"source.heat=0.495 < x < 0.505", "does nothing"},
    {"source.heat=0.44 < x < 0.45", "does nothing"},
    {"source.heat=0.1 * (x == 0.5)", "does nothing"},
    {"source.heat=0.42 < x < 0.43", "a total of 0.05 in place of about 0.0"},
    {"source.heat=(0.42 < x < 0.43) * (0.1 < t < 0.11)", "too narrow"},
    {"source.heat=exp(-((x - 0.5)^2 + (y - 0.5)^2) / 0.01^2)", "too narrow"},
    {EDGE "heat_flux=0.42 < x < 0.43", "heat_flux is too narrow"},
    {ELASTIC EDGE "traction=0, abs(x - 0.5) < 0.005", "traction is too narrow"},
    {ELASTIC "source.body_force=0, abs(x - 0.5) < 0.005", "body_force is too narrow"},
    {SOLID "source.heat=abs(z - 0.5) < 0.01", "does nothing"},
    {TRIANGLES "source.heat=x == 0", "does nothing"},
    {"source.heat=x < 0.43", NULL},
    {"source.heat=0.322 < x < 0.678", NULL},
    {"source.heat=hypot(x - 0.5, y - 0.5) < 0.2", NULL},
    {"source.heat=sin(2 * pi * x) * sin(4 * pi * y)", NULL},
    {"source.heat=exp(-((x - t)^2 + (y - 0.5)^2) / 0.1^2)", NULL},
    {EDGE "heat_flux=y", NULL},
    {SOLID "source.heat=z < 0.47", NULL},
    {TRIANGLES "source.heat=0.4 < x < 0.5", NULL},
};

START_TEST(a_load_that_is_narrower_than_a_cell_is_warned_of) {
    const pt_simulation *simulation = start_case(conductor, "n=10 | %s", bands[_i].settings);
    if (bands[_i].warning)
        assert_warns(simulation, bands[_i].warning);
    else
        assert_does_not_warn(simulation, "too narrow");
}
END_TEST

START_TEST(too_many_corners_are_warned_of) {
    assert_warns(start_case(conductor, "source.heat=floor(1e6 * t)"), "too many to stop at");
}
END_TEST

static const struct {
    const char *settings;
    bool coarse;
} quenches[] = {
    {QUENCH, true},
    {QUENCH " | time.steps=50", true},
    {QUENCH " | time.end=0.1", true},
    {DYNAMIC "source.heat=t < 1e-7 ? 3e15 : 0", true},
    {DYNAMIC "source.heat=3e13", false},
    {QUENCH " | time.first=1e-3 | time.steps=100", false},
    {QUENCH " | model.integrator=theta | time.steps=5", true},
    {QUENCH " | material.fracture_energy=", false},
    {QUENCH " | material.fracture_energy=1e6", false},
    {EDGE "temperature=20 | time.steps=10", true},
    {EDGE "heat_flux=5e6 * " BLIP " | time.steps=4", true},
    {"model.heat=off | initial.temperature=600 - 580 * erfc(y / sqrt(3.5e-5 * t + 1e-12))", true},
    {CLAMPED "source.heat=-1e8 * sin(2 * pi * t / 100)", true},
    {"source.heat=-1e8 * sin(2 * pi * t / 100)", false},
    {CLAMPED "source.heat=1e6", false},
    {"boundary.b.on=all | boundary.b.temperature=600 + 5 * t | time.steps=2", false},
};

START_TEST(steps_that_hide_the_peak_of_stress_are_warned_of) {
    const char *settings = format("mesh.cells=12, 12 | %s", quenches[_i].settings);
    const pt_simulation *simulation = run_case(ceramic, "%s", settings);
    if (quenches[_i].coarse) {
        assert_warns(simulation, "too coarse to catch");
        simulation = run_case(ceramic, "%s | %s", settings, advice_of(simulation));
    }
    assert_does_not_warn(simulation, "too coarse to catch");
}
END_TEST

START_TEST(a_resumed_run_warns_of_the_same_peak) {
    const char *settings =
        "mesh.cells=8, 8 | time.steps=20 | " EDGE "heat_flux=5e6 * (86 < t < 87)";
    pt_simulation *first = start_case(ceramic, "%s", settings),
                  *second = start_case(ceramic, "%s", settings);
    do
        assert_ok(pt_simulation_step(first));
    while (!first->resumable);
    assert_no_warning(first);
    assert_ok(pt_checkpoint_write(in_folder("."), first));
    assert_ok(pt_checkpoint_read(in_folder("."), second));
    assert_ok(finish(first));
    assert_ok(finish(second));
    assert_warns(first, "too coarse to catch");
    assert_warns(second, pt_warnings_find(&first->warnings, PT_PEAKS_TOPIC));
}
END_TEST

#ifdef HAVE_MPI
/* The spot crosses the nodes of one rank after those of the other. */
START_TEST(ranks_see_the_same_pulse_and_peak) {
    write_text("case.ini",
               format("%s[source]\nheat = 1e10 * exp(-((x + y - 0.1 * t + 4.2) / 1e-3)^2)\n"
                      "[output]\nplots = no\n[probe.p]\nat = 0, 0\n",
                      ceramic));
    const outcome run = run_tool(
        "env", "OMPI_ALLOW_RUN_AS_ROOT=1 | OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 | "
               "OMPI_MCA_rmaps_base_oversubscribe=1 | OMPI_MCA_mpi_yield_when_idle=1 | timeout | "
               "300 | " MPIRUN " | -n | 2 | " PROGRAM " | run | case.ini | -o | out");
    ck_assert_msg(run.status == 0, "%.1500s", run.output);
    assert_contains(run.output, "too coarse to catch");
    assert_relative(json_number(read_summary("out"), "probes.p.temperature") - 600,
                    1e10 * 1e-2 * ROOT_PI / (3980 * 880), 3e-4);
}
END_TEST
#endif

Suite *test_suite(void) {
    Suite *suite = suite_create("pulses");
    TCase *quick = add_quick_case(suite, "pulses");
    tcase_add_loop_test(quick, a_pulse_brings_its_heat_whatever_the_steps, 0, PT_COUNT(pulses));
    tcase_add_test(quick, films_and_ambients_are_followed);
    tcase_add_loop_test(quick, fixed_temperatures_are_followed, 0, 4);
    tcase_add_test(quick, a_resumed_run_sees_the_pulse);
    tcase_add_loop_test(quick, a_scheme_that_misses_a_load_says_how_to_see_it, 0,
                        PT_COUNT(schemes));
    tcase_add_test(quick, a_resumed_run_warns_of_the_same_peak);
    tcase_add_loop_test(quick, a_force_pulse_gives_its_impulse_or_a_warning, 0, 9);
    tcase_add_loop_test(quick, an_elastic_body_in_motion_remembers_sudden_heating, 0,
                        PT_COUNT(heatings));
    tcase_add_loop_test(quick, a_load_that_is_narrower_than_a_cell_is_warned_of, 0,
                        PT_COUNT(bands));
    TCase *slow = add_slow_case(suite, "peaks");
    tcase_add_test(slow, too_many_corners_are_warned_of);
    tcase_add_loop_test(slow, steps_that_hide_the_peak_of_stress_are_warned_of, 0,
                        PT_COUNT(quenches));
#ifdef HAVE_MPI
    tcase_add_test(slow, ranks_see_the_same_pulse_and_peak);
#endif
    return suite;
}
