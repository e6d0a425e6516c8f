/* Contact of crack faces: pressure, sliding and opening. */
#include "support.h"

#include "measures/intensity.h"

static const char block[] = "verif/cases/block.ini", meshed[] = "verif/cases/meshed.ini";

#define GRID "mesh.file= | mesh.size=1, 1 | mesh.cells=20, 20"
#define CUT "model.contact=yes | crack.c.points=-1, 0.512, 2, 0.512"
#define GRIPS "boundary.a.on=bottom | boundary.a.uy=0 | boundary.b.on=top | boundary.b.uy="

static const char *const bodies[] = {
    GRID,
    GRID " | mesh.origin=0, 0.012 | boundary.c.on=left, right | boundary.c.ux=0",
    GRID " | model.theory=state | material.poisson=0.15",
    GRID " | model.kinematics=finite",
    "mesh.file=../meshes/triangles-20.msh",
    "mesh.file=../meshes/triangles-40.msh | model.peridynamic_where=y > 0.1",
    "mesh.file=../meshes/quadrilaterals.msh | material.b.on=east | material.b.young=5",
    "mesh.file= | mesh.size=1, 1 | mesh.cells=30, 30 | model.plane=stress | "
    "model.theory=correspondence | material.young=4, 2 | material.shear=1",
};

START_TEST(a_cut_block_carries_pressure_and_no_tension) {
    const char *name = "boundaries.b.reaction.y";
    const double whole = result(run_case(meshed, "%s | " GRIPS "-1e-4", bodies[_i]), name);
    const pt_simulation *s = run_case(meshed, "%s | " CUT " | " GRIPS "-1e-4", bodies[_i]);
    assert_relative(result(s, name), whole, 0.03);
    assert_relative(result(s, "energy.strain"), -1e-4 * result(s, name) / 2, 1e-3);
    assert_does_not_warn(s, "pass through");
    assert_near(result(run_case(meshed, "%s | " CUT " | " GRIPS "1e-4", bodies[_i]), name), 0,
                1e-6 * fabs(whole));
}
END_TEST

/* The pressure that a cut block carries, over that of a whole one. */
static double share_carried(const char *body, const char *cracks, const pt_simulation **cut) {
    const char *name = "boundaries.b.reaction.y",
               *common = format(
                   "mesh.file= | mesh.size=1, 1 | mesh.cells=30, 30 | %s | " GRIPS "-1e-4", body);
    *cut = run_case(meshed, "%s | model.contact=yes | %s", common, cracks);
    return result(*cut, name) / result(run_case(meshed, "%s", common), name);
}

#define ACROSS(name, y) "crack." name ".points=-1, " y ", 2, " y
#define CONFINED " | boundary.c.on=left, right | boundary.c.ux=0"
#define SOFT_TOP "material.b.where=y > 0.5 | material.b.young=0.25"

/* The bonds across a cut span a layer about 1.5 cells thick, a twentieth of the block. Where the
 * bonds beside it are themselves inexact, that layer may have twice its compliance. */
START_TEST(pressure_passes_whatever_the_material) {
    static const struct {
        const char *body, *cracks;
        double tolerance;
    } cases[] = {
        {"model.theory=state | material.poisson=0.35" CONFINED, ACROSS("c", "0.512"), 0.03},
        {"model.theory=state | material.poisson=0.49", ACROSS("c", "0.512"), 0.03},
        {"model.theory=state | material.poisson=0.49" CONFINED, ACROSS("c", "0.512"), 0.05},
        {"model.theory=correspondence | material.poisson=0.45", ACROSS("c", "0.512"), 0.03},
        {"model.theory=correspondence | material.poisson=0.49" CONFINED, ACROSS("c", "0.512"),
         0.03},
        {"model.theory=correspondence | model.plane=stress | material.young=140, 10 | "
         "material.shear=5 | material.axes_angle=30",
         ACROSS("c", "0.512"), 0.03},
        {"model.theory=correspondence | " SOFT_TOP, ACROSS("c", "0.495"), 0.03},
        {SOFT_TOP, ACROSS("c", "0.495"), 0.05},
        {SOFT_TOP, ACROSS("c", "0.5"), 0.05},
        {"", "crack.c.points=-1, 0.512, 0.7, 0.512 | crack.d.points=0.3, 0.512, 2, 0.512", 0.03},
        {"", ACROSS("c", "0.505") " | " ACROSS("d", "0.525"), 0.03},
        {"", ACROSS("c", "0.01"), 0.05},
    };
    const pt_simulation *s = NULL;
    assert_near(share_carried(cases[_i].body, cases[_i].cracks, &s), 1, cases[_i].tolerance);
    assert_does_not_warn(s, "pass through");
    assert_does_not_warn(s, "single layer");
}
END_TEST

