/* The break-and-solve loop, and the faults that users of other peridynamic codes have met. */
#include "support.h"

#include <string.h>

static const char block[] = "verif/cases/block.ini";
static const char pulled[] =
    "material.critical_stretch=0.01 | fracture.scatter=0.02 | boundary.a.on=left | boundary.a.ux=0 "
    "| boundary.b.on=right | boundary.b.ux=0.06*t | time.steps=12";

START_TEST(a_bar_is_pulled_past_its_peak_to_separation) {
    pt_simulation *simulation =
        start_case(block, "n=12 | %s | %s", pulled, _i ? "crack.c.points=1.01, 0, 1.01, 0.3" : "");
    double peak = 0;
    while (!pt_simulation_finished(simulation)) {
        assert_ok(pt_simulation_step(simulation));
        peak = fmax(peak, result(simulation, "boundaries.b.reaction.x"));
        ck_assert(pt_failure_scan(&simulation->mechanics->failure,
                                  &simulation->mechanics->deformation) < 1);
    }
    ck_assert(peak > 0.4 && peak < 200 * 0.01);
    assert_near(result(simulation, "boundaries.b.reaction.x"), 0, 1e-7 * peak);
    ck_assert(result(simulation, "energy.fracture") > 0);
}
END_TEST

/* Between rollers the stretch of the bonds along x is the strain. */
START_TEST(bonds_break_at_the_critical_stretch) {
    const pt_simulation *simulation =
        run_case(block,
                 "n=6 | material.critical_stretch=0.01 | boundary.a.on=left, top, bottom | "
                 "boundary.a.symmetry=yes | boundary.b.on=right | boundary.b.ux=%g",
                 _i ? 0.02001 : 0.01999);
    ck_assert((simulation->bonds->broken_count > 0) == _i);
}
END_TEST

static void cut_node(pt_bonds *bonds, pt_index node, int keep) {
    pt_bond *family = pt_bonds_new_family(bonds, test_arena());
    for (int k = pt_bonds_family(bonds, node, family); k-- > keep;)
        bonds->form->set(bonds, node, family[k].slot, false);
}

/* Heated evenly, none of them holds any energy. The second time round, gravity pulls at them too.
 */
START_TEST(a_lone_point_a_hinge_and_a_fragment_are_solved) {
    pt_simulation *simulation = start_case(
        block,
        "n=20 | initial.temperature=10*t | crack.c.points=1.51, 0, 1.51, 1 | boundary.a.on=left, "
        "bottom | boundary.a.where=x < 1.2 | boundary.a.symmetry=yes | source.body_force=0, %g",
        _i ? -1e-9 : 0);
    simulation->mechanics->total_breaks = 1;
    cut_node(simulation->bonds, 41 * 10 + 10, 0);
    cut_node(simulation->bonds, 41 * 10 + 16, 1);
    for (pt_index node = 41 * 20 + 35; !_i && node > 41 * 3; node -= 41)
        for (pt_index x = 0; x < 3; x++) {
            pt_bond *family = pt_bonds_new_family(simulation->bonds, test_arena());
            for (int k = pt_bonds_family(simulation->bonds, node - x, family); k-- > 0;)
                if (family[k].other % 41 > 35 && family[k].other != 36)
                    simulation->bonds->form->set(simulation->bonds, node - x, family[k].slot,
                                                 false);
        }
    assert_ok(finish(simulation));
    ck_assert_int_eq(simulation->mechanics->quasi_static.pieces.count, 3);
    assert_near(result(simulation, "energy.strain"), 0, 1e-15);
    assert_relative(result(simulation, "probes.centre.displacement.x"), 0.01, 1e-6);
    assert_near(simulation->mechanics->displacement[41 * 10 + 10], 0, 1e-12);
}
END_TEST

/* A node is moved by more than any bond is long. With one bond left it only dangles. */
START_TEST(a_part_that_swings_far_is_warned_of) {
    pt_simulation *s = run_case(block, "n=8 | material.critical_stretch=1e-3");
    const pt_index node = s->mesh->node_count / 2;
    s->mechanics->total_breaks = 1;
    cut_node(s->bonds, node, _i ? 10 : 1);
    s->mechanics->displacement[node] = 4 * s->mesh->cell;
    pt_mechanics_watch(s->mechanics, &s->warnings);
    (_i ? assert_warns : assert_does_not_warn)(s, "over a radian");
}
END_TEST

