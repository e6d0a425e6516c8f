/* Several MPI ranks give what one does. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

#ifdef HAVE_MPI

static outcome run_on(int ranks, const char *path, const char *settings) {
    const char *launch =
        format("OMPI_ALLOW_RUN_AS_ROOT=1 | OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 | "
               "OMPI_MCA_rmaps_base_oversubscribe=1 | OMPI_MCA_orte_execute_quiet=1 | timeout | "
               "300 | " MPIRUN " | -n | %d",
               ranks);
    const char *line = format("%s | " PROGRAM " | run | " SOURCE_TREE
                              "/%s | -q | --resume | -o | on%d | --set | output.plots=no",
                              launch, path, ranks);
    for (const char *rest = settings; rest;
         rest = strstr(rest, " | ") ? strstr(rest, " | ") + 3 : NULL)
        line = format(
            "%s | --set | %.*s", line,
            (int)(strstr(rest, " | ") ? (size_t)(strstr(rest, " | ") - rest) : strlen(rest)), rest);
    return run_tool("env", line);
}

static const struct {
    const char *path, *settings;
} cases[] = {
    {"verif/cases/block.ini",
     "n=30 | model.heat=transient | model.conductivity_law=sealed | material.conductivity=1 | "
     "material.density=1 | material.specific_heat=1 | material.critical_stretch=0.01 | "
     "fracture.scatter=0.02 | crack.c.points=0.9, 0, 1.01, 0.3 | boundary.a.on=left | "
     "boundary.a.symmetry=yes | boundary.a.temperature=3 | boundary.b.on=right | "
     "boundary.b.ux=0.012*t | boundary.c.on=bottom | boundary.c.convection=2 | "
     "boundary.c.ambient=1 | time.steps=4 | exact.temperature=x"},
    {"verif/cases/meshed.ini",
     "mesh.file=../meshes/triangles-40.msh | model.heat=steady | model.theory=state | "
     "model.peridynamic_where=x > 0.1 | material.b.on=east | material.b.young=5 | "
     "material.critical_stretch=0.01 | crack.c.points=0.7, 0, 0.7, 0.3 | boundary.a.on=left, right "
     "| boundary.a.ux=0.005*x*t | boundary.b.on=top, bottom | boundary.b.temperature=y | "
     "source.heat=x | time.steps=2 | probe.p.at=0.2, 0.9"},
    {"examples/kalthoff.ini", "n=60 | time.steps=3 | output.every=0 | probe.p.at=0.07, 0.02"},
    {"verif/cases/block.ini",
     "material.poisson=0.25 | mesh.size=2, 1, 1 | mesh.cells=28, 14, 14 | probe.centre.at=1, 0.5, "
     "0.5 | probe.corner.at=2, 1, 1 | crack.c.points=1.02, -1, -1, 1.02, 0.3, -1, 1.02, 0.3, 2, "
     "1.02, -1, 2 | boundary.a.on=left, right | boundary.a.traction=x - 1, 0, 0"},
    {"verif/cases/block.ini",
     "n=24 | model.kinematics=finite | crack.c.points=1.02, 0, 1.02, 0.4 | boundary.a.on=left | "
     "boundary.a.ux=0 | boundary.a.uy=0 | boundary.b.on=right | boundary.b.traction=0, 2"},
    {"verif/cases/block.ini",
     "n=20 | model.theory=correspondence | model.contact=yes | material.young=200, 50 | "
     "material.shear=30 | "
     "material.axes_angle=20 | material.expansion=1e-3, 3e-3 | initial.temperature=t*x*y | "
     "crack.c.points=0.7, 0.31, 1.3, 0.72 | boundary.a.on=left, right | boundary.a.ux=-0.001*x"},
    {"verif/cases/block.ini",
     "n=20 | model.mechanics=dynamic | model.contact=yes | material.density=200 | "
     "material.critical_stretch=0.004 | crack.c.points=1.02, -1, 1.02, 0.4 | boundary.a.on=left, "
     "right | "
     "boundary.a.ux=0.003*x*sin(t) | time.end=5 | time.steps=2"},
    /* Contact in a body that is free to move along x. */
    {"verif/cases/block.ini",
     "mesh.size=1, 1 | mesh.cells=32, 32 | probe.corner.at=1, 1 | model.contact=yes | "
     "crack.c.center=0.5, 0.5 | "
     "crack.c.length=0.5 | crack.c.angle=45 | boundary.a.on=top, bottom | boundary.a.uy=-1e-4*y"},
    {"verif/cases/block.ini",
     "n=20 | model.theory=correspondence | model.contact=yes | material.b.where=y > 0.5 | "
     "material.b.young=20 | "
     "crack.c.points=0.7, 0.31, 1.3, 0.72 | boundary.a.on=top, bottom | boundary.a.uy=-1e-4*y"},
    {"examples/quench.ini", "n=16 | fracture.criterion=front | material.tensile_strength=180e6 | "
                            "time.steps=30 | output.every=0"},
    {"verif/cases/meshed.ini",
     "mesh.file=../meshes/notched.msh | model.theory=state | fracture.criterion=front | "
     "material.fracture_energy=1e-5 | "
     "boundary.a.on=top, bottom | boundary.a.ux=t*y*2e-3 | boundary.a.uy=t*y*4e-3 | time.steps=8"},
    {"verif/cases/block.ini",
     "n=20 | model.heat=steady | material.conductivity=1 + temperature^2 | material.young=200 - 30 "
     "* temperature | "
     "crack.c.points=0.7, 0.31, 1.3, 0.72 | crack.c.conductance=1e-3 / (opening + 1e-4) | "
     "interface.i.where=y == 0.25 | interface.i.conductance=3 + temperature | interface.i.source=1 "
     "| "
     "boundary.a.on=bottom | boundary.a.temperature=0 | boundary.a.ux=0 | boundary.a.uy=0 | "
     "boundary.b.on=top | boundary.b.heat_flux=2 - temperature^3 | boundary.b.force=0.1, 0.5 | "
     "boundary.d.on=right | boundary.d.pressure=0.1 * y"},
    {"verif/cases/meshed.ini",
     "mesh.file=../meshes/jointed.msh | model.heat=transient | material.conductivity=1 + "
     "temperature | "
     "material.density=1 | material.specific_heat=2 + temperature | interface.i.on=ring, joint | "
     "interface.i.conductance=5 | crack.c.points=0.2, 0, 0.22, 0.5 | crack.c.conductance=2 | "
     "boundary.a.on=left | boundary.a.temperature=t | source.heat=x | stage.a.end=0.5 | "
     "stage.a.steps=2 | "
     "stage.b.end=1 | stage.b.steps=1"},
    {"verif/cases/block.ini",
     "n=20 | model.heat=steady | material.conductivity=1 | interface.a.where=y == 0.5 || y == 0.25 "
     "| interface.a.conductance=2 | "
     "interface.b.where=y == 0.55 || y == 0.8 | interface.b.conductance=5 | crack.c.points=0.31, "
     "0, 0.31, 0.2 | "
     "boundary.a.on=bottom | boundary.a.temperature=0 | boundary.b.on=top | "
     "boundary.b.temperature=1"},
};

