/* Every row of the table of models, under every kinematics that it allows, on awkward bodies. */
#include "base/dense.h"
#include "bonds/grid.h"
#include "materials/anisotropy.h"
#include "mesh/quadrature.h"
#include "models/patch_test.h"
#include "support.h"

/* Boxes of awkward size, in a plane for even numbers. From the eighth on, the bonds are in lists.
 */
enum { GRID_BODIES = 8, BODIES = 10, KINEMATICS = 2 };

typedef struct {
    int shape;
    pt_solid_choice choice;
    pt_instructions instructions;
    bool mirrors; /* whether some faces are */
} recipe;

typedef struct {
    pt_mesh *mesh;
    pt_bonds *bonds;
    pt_solid *solid;
    pt_material *material;
    pt_index size; /* of a displacement */
} body;

static int count_recipes(void) {
    int count = 0;
    for (int row = 0; pt_model_get(row); row++)
        count += BODIES * (pt_model_get(row)->allows.finite_kinematics ? KINEMATICS : 1);
    return count;
}

static recipe recipe_of(int index, bool mirrors) {
    int row = 0, kinematics = index / BODIES;
    for (; kinematics > pt_model_get(row)->allows.finite_kinematics; row++)
        kinematics -= pt_model_get(row)->allows.finite_kinematics ? KINEMATICS : 1;
    return (recipe){index % BODIES,
                    {pt_model_get(row), pt_kinematics_get(kinematics)},
                    pt_instructions_best(),
                    mirrors};
}

/* Awkward numbers that depend on the shape alone, so that a body can be made twice. */
static double awkward(int shape, int k, double low, double high) {
    return low + (high - low) * fmod((1 + shape * 37 + k * k) * 0.6180339887, 1);
}

static pt_material *material_of(recipe r) {
    const pt_model *model = r.choice.model;
    pt_material *material = PT_NEW(test_arena(), pt_material, 2);
    material->solid = (pt_elasticity){r.shape % 2 ? PT_SOLID : PT_PLANE_STRAIN, 3,
                                      model->allows.any_poisson ? 0.05 * r.shape : 0.25, 0.7};
    const pt_orthotropic wood = {
        {11, 1.3, 0.8}, {0.37, 0.42, 0.47}, {0.7, 0.6, 0.2}, {0.1, 0.9, 1.3}};
    const pt_tensor axes = pt_tensor_turned_axes(r.shape);
    if (model->allows.anisotropy && r.shape > 1)
        ck_assert(pt_anisotropy_make(&wood, &axes, PT_NEW(test_arena(), pt_anisotropy, 1),
                                     &material->solid));
    material[1] = material[0];
    return material;
}

static body make_body(recipe r) {
    const int k = r.shape;
    const bool lists = k >= GRID_BODIES || !r.choice.model->allows.mirrors;
    body b = {.material = material_of(r)};
    pt_grid grid = {.dimension = 2 + k % 2, .thickness = k % 2 ? 1 : 0.7};
    pt_bond_settings settings = {
        .kernel = {pt_kernel_kind_get(k % 3), awkward(k, 0, 2.1, 3.6), 1.0 / 3},
        .solid = b.material->solid,
        .nonlinear_passes = r.choice.kinematics->large_rotations,
        .plain_weights = r.choice.model->needs.own_weights,
        .fit_moments = true,
        .correct_surface = true,
        .origin = {"test", 1}};
    for (int a = 0; a < grid.dimension; a++) {
        bool *mirror = &settings.mirror[2 * a];
        for (int end = 0; end < 2; end++)
            mirror[end] = r.mirrors && !lists && awkward(k, 1 + 2 * a + end, 0, 1) < 0.6;
        grid.cells[a] =
            (int)awkward(k, 7 + a, mirror[0] && mirror[1] ? 1 : 5, a == 0 && !lists ? 60 : 9);
        grid.size[a] = grid.cells[a] * awkward(k, 10 + a, 0.85, 1);
        grid.origin[a] = awkward(k, 13 + a, -5, 5);
    }
    assert_ok(pt_mesh_create(&grid, &b.mesh));
    pt_material_map materials = {.mesh = b.mesh,
                                 .count = 2,
                                 .items = b.material,
                                 .of_element =
                                     PT_NEW(test_arena(), uint8_t, b.mesh->elements.count)};
    materials.of_element[0] = 1;
    pt_material_points points;
    if (lists)
        assert_ok(pt_material_points_at_nodes(test_arena(), &materials, &settings, &points));
    assert_ok(
        lists ? pt_list_bonds_create(&points, &settings, (double[]){2, 1}, r.instructions, &b.bonds)
              : pt_grid_bonds_create(b.mesh, &settings, r.instructions, &b.bonds));
    assert_ok(pt_solid_create(r.choice, &materials, b.bonds, NULL, &b.solid));
    b.size = b.mesh->node_count * b.mesh->dimension;
    return b;
}