START_TEST(a_single_layer_of_nodes_has_no_gradient) {
    assert_warns(
        start_case(meshed, GRID " | model.theory=correspondence | %s",
                   _i ? ACROSS("c", "0.01") : ACROSS("c", "0.52") " | " ACROSS("d", "0.57")),
        "single layer");
}
END_TEST

/* A struck bar that is far softer along its length than across it. */
START_TEST(a_soft_direction_is_no_overlap) {
    assert_no_warning(
        run_case(meshed, "mesh.file= | mesh.size=2, 0.2 | mesh.cells=100, 10 | model.plane=stress "
                         "| model.theory=correspondence | model.contact=yes | "
                         "model.mechanics=dynamic | material.young=1, 25 | material.shear=0.5 | "
                         "material.poisson=0.01 | material.density=1 | "
                         "crack.c.points=1.01, -1, 1.01, 1 | initial.velocity=x < 1.01 ? 1e-3 : 0, "
                         "0 | time.end=0.5"));
}
END_TEST

START_TEST(a_cut_cube_carries_pressure) {
    const char *cube = "mesh.file= | mesh.size=0.4, 1, 0.4 | mesh.cells=8, 20, 8 | " GRIPS "-1e-4";
    const pt_simulation *s = run_case(meshed,
                                      "%s | model.contact=yes | crack.c.points=-1, 0.512, -1, 2, "
                                      "0.512, -1, 2, 0.512, 2, -1, 0.512, 2",
                                      cube);
    assert_relative(result(s, "boundaries.b.reaction.y"), -1e-4 * 2.5 * 0.16, 0.03);
}
END_TEST

/* Two wedges, each moved as a rigid body: along the cut freely, and into it with a force along its
 * normal. */
START_TEST(faces_slide_freely_at_any_angle) {
    const int degrees = 5 + 10 * (_i / 2);
    const double slope = tan(degrees * PT_DEGREE);
    const char *wedges =
        format("%s | model.contact=yes | crack.c.points=-1, %.17g, 2, %.17g | boundary.a.on=bottom "
               "| boundary.a.ux=0 | boundary.a.uy=0 | boundary.b.on=top | boundary.b.ux=1e-3",
               _i % 2 ? "" : GRID, 0.503 - 1.5 * slope, 0.503 + 1.5 * slope);
    const pt_simulation *pressed = run_case(meshed, "%s | boundary.b.uy=%.17g", wedges,
                                            1e-3 * slope - 1e-4),
                        *slid = run_case(meshed, "%s | boundary.b.uy=%.17g", wedges, 1e-3 * slope);
    const double force = result(pressed, "boundaries.b.reaction.y");
    ck_assert(force < -1e-5);
    assert_near(result(pressed, "boundaries.b.reaction.x"), -slope * force, 1e-6 * fabs(force));
    assert_near(result(slid, "boundaries.b.reaction.y"), 0, 1e-6 * fabs(force));
}
END_TEST

/* K_II = σ sin β cos β √(π a), which the traction makes 1. The plate is ten times as wide as the
 * crack, and the lattice moves each tip by up to half a cell of the 12 in a. */
