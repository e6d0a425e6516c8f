/* Physics on meshes, in solids, across the coupling and across interfaces. */
#include "mechanics/measures.h"
#include "support.h"

static const char meshed[] = "verif/cases/meshed.ini";

static const char *const bodies[] = {
    "mesh.file=../meshes/graded.msh",
    "mesh.file=../meshes/quadrilaterals.msh",
    "mesh.file=../meshes/mixed-41-text.msh",
    "mesh.file=../meshes/triangles-40.msh | model.peridynamic_where=hypot(x - 0.6, y - 0.5) < 0.42",
    "mesh.file=../meshes/quadrilaterals.msh | model.peridynamic_where=x < 0.7",
    "mesh.file=../meshes/mixed-41-text.msh | model.quadrature=gauss",
    "mesh.file=../meshes/tetrahedra.msh",
    "mesh.file=../meshes/hexahedra.msh",
    "mesh.file=../meshes/tetrahedra.msh | model.peridynamic_where=x < 0.8",
    "mesh.file= | mesh.size=1, 1, 1 | mesh.cells=16, 16, 16",
};
enum { PLANE_BODIES = 6 };

START_TEST(linear_temperature_is_exact) {
    const pt_simulation *simulation =
        run_case(meshed,
                 "%s | model.heat=steady | model.mechanics=off | boundary.b.on=all | "
                 "boundary.b.temperature=1 + x - 2*y + 3*z | exact.temperature=1 + x - 2*y + 3*z",
                 bodies[_i]);
    assert_near(result(simulation, "errors.temperature_max"), 0, 1e-9);
}
END_TEST

/* The stress σ_yy = 1 with σ_xy = ½, on a free body. With λ = μ = 1 the strains follow. */
START_TEST(uniform_traction_gives_uniform_strain) {
    const bool solid = _i >= PLANE_BODIES;
    const char *z = solid ? ", 0" : "";
    const pt_simulation *simulation =
        run_case(meshed,
                 "%s | boundary.a.on=top, bottom | boundary.a.traction=y - 0.5, 2*y - 1%s | "
                 "boundary.b.on=left, right | boundary.b.traction=0, x - 0.5%s | exact.ux=%g*(x - "
                 "0.5) + (y - 0.5)/4 | exact.uy=%g*(y - 0.5) + (x - 0.5)/4 | %s",
                 bodies[_i], z, z, solid ? -0.1 : -0.125, solid ? 0.4 : 0.375,
                 solid ? "exact.uz=-0.1*(z - 0.5)" : "");
    assert_near(result(simulation, "errors.displacement_relative"), 0, 0.01);
    assert_relative(result(simulation, "energy.strain"), (solid ? 0.4 : 0.375) / 2 + 0.125, 0.01);
}
END_TEST

START_TEST(free_expansion_gives_no_force) {
    const pt_simulation *simulation = run_case(
        meshed, "%s | initial.temperature=10*t | material.critical_stretch=1e-6", bodies[_i]);
    assert_near(result(simulation, "energy.strain"), 0, 1e-18);
    assert_near(result(simulation, "counts.broken_bonds"), 0, 0);
}
END_TEST

START_TEST(no_bond_passes_through_empty_space) {
    const pt_simulation *simulation = start_case(meshed, "mesh.file=../meshes/holed.msh");
    const pt_mesh *mesh = simulation->mesh;
    pt_bond *family = pt_bonds_new_family(simulation->bonds, test_arena());
    int largest = 0;
    for (pt_index node = 0; node < mesh->node_count; node++)
        for (int k = pt_bonds_family(simulation->bonds, node, family); k-- > 0;
             largest = (int)pt_index_max(largest, k)) {
            const double *a = mesh->position[node], *b = mesh->position[family[k].other];
            /* The hole is a polygon within its circle. */
            ck_assert(pt_distance_to_segment((double[]){0.3, 0.5, 0}, a, b) >
                      0.12 * cos(PT_PI / 15));
            if ((a[0] > 0.7005) != (b[0] > 0.7005))
                ck_assert(a[1] + (b[1] - a[1]) * (0.7005 - a[0]) / (b[0] - a[0]) < 0.4 + 1e-3);
        }
    ck_assert_int_ge(largest, 24);
}
END_TEST

/* The two forms correct their surfaces differently, and both pass the patch test to 1 %. */
START_TEST(the_list_form_agrees_with_the_grid_form) {
    const char *loads = "n=20 | crack.c.points=1.01, 0, 1.01, 0.33 | boundary.a.on=left, right | "
                        "boundary.a.traction=x - 1, 0 | initial.temperature=t * y^2";
    const pt_simulation *grid = run_case("verif/cases/block.ini", "%s", loads),
                        *list = run_case("verif/cases/block.ini", "%s | model.peridynamic_where=1",
                                         loads);
    ck_assert(list->bonds->count == grid->bonds->count &&
              list->bonds->broken_count == grid->bonds->broken_count);
    assert_relative(result(list, "probes.corner.displacement.x"),
                    result(grid, "probes.corner.displacement.x"), 0.01);
}
END_TEST

