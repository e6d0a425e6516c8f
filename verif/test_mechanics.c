/* Elastic equilibrium against closed forms. */
#include "mechanics/measures.h"
#include "support.h"

static const char block[] = "verif/cases/block.ini";

/* The temperature, and its integral from the bottom, in the plate of unit size and diffusivity. */
static void plate_series(double y, double t, double *temperature, double *integral) {
    *temperature = 1;
    *integral = y;
    for (int n = 0; n < 100; n++) {
        const double k = (2 * n + 1) * PT_PI / 2, term = (n % 2 ? -2 : 2) / k * exp(-k * k * t);
        *temperature -= term * cos(k * y);
        *integral -= term * sin(k * y) / k;
    }
}

START_TEST(the_plate_follows_its_series) {
    pt_simulation *simulation =
        start_case("examples/plate.ini", "m=%d | time.first=0.1 | time.steps=2", _i);
    while (!pt_simulation_finished(simulation)) {
        assert_ok(pt_simulation_step(simulation));
        for (int p = 0; p < 2; p++) {
            const pt_probe *probe = &simulation->problem->probes[p];
            double temperature = 0, integral = 0;
            plate_series(probe->at[1], simulation->time, &temperature, &integral);
            assert_near(result(simulation, format("probes.%s.temperature", probe->name)),
                        temperature, 1e-3);
            assert_relative(result(simulation, format("probes.%s.displacement.y", probe->name)),
                            1.25 / 0.75 * 0.016 * integral, 0.002);
        }
    }
}
END_TEST

static const char *const planes[] = {"model.plane=stress",
                                     "model.plane=strain | material.poisson=0.25"};
static const double moduli[] = {200, 200 / (1 - 0.0625)}, contractions[] = {1.0 / 3, 0.25 / 0.75};

START_TEST(a_free_bar_in_tension_has_its_moduli_at_any_thickness) {
    const pt_simulation *simulation = run_case(
        block,
        "n=20 | %s | model.kernel=%s | mesh.thickness=0.4 | boundary.ends.on=left, right | "
        "boundary.ends.traction=3*(x - 1), 0",
        planes[_i % 2], pt_kernel_kind_get(_i / 2)->name);
    const double strain = 3 / moduli[_i % 2];
    assert_relative(result(simulation, "energy.strain"), 3 * strain / 2 * 0.8, 0.01);
    assert_relative(result(simulation, "probes.corner.displacement.x"), strain, 0.01);
    assert_relative(result(simulation, "probes.corner.displacement.y"),
                    -contractions[_i % 2] * strain / 2, 0.02);
    assert_near(result(simulation, "probes.centre.displacement.x"), 0, 1e-8 * strain);
}
END_TEST

/* Between rollers every family is whole, so uniform strain is exact. */
START_TEST(rollers_keep_their_bonds) {
    const pt_simulation *simulation =
        run_case(block,
                 "n=%d | mesh.thickness=3 | boundary.a.on=left | boundary.a.ux=0 | "
                 "boundary.b.on=right | boundary.b.ux=0.02 | boundary.c.on=top | "
                 "boundary.c.symmetry=yes | boundary.d.on=bottom | boundary.d.uy=0",
                 _i ? 12 : 1);
    const double stress = 200 / (1 - 1.0 / 9) * 0.01;
    assert_near(result(simulation, "probes.centre.displacement.x"), 0.01, 1e-10);
    assert_relative(result(simulation, "boundaries.a.reaction.x"), -3 * stress, 1e-8);
    assert_relative(result(simulation, "boundaries.b.reaction.x"), 3 * stress, 1e-8);
    assert_relative(result(simulation, "boundaries.c.reaction.y"), 6 * stress / 3, 1e-8);
    const pt_tensor at_corner = pt_mechanics_stress(simulation->mechanics, 0);
    assert_relative(at_corner.at[0][0], stress, 1e-8);
    assert_relative(at_corner.at[1][1], stress / 3, 1e-8);
}
END_TEST

START_TEST(supports_carry_the_weight) {
    const pt_simulation *simulation = run_case(block,
                                               "n=20 | mesh.thickness=0.5 | source.body_force=0, "
                                               "-3*x | boundary.a.on=bottom | boundary.a.%s",
                                               _i ? "symmetry=yes" : "uy=0 | boundary.a.ux=0");
    assert_relative(result(simulation, "boundaries.a.reaction.y"), 3, 1e-7);
}
END_TEST

/* Timoshenko's beam: P L³ / 3EI + P L / (5/6 G A). */
START_TEST(a_cantilever_bends) {
    const pt_simulation *simulation = run_case(
        block,
        "mesh.size=20, 1 | mesh.cells=600, 30 | probe.centre.at=20, 0.5 | boundary.a.on=left | "
        "boundary.a.ux=0 | boundary.a.uy=0 | boundary.b.on=right | boundary.b.traction=0, 1e-3");
    assert_relative(result(simulation, "probes.centre.displacement.y"),
                    1e-3 * (8000 * 4 / 200.0 + 20 * 1.2 / 75), 0.02);
}
END_TEST

