/* Damage, the conductivity laws and the tracing of cracks. */
#include "damage/cracks.h"
#include "mesh/quadrature.h"
#include "support.h"

static const char conductor[] = "verif/cases/conductor.ini";

/* At a horizon of three cells a family has 28 bonds, 11 on each side of an axis. Half a cell above
 * a crack the 11 that go down are broken, and 4 of them go to the right. */
START_TEST(damage_beside_a_crack_counts_its_bonds) {
    const pt_simulation *simulation = start_case(
        conductor, _i ? "crack.c.points=0.475, 0, 0.475, 1" : "crack.c.points=0, 0.475, 1, 0.475");
    assert_near(result(simulation, "probes.centre.damage"), 11.0 / 28, 1e-12);
    assert_near(result(simulation, _i ? "probes.centre.damage_directional.x"
                                      : "probes.centre.damage_directional.y"),
                1, 1e-12);
    assert_near(result(simulation, _i ? "probes.centre.damage_directional.y"
                                      : "probes.centre.damage_directional.x"),
                4.0 / 11, 1e-12);
}
END_TEST

START_TEST(laws_follow_their_formulas) {
    const pt_law_constants constants = {2, pt_tensor_turned_axes(0), {2, 4}, {0.1, 0.5}};
    const pt_law_damage damage = {.scalar = 0.2, .directional = {0.25, 0.75}};
    assert_near(pt_law_none(&constants, &damage).at[1][1], 4, 1e-15);
    assert_near(pt_law_scalar(&constants, &damage).at[1][1], 3.2, 1e-15);
    assert_near(pt_law_threshold(&constants, &damage).at[1][1], 4 * 0.75 * 0.75, 1e-15);
    assert_near(pt_law_directional(&constants, &damage).at[0][0], 1.5, 1e-15);
    assert_near(pt_law_directional(&constants, &damage).at[1][1], 1, 1e-15);
}
END_TEST

START_TEST(every_law_gives_a_symmetric_tensor_that_is_not_negative) {
    for (int row = 0; pt_law_get(row); row++) {
        const pt_simulation *simulation = start_case(
            conductor,
            "model.conductivity_law=%s | material.conductivity=1, 5 | material.axes_angle=25 | "
            "crack.a.points=0.1, 0.2, 0.6, 0.7, 0.9, 0.3 | crack.b.points=0.3, 0.9, 0.45, 0",
            pt_law_get(row)->name);
        for (pt_index element = 0; element < simulation->mesh->elements.count; element++) {
            pt_point points[PT_CELL_POINTS];
            pt_tensor k[PT_CELL_POINTS];
            const int count =
                pt_conductivity_evaluate(&simulation->conductivity, element, points, k);
            for (int p = 0; p < count; p++) {
                double values[PT_AXES], vectors[PT_AXES * PT_AXES];
                assert_near(k[p].at[0][1], k[p].at[1][0], 1e-14);
                pt_dense_eigen(PT_AXES, (const double *)k[p].at, values, vectors);
                ck_assert(values[0] > -1e-13 && values[2] < 5 + 1e-13);
            }
        }
    }
}
END_TEST

static pt_cracks trace(const pt_simulation *simulation) {
    pt_cracks cracks;
    assert_ok(pt_cracks_trace(test_arena(), &simulation->damage->sides,
                              simulation->problem->precrack_count, simulation->problem->precracks,
                              &cracks));
    return cracks;
}

/* Nodes cannot tell where a tip lies within its cell. */
START_TEST(a_straight_crack_is_traced_to_a_cell) {
    const double cell = 1.0 / 80;
    const pt_simulation *simulation = start_case(
        conductor, "n=80 | crack.c.center=0.503, 0.51 | crack.c.length=0.5 | crack.c.angle=%d",
        25 * _i);
    const pt_cracks cracks = trace(simulation);
    ck_assert_int_eq(cracks.count, 1);
    const pt_crack *crack = cracks.items;
    assert_near(crack->length, 0.5, 2 * cell);
    assert_near(pt_distance(crack->points[0], simulation->problem->precracks->points[0]), 0,
                sqrt(2) * cell);
    assert_near(pt_distance(crack->points[crack->point_count - 1],
                            simulation->problem->precracks->points[1]),
                0, sqrt(2) * cell);
}
END_TEST

static void assert_traced_whole(const char *mesh, double cell, int angle) {
    const pt_cracks cracks = trace(start_case(
        conductor, "%s | crack.c.center=0.503, 0.508 | crack.c.length=0.6 | crack.c.angle=%d", mesh,
        angle));
    ck_assert_msg(cracks.count == 1, "%d cracks at %d degrees", cracks.count, angle);
    assert_near(cracks.items->length, 0.6, 2 * cell);
}

START_TEST(a_crack_stays_whole_on_stretched_cells) {
    static const int angles[] = {0, 3, 10, 45, 80, 90};
    for (int k = 0; k < PT_COUNT(angles); k++)
        assert_traced_whole(format("mesh.cells=30, %d", 45 * (_i + 1)), 1.0 / 30, angles[k]);
}
END_TEST