START_TEST(a_slab_gives_the_plane_strain_result) {
    const pt_simulation *plane =
        run_case("examples/plate.ini", "n=40 | time.end=0.1 | time.steps=1");
    const pt_simulation *slab = run_case(
        "examples/plate.ini", "time.end=0.1 | time.steps=1 | mesh.size=1, 1, 0.05 | mesh.cells=40, "
                              "40, 2 | boundary.walls.on=left, right, bottom, back, front | "
                              "probe.top.at=0.5, 1, 0 | probe.centre.at=0.5, 0.5, 0.02");
    assert_near(result(slab, "probes.centre.temperature"),
                result(plane, "probes.centre.temperature"), 1e-5);
    assert_relative(result(slab, "probes.top.displacement.y"),
                    result(plane, "probes.top.displacement.y"), 0.002);
    assert_relative(result(slab, "probes.centre.displacement.y"),
                    result(plane, "probes.centre.displacement.y"), 0.002);
}
END_TEST

START_TEST(the_sealed_law_insulates_on_any_element) {
    const char *solid = "crack.c.points=-1, -0.15, -1, 2, 0.75, -1, 2, 1.2, 2, -1, 0.3, 2";
    const char *loads = "model.heat=steady | model.mechanics=off | model.conductivity_law=sealed | "
                        "boundary.a.on=top, bottom | boundary.a.temperature=y | boundary.b.on=top "
                        "| boundary.b.temperature=1";
    const pt_simulation *simulation =
        run_case(meshed, "%s | %s | %s", bodies[_i], loads,
                 _i >= PLANE_BODIES ? solid : "crack.c.points=-1, -0.3, 2, 1.2");
    ck_assert(simulation->bonds->broken_count > 0);
    assert_near(result(simulation, "boundaries.b.heat_flow") / 2, 0, 1e-6);
}
END_TEST

/* At a point on a plane with normal n, half of the ball is cut off, and of the half ball along an
 * axis the lune 1 − θ / π, θ being the angle from that axis to n. */
START_TEST(damage_in_a_solid_matches_the_lunes) {
    const double angle = (20 + 25 * _i) * PT_DEGREE, tilt = 0.3 * _i;
    const double n[] = {cos(angle) * cos(tilt), sin(angle) * cos(tilt), sin(tilt)},
                 u[] = {-sin(angle), cos(angle), 0};
    double v[PT_AXES];
    pt_cross(n, u, v);
    const char *points = "";
    for (int k = 0; k < 12; k++)
        points = format("%s%s%.17g", points, k ? ", " : "",
                        40 * ((k / 3 % 3 ? 1 : -1) * u[k % 3] + (k < 6 ? 1 : -1) * v[k % 3]) +
                            0.01 * n[k % 3]);
    const pt_simulation *simulation = start_case(
        meshed,
        "mesh.file= | mesh.size=14, 14, 14 | mesh.cells=14, 14, 14 | mesh.origin=-7, -7, -7 | "
        "model.mechanics=off | model.horizon_ratio=6 | crack.c.points=%s | probe.p.at=0, 0, 0",
        points);
    assert_near(result(simulation, "probes.p.damage"), 0.5, 0.05);
    for (int a = 0; a < PT_AXES; a++)
        assert_near(result(simulation, format("probes.p.damage_directional.%c", "xyz"[a])),
                    1 - acos(fabs(n[a])) / PT_PI, 0.05);
}
END_TEST

START_TEST(damage_is_taken_in_the_materials_axes) {
    const pt_simulation *simulation = start_case(
        meshed,
        "mesh.file= | mesh.size=1, 1 | mesh.cells=20, 20 | material.conductivity=1, 4 | "
        "material.axes_angle=45 | crack.c.points=0, -0.025, 1, 0.975 | probe.p.at=0.5, 0.5");
    assert_near(result(simulation, "probes.p.damage_directional.y"), 1, 1e-12);
    ck_assert(result(simulation, "probes.p.damage_directional.x") < 0.6);
}
END_TEST