static pt_simulation *slender_cantilever(int length) {
    return start_case(block,
                      "mesh.size=%d, 1 | mesh.cells=%d, 3 | probe.centre.at=%d, 0.5 | "
                      "solver.tolerance=1e-13 | boundary.a.on=left | boundary.a.ux=0 | "
                      "boundary.a.uy=0 | boundary.b.on=right | boundary.b.traction=0, 1 / %d^3",
                      length, 3 * length, length, length);
}

/* The deflection goes as P L³, but for shear and the clamp, which add about (1/L)² and 1/L. That of
 * the longer beam is so large beside its load that rounding keeps the residual above the tolerance.
 */
START_TEST(a_tolerance_below_rounding_is_no_failure) {
    pt_simulation *shorter = slender_cantilever(100), *longer = slender_cantilever(300);
    assert_ok(finish(shorter));
    assert_ok(finish(longer));
    assert_relative(result(longer, "probes.centre.displacement.y"),
                    result(shorter, "probes.centre.displacement.y"), 0.01);
}
END_TEST

static const char *const bendings[] = {
    "initial.reference_temperature=0 | initial.temperature=(y - 0.5) / n^2",
    "boundary.b.on=right | boundary.b.uy=1e-3",
    "boundary.b.on=right | boundary.b.traction=0, 1e-3 / n^3"};

/* Each load gives the same deflection at any length n, but for the clamp's share of about 1 / n. */
START_TEST(a_very_slender_beam_bends_as_a_shorter_one) {
    double deflections[2];
    for (int k = 0; k < 2; k++)
        deflections[k] =
            result(run_case(block,
                            "n=%d | mesh.size=n, 1 | mesh.cells=4 * n, 4 | probe.centre.at=n / 2, "
                            "0.5 | boundary.a.on=left | boundary.a.ux=0 | boundary.a.uy=0 | %s",
                            k ? 700 : 350, bendings[_i]),
                   "probes.centre.displacement.y");
    assert_relative(deflections[1], deflections[0], 1.0 / 350 - 1.0 / 700);
}
END_TEST

START_TEST(a_body_too_slender_to_solve_is_told_so) {
    assert_contains(finish(slender_cantilever(1000)).message, "slender");
}
END_TEST

START_TEST(free_expansion_gives_no_force_and_no_crack) {
    const pt_simulation *simulation = run_case(
        block, "n=10 | %s | initial.temperature=300 + 50*t | material.critical_stretch=1e-6",
        planes[_i]);
    const double strain = 0.05 * (_i ? 1.25 : 1);
    assert_relative(result(simulation, "probes.corner.displacement.x"), strain, 1e-8);
    assert_relative(result(simulation, "probes.corner.displacement.y"), strain / 2, 1e-8);
    assert_near(result(simulation, "energy.strain"), 0, 1e-15);
    ck_assert_int_eq(simulation->bonds->broken_count, 0);
    const pt_tensor stress = pt_mechanics_stress(simulation->mechanics, 5);
    assert_near(stress.at[0][0], 0, 1e-6);
    assert_near(stress.at[2][2], _i ? -200 * 0.05 : 0, 1e-6);
}
END_TEST

START_TEST(shifting_all_temperatures_changes_nothing) {
    const pt_simulation *cold = run_case("examples/plate.ini", "n=20 | time.end=0.1");
    const pt_simulation *hot =
        run_case("examples/plate.ini",
                 "n=20 | time.end=0.1 | initial.temperature=1000 | boundary.hot.temperature=1001");
    assert_near(largest_difference(2 * cold->mesh->node_count, cold->mechanics->displacement,
                                   hot->mechanics->displacement),
                0, 1e-6 * 0.016);
}
END_TEST

START_TEST(units_do_not_matter) {
    const double length = _i ? 1e-9 : 1e6, modulus = _i ? 1e20 : 1e-12;
    const pt_simulation *simulation =
        run_case(block,
                 "n=10 | mesh.size=%g, %g | probe.centre.at=0, 0 | probe.corner.at=%g, 0 | "
                 "material.young=%g | boundary.a.on=left, top, bottom | boundary.a.symmetry=yes | "
                 "boundary.b.on=right | boundary.b.traction=%g, 0",
                 2 * length, length, 2 * length, modulus, modulus * 1e-9);
    assert_relative(result(simulation, "probes.corner.displacement.x"),
                    2 * length * 1e-9 * (1 - 1.0 / 9), 0.01);
}
END_TEST

START_TEST(a_net_load_on_a_free_body_fails) {
    const pt_status status = finish(start_case(
        block, "n=5 | %s",
        _i ? "source.body_force=0, -1" : "boundary.a.on=right | boundary.a.traction=1, 0"));
    ck_assert_int_eq(status.code, PT_FAILED);
    assert_contains(status.message, "nothing holds it");
}
END_TEST

/* A crack of half length a at an angle β to a remote stress σ has K = σ √(πa) (cos² β, sin β cos
 * β). The plate is ten half lengths wide each way, which adds under 1.5 %. */
