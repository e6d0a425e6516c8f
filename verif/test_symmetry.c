/* A crack in a plane of symmetry runs at Griffith's load, as one in the whole body does. */
#include "support.h"

static const char half[] = "verif/cases/half-strip.ini";

static double running_load(pt_simulation *s) {
    while (isnan(s->body.probes[0].arrival) && !pt_simulation_finished(s))
        assert_ok(pt_simulation_step(s));
    return s->body.probes[0].arrival;
}

static const char mirrored[] = "boundary.plane.where= | crack.c.points=-3 * high, 0.5, 0.25, 0.5";

/* Turned by a right angle, with the plane on the high side, and shifted */
static const char turned[] =
    "mesh.size=high, 4 * high + run | mesh.cells=high, 4 * high + run | mesh.origin=7 - high, -2 * "
    "high | "
    "boundary.grip.on=left | boundary.grip.ux=strain * sqrt(t) * (x - 7) | boundary.grip.uy=0 | "
    "boundary.plane.on=right | boundary.plane.where=y > 0 | probe.ahead.at=6.5, run";

/* A slice of a solid in plane strain, where λ + 2μ = 1.2 E */
static const char slice[] =
    "mesh.size=4 * high + run, high, 1 | mesh.cells=4 * high + run, high, 1 | mesh.origin=-2 * "
    "high, 0, 0 | "
    "material.poisson=0.25 | strain=sqrt(1e-6 / high / 1.2) | boundary.faces.on=back, front | "
    "boundary.faces.symmetry=yes | probe.ahead.at=run, 0.5, 0";

static const char *const models[] = {
    "",
    mirrored,
    "boundary.plane.symmetry= | boundary.plane.uy=0",
    "boundary.plane.symmetry= | boundary.plane.uy=1e-3 * y",
    "model.kernel=constant",
    "model.kernel=conical",
    "m=4",
    "model.theory=state | material.poisson=0.2 | strain=sqrt(1e-6 / high * 0.96)",
    "model.peridynamic_where=1",
    turned,
    slice,
};

/* The calibration makes the whole strip run at G = Gc, within 5 % by the strip study. The half is
 * allowed as much again. */
START_TEST(the_half_strip_runs_at_griffiths_load) {
    pt_simulation *s = start_case(half, "%s", models[_i]);
    assert_relative(running_load(s), 1, 0.1);
    assert_does_not_warn(s, "plane of symmetry");
}
END_TEST

START_TEST(a_mirror_serves_for_any_kernel) {
    static const char *const others[] = {"model.kernel=constant", "m=4"};
    assert_relative(running_load(start_case(half, "%s | %s", mirrored, others[_i])), 1, 0.1);
}
END_TEST

/* Under a uniform strain the first bonds to break are those along it, at the critical stretch. */
START_TEST(a_plane_without_a_crack_is_no_weaker) {
    const pt_simulation *s = run_case("verif/cases/block.ini",
                                      "n=12 | material.critical_stretch=0.01 | "
                                      "boundary.plane.on=bottom | boundary.plane.symmetry=yes | "
                                      "boundary.grip.on=top | boundary.grip.uy=0.0099 | %s",
                                      _i ? "model.peridynamic_where=1" : "");
    ck_assert_int_eq(s->mechanics->total_breaks, 0);
}
END_TEST

/* A pin carries no force, and a crack along the pull has no stress intensity. */
START_TEST(a_stress_along_the_plane_breaks_nothing_early) {
    static const char *const supports[] = {"x == 1 | boundary.plane.uy=0",
                                           "x == 0 | boundary.plane.uy=0",
                                           "x >= 1 | boundary.plane.symmetry=yes"};
    const pt_simulation *s =
        run_case("verif/cases/block.ini",
                 "n=12 | material.critical_stretch=0.01 | boundary.ends.on=left, right | "
                 "boundary.ends.ux=0.0099 * x | boundary.plane.on=bottom | boundary.plane.where=%s",
                 supports[_i]);
    ck_assert_int_eq(s->mechanics->total_breaks, 0);
}
END_TEST

/* The mesh has a fine spot far from the tip. With its critical stretch given, the strength takes no
 * notice of that. */
START_TEST(the_tip_has_the_strength_of_its_own_cells) {
    static const char strip[] =
        "mesh.file=../meshes/strip-spot.msh | boundary.plane.on=top | boundary.plane.where=x > "
        "19.9 | "
        "boundary.plane.symmetry=yes | boundary.grip.on=bottom | boundary.grip.ux=0 | "
        "boundary.grip.uy=-0.01 * t | fracture.where=y > 10 | time.steps=50";
    pt_simulation *graded =
        start_case("verif/cases/meshed.ini", "%s | material.fracture_energy=2e-6", strip);
    pt_kernel kernel = graded->bonds->settings.kernel;
    kernel.horizon = 3;
    pt_simulation *plain =
        start_case("verif/cases/meshed.ini", "%s | material.critical_stretch=%.17g", strip,
                   pt_kernel_critical_stretch(&graded->problem->materials->solid, &kernel, 2e-6));
    while (isnan(graded->onset) && !pt_simulation_finished(graded))
        assert_ok(pt_simulation_step(graded));
    while (isnan(plain->onset) && !pt_simulation_finished(plain))
        assert_ok(pt_simulation_step(plain));
    /* A step, and the root of the tenth by which Gmsh's elements may differ from their nominal
     * size. */
    assert_near(graded->onset, plain->onset, 0.02 + 0.05 * plain->onset);
}
END_TEST

START_TEST(irregular_meshes_get_a_warning) {
    const pt_simulation *s =
        run_case("verif/cases/meshed.ini",
                 "material.critical_stretch=0.01 | boundary.plane.on=bottom | "
                 "boundary.plane.where=x > 0.3 | "
                 "boundary.plane.symmetry=yes | boundary.grip.on=top | boundary.grip.ux=0 | "
                 "boundary.grip.uy=0.006");
    assert_warns(s, "a crack grows in a plane of symmetry");
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("symmetry");
    TCase *quick = add_quick_case(suite, "planes"), *slow = add_slow_case(suite, "strips");
    tcase_add_loop_test(quick, a_plane_without_a_crack_is_no_weaker, 0, 2);
    tcase_add_loop_test(quick, a_stress_along_the_plane_breaks_nothing_early, 0, 3);
    tcase_add_test(quick, the_tip_has_the_strength_of_its_own_cells);
    tcase_add_test(quick, irregular_meshes_get_a_warning);
    tcase_add_loop_test(slow, the_half_strip_runs_at_griffiths_load, 0, PT_COUNT(models));
    tcase_add_loop_test(slow, a_mirror_serves_for_any_kernel, 0, 2);
    return suite;
}