/* Each number is judged against the largest of its kind, such as all components of a vector. */
static void assert_same_results(const cJSON *one, const cJSON *many) {
    pt_columns columns = {0};
    pt_columns_add(test_arena(), "", one, &columns);
    for (const pt_column *column = columns.items; column < columns.items + columns.count;
         column++) {
        if (strstr(column->name, "solver.") || strstr(column->name, "timings.") ||
            isnan(column->value))
            continue;
        const size_t stem = strrchr(column->name, '.') && !strstr(column->name, "counts.")
                                ? (size_t)(strrchr(column->name, '.') - column->name)
                                : strlen(column->name);
        double scale = 1e-3;
        for (int c = 0; c < columns.count; c++)
            scale = strncmp(columns.items[c].name, column->name, stem) == 0
                        ? fmax(scale, fabs(columns.items[c].value))
                        : scale;
        assert_near_at(json_number(many, column->name), column->value, 1e-5 * scale, column->name,
                       __LINE__);
    }
    ck_assert(cJSON_GetArraySize(cJSON_GetObjectItem(one, "cracks")) > 0);
}

START_TEST(ranks_agree_and_give_the_same_cracks) {
    for (int ranks = 1; ranks <= 4; ranks += _i < 2 ? 1 : 3) {
        const outcome run = run_on(ranks, cases[_i].path, cases[_i].settings);
        ck_assert_msg(run.status == 0, "%d ranks: %.1500s", ranks, run.output);
        assert_same_results(read_summary("on1"), read_summary(format("on%d", ranks)));
        /* A front's points are not tied to the nodes, so they carry the solver's error. */
        if (!strstr(cases[_i].settings, "criterion=front"))
            ck_assert_str_eq(read_text("on1/cracks.dat"),
                             read_text(format("on%d/cracks.dat", ranks)));
    }
    assert_contains(read_text("on4/fields.pvd"), ".pvtu");
}
END_TEST