START_TEST(an_inclined_crack_has_its_stress_intensities) {
    const double angle = 30 * _i * PT_DEGREE;
    const pt_simulation *simulation =
        run_case(block,
                 "%s | mesh.size=20, 20 | mesh.cells=401, 401 | mesh.origin=-10, -10 | "
                 "mesh.thickness=2 | crack.c.center=0, 0 | crack.c.length=2 | crack.c.angle=%d | "
                 "boundary.a.on=top, bottom | boundary.a.traction=0, sign(y)",
                 planes[_i % 2], 30 * _i);
    assert_near(result(simulation, "fracture.k1") / sqrt(PT_PI), cos(angle) * cos(angle), 0.03);
    assert_near(result(simulation, "fracture.k2") / sqrt(PT_PI), sin(angle) * cos(angle), 0.03);
}
END_TEST

/* Conjugate gradients need a preconditioner that is symmetric and positive, also after downdates.
 */
START_TEST(the_preconditioner_is_symmetric_and_positive) {
    const pt_simulation *simulation = start_case(
        block, "n=50 | crack.c.points=0.3, 0, 1.1, 0.7 | boundary.a.on=left | boundary.a.ux=0 | "
               "boundary.a.uy=0 | boundary.b.on=top | boundary.b.symmetry=yes");
    pt_system *system = &simulation->mechanics->statics.pairs.system;
    const pt_index size = 2 * simulation->mesh->node_count;
    pt_multigrid *multigrid = NULL;
    assert_ok(pt_multigrid_create(system, &multigrid));
    assert_ok(pt_multigrid_build(multigrid));
    pt_bond *family = pt_bonds_new_family(simulation->bonds, test_arena());
    for (pt_index node = size / 2 - 40; node < size / 2; node++) {
        pt_sparse_vector v;
        const pt_bond bond = family[pt_bonds_family(simulation->bonds, node, family) - 1];
        pt_pair_operator_of_bond(
            &simulation->mechanics->statics.pairs, node, &bond,
            simulation->bonds->form->set(simulation->bonds, node, bond.slot, false), &v);
        pt_multigrid_downdate(multigrid, &v);
    }
    assert_ok(pt_multigrid_refresh(multigrid));
    double *r[2], *z[2], products[2][2] = {{0}};
    for (int k = 0; k < 2; k++) {
        r[k] = random_vector(size, 1);
        z[k] = random_vector(size, 1);
        pt_supports_zero_fixed(&simulation->mechanics->supports, r[k]);
        pt_multigrid_apply(multigrid, r[k], z[k]);
    }
    for (pt_index i = 0; i < 4 * size; i++)
        products[i % 2][i / 2 % 2] += r[i % 2][i / 4] * z[i / 2 % 2][i / 4];
    ck_assert(products[0][0] > 0 && products[1][1] > 0);
    assert_near(products[0][1], products[1][0], 1e-10 * products[0][0]);
    pt_multigrid_destroy(multigrid);
}
END_TEST

START_TEST(iterations_hardly_grow_with_the_mesh) {
    double iterations[2];
    for (int k = 0; k < 2; k++)
        iterations[k] =
            result(run_case(block,
                            "n=%d | crack.c.points=0.7, 0, 1.1, 0.7 | boundary.a.on=left, right | "
                            "boundary.a.ux=x/100 | boundary.a.uy=0",
                            k ? 200 : 50),
                   "solver.mechanics.linear_iterations");
    ck_assert_msg(iterations[1] < 1.5 * iterations[0], "%g, then %g", iterations[0], iterations[1]);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("mechanics");
    TCase *quick = add_quick_case(suite, "mechanics");
    tcase_add_loop_test(quick, the_plate_follows_its_series, 2, 5);
    tcase_add_loop_test(quick, a_free_bar_in_tension_has_its_moduli_at_any_thickness, 0, 6);
    tcase_add_loop_test(quick, rollers_keep_their_bonds, 0, 2);
    tcase_add_loop_test(quick, supports_carry_the_weight, 0, 2);
    tcase_add_test(quick, a_cantilever_bends);
    tcase_add_test(quick, a_tolerance_below_rounding_is_no_failure);
    TCase *slender = add_slow_case(suite, "slender");
    tcase_add_test(slender, a_body_too_slender_to_solve_is_told_so);
    tcase_add_loop_test(slender, a_very_slender_beam_bends_as_a_shorter_one, 0, PT_COUNT(bendings));
    tcase_add_loop_test(quick, free_expansion_gives_no_force_and_no_crack, 0, 2);
    tcase_add_test(quick, shifting_all_temperatures_changes_nothing);
    tcase_add_loop_test(quick, units_do_not_matter, 0, 2);
    tcase_add_loop_test(quick, a_net_load_on_a_free_body_fails, 0, 2);
    tcase_add_test(quick, the_preconditioner_is_symmetric_and_positive);
    tcase_add_test(quick, iterations_hardly_grow_with_the_mesh);
    tcase_add_loop_test(add_slow_case(suite, "tips"), an_inclined_crack_has_its_stress_intensities,
                        0, 3);
    return suite;
}
