/* The bond operator: its constants, its fast forms against the slow one, and its invariants. */
#include "base/vector.h"
#include "bonds/grid.h"
#include "bonds/list.h"
#include "models/reference.h"
#include "models/solid.h"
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

/* Each body comes under four laws: bond or state theory, linear or finite kinematics. */
enum { GRID_BODIES = 8, BODIES = 10, LAWS = 4 };

/* A box of awkward size, in a plane for even `k`, with some faces as mirrors. From the eighth on,
 * the bonds are in lists. */
static pt_bonds *random_body(int k, bool mirrors, pt_instructions instructions) {
    const int law = k / BODIES;
    k %= BODIES;
    pt_grid grid = {.dimension = 2 + k % 2, .thickness = k % 2 ? 1 : 0.7};
    mirrors = mirrors && k < GRID_BODIES;
    for (int skip = 0; skip < 7 * k; skip++)
        random_between(0, 1);
    pt_bond_settings settings = {
        .solid = {k % 2 ? PT_SOLID : PT_PLANE_STRAIN, 3, law % 2 ? 0.05 * k : 0.25, 0},
        .finite = law / 2,
        .fit_moments = true,
        .correct_surface = true,
        .origin = {"test", 1}};
    for (int a = 0; a < grid.dimension; a++) {
        settings.mirror[2 * a] = mirrors && random_between(0, 1) < 0.6;
        settings.mirror[2 * a + 1] = mirrors && random_between(0, 1) < 0.6;
        grid.cells[a] =
            (int)random_between(settings.mirror[2 * a] && settings.mirror[2 * a + 1] ? 1 : 5,
                                a == 0 && k < GRID_BODIES ? 60 : 9);
        grid.size[a] = grid.cells[a] * random_between(0.85, 1);
        grid.origin[a] = random_between(-5, 5);
    }
    settings.kernel = (pt_kernel){pt_kernel_kind_get(k % 3), random_between(2.1, 3.6), 1.0 / 3};
    pt_mesh *mesh = NULL;
    pt_bonds *bonds = NULL;
    assert_ok(pt_mesh_create(&grid, &mesh));
    const pt_material items[] = {{.solid = settings.solid}, {.solid = settings.solid}};
    pt_material_map materials = {.mesh = mesh,
                                 .count = 2,
                                 .items = items,
                                 .of_element = PT_NEW(test_arena(), uint8_t, mesh->elements.count)};
    materials.of_element[0] = 1;
    pt_material_points points;
    if (k >= GRID_BODIES)
        assert_ok(pt_material_points_at_nodes(test_arena(), &materials, &settings, &points));
    assert_ok(k < GRID_BODIES ? pt_grid_bonds_create(mesh, &settings, instructions, &bonds)
                              : pt_list_bonds_create(&points, &settings, (double[]){2, 1},
                                                     instructions, &bonds));
    if (law % 2)
        assert_ok(pt_bonds_add_dilatation(bonds, &materials, NULL));
    return bonds;
}

static void destroy_body(pt_bonds *bonds) {
    pt_mesh *mesh = (pt_mesh *)bonds->mesh;
    pt_bonds_destroy(bonds);
    pt_mesh_destroy(mesh);
}

static void break_at_random(pt_bonds *bonds) {
    pt_bond *family = pt_bonds_new_family(bonds, test_arena());
    for (pt_index node = 0; node < bonds->mesh->node_count; node++)
        for (int k = pt_bonds_family(bonds, node, family); k-- > 0;)
            if (random_between(0, 1) < 0.1)
                bonds->form->set(bonds, node, family[k].slot, false);
}