static void destroy_body(body b) {
    pt_solid_destroy(b.solid);
    pt_bonds_destroy(b.bonds);
    pt_mesh_destroy(b.mesh);
}

/* A tenth of the bonds, and nearly all of some nodes'. */
static void damage(body b) {
    pt_bond *family = pt_bonds_new_family(b.bonds, test_arena());
    for (pt_index node = 0; node < b.mesh->node_count; node++)
        for (int k = pt_bonds_family(b.bonds, node, family); k-- > 0;)
            if (node % 17 == 3 ? k >= node % 4 : (node * 7 + k * 3) % 19 == 0)
                b.bonds->form->set(b.bonds, node, family[k].slot, false);
}

static double *new_vector(pt_index length) {
    return PT_NEW(test_arena(), double, length);
}

static pt_deformation heated(body b, const double *displacement, const double *temperature_change) {
    double *free_strain = new_vector(b.mesh->node_count);
    pt_vector_scale(b.mesh->node_count, pt_elasticity_free_strain(&b.material->solid),
                    temperature_change, free_strain);
    return (pt_deformation){displacement, free_strain, temperature_change};
}

/* The nodes on a mirror move with it, and it takes their force along its normal. */
static void follow_mirrors(body b, const double shift[PT_FACES], double *field) {
    for (int face = 0; face < PT_FACES; face++)
        for (pt_index node = 0; b.bonds->settings.mirror[face] && node < b.mesh->node_count; node++)
            if (pt_mesh_on_face(b.mesh, node, face))
                field[face / 2 * b.mesh->node_count + node] = shift ? shift[face] : 0;
}

static pt_deformation random_deformation(body b, bool loaded) {
    double *u = random_vector(b.size, 1);
    pt_deformation deformation = loaded ? heated(b, u, random_vector(b.mesh->node_count, 0.3))
                                        : (pt_deformation){.displacement = u};
    for (int face = 0; loaded && face < PT_FACES; face++)
        deformation.face_shift[face] = random_between(-1, 1);
    follow_mirrors(b, deformation.face_shift, u);
    return deformation;
}

static double *energies_of(body b, const pt_deformation *deformation) {
    double *energy = new_vector(b.mesh->node_count);
    pt_solid_energy(b.solid, deformation, energy);
    return energy;
}

static double energy_of(body b, const pt_deformation *deformation) {
    return pt_vector_sum(b.mesh->node_count, energies_of(b, deformation));
}

static double *gradient_of(body b, const pt_deformation *deformation) {
    double *gradient = new_vector(b.size);
    pt_solid_gradient(b.solid, deformation, gradient);
    follow_mirrors(b, NULL, gradient);
    return gradient;
}

static double *tangent_of(body b, const pt_deformation *at, const pt_deformation *variation) {
    double *product = gradient_of(b, at);
    pt_solid_tangent(b.solid, at, variation, product);
    follow_mirrors(b, NULL, product);
    return product;
}

static void assert_same(pt_index length, const double *value, const double *expected,
                        double share) {
    assert_near(largest_difference(length, value, expected), 0,
                share * pt_vector_largest(length, expected, NULL));
}

/* u = H x */
static double *affine(body b, const pt_tensor *slope) {
    double *u = new_vector(b.size);
    for (pt_index i = 0; i < b.size; i++)
        u[i] = pt_dot(slope->at[i / b.mesh->node_count], b.mesh->position[i % b.mesh->node_count]);
    return u;
}

/* Beside the forces of random displacements of this size, whatever is left is rounding. */
static void assert_no_force(body b, const pt_deformation *deformation, double size) {
    const double *typical =
        gradient_of(b, &(pt_deformation){.displacement = random_vector(b.size, size)});
    assert_near(pt_vector_largest(b.size, gradient_of(b, deformation), NULL), 0,
                1e-7 * pt_vector_largest(b.size, typical, NULL));
}