START_TEST(a_load_beyond_the_strength_fails_and_keeps_the_last_step) {
    pt_simulation *simulation = start_case(
        block, "n=8 | material.critical_stretch=0.01 | boundary.a.on=left | boundary.a.ux=0 | "
               "boundary.b.on=right | boundary.b.traction=4*t^4, 0 | time.steps=2");
    ck_assert_int_eq(finish(simulation).code, PT_FAILED);
    ck_assert_int_eq(simulation->step, 1);
    ck_assert_int_eq(simulation->bonds->broken_count, 0);
    assert_relative(result(simulation, "boundaries.a.reaction.x"), -0.25, 1e-7);
}
END_TEST

/* The last bonds may lie across the load, or form a hinge, so that the halves are still joined. */
START_TEST(a_body_that_a_force_breaks_in_two_fails) {
    static const char plate[] =
        "mesh.size=2, 2 | mesh.origin=-1, -1 | material.young=1000 | material.fracture_energy=1e-3 "
        "| "
        "crack.c.center=0, 0 | crack.c.length=0.6 | boundary.a.on=top, bottom | "
        "boundary.a.traction=0, 1.5 * t * y | time.steps=50",
                      bar[] =
                          "mesh.size=4, 1 | material.young=1000 | material.critical_stretch=5e-4 | "
                          "boundary.a.on=left | boundary.a.ux=0 | time.steps=8 | time.end=0.8";
    static const char *const cases[][2] = {
        {plate, "mesh.cells=20, 20 | probe.corner.at=1, 1"},
        {plate, "mesh.cells=40, 40 | probe.corner.at=1, 1"},
        {bar, "mesh.cells=40, 10 | boundary.b.on=right | boundary.b.traction=t, 0"},
    };
    pt_simulation *simulation = start_case(block, "%s | %s", cases[_i][0], cases[_i][1]);
    const pt_status status = finish(simulation);
    ck_assert_int_eq(status.code, PT_FAILED);
    assert_contains(status.message, "has broken under its load");
    ck_assert(simulation->step > 0);
    /* The stress is under 1.5, so that a strain of 1 % is far off. */
    ck_assert(pt_vector_largest(2 * simulation->mesh->node_count,
                                simulation->mechanics->displacement, NULL) < 0.04);
}
END_TEST

/* A cut leaves the right half one bond, along x. Pulled along it, the bond breaks and the half
 * falls freely; pulled across it, the half can neither be held nor come off. */
START_TEST(a_part_that_hangs_by_one_bond_falls_or_fails) {
    pt_simulation *simulation =
        start_case(block,
                   "n=8 | material.critical_stretch=0.01 | boundary.a.on=left | boundary.a.ux=0 | "
                   "boundary.a.uy=0 | source.body_force=%s",
                   _i ? "0, 0.01" : "0.3, 0.01");
    pt_bonds *bonds = simulation->bonds;
    pt_bond *family = pt_bonds_new_family(bonds, test_arena());
    const pt_index row = 17, last_held = 8, kept = 4 * row + last_held;
    for (pt_index node = 0; node < simulation->mesh->node_count; node++)
        for (int k = pt_bonds_family(bonds, node, family); k-- > 0;)
            if (node % row <= last_held && family[k].other % row > last_held &&
                !(node == kept && family[k].other == kept + 1))
                bonds->form->set(bonds, node, family[k].slot, false);
    simulation->mechanics->total_breaks = 1;
    const pt_status status = finish(simulation);
    if (_i) {
        assert_contains(status.message, "has broken under its load");
        return;
    }
    assert_ok(status);
    assert_relative(result(simulation, "boundaries.a.reaction.x"), -0.3 * 8.5 / 8, 1e-6);
    assert_near(result(simulation, "probes.corner.displacement.y"), 0, 1e-6);
}
END_TEST

/* The bar tears off beside its wall, and goes on falling in the later steps. */
START_TEST(a_bar_that_its_weight_tears_off_falls_freely) {
    const pt_simulation *simulation = run_case(
        block, "mesh.size=4, 1 | mesh.cells=40, 10 | material.young=1000 | "
               "material.critical_stretch=5e-4 | fracture.scatter=0.05 | boundary.a.on=left | "
               "boundary.a.ux=0 | source.body_force=t / 2, 0 | time.steps=8 | time.end=0.8");
    ck_assert(simulation->mechanics->quasi_static.pieces.count > 1);
    /* It keeps its mean position, which is within the stretch f L² / 2E of the whole bar. */
    assert_near(result(simulation, "probes.corner.displacement.x"), 0, 0.4 * 16 / 2000);
}
END_TEST

