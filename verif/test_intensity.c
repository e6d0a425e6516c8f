/* Stress intensity factors, wherever the crack lies among the nodes. */
#include "support.h"

/* A free unit square with a centre crack of half length 0.2 */
static const char plate[] = "[model]\nheat = off\n"
                            "[material]\nyoung = 1\npoisson = 1/3\nexpansion = 1e-3\n"
                            "[crack.c]\ncenter = 0.5, 0.5\nlength = 0.4\n";
static const double half_length = 0.2;

#define GRID "mesh.size=1, 1 | mesh.cells=40, 40"
#define MESH(name) "mesh.file=" SOURCE_TREE "/verif/meshes/" name ".msh"
#define PULLED "boundary.a.on=top, bottom | boundary.a.traction=0, 1e-4 * sign(y - 0.5)"

static const char *const layouts[] = {
    GRID, /* on a row of nodes */
    GRID " | crack.c.center=0.507, 0.505 | model.plane=strain | material.poisson=0.25",
    GRID " | crack.c.angle=45 | model.theory=state | material.poisson=0.1",
    "mesh.size=1, 1 | mesh.cells=50, 40 | crack.c.angle=100",
    GRID " | crack.c.angle=30 | model.peridynamic_where=abs(y - 0.5) < 0.4",
    MESH("triangles-40") " | crack.c.angle=20",
    MESH("triangles-40") " | model.theory=state | model.plane=strain | material.poisson=0.4",
    MESH("graded") " | model.horizon_ratio=2 | crack.c.center=0.1, 0.3 | crack.c.length=0.5",
};

/* The solver leaves 1e-10 of the load, times the square of 40 cells, of E α ΔT √(πa). */
static double noise(double temperature_change) {
    return 1e-10 * 40 * 40 * 1e-3 * temperature_change * sqrt(PT_PI * half_length);
}

static void assert_same_factors(const pt_simulation *a, const pt_simulation *b, double tolerance) {
    assert_near(result(a, "fracture.k1"), result(b, "fracture.k1"), tolerance);
    assert_near(result(a, "fracture.k2"), result(b, "fracture.k2"), tolerance);
}

START_TEST(free_expansion_gives_no_factor_and_changes_none) {
    const char *warmed = format(
        "%s | initial.reference_temperature=20 | initial.temperature=520 + 300 * x - 400 * y",
        layouts[_i]);
    const pt_simulation *free = run_case(plate, "%s", warmed);
    assert_near(result(free, "fracture.k1"), 0, noise(800));
    assert_near(result(free, "fracture.k2"), 0, noise(800));
    assert_same_factors(run_case(plate, "%s | " PULLED, warmed),
                        run_case(plate, "%s | " PULLED, layouts[_i]), noise(800));
}
END_TEST

START_TEST(a_rigid_motion_gives_no_factor) {
    const pt_simulation *moved = run_case(
        plate,
        "%s | boundary.a.on=right | boundary.a.ux=0.3 - 0.1 * y | boundary.a.uy=0.1 * x - 0.2",
        layouts[_i]);
    assert_near(result(moved, "fracture.k1"), 0, noise(400));
    assert_near(result(moved, "fracture.k2"), 0, noise(400));
}
END_TEST

/* The plate has Williams' displacement for K_I = 1 and K_II = ½ all round, and a stress along the
 * crack, which gives no K. With κ = 2 and 2μ = ¾, in the tip's polar coordinates:
 *     2μ u = √(r / 2π) (K_I (κ − cos θ) (cos ½θ, sin ½θ)
 *                       + K_II ((κ + 2 + cos θ) sin ½θ, −(κ − 2 + cos θ) cos ½θ)).
 * The error is of the order of a cell over the plate's half width. */
START_TEST(the_factors_of_williams_field_are_found_at_any_angle_and_offset) {
    const double angle = _i < 2 ? 0 : random_between(0, 2 * PT_PI) + _i, c = cos(angle),
                 s = sin(angle);
    const double x = 0.5 + 0.004 * _i, y = 0.5 + 0.003 * _i;
    const char *ahead = format("((x - %g) * (%.17g) + (y - %g) * (%.17g))", x, c, y, s),
               *aside = format("((y - %g) * (%.17g) - (x - %g) * (%.17g))", y, c, x, s);
    /* Nodes on the crack go to its lower face. */
    const char *theta = format("atan2(%s - 1e-9, %s)", aside, ahead),
               *root = format("sqrt(hypot(x - %g, y - %g) / 2 / pi) / 0.75", x, y);
    const char *u = format("(%s * ((2 - cos(%s)) * cos(%s / 2) + (4 + cos(%s)) * sin(%s / 2) / 2)"
                           " + %s)",
                           root, theta, theta, theta, theta, ahead),
               *v = format("(%s * ((2 - cos(%s)) * sin(%s / 2) - cos(%s) * cos(%s / 2) / 2)"
                           " - %s / 3)",
                           root, theta, theta, theta, theta, aside);
    const pt_simulation *simulation =
        run_case(format("[model]\nheat = off\n[material]\nyoung = 1\npoisson = 1/3\n"
                        "[crack.c]\npoints = %.17g, %.17g, %g, %g\n[boundary.rim]\non = all\n"
                        "ux = %s * (%.17g) - %s * (%.17g)\nuy = %s * (%.17g) + %s * (%.17g)\n",
                        x - c, y - s, x, y, u, c, v, s, u, s, v, c),
                 "%s", _i < 6 ? GRID : MESH("triangles-40"));
    assert_near(result(simulation, "fracture.k1"), 1, 1.0 / 20);
    assert_near(result(simulation, "fracture.k2"), 0.5, 1.0 / 20);
}
END_TEST