/* The nodes on a mirror move with it. */
static pt_deformation random_deformation(const pt_bonds *bonds, bool loaded) {
    const pt_mesh *mesh = bonds->mesh;
    double *u = random_vector(mesh->node_count * mesh->dimension, 1);
    pt_deformation deformation = {
        .displacement = u, .free_strain = loaded ? random_vector(mesh->node_count, 0.3) : NULL};
    for (int face = 0; face < PT_FACES; face++) {
        deformation.face_shift[face] = loaded ? random_between(-1, 1) : 0;
        for (pt_index node = 0; bonds->settings.mirror[face] && node < mesh->node_count; node++)
            if (pt_mesh_on_face(mesh, node, face))
                u[face / 2 * mesh->node_count + node] = deformation.face_shift[face];
    }
    return deformation;
}

static double total_energy(pt_bonds *bonds, const pt_deformation *deformation) {
    double *energy = PT_NEW(test_arena(), double, bonds->mesh->node_count);
    pt_bonds_energy(bonds, deformation, energy);
    return pt_vector_sum(bonds->mesh->node_count, energy);
}

START_TEST(every_instruction_set_matches_the_reference) {
    for (pt_instructions set = PT_PORTABLE; set <= pt_instructions_best(); set++) {
        pt_bonds *bonds = random_body(_i, true, set);
        break_at_random(bonds);
        const pt_index n = bonds->mesh->node_count;
        const pt_deformation deformation = random_deformation(bonds, _i % 4 < 2);
        double *inverse_root = random_vector(n, 1), *gradient = random_vector(3 * n, 1),
               *energy = random_vector(n, 1), *peak = random_vector(n, 1);
        pt_vector_multiply(n, inverse_root, inverse_root, inverse_root);
        double *dilatation = random_vector(n, 1), *fused = random_vector(n, 1);
        const bool finite = bonds->settings.finite;
        bonds->form->run(
            bonds, &(pt_pass){finite || deformation.free_strain ? PT_JOB_GRADIENT : PT_JOB_TANGENT,
                              &deformation, gradient, .finite = finite});
        bonds->form->run(bonds, &(pt_pass){PT_JOB_ENERGY, &deformation, energy, .finite = finite});
        bonds->form->run(bonds,
                         &(pt_pass){PT_JOB_DILATATION, &deformation, dilatation, .finite = finite});
        pt_bonds_peak(bonds, &deformation, inverse_root, peak);
        pt_bonds_gradient_and_peak(bonds, &deformation, inverse_root, random_vector(3 * n, 1),
                                   fused);
        assert_near(largest_difference(n, peak, fused), 0, 1e-14);
        pt_bond *family = pt_bonds_new_family(bonds, test_arena());
        for (pt_index node = 0; node < n; node++) {
            const pt_reference_result expected =
                pt_reference_evaluate(bonds, node, &deformation, inverse_root, family);
            double scale = 0;
            for (int k = pt_bonds_family(bonds, node, family); k-- > 0;)
                scale += family[k].stiffness;
            for (int a = 0; a < bonds->mesh->dimension; a++)
                assert_near(gradient[a * n + node], expected.gradient[a], 1e-12 * scale);
            assert_near(energy[node], expected.energy, 1e-12 * scale);
            assert_near(dilatation[node], expected.dilatation, 1e-12 * scale);
            assert_near(peak[node], expected.peak, 1e-12);
        }
        destroy_body(bonds);
    }
}
END_TEST

/* By central differences, whose error is of the order of the step squared. This also fails if the
 * two directions of a bond, or a bond and its image, ever disagree. */