START_TEST(a_closed_crack_has_mode_two_alone) {
    const pt_simulation *s =
        run_case(block,
                 "mesh.size=2, 2 | mesh.origin=0, -0.5 | mesh.cells=200, 200 | model.contact=yes | "
                 "crack.c.center=%g, 0.5 | crack.c.length=0.24 | crack.c.angle=%d | "
                 "boundary.a.on=top, bottom | boundary.a.traction=0, -sign(y - 0.5) * %.17g",
                 _i < 2 ? 1 : 1.003, _i % 2 ? 45 : 60,
                 2 / sin((_i % 2 ? 90 : 60) * PT_DEGREE) / sqrt(PT_PI * 0.12));
    pt_cracks cracks;
    assert_ok(pt_cracks_trace(test_arena(), &s->damage->sides, 1, s->problem->precracks, &cracks));
    for (int end = 0; end < 2; end++) {
        pt_intensity k;
        assert_ok(pt_intensity_measure(s, cracks, 0, end, &k));
        assert_near(fabs(k.sliding), 1, 0.05);
        assert_near(k.opening, 0, 0.05);
    }
    assert_no_warning(s);
}
END_TEST

START_TEST(an_open_crack_is_unchanged) {
    const char *plate = "n=30 | crack.c.center=1, 0.503 | crack.c.length=0.5 | crack.c.angle=70 | "
                        "boundary.a.on=left, right | boundary.a.traction=sign(x - 1), 0";
    const char *name = "fracture.k1";
    assert_relative(result(run_case(block, "%s | model.contact=yes", plate), name),
                    result(run_case(block, "%s", plate), name), 1e-6);
}
END_TEST

/* The upper half rests on the lower under its traction, with a support below or with none. It can
 * be pressed after it was lifted by its grip, but not lifted by a force. */
START_TEST(contact_holds_a_loaded_part) {
    const char *common =
        GRID " | " CUT
             " | probe.p.at=0.5, 1 | probe.q.at=0.5, 0 | boundary.b.on=top | boundary.a.on=bottom";
    const char *below[] = {"boundary.a.uy=0", "boundary.a.traction=0, 1e-3",
                           "boundary.a.uy=0 | time.steps=2 | boundary.c.on=top | "
                           "boundary.c.where=t < 0.6 | boundary.c.uy=0.01"};
    const pt_simulation *s =
        run_case(meshed, "%s | %s | boundary.b.traction=0, -1e-3", common, below[_i]);
    const double shortening = 1e-3 * (1 - 0.25 * 0.25) / 2.5;
    assert_relative(result(s, "probes.q.displacement.y") - result(s, "probes.p.displacement.y"),
                    shortening, 0.03);
    assert_near(result(s, "probes.p.displacement.x"), 0, 0.01 * shortening);
    assert_near(result(s, "probes.q.displacement.y"), _i == 1 ? shortening / 2 : 0,
                0.03 * shortening);
    if (_i == 0)
        assert_contains(
            finish(start_case(meshed, "%s | %s | boundary.b.traction=0, 1e-3", common, below[_i]))
                .message,
            "lifts");
}
END_TEST

/* Pulled until a crack has grown across, and then pressed. Its rough faces are softer than a cut,
 * by at most the compliance of a layer a horizon thick on each side. */
START_TEST(a_grown_crack_closes) {
    pt_simulation *s = start_case(meshed,
                                  "%s | model.contact=yes | material.critical_stretch=2e-3 | "
                                  "fracture.where=abs(y - 0.512) < 0.07 | crack.c.points=-1, "
                                  "0.512, 0.3, 0.512 | time.end=2 | time.steps=2 | " GRIPS
                                  "t < 1.5 ? 4e-3 : -1e-3 | boundary.a.ux=0 | boundary.b.ux=0",
                                  _i ? "mesh.file=../meshes/triangles-40.msh"
                                     : "mesh.file= | mesh.size=1, 1 | mesh.cells=40, 40");
    const double whole = result(run_case(meshed, GRIPS "-1e-3 | boundary.a.ux=0 | boundary.b.ux=0"),
                                "boundaries.b.reaction.y");
    assert_ok(pt_simulation_step(s));
    assert_near(result(s, "boundaries.b.reaction.y"), 0, 0.01 * 4 * fabs(whole));
    assert_ok(pt_simulation_step(s));
    assert_relative(result(s, "boundaries.b.reaction.y"), whole, 2 * 3.0 / 40);
    assert_does_not_warn(s, "pass through");
}
END_TEST