/* The plate is symmetric but for the half cell by which the row of nodes puts the crack aside. That
 * is of second order in K_II; the quadrature's error under the stress along the crack is of first.
 */
START_TEST(a_crack_on_a_row_of_nodes_does_not_slide_under_tension) {
    const pt_simulation *simulation = run_case(plate, GRID " | " PULLED);
    assert_near(result(simulation, "fracture.k2") / result(simulation, "fracture.k1"), 0,
                pow(1.0 / 40 / half_length, 2) / 2);
}
END_TEST

/* Cells there are three times as large as the finest, and the disc is under two of their horizons.
 */
START_TEST(the_disc_must_hold_two_local_horizons) {
    const pt_simulation *coarse = run_case(
        plate, MESH("graded") " | " PULLED " | crack.c.center=0.95, 0.6 | crack.c.length=0.8");
    assert_near(result(coarse, "fracture.count"), 1, 0);
    ck_assert(isnan(result(coarse, "fracture.k1")));
}
END_TEST

#define EDGE_CRACK "mesh.size=1, 1 | mesh.cells=60, 60 | crack.c.center=0, 0.51 | crack.c.length=1"

/* By Betti's theorem a force changes K by its product with the weight function, whether it is a
 * support's or a body force. The two must agree to a cell over the disc's radius. */
START_TEST(a_support_near_the_tip_counts_as_its_reaction) {
    const char *held = EDGE_CRACK " | boundary.a.on=bottom | boundary.a.ux=0 | boundary.a.uy=0";
    const char *near = format("hypot(x - 0.4, y - %g) < 0.04", _i ? 0.6 : 0.75);
    const pt_simulation *loaded =
        run_case(plate, "%s | source.body_force=0, %s ? 1e-2 : 0", held, near);
    const pt_mesh *mesh = loaded->mesh;
    const char *pins = "";
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double *u = &loaded->mechanics->displacement[node], *x = mesh->position[node];
        if (loaded->mechanics->load[mesh->node_count + node] != 0)
            pins = format("%s[boundary.p%d]\nwhere = hypot(x - %g, y - %g) < 1e-3\nuy = %.17g\n",
                          pins, (int)node, x[0], x[1], u[mesh->node_count]);
    }
    assert_same_factors(run_case(format("%s%s", plate, pins), "%s", held), loaded,
                        result(loaded, "fracture.k1") / 12);
}
END_TEST

/* A second material that is the first by another name only makes the disc smaller. */
START_TEST(the_disc_stops_at_another_material) {
    const pt_simulation *one = run_case(plate, EDGE_CRACK " | " PULLED);
    assert_same_factors(run_case(plate, EDGE_CRACK
                                 " | " PULLED " | material.b.where=x > 0.75 | material.b.young=1"),
                        one, result(one, "fracture.k1") / 12);
}
END_TEST

START_TEST(a_closed_loop_has_no_tip) {
    const pt_simulation *s = run_case(
        plate, "mesh.size=1, 1 | mesh.cells=100, 100 | crack.c.center= | crack.c.length= | "
               "crack.c.points=0.3, 0.3, 0.7, 0.3, 0.7, 0.7, 0.3, 0.7, 0.3, 0.3 | " PULLED);
    ck_assert(result(s, "fracture.count") > 0 && isnan(result(s, "fracture.k1")));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("intensity");
    TCase *quick = add_quick_case(suite, "factors");
    tcase_add_loop_test(quick, free_expansion_gives_no_factor_and_changes_none, 0,
                        PT_COUNT(layouts));
    tcase_add_loop_test(quick, a_rigid_motion_gives_no_factor, 0, PT_COUNT(layouts));
    tcase_add_loop_test(quick, the_factors_of_williams_field_are_found_at_any_angle_and_offset, 0,
                        8);
    tcase_add_test(quick, a_crack_on_a_row_of_nodes_does_not_slide_under_tension);
    tcase_add_test(quick, the_disc_must_hold_two_local_horizons);
    tcase_add_loop_test(quick, a_support_near_the_tip_counts_as_its_reaction, 0, 2);
    tcase_add_test(quick, the_disc_stops_at_another_material);
    tcase_add_test(add_slow_case(suite, "loops"), a_closed_loop_has_no_tip);
    return suite;
}
