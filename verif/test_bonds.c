/* The bonds of a body: their constants, their count, and the cracks that cut them. */
#include "base/vector.h"
#include "support.h"

static const char block[] = "verif/cases/block.ini";

START_TEST(constants_match_the_closed_forms) {
    static const double micromodulus[] = {36.544, 38.980, 52.338},
                        stretch[] = {1.2247, 1.1858, 0.9384};
    const pt_elasticity solid = {(pt_plane)_i, 7, pt_elasticity_bond_poisson((pt_plane)_i), 0};
    const pt_kernel kernel = {pt_kernel_kind_get(0), 0.3, 1.0 / 3};
    assert_near(pt_kernel_micromodulus(&solid, &kernel) * pow(0.3, _i == PT_SOLID ? 5 : 4) / 7,
                micromodulus[_i], 5e-4);
    assert_near(pt_kernel_critical_stretch(&solid, &kernel, 5) / sqrt(5 / (7 * 0.3)), stretch[_i],
                5e-5);
    assert_relative(pt_kernel_moment(&(pt_kernel){pt_kernel_kind_get(1), 2, 1}, 3), 16.0 / 4,
                    1e-14);
    assert_relative(pt_kernel_moment(&(pt_kernel){pt_kernel_kind_get(2), 2, 1}, 3), 16.0 / 20,
                    1e-14);
}
END_TEST

START_TEST(bond_counts_survive_shifting_and_scaling) {
    static const double scales[] = {1, 0.1, 1e-4, 3e7, 1.0 / 3},
                        shifts[] = {0, 0.3, -17.1, 1e4, PT_PI};
    const double h = scales[_i];
    const pt_simulation *simulation = start_case(
        block,
        "mesh.size=%.17g, %.17g | mesh.cells=30, 10 | mesh.origin=%.17g, 0 | model.horizon_ratio= "
        "| model.horizon=3*%.17g | probe.centre.at=%.17g, 0 | probe.corner.at=%.17g, 0",
        30 * h, 10 * h, shifts[_i] * h, h, shifts[_i] * h, shifts[_i] * h);
    pt_index pairs = 0;
    for (int i = 0; i < 31 * 11; i++)
        for (int j = 0; j < i; j++)
            pairs += pow(i % 31 - j % 31, 2) + pow(floor(i / 31.0) - floor(j / 31.0), 2) <= 9;
    ck_assert_int_eq(simulation->bonds->count, pairs);
}
END_TEST

/* Nodes on the line of the crack keep every bond to one side, and none to the other. */
START_TEST(a_crack_through_nodes_sends_them_to_one_side) {
    static const char *const cracks[] = {"0, 0.5, 2, 0.5", "1, 1, 1, 0", "0.5, 0, 1.5, 1",
                                         "0, 1, 1, 0.5, 2, 1"};
    pt_simulation *simulation = run_case(block, "n=10 | crack.c.points=%s", cracks[_i]);
    const pt_pieces *pieces = &simulation->mechanics->quasi_static.pieces;
    ck_assert_int_eq(pieces->count, 2);
    pt_bond *family = pt_bonds_new_family(simulation->bonds, test_arena());
    for (pt_index node = 0; node < simulation->mesh->node_count; node++)
        for (int k = pt_bonds_family(simulation->bonds, node, family); k-- > 0;)
            ck_assert(family[k].intact ==
                      (pieces->piece_of[node] == pieces->piece_of[family[k].other]));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("bonds");
    TCase *quick = add_quick_case(suite, "bonds");
    tcase_add_loop_test(quick, constants_match_the_closed_forms, 0, 3);
    tcase_add_loop_test(quick, bond_counts_survive_shifting_and_scaling, 0, 5);
    tcase_add_loop_test(quick, a_crack_through_nodes_sends_them_to_one_side, 0, 4);
    return suite;
}