/* Cells of 2:1, as quadrilaterals or each as two triangles. */
START_TEST(a_crack_stays_whole_on_a_stretched_mesh_from_a_file) {
    enum { NX = 24, NY = 48, ROW = NX + 1 };
    FILE *file = fopen(in_folder("long.msh"), "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n", ROW * (NY + 1));
    for (int node = 0; node < ROW * (NY + 1); node++) {
        const int row = node / ROW;
        fprintf(file, "%d %.17g %.17g 0\n", node + 1, (double)(node % ROW) / NX, (double)row / NY);
    }
    fprintf(file, "$EndNodes\n$Elements\n%d\n", (1 + _i) * NX * NY);
    for (int cell = 0; cell < NX * NY; cell++) {
        const int a = 1 + cell / NX * ROW + cell % NX, b = a + 1, c = b + ROW, d = a + ROW;
        if (_i)
            fprintf(file, "%d 2 0 %d %d %d\n%d 2 0 %d %d %d\n", 2 * cell + 1, a, b, c, 2 * cell + 2,
                    a, c, d);
        else
            fprintf(file, "%d 3 0 %d %d %d %d\n", cell + 1, a, b, c, d);
    }
    fprintf(file, "$EndElements\n");
    ck_assert_int_eq(fclose(file), 0);
    for (int angle = 0; angle <= 10; angle += 10)
        assert_traced_whole(
            format("mesh.size= | mesh.cells= | mesh.file=%s", in_folder("long.msh")), 1.0 / NX,
            angle);
}
END_TEST

/* Without the crack the flow is 2. */
START_TEST(a_crack_in_the_first_row_of_cells_seals) {
    static const char *const cracks[] = {"-1, 0.99, 2, 0.99", "-1, 0.02, 2, 0.02",
                                         "0, 0.96, 1, 0.99"};
    const pt_simulation *simulation = run_case(
        conductor,
        "model.heat=steady | model.conductivity_law=sealed | boundary.hot.on=top | "
        "boundary.hot.temperature=1 | boundary.cold.on=bottom | boundary.cold.temperature=0 | "
        "crack.c.points=%s",
        cracks[_i]);
    assert_near(result(simulation, "boundaries.hot.heat_flow"), 0, 1e-6);
    ck_assert_int_eq(trace(simulation).count, 1);
}
END_TEST

START_TEST(a_crack_starts_at_the_surface_and_a_branch_at_the_crack) {
    const pt_cracks cracks = trace(start_case(
        conductor,
        "n=80 | crack.a.points=0.507, 0.8, 0.507, 0 | crack.b.points=0.507, 0.307, 0.8, 0.307"));
    ck_assert_int_eq(cracks.count, 2);
    assert_near(cracks.items[0].points[0][1], 0, 0);
    assert_near(cracks.items[0].length, 0.8, 2.0 / 80);
    assert_near(cracks.items[1].points[0][0], 0.507, 1.0 / 80);
    assert_near(cracks.items[1].length, 0.293, 2.0 / 80);
}
END_TEST

/* The paper's second example. Both laws shield what lies under the horizontal crack. Along the
 * vertical one the threshold law blocks the heat as well, and the directional law does not. */
START_TEST(two_cracks_show_what_the_paper_describes) {
    static const char *const laws[] = {"none", "threshold", "directional"};
    double jump[3], flux_along[3];
    pt_tensor horizontal[3], vertical[3];
    for (int l = 0; l < 3; l++) {
        const pt_simulation *s = run_case(
            "examples/two-cracks.ini", "model.mechanics=off | model.conductivity_law=%s", laws[l]);
        pt_point point;
        double flux[PT_AXES];
        pt_conductivity_average(&s->conductivity,
                                pt_mesh_locate(s->mesh, (double[]){1.3, 2.98, 0}, &point),
                                s->temperature, &horizontal[l], flux);
        pt_conductivity_average(&s->conductivity,
                                pt_mesh_locate(s->mesh, (double[]){3.02, 2.98, 0}, &point),
                                s->temperature, &vertical[l], flux);
        flux_along[l] = flux[1];
        jump[l] = result(s, "probes.above.temperature") - result(s, "probes.below.temperature");
    }
    ck_assert(jump[1] > 2 * jump[0] && jump[2] > 2 * jump[0]);
    ck_assert(horizontal[1].at[0][0] == 0 && horizontal[1].at[1][1] == 0 && flux_along[1] == 0);
    ck_assert(horizontal[2].at[1][1] == 0 && vertical[2].at[0][0] == 0);
    assert_near(horizontal[2].at[0][0], 7.0 / 11, 1e-12);
    assert_near(vertical[2].at[1][1], 7.0 / 11, 1e-12);
    ck_assert(flux_along[2] / flux_along[0] > 0.5);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("damage");
    TCase *quick = add_quick_case(suite, "damage");
    tcase_add_loop_test(quick, damage_beside_a_crack_counts_its_bonds, 0, 2);
    tcase_add_test(quick, laws_follow_their_formulas);
    tcase_add_test(quick, every_law_gives_a_symmetric_tensor_that_is_not_negative);
    tcase_add_loop_test(quick, a_straight_crack_is_traced_to_a_cell, 0, 8);
    tcase_add_loop_test(quick, a_crack_stays_whole_on_stretched_cells, 0, 2);
    tcase_add_loop_test(quick, a_crack_stays_whole_on_a_stretched_mesh_from_a_file, 0, 2);
    tcase_add_loop_test(quick, a_crack_in_the_first_row_of_cells_seals, 0, 3);
    tcase_add_test(quick, a_crack_starts_at_the_surface_and_a_branch_at_the_crack);
    tcase_add_test(quick, two_cracks_show_what_the_paper_describes);
    return suite;
}