/* The crack peels off a row of nodes that runs through the parts of all ranks. */
START_TEST(a_crack_in_a_plane_of_symmetry_stays_sealed) {
    for (int ranks = 1; ranks <= 3; ranks += 2) {
        const outcome run =
            run_on(ranks, "verif/cases/block.ini",
                   "mesh.size=40, 15 | mesh.cells=64, 24 | model.heat=steady | "
                   "model.conductivity_law=sealed | material.conductivity=1 | material.expansion=0 "
                   "| material.young=70e3 | material.fracture_energy=0.01 | boundary.a.on=bottom | "
                   "boundary.a.symmetry=yes | boundary.a.where=x >= 15 | boundary.a.temperature=0 "
                   "| boundary.b.on=top | boundary.b.ux=0 | boundary.b.uy=0.004 * t | "
                   "boundary.b.temperature=1 | time.steps=12");
        ck_assert_msg(run.status == 0, "%d ranks: %.1500s", ranks, run.output);
    }
    assert_near(json_number(read_summary("on3"), "fracture.count"), 1, 0);
    assert_same_results(read_summary("on1"), read_summary("on3"));
}
END_TEST

#define NOTCHED                                                                                    \
    "crack.c.points=1.01, 2, 1.01, 0.75 | boundary.a.on=left, right | boundary.a.ux=t * 1e-3 * "   \
    "(x - 1) | "

static void assert_same_iterations(const char *one, const char *many) {
    assert_near(json_number(read_summary(many), "solver.mechanics.linear_iterations"),
                json_number(read_summary(one), "solver.mechanics.linear_iterations"), 0);
}

START_TEST(a_notch_grows_alike_with_the_default_settings) {
    const char *settings = format(
        NOTCHED "n=32 | material.fracture_energy=2e-5 | time.steps=3 | %s",
        (const char *[]){"fracture.scatter=0.02", "model.theory=state | material.poisson=0.2",
                         "fracture.criterion=front"}[_i]);
    for (int ranks = 1; ranks <= 4; ranks++) {
        const outcome run = run_on(ranks, "verif/cases/block.ini", settings);
        ck_assert_msg(run.status == 0, "%d ranks: %.1500s", ranks, run.output);
        assert_same_results(read_summary("on1"), read_summary(format("on%d", ranks)));
        assert_same_iterations("on1", format("on%d", ranks));
    }
    ck_assert(json_number(read_summary("on4"), "fracture.longest") > 0.5);
    ck_assert(_i == 2 || json_number(read_summary("on4"), "solver.mechanics.local_solves") > 0);
}
END_TEST

/* Two of its coarse levels are split, and its checkpoint is written in two pieces. */
START_TEST(a_large_body_is_solved_alike_and_goes_on_with_other_ranks) {
    const char *settings = NOTCHED "n=200 | material.critical_stretch=0.0085 | time.steps=1";
    for (int ranks = 1; ranks <= 3; ranks += 2)
        ck_assert_int_eq(run_on(ranks, "verif/cases/block.ini", settings).status, 0);
    assert_same_results(read_summary("on1"), read_summary("on3"));
    assert_same_iterations("on1", "on3");
    ck_assert_int_eq(run_tool("mv", "on3 | on2").status, 0);
    for (int ranks = 1; ranks <= 2; ranks++)
        ck_assert_int_eq(
            run_on(ranks, "verif/cases/block.ini",
                   NOTCHED
                   "n=200 | material.critical_stretch=0.0085 | time.steps=2 | time.end=1.01")
                .status,
            0);
    assert_same_results(read_summary("on1"), read_summary("on2"));
}
END_TEST

#ifdef HAVE_HYPRE
/* Both bodies are large enough for their first coarse level to be split. */
START_TEST(boomeramg_gives_the_same_results) {
    const char *settings =
        format("model.heat=steady | material.conductivity=1 | boundary.a.on=left, right | "
               "boundary.a.temperature=x * y | boundary.a.ux=1e-3 * x | %s",
               _i ? "material.poisson=0.25 | mesh.size=2, 1, 1 | mesh.cells=56, 28, 28 | "
                    "probe.centre.at=1, 0.5, 0.5 | probe.corner.at=2, 1, 1 | crack.c.points=1.02, "
                    "-1, -1, 1.02, 0.3, -1, 1.02, 0.3, 2, 1.02, -1, 2"
                  : "n=160 | crack.c.points=1.01, 2, 1.01, 0.75");
    ck_assert_int_eq(run_on(1, "verif/cases/block.ini", settings).status, 0);
    const outcome run =
        run_on(2, "verif/cases/block.ini", format("%s | solver.coarse=hypre", settings));
    ck_assert_msg(run.status == 0, "%.1500s", run.output);
    assert_same_results(read_summary("on1"), read_summary("on2"));
    /* Runs are reproducible bit for bit, so other bits show that hypre was used. */
    const double energy = json_number(read_summary("on2"), "energy.strain");
    ck_assert_int_eq(run_tool("rm", "-r | on2").status, 0);
    ck_assert_int_eq(run_on(2, "verif/cases/block.ini", settings).status, 0);
    ck_assert(json_number(read_summary("on2"), "energy.strain") != energy);
    assert_warns(start_case("verif/cases/block.ini", "solver.coarse=hypre"), "on one rank");
}
END_TEST
#endif

