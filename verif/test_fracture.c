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
    ck_assert_int_eq(simulation->mechanics->rest.pieces.count, 3);
    assert_near(result(simulation, "energy.strain"), 0, 1e-15);
    assert_relative(result(simulation, "probes.centre.displacement.x"), 0.01, 1e-6);
    assert_near(simulation->mechanics->displacement[41 * 10 + 10], 0, 1e-12);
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
    const double *frailty[3];
    for (int k = 0; k < 3; k++)
        frailty[k] = start_case(block, "%s | fracture.seed=%d", pulled, 5 + k / 2)
                         ->mechanics->failure.frailty;
    const int n = 81 * 41;
    double squares = 0;
    for (int i = 0; i < n; i++)
        squares += pow(100 / (frailty[0][i] * frailty[0][i]) - 1, 2);
    /* Cutting at 3σ leaves 0.987 σ, and n samples know it to 1 / √(2n). */
    assert_relative(sqrt(squares / n), 0.987 * 0.02, 4 / sqrt(2 * n));
    ck_assert(largest_difference(n, frailty[0], frailty[1]) == 0 &&
              largest_difference(n, frailty[0], frailty[2]) > 0);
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

Suite *test_suite(void) {
    Suite *suite = suite_create("fracture");
    TCase *quick = add_quick_case(suite, "fracture");
    tcase_add_loop_test(quick, a_bar_is_pulled_past_its_peak_to_separation, 0, 2);
    tcase_add_loop_test(quick, bonds_break_at_the_critical_stretch, 0, 2);
    tcase_add_loop_test(quick, a_lone_point_a_hinge_and_a_fragment_are_solved, 0, 2);
    tcase_add_test(quick, a_load_beyond_the_strength_fails_and_keeps_the_last_step);
    tcase_add_test(quick, fracture_stays_where_it_is_allowed);
    tcase_add_test(quick, scatter_has_its_size_and_follows_its_seed);
    tcase_add_test(quick, loose_trial_solves_break_the_same_bonds);
    tcase_add_test(add_slow_case(suite, "threads"), any_thread_count_gives_the_same_bits);
    return suite;
}