START_TEST(force_is_the_derivative_of_energy_and_tangent_of_force) {
    const double step = 1e-5;
    pt_bonds *bonds = random_body(_i, true, pt_instructions_best());
    break_at_random(bonds);
    const pt_index size = bonds->mesh->node_count * bonds->mesh->dimension;
    pt_deformation state = random_deformation(bonds, true);
    const pt_deformation variation = random_deformation(bonds, false);
    const double *u = state.displacement, *v = variation.displacement;
    double *gradient = random_vector(size, 1), *tangent = random_vector(size, 1),
           *moved = random_vector(size, 1), *gradients[2], energy[2];
    pt_bonds_gradient(bonds, &state, gradient);
    const pt_deformation effective = pt_bonds_effective(bonds, &state);
    pt_bonds_tangent(bonds, &effective, &variation, tangent);
    state.displacement = moved;
    for (int k = 0; k < 2; k++) {
        pt_vector_combine(size, 1, u, (k - 0.5) * step, v, moved);
        energy[k] = total_energy(bonds, &state);
        pt_bonds_gradient(bonds, &state, gradients[k] = random_vector(size, 1));
    }
    assert_near((energy[1] - energy[0]) / step, pt_vector_dot(size, gradient, v), 1e-7 * energy[0]);
    pt_vector_combine(size, 1 / step, gradients[1], -1 / step, gradients[0], moved);
    assert_near(largest_difference(size, moved, tangent), 0,
                1e-6 * pt_vector_largest(size, tangent, NULL));
    destroy_body(bonds);
}
END_TEST

START_TEST(a_bond_takes_its_energy_with_it) {
    pt_bonds *bonds = random_body(_i, true, pt_instructions_best());
    const pt_deformation state = random_deformation(bonds, true);
    const double whole = total_energy(bonds, &state);
    pt_bond *family = pt_bonds_new_family(bonds, test_arena());
    for (int k = 0; k < 30; k++) {
        const pt_index node =
            (pt_index)(pow(random_between(0, 1), 3) * (double)bonds->mesh->node_count);
        const pt_bond bond = family[(int)random_between(0, pt_bonds_family(bonds, node, family))];
        const double stiffness = bonds->form->set(bonds, node, bond.slot, false);
        assert_near(whole - total_energy(bonds, &state),
                    stiffness * pow(pt_bond_elongation(bonds, node, &bond, &state), 2) / 2,
                    1e-12 * whole);
        bonds->form->set(bonds, node, bond.slot, true);
        ck_assert_int_eq(bonds->broken_count, 0);
    }
    destroy_body(bonds);
}
END_TEST

/* For any kernel and cells, to the 1 % that the patch test is held to. */
START_TEST(uniform_strain_has_the_classical_energy) {
    pt_bonds *bonds = random_body(_i, false, pt_instructions_best());
    const pt_mesh *mesh = bonds->mesh;
    const int dimension = mesh->dimension;
    const double *gradient = random_vector(9, 1);
    double *u = PT_NEW(test_arena(), double, 3 * mesh->node_count), trace = 0, squares = 0;
    for (int a = 0; a < dimension; a++)
        for (int b = 0; b < dimension; b++) {
            for (pt_index node = 0; node < mesh->node_count; node++)
                u[a * mesh->node_count + node] += gradient[3 * a + b] * mesh->position[node][b];
            trace += a == b ? gradient[3 * a + b] : 0;
            squares += pow(gradient[3 * a + b] + gradient[3 * b + a], 2) / 4;
        }
    const double lame = 3 / 2.5; /* λ = μ = E / (2 (1 + ν)) */
    assert_relative(total_energy(bonds, &(pt_deformation){.displacement = u}),
                    (lame * trace * trace / 2 + lame * squares) *
                        pt_vector_sum(mesh->node_count, mesh->volume),
                    0.01);
    destroy_body(bonds);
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
    tcase_add_loop_test(quick, every_instruction_set_matches_the_reference, 0, BODIES);
    tcase_add_loop_test(quick, every_instruction_set_matches_the_reference, 2 * BODIES + 5,
                        3 * BODIES);
    tcase_add_loop_test(quick, force_is_the_derivative_of_energy_and_tangent_of_force, 0,
                        LAWS * BODIES);
    tcase_add_loop_test(quick, a_bond_takes_its_energy_with_it, 0, BODIES);
    tcase_add_loop_test(quick, uniform_strain_has_the_classical_energy, 0, 6);
    tcase_add_loop_test(quick, bond_counts_survive_shifting_and_scaling, 0, 5);
    tcase_add_loop_test(quick, a_crack_through_nodes_sends_them_to_one_side, 0, 4);
    return suite;
}