/* By central differences, whose error is of the order of the step squared. */
START_TEST(force_is_the_derivative_of_energy_and_tangent_of_force) {
    const double step = 1e-5;
    const body b = make_body(recipe_of(_i, true));
    damage(b);
    pt_deformation state = random_deformation(b, true);
    const pt_deformation variation = random_deformation(b, false);
    const double *u = state.displacement, *v = variation.displacement,
                 *gradient = gradient_of(b, &state), *tangent = tangent_of(b, &state, &variation);
    double *moved = new_vector(b.size), *gradients[2], energy[2];
    state.displacement = moved;
    for (int k = 0; k < 2; k++) {
        pt_vector_combine(b.size, 1, u, (k - 0.5) * step, v, moved);
        energy[k] = energy_of(b, &state);
        gradients[k] = gradient_of(b, &state);
    }
    assert_near((energy[1] - energy[0]) / step, pt_vector_dot(b.size, gradient, v),
                1e-7 * energy[0]);
    pt_vector_combine(b.size, 1 / step, gradients[1], -1 / step, gradients[0], moved);
    assert_same(b.size, moved, tangent, 1e-6);
    destroy_body(b);
}
END_TEST

/* A turn about an oblique axis: a small one, or under finite kinematics one of a radian. */
START_TEST(rigid_motion_takes_no_force) {
    const body b = make_body(recipe_of(_i, false));
    damage(b);
    const double z = b.mesh->dimension == 3 ? 0.6 : 1, x = sqrt(1 - z * z);
    const pt_tensor spin = {{{0, -z, 0}, {z, 0, -x}, {0, x, 0}}};
    pt_tensor slope = spin;
    for (int v = 0; pt_solid_rotates(b.solid) && v < 9; v++)
        slope.at[v / 3][v % 3] =
            sin(1) * spin.at[v / 3][v % 3] - (1 - cos(1)) * pt_dot(spin.at[v / 3], spin.at[v % 3]);
    double *u = affine(b, &slope);
    for (pt_index i = 0; i < b.size; i++)
        u[i] += i < b.mesh->node_count ? 0.3 : -2;
    assert_no_force(b, &(pt_deformation){.displacement = u}, 1);
    destroy_body(b);
}
END_TEST

/* A temperature T = T0 + g · x is free of stress too, with u = T A x − ½ (x · A x) g. That is exact
 * only for small strains. */
START_TEST(free_expansion_takes_no_force) {
    const body b = make_body(recipe_of(_i, false));
    damage(b);
    const double size = 1e-3, slope = pt_solid_rotates(b.solid) ? 0 : size;
    const double g[PT_AXES] = {0.2 * slope, -0.3 * slope, b.mesh->dimension == 3 ? slope : 0};
    const pt_tensor expansion = pt_elasticity_expansion(&b.material->solid);
    const pt_index n = b.mesh->node_count;
    double *u = new_vector(b.size), *temperature = new_vector(n), strained[PT_AXES];
    for (pt_index i = 0; i < b.size; i++) {
        const double *x = b.mesh->position[i % n];
        pt_tensor_apply(&expansion, x, strained);
        temperature[i % n] = size + pt_dot(g, x);
        u[i] = temperature[i % n] * strained[i / n] - pt_dot(x, strained) / 2 * g[i / n];
    }
    const pt_deformation deformation = heated(b, u, temperature);
    assert_no_force(b, &deformation, size);
    destroy_body(b);
}
END_TEST

/* The forces ∫ σ ∇N dV of the classical solid, which vanish inside it. */
static double *classical_forces(body b, const pt_tensor *stress) {
    double *forces = new_vector(b.size);
    for (pt_index element = 0; element < b.mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(b.mesh, element, points);
        for (int v = 0; v < count * count; v++)
            for (int a = 0; a < b.mesh->dimension; a++)
                forces[a * b.mesh->node_count +
                       pt_cells_nodes(&b.mesh->elements, element)[v % count]] +=
                    points[v / count].weight *
                    pt_dot(stress->at[a], points[v / count].gradient[v % count]);
    }
    return forces;
}

/* The energy of a uniform strain, and the root mean square of its spurious forces over the force on
 * a cell's cross section. Fitted pairs pass at a surface only with bond theory's Poisson ratio. */