START_TEST(fracture_stays_where_it_is_allowed) {
    const pt_simulation *simulation =
        run_case(block, "n=12 | %s | fracture.where=abs(x - 0.5) < 0.3", pulled);
    ck_assert(simulation->bonds->broken_count > 0);
    for (pt_index node = 0; node < simulation->mesh->node_count; node++)
        ck_assert(!simulation->bonds->lost[node] ||
                  fabs(simulation->mesh->position[node][0] - 0.5) < 0.3);
}
END_TEST

START_TEST(scatter_has_its_size_and_follows_its_seed) {
    const double *inverse_root[3];
    for (int k = 0; k < 3; k++)
        inverse_root[k] = start_case(block, "%s | fracture.seed=%d", pulled, 5 + k / 2)
                              ->mechanics->failure.stretch.inverse_root;
    const int n = 81 * 41;
    double squares = 0;
    for (int i = 0; i < n; i++)
        squares += pow(100 / (inverse_root[0][i] * inverse_root[0][i]) - 1, 2);
    /* Cutting at 3σ leaves 0.987 σ, and n samples know it to 1 / √(2n). */
    assert_relative(sqrt(squares / n), 0.987 * 0.02, 4 / sqrt(2 * n));
    ck_assert(largest_difference(n, inverse_root[0], inverse_root[1]) == 0 &&
              largest_difference(n, inverse_root[0], inverse_root[2]) > 0);
}
END_TEST

START_TEST(loose_trial_solves_break_the_same_bonds) {
    const char *notched = "n=20 | crack.c.points=1.01, 0, 1.01, 0.3 | time.end=0.2";
    const pt_simulation *loose = run_case(block, "%s | %s", pulled, notched),
                        *tight =
                            run_case(block, "%s | %s | solver.trial_tolerance=0", pulled, notched);
    ck_assert(loose->mechanics->total_breaks > 50);
    ck_assert_mem_eq(loose->bonds->lost, tight->bonds->lost,
                     (size_t)loose->mesh->node_count * sizeof(int));
}
END_TEST

/* Large enough for every threaded loop to be threaded. */
START_TEST(any_thread_count_gives_the_same_bits) {
    const pt_simulation *runs[2];
    for (int k = 0; k < 2; k++) {
        pt_threads_set(1 + 2 * k);
        runs[k] =
            run_case("examples/quench.ini",
                     "mesh.cells=260, 260 | mesh.size=26e-3, 26e-3 | time.steps=2 | time.end=1e-3 "
                     "| fracture.selectivity=0.3 | fracture.where=abs(x - 9e-3) < 1e-3 | "
                     "material.fracture_energy=20");
    }
    const pt_index n = runs[0]->mesh->node_count;
    ck_assert(runs[0]->bonds->broken_count > 0);
    ck_assert_int_eq(runs[0]->bonds->broken_count, runs[1]->bonds->broken_count);
    ck_assert(largest_difference(n, runs[0]->temperature, runs[1]->temperature) == 0);
    ck_assert(largest_difference(2 * n, runs[0]->mechanics->displacement,
                                 runs[1]->mechanics->displacement) == 0);
}
END_TEST

/* The solve reduces the force that a bond lets go to 2 %, and the rim that stands still is three
 * horizons away. */
START_TEST(a_local_solve_balances_the_ends_of_a_broken_bond) {
    pt_simulation *s = run_case(
        "verif/cases/block.ini",
        "n=48 | material.critical_stretch=1 | boundary.a.on=all | boundary.a.ux=1e-3 * x | "
        "boundary.a.uy=1e-3 * y | %s",
        (const char *[]){"", "model.theory=state | material.poisson=0.1",
                         "model.theory=state | model.plane=strain | material.poisson=0.45"}[_i]);
    pt_mechanics *m = s->mechanics;
    const pt_index n = s->mesh->node_count, node = n / 2;
    pt_bond *family = pt_bonds_new_family(s->bonds, test_arena());
    double *force = PT_NEW(test_arena(), double, 2 * n), sizes[2];
    pt_bonds_family(s->bonds, node, family);
    assert_ok(pt_failure_break_bond(&m->failure, &m->statics.deformation, node, family));
    for (int solved = 0; solved < 2; solved++) {
        bool done = true;
        if (solved)
            assert_ok(pt_local_solve_relax(&m->quasi_static.local, 1, m->failure.breaks,
                                           &m->statics.deformation, m->trial, &done));
        ck_assert(done);
        pt_statics_residual(&m->statics, m->trial, force);
        sizes[solved] = hypot(force[node], force[n + node]);
    }
    assert_near(sizes[1] / sizes[0], 0, 0.03);
}
END_TEST

