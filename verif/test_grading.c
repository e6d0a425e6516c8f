/* Cracks on graded meshes go where they do on fine ones. */
#include "support.h"

#include "damage/cracks.h"
#include "mesh/quadrature.h"

static const char plate[] = "[model]\nheat = off\n"
                            "[material]\nyoung = 70e3\npoisson = 1/3\nfracture_energy = 0.01\n";

static const char *on_mesh(const char *name) {
    return format("mesh.file=%s/verif/meshes/%s.msh", SOURCE_TREE, name);
}

static pt_cracks cracks_of(const pt_simulation *s) {
    pt_cracks cracks;
    assert_ok(pt_cracks_trace(test_arena(), &s->damage->sides, 0, NULL, &cracks));
    return cracks;
}

/* The stress is three times higher at the hole's flanks than anywhere far from it. */
START_TEST(a_strip_breaks_from_its_hole) {
    const double turn = _i ? 0.4 : 0, c = cos(turn), d = sin(turn);
    pt_simulation *s = start_case(plate,
                                  "%s | c=%.17g | d=%.17g | boundary.ends.on=ends | "
                                  "boundary.ends.ux=2.5e-4 * t * c * (c*x + d*y) | "
                                  "boundary.ends.uy=2.5e-4 * t * d * (c*x + d*y) | time.steps=30",
                                  on_mesh(_i ? "graded-hole-turned" : "graded-hole"), c, d);
    while (isnan(s->onset) && !pt_simulation_finished(s))
        assert_ok(pt_simulation_step(s));
    const pt_failure *failure = &s->mechanics->failure;
    ck_assert_int_gt(failure->break_count, 0);
    const double *first = s->mesh->position[failure->breaks[0].node];
    const double horizon = pt_bonds_horizon(s->bonds, failure->breaks[0].node);
    assert_near(c * first[0] + d * first[1], 0, 2 * horizon);
    assert_near(fabs(c * first[1] - d * first[0]), 5, horizon);

    assert_ok(finish(s));
    const pt_cracks cracks = cracks_of(s);
    ck_assert_int_eq(cracks.count, 2);
    for (const pt_crack *crack = cracks.items; crack < cracks.items + cracks.count; crack++) {
        const double *start = crack->points[0], *tip = crack->points[crack->point_count - 1];
        assert_near(fmin(hypot(start[0], start[1]), hypot(tip[0], tip[1])), 5, horizon);
    }
    assert_warns(s, "enters coarse cells");
}
END_TEST

static pt_simulation *open_notch(const char *mesh) {
    return run_case(plate,
                    "%s | boundary.grips.on=bottom, top | boundary.grips.ux=0 | "
                    "boundary.grips.uy=2e-4 * t * y | time.steps=20",
                    on_mesh(mesh));
}

/* By symmetry it runs along y = 0. The band is 1 to each side. */
START_TEST(a_crack_keeps_to_its_line_in_a_refined_band) {
    const pt_simulation *s = open_notch("band");
    const pt_cracks cracks = cracks_of(s);
    ck_assert_int_eq(cracks.count, 1);
    double farthest = 0;
    for (int k = 0; k < cracks.items->point_count; k++) {
        assert_near(cracks.items->points[k][1], 0, 1);
        farthest = fmax(farthest, cracks.items->points[k][0]);
    }
    assert_near(farthest, 40, 1e-9);
}
END_TEST

/* The fine spot is at the tip, and the cells grow by 0.3 of the distance from it. Sooner or later
 * the crack runs, so the warning must come while it stands. */
START_TEST(a_crack_that_the_grading_holds_back_gets_a_warning) {
    pt_simulation *s =
        start_case(plate,
                   "%s | crack.c.points=-1, 2.01, 2, 2.01 | boundary.grips.on=bottom, top | "
                   "boundary.grips.uy=1e-3 * t * y | time.steps=100",
                   on_mesh("strip-spot"));
    while (s->warnings.count == 0 && !pt_simulation_finished(s))
        assert_ok(pt_simulation_step(s));
    assert_warns(s, "a crack stops where it enters coarse cells");
}
END_TEST

START_TEST(a_band_beside_the_true_path_gets_a_warning) {
    assert_warns(open_notch("band-askew"), "enters coarse cells");
}
END_TEST

/* A fine spot far away raises the strength of whole material, but must not hold back a crack. Given
 * as a critical stretch, the strength takes no notice of the grading. */
START_TEST(a_crack_in_coarse_cells_has_their_toughness) {
    const char *strip =
        format("%s | crack.c.points=-1, 10.2, 10, 10.2 | boundary.grips.on=bottom, top | "
               "boundary.grips.ux=0 | boundary.grips.uy=2e-4 * t * y | time.steps=100",
               on_mesh("strip-spot"));
    pt_simulation *graded = start_case(plate, "%s", strip);
    pt_kernel kernel = graded->bonds->settings.kernel;
    pt_point point;
    const pt_index tip = pt_mesh_locate(graded->mesh, (double[]){10, 10.2, 0}, &point);
    kernel.horizon = pt_element_value(graded->mesh, tip, &point, graded->bonds->horizons);
    pt_simulation *plain =
        start_case(plate, "%s | material.fracture_energy= | material.critical_stretch=%.17g", strip,
                   pt_kernel_critical_stretch(&graded->problem->materials->solid, &kernel, 0.01));
    pt_simulation *both[] = {graded, plain};
    for (int k = 0; k < PT_COUNT(both); k++)
        while (isnan(both[k]->onset) && !pt_simulation_finished(both[k]))
            assert_ok(pt_simulation_step(both[k]));
    assert_near(graded->onset, plain->onset, 0.0101);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("grading");
    TCase *quick = add_quick_case(suite, "toughness"), *slow = add_slow_case(suite, "paths");
    tcase_add_test(quick, a_crack_in_coarse_cells_has_their_toughness);
    tcase_add_test(quick, a_crack_that_the_grading_holds_back_gets_a_warning);
    tcase_add_loop_test(slow, a_strip_breaks_from_its_hole, 0, 2);
    tcase_add_test(slow, a_crack_keeps_to_its_line_in_a_refined_band);
    tcase_add_test(slow, a_band_beside_the_true_path_gets_a_warning);
    return suite;
}