START_TEST(uniform_strain_passes_the_patch_test) {
    recipe r = recipe_of(_i, false);
    const pt_model *model = r.choice.model;
    pt_model restricted = *model;
    restricted.allows.any_poisson = model->needs.own_weights;
    r.choice.model = &restricted;
    const body b = make_body(r);
    pt_tensor slope = {0}, strain = {0};
    const int d = b.mesh->dimension;
    for (int v = 0; v < d * d; v++) {
        slope.at[v / d][v % d] = random_between(-1e-9, 1e-9);
        strain.at[v / d][v % d] += slope.at[v / d][v % d] / 2;
        strain.at[v % d][v / d] += slope.at[v / d][v % d] / 2;
    }
    const pt_tensor stress = pt_elasticity_stress(&b.material->solid, &strain, 0);
    const pt_deformation deformation = {.displacement = affine(b, &slope)};
    double density = 0;
    for (int a = 0; a < d; a++)
        density += pt_dot(stress.at[a], strain.at[a]) / 2;
    assert_relative(energy_of(b, &deformation), density * b.mesh->whole.volume, PT_PATCH_TOLERANCE);
    double *forces = classical_forces(b, &stress), square = 0;
    for (int a = 0; a < d; a++)
        square += pt_dot(stress.at[a], stress.at[a]) / d;
    pt_vector_combine(b.size, 1, forces, -1, gradient_of(b, &deformation), forces);
    const double section = b.mesh->whole.volume / (double)b.mesh->elements.count / b.mesh->cell;
    assert_near(sqrt(pt_vector_dot(b.size, forces, forces) / (double)b.mesh->node_count / square) /
                    section,
                0, PT_PATCH_TOLERANCE);
    destroy_body(b);
}
END_TEST

START_TEST(a_bond_takes_its_energy_with_it) {
    const body b = make_body(recipe_of(_i, true));
    const pt_deformation state = random_deformation(b, true);
    const double whole = energy_of(b, &state);
    pt_bond *family = pt_bonds_new_family(b.bonds, test_arena());
    for (int k = 0; k < 6; k++) {
        const pt_index node = (pt_index)(pow(random_between(0, 1), 3) * (double)b.mesh->node_count);
        const pt_bond bond = family[(int)random_between(0, pt_bonds_family(b.bonds, node, family))];
        const double released = pt_solid_break(b.solid, &state, node, &bond).energy;
        assert_near(whole - energy_of(b, &state), released, 1e-12 * whole);
        b.bonds->form->set(b.bonds, node, bond.slot, true);
        ck_assert_int_eq(b.bonds->broken_count, 0);
    }
    destroy_body(b);
}
END_TEST

static void assert_same_results(body fast, body plain, bool loaded) {
    const double rounding = 1e-11;
    const pt_index n = plain.mesh->node_count;
    const pt_deformation state = random_deformation(plain, loaded),
                         variation = random_deformation(plain, false);
    assert_same(n, energies_of(fast, &state), energies_of(plain, &state), rounding);
    assert_same(plain.size, gradient_of(fast, &state), gradient_of(plain, &state), rounding);
    assert_same(plain.size, tangent_of(fast, &state, &variation),
                tangent_of(plain, &state, &variation), rounding);
    double *inverse_root = random_vector(n, 1), *peak = new_vector(n), *expected = new_vector(n);
    pt_vector_multiply(n, inverse_root, inverse_root, inverse_root);
    pt_solid_gradient_and_peak(plain.solid, &state, NULL, (pt_peak_search){inverse_root, expected});
    for (int fused = 0; fused < 2; fused++) {
        pt_vector_fill(n, NAN, peak);
        pt_solid_gradient_and_peak(fast.solid, &state, fused ? new_vector(plain.size) : NULL,
                                   (pt_peak_search){inverse_root, peak});
        assert_same(n, peak, expected, rounding);
    }
}

/* A row without an accelerator is compared with itself on three threads. */
START_TEST(every_instruction_set_matches_the_general_backend) {
    recipe r = recipe_of(_i, true);
    r.choice.general = true;
    const body plain = make_body(r);
    damage(plain);
    r.choice.general = false;
    pt_threads_set(r.choice.model->accelerator ? 1 : 3);
    for (r.instructions = r.choice.model->accelerator ? PT_PORTABLE : pt_instructions_best();
         r.instructions <= pt_instructions_best(); r.instructions++) {
        const body fast = make_body(r);
        damage(fast);
        assert_same_results(fast, plain, _i % 4 < 2);
        destroy_body(fast);
    }
    destroy_body(plain);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("models");
    TCase *quick = add_quick_case(suite, "models"),
          *slow = add_slow_case(suite, "models at length");
    const TTest *const tests[] = {force_is_the_derivative_of_energy_and_tangent_of_force,
                                  rigid_motion_takes_no_force,
                                  free_expansion_takes_no_force,
                                  uniform_strain_passes_the_patch_test,
                                  a_bond_takes_its_energy_with_it,
                                  every_instruction_set_matches_the_general_backend};
    for (int k = 0; k < PT_COUNT(tests); k++)
        for (int i = 0; i < count_recipes(); i++)
            tcase_add_loop_test(i % 2 == 0 || i % BODIES == 1 ? quick : slow, tests[k], i, i + 1);
    return suite;
}