/* The node is a little out of balance, as a trial solve leaves it, and keeps only the bonds along
 * x. */
START_TEST(a_local_solve_does_not_throw_a_node_that_is_free_to_slide) {
    pt_simulation *s = run_case(block, "n=48 | material.critical_stretch=1 | boundary.a.on=all | "
                                       "boundary.a.ux=1e-3 * x | boundary.a.uy=1e-3 * y");
    pt_mechanics *m = s->mechanics;
    const pt_index n = s->mesh->node_count, node = n / 2;
    const double before = m->trial[n + node] += 1e-4 * s->mesh->cell;
    pt_bond *family = pt_bonds_new_family(s->bonds, test_arena());
    for (int k = pt_bonds_family(s->bonds, node, family); k-- > 0;)
        if (fabs(family[k].direction[1]) > 0.1)
            assert_ok(
                pt_failure_break_bond(&m->failure, &m->statics.deformation, node, &family[k]));
    bool done = true;
    assert_ok(pt_local_solve_relax(&m->quasi_static.local, m->failure.break_count,
                                   m->failure.breaks, &m->statics.deformation, m->trial, &done));
    assert_near(m->trial[n + node], before, 0.1 * s->mesh->cell);
}
END_TEST

/* Only the longer strip counts as slender. To refine each trial solve would at least double them.
 */
START_TEST(a_slender_strip_cracks_with_few_more_solves) {
    double solves[2];
    for (int k = 0; k < 2; k++)
        solves[k] = result(
            run_case(
                "examples/quench.ini",
                "mesh.size=%d * 1e-3, 2e-3 | mesh.cells=%d, 16 | time.steps=2 | time.end=3e-3 | "
                "probe.centre.at=0, 0 | fracture.where=x < 5e-3 | solver.local_solves=0",
                k ? 100 : 80, k ? 800 : 640),
            "solver.mechanics.solves");
    ck_assert_msg(solves[0] > 10 && solves[1] < 2 * solves[0], "%g, %g", solves[0], solves[1]);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("fracture");
    TCase *quick = add_quick_case(suite, "fracture");
    tcase_add_loop_test(quick, a_bar_is_pulled_past_its_peak_to_separation, 0, 2);
    tcase_add_loop_test(quick, bonds_break_at_the_critical_stretch, 0, 2);
    tcase_add_loop_test(quick, a_lone_point_a_hinge_and_a_fragment_are_solved, 0, 2);
    tcase_add_loop_test(quick, a_part_that_swings_far_is_warned_of, 0, 2);
    tcase_add_test(quick, a_load_beyond_the_strength_fails_and_keeps_the_last_step);
    tcase_add_loop_test(quick, a_body_that_a_force_breaks_in_two_fails, 0, 3);
    tcase_add_loop_test(quick, a_part_that_hangs_by_one_bond_falls_or_fails, 0, 2);
    tcase_add_test(quick, a_bar_that_its_weight_tears_off_falls_freely);
    tcase_add_test(quick, fracture_stays_where_it_is_allowed);
    tcase_add_test(quick, scatter_has_its_size_and_follows_its_seed);
    tcase_add_test(quick, loose_trial_solves_break_the_same_bonds);
    tcase_add_test(add_slow_case(suite, "threads"), any_thread_count_gives_the_same_bits);
    tcase_add_loop_test(quick, a_local_solve_balances_the_ends_of_a_broken_bond, 0, 3);
    tcase_add_test(quick, a_local_solve_does_not_throw_a_node_that_is_free_to_slide);
    tcase_add_test(add_slow_case(suite, "slender"), a_slender_strip_cracks_with_few_more_solves);
    return suite;
}