/* Two halves in series, with k and E as 2 : 8 and 1 : 4. Bonds smear the joint over a horizon. */
START_TEST(two_materials_act_in_series) {
    const pt_simulation *simulation = run_case(
        meshed,
        "mesh.file=../meshes/triangles-40.msh | model.heat=steady | material.expansion=0 | "
        "material.b.on=east | material.b.conductivity=8 | material.b.young=10 | boundary.a.on=top, "
        "bottom | boundary.a.symmetry=yes | boundary.l.on=left | boundary.l.temperature=0 | "
        "boundary.l.ux=0 | boundary.r.on=right | boundary.r.temperature=1 | boundary.r.ux=0.01");
    assert_relative(result(simulation, "boundaries.r.heat_flow"), 1 / (0.5 / 2 + 0.5 / 8), 1e-8);
    assert_relative(result(simulation, "boundaries.r.reaction.x"), 0.01 / (0.5 / 3 + 0.5 / 12),
                    0.02);
}
END_TEST

/* The joint is one element thick, so most bonds through it have both ends in what never breaks. */
START_TEST(a_weak_joint_fails_first_and_wholly) {
    const pt_simulation *simulation =
        run_case("verif/cases/block.ini",
                 "n=10 | %s | material.stiff.where=x > 1 | material.stiff.young=600 | "
                 "material.glue.where=abs(x - 1.05) < 0.05 | material.glue.critical_stretch=0.002 "
                 "| boundary.a.on=left, right | boundary.a.ux=0.02 * x * t | time.steps=5",
                 _i ? "material.fracture_energy=1" : "");
    ck_assert_int_eq(simulation->mechanics->quasi_static.pieces.count, 2);
    assert_near(result(simulation, "energy.strain"), 0, 1e-14);
    for (pt_index node = 0; node < simulation->mesh->node_count; node++)
        ck_assert_int_eq(simulation->mechanics->quasi_static.pieces.piece_of[node],
                         simulation->mesh->position[node][0] > 1.05);
}
END_TEST

START_TEST(a_crack_at_the_transition_is_warned_of) {
    const char *coupled = "model.peridynamic_where=abs(x - 1) < 0.6 | crack.c.points=0.9, 0.51, ";
    assert_no_warning(start_case("verif/cases/block.ini", "%s1.1, 0.51", coupled));
    assert_warns(start_case("verif/cases/block.ini", "%s1.5, 0.51", coupled),
                 "reached the transition");
}
END_TEST

START_TEST(a_bar_breaks_in_every_form) {
    static const int forms[] = {0, 2, 5, 6, 9};
    const pt_simulation *simulation = run_case(
        meshed,
        "%s | material.fracture_energy=1e-5 | fracture.selectivity=0.3 | fracture.scatter=0.02 | "
        "crack.c.center=0.52, 0 | crack.c.length=0.9 | crack.c.angle=90 | boundary.a.on=left, "
        "right | boundary.a.ux=0.05 * x * t^2 | time.steps=4",
        bodies[forms[_i]]);
    /* Unbroken, it would hold about 3e-3. */
    assert_near(result(simulation, "energy.strain"), 0, 3e-5);
    ck_assert(result(simulation, "fracture.longest") > 0.9);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("geometry");
    TCase *quick = add_quick_case(suite, "geometry"), *slow = add_slow_case(suite, "solids");
    tcase_add_loop_test(quick, linear_temperature_is_exact, 0, PT_COUNT(bodies));
    tcase_add_loop_test(quick, uniform_traction_gives_uniform_strain, 0, PLANE_BODIES + 1);
    tcase_add_loop_test(slow, uniform_traction_gives_uniform_strain, PLANE_BODIES + 1,
                        PT_COUNT(bodies));
    tcase_add_loop_test(slow, free_expansion_gives_no_force, 0, PT_COUNT(bodies));
    tcase_add_test(quick, no_bond_passes_through_empty_space);
    tcase_add_test(quick, the_list_form_agrees_with_the_grid_form);
    tcase_add_test(quick, a_slab_gives_the_plane_strain_result);
    tcase_add_loop_test(quick, the_sealed_law_insulates_on_any_element, 0, 3);
    tcase_add_loop_test(quick, the_sealed_law_insulates_on_any_element, 5, 8);
    tcase_add_loop_test(quick, the_sealed_law_insulates_on_any_element, 9, 10);
    tcase_add_loop_test(slow, damage_in_a_solid_matches_the_lunes, 0, 3);
    tcase_add_test(quick, damage_is_taken_in_the_materials_axes);
    tcase_add_test(quick, two_materials_act_in_series);
    tcase_add_loop_test(quick, a_weak_joint_fails_first_and_wholly, 0, 2);
    tcase_add_test(quick, a_crack_at_the_transition_is_warned_of);
    tcase_add_loop_test(quick, a_bar_breaks_in_every_form, 0, 3);
    tcase_add_loop_test(slow, a_bar_breaks_in_every_form, 3, 5);
    return suite;
}