/* No rank has the whole grid, and each of these is found on only some of them. */
START_TEST(ranks_give_the_warnings_of_the_whole_grid) {
    const char *slips =
        "n=40 | model.heat=steady | material.conductivity=1 | model.peridynamic_where=x > 0.5 | "
        "crack.a.points=0.21, 0.3, 0.71, 0.31 | boundary.a.on=right | boundary.a.temperature=1 | "
        "boundary.b.on=right | boundary.b.temperature=2 | boundary.c.on=right | "
        "boundary.c.heat_flux=1 | "
        "boundary.d.on=left, top | boundary.d.where=x > 1.9 | boundary.d.ux=0 | fracture.where=x < "
        "0.2 | material.critical_stretch=1 | "
        "material.b.where=abs(x - 1.8) < 0.03 | material.b.young=1";
    for (int ranks = 1; ranks <= 4; ranks += 3)
        ck_assert_int_eq(run_on(ranks, "verif/cases/block.ini", slips).status, 0);
    const cJSON *one = cJSON_GetObjectItem(read_summary("on1"), "warnings"),
                *many = cJSON_GetObjectItem(read_summary("on4"), "warnings");
    ck_assert_int_ge(cJSON_GetArraySize(one), 6);
    ck_assert_msg(cJSON_Compare(one, many, true), "the ranks give other warnings");
    assert_same_results(read_summary("on1"), read_summary("on4"));
}
END_TEST

/* A folder in the way of a field file stops the first run after a checkpoint. */
START_TEST(a_checkpoint_passes_between_counts_of_ranks) {
    const char *path = cases[_i].path, *settings = format("%s | time.steps=17", cases[_i].settings);
    ck_assert_int_eq(run_on(1, path, settings).status, 0);
    const int last = (int)json_number(read_summary("on1"), "step");
    run_tool("mkdir", format("-p | on3/fields_%04d_0.vtu.part/x", last));
    const char *often = format("%s | output.checkpoint_seconds=0 | output.every=1", settings);
    ck_assert_int_eq(run_on(3, path, often).status, 1);
    ck_assert_int_eq(
        run_tool("sh", "-c | rm -r on3/*.part && test -f on3/checkpoint && mv on3 on2").status, 0);
    const outcome resumed = run_on(2, path, settings);
    ck_assert_msg(resumed.status == 0, "%.1500s", resumed.output);
    assert_same_results(read_summary("on1"), read_summary("on2"));
    assert_contains(read_text("on2/fields.pvd"), "fields_0001.pvtu");
    ck_assert_int_eq(count_lines(read_text("on2/history.csv")), last + 1);
}
END_TEST

START_TEST(an_error_on_one_rank_ends_all_with_one_message) {
    const outcome run =
        run_on(3, "examples/plate.ini",
               _i ? "n=60 | source.heat=sqrt(1.52 - y - t)" : "n=60 | source.heat=sqrt(0.9 - y)");
    ck_assert_int_eq(run.status, _i ? 1 : 2);
    const char *message = strstr(run.output, "not a finite number");
    ck_assert_msg(message && !strstr(message + 1, "not a finite number"), "%s", run.output);
    if (_i)
        assert_near(json_number(read_summary("on3"), "step"), 10, 0);
}
END_TEST

#endif

START_TEST(one_rank_is_a_communicator_of_its_own) {
    assert_ok(pt_communicator_start());
    ck_assert(pt_communicator_size() == 1 && pt_communicator_rank() == 0);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("ranks");
    tcase_add_test(add_quick_case(suite, "alone"), one_rank_is_a_communicator_of_its_own);
#ifdef HAVE_MPI
    TCase *slow = add_slow_case(suite, "mpi");
    tcase_add_loop_test(slow, ranks_agree_and_give_the_same_cracks, 0, PT_COUNT(cases));
    tcase_add_loop_test(slow, a_notch_grows_alike_with_the_default_settings, 0, 3);
    tcase_add_test(slow, a_crack_in_a_plane_of_symmetry_stays_sealed);
    tcase_add_test(slow, a_large_body_is_solved_alike_and_goes_on_with_other_ranks);

#ifdef HAVE_HYPRE
    tcase_add_loop_test(slow, boomeramg_gives_the_same_results, 0, 2);
#endif
    tcase_add_test(slow, ranks_give_the_warnings_of_the_whole_grid);
    tcase_add_loop_test(slow, a_checkpoint_passes_between_counts_of_ranks, 0, 3);
    tcase_add_loop_test(slow, an_error_on_one_rank_ends_all_with_one_message, 0, 2);
#endif
    return suite;
}