/* Two equal bars: one strikes the other and stops, and the other leaves with its speed. */
START_TEST(bars_exchange_their_momentum) {
    pt_simulation *s =
        start_case(block, "mesh.size=2, 0.1 | mesh.cells=200, 10 | probe.centre.at=1, 0 | "
                          "probe.corner.at=2, 0 | model.mechanics=dynamic | model.contact=yes | "
                          "material.density=200 | crack.c.points=1.005, -1, 1.005, 1 | "
                          "initial.velocity=x < 1.005 ? 1e-3 : 0, 0 | time.end=3");
    const double energy = s->mechanics->kinetic_energy;
    assert_ok(finish(s));
    double momentum = 0;
    for (pt_index node = 0; node < s->mesh->node_count; node++)
        momentum += s->mesh->position[node][0] > 1.005
                        ? s->mesh->volume[node] * s->mechanics->velocity[node]
                        : 0;
    assert_relative(momentum, 1e-3 * 0.1, 0.03);
    assert_relative(result(s, "energy.kinetic") + result(s, "energy.strain"), energy, 0.01);
}
END_TEST

/* With some patches open and some closed. The differences cross none of their kinks. */
START_TEST(force_is_the_derivative_of_energy_and_tangent_of_force) {
    const pt_simulation *s = start_case(
        meshed, "%s | " CUT " | crack.d.points=0.1, 0.1, 0.5, 0.3, 0.6, 0.9", bodies[_i]);
    pt_contact *contact = s->mechanics->statics.stiffness.contact;
    const pt_index size = 2 * s->mesh->node_count;
    const double step = 1e-9, *u = random_vector(size, 0.01), *v = random_vector(size, 1);
    double *moved = random_vector(size, 0), *gradient = random_vector(size, 0),
           *tangent = random_vector(size, 0), *gradients[2], energy[2];
    ck_assert(pt_contact_add_gradient(contact, &(pt_deformation){.displacement = u}, gradient) > 0);
    pt_contact_add_tangent(contact, &(pt_deformation){.displacement = v}, tangent);
    for (int k = 0; k < 2; k++) {
        pt_vector_combine(size, 1, u, (k - 0.5) * step, v, moved);
        energy[k] = pt_contact_add_gradient(contact, &(pt_deformation){.displacement = moved},
                                            gradients[k] = random_vector(size, 0));
    }
    assert_relative((energy[1] - energy[0]) / step, pt_vector_dot(size, gradient, v), 1e-5);
    pt_vector_combine(size, 1 / step, gradients[1], -1 / step, gradients[0], moved);
    assert_near(largest_difference(size, moved, tangent), 0,
                10 * PT_OPEN_SHARE * pt_vector_largest(size, tangent, NULL));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("contact");
    TCase *quick = add_quick_case(suite, "small bodies"),
          *slow = add_slow_case(suite, "larger bodies");
    tcase_add_loop_test(quick, a_cut_block_carries_pressure_and_no_tension, 0, 4);
    tcase_add_loop_test(slow, a_cut_block_carries_pressure_and_no_tension, 4, PT_COUNT(bodies));
    tcase_add_loop_test(slow, pressure_passes_whatever_the_material, 0, 12);
    tcase_add_loop_test(quick, a_single_layer_of_nodes_has_no_gradient, 0, 2);
    tcase_add_test(slow, a_soft_direction_is_no_overlap);
    tcase_add_test(slow, a_cut_cube_carries_pressure);
    tcase_add_loop_test(slow, faces_slide_freely_at_any_angle, 0, 8);
    tcase_add_loop_test(slow, a_closed_crack_has_mode_two_alone, 0, 4);
    tcase_add_test(quick, an_open_crack_is_unchanged);
    tcase_add_loop_test(quick, contact_holds_a_loaded_part, 0, 3);
    tcase_add_loop_test(quick, a_grown_crack_closes, 0, 1);
    tcase_add_loop_test(slow, a_grown_crack_closes, 1, 2);
    tcase_add_test(slow, bars_exchange_their_momentum);
    tcase_add_loop_test(quick, force_is_the_derivative_of_energy_and_tangent_of_force, 2, 5);
    return suite;
}
