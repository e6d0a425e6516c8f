/* The front criterion: stress intensities, growth, and the ways in which cracks start and end. */
#include "fracture/growth.h"
#include "io/checkpoint.h"
#include "support.h"

static const char block[] = "verif/cases/block.ini", meshed[] = "verif/cases/meshed.ini";

#define FRONT "fracture.criterion=front"
#define TOUGH FRONT " | material.fracture_energy=1e-4 | solver.tolerance=1e-7"
#define PULLED                                                                                     \
    "boundary.a.on=top, bottom | boundary.a.ux=0 | boundary.a.uy=t * 4e-3 * (y - 0.5) | "          \
    "time.steps=10"

static const pt_fronts *fronts_of(const pt_simulation *s) {
    return s->mechanics->failure.fronts;
}

static pt_xy tip_of(const pt_simulation *s, int crack) {
    return pt_front_point(&fronts_of(s)->items[crack], 1, 0);
}

/* Williams' displacement at the rim of a square round the tip of a crack at this angle. */
static const char *k_field(double degrees, double k1, double k2) {
    const double c = cos(degrees * PT_DEGREE), s = sin(degrees * PT_DEGREE);
    const char *half =
        format("atan2(%.17g * y - %.17g * x, %.17g * x + %.17g * y) / 2", c, s, c, s);
    /* With κ = 2 and μ = 75: √(r / 2π) / 2μ */
    const char *size = "t * (x^2 + y^2)^0.25 / sqrt(2 * pi) / 150";
    const char *along =
        format("(%g * cos(%s) * (2 - cos(2 * %s)) + %g * sin(%s) * (4 + cos(2 * %s)))", k1, half,
               half, k2, half, half);
    const char *across = format("(%g * sin(%s) * (2 - cos(2 * %s)) - %g * cos(%s) * cos(2 * %s))",
                                k1, half, half, k2, half, half);
    return format("mesh.size=2, 2 | mesh.origin=-1.013, -1.004 | mesh.cells=60, 60 | "
                  "probe.centre.at=0, 0 | probe.corner.at=0, 0 | crack.c.points=%.17g, %.17g, 0, 0 "
                  "| boundary.a.on=left, right, top, bottom | boundary.a.ux=%s * (%.17g * %s - "
                  "%.17g * %s) | boundary.a.uy=%s * (%.17g * %s + %.17g * %s)",
                  -3 * c, -3 * s, size, c, along, s, across, size, s, along, c, across);
}

/* G is held to 3 %, and so K_I to 1.5 %; a kink to 2 degrees, which is 8 % of K_II. The cut may lie
 * half a cell from the middle between two rows, which at a rim 30 cells away shows as that much
 * K_II. */
START_TEST(a_tip_has_the_k_of_its_field) {
    static const char *const models[] = {"", "model.horizon_ratio=2", "model.theory=state",
                                         "model.peridynamic_where=abs(y - 0.58 * x) < 0.55",
                                         "model.kernel=constant"};
    const double angle = 10.0 * _i;
    const pt_simulation *s =
        run_case(block, "%s | " FRONT " | %s", k_field(angle, 1, 0), models[_i]);
    assert_near(result(s, "fracture.k1"), 1, 0.015);
    assert_near(result(s, "fracture.k2"), 0, 1.0 / 30);
    assert_near(result(run_case(block, "%s | " FRONT " | %s", k_field(angle, 0, 1), models[_i]),
                       "fracture.k2"),
                1, 0.08);
}
END_TEST

START_TEST(a_tip_kinks_by_the_hoop_stress_rule) {
    const double mix = 22.5 * _i * PT_DEGREE, k1 = cos(mix), k2 = sin(mix),
                 hoop = -2 * atan(2 * k2 / (k1 + sqrt(k1 * k1 + 8 * k2 * k2)));
    const double peak = cos(hoop / 2) * (k1 * pow(cos(hoop / 2), 2) - 1.5 * k2 * sin(hoop));
    const pt_simulation *s = run_case(
        block,
        "%s | " FRONT
        " | material.fracture_energy=%.17g | time.first=0.9 | time.end=1.1 | time.steps=11",
        k_field(25, k1, k2), peak * peak / 200);
    const pt_front *front = fronts_of(s)->items;
    ck_assert_int_gt(front->count, 2);
    assert_near(carg(front->points[2] - front->points[1]) / PT_DEGREE, 25 + hoop / PT_DEGREE, 2);
    assert_near(result(s, "fracture.onset"), 1, 0.05);
}
END_TEST

/* What is left is rounding and the solver's error, beside E α ΔT √(π a) = 0.2. */
START_TEST(free_expansion_and_rigid_motion_give_no_k) {
    const pt_simulation *s =
        run_case(block, FRONT
                 " | n=20 | crack.c.center=1, 0.5 | crack.c.length=0.6 | crack.c.angle=20 | "
                 "initial.reference_temperature=0 | initial.temperature=1 + x - 2 * y | "
                 "boundary.a.where=y == 0 && (x == 0 || x == 2) | boundary.a.uy=0.01 * x + 0.02");
    assert_near(result(s, "fracture.k1"), 0, 1e-6);
    assert_near(result(s, "fracture.k2"), 0, 1e-6);
}
END_TEST

/* A slit and a notch of 14 degrees have the K of a given crack, and run straight on. */
START_TEST(a_notch_in_the_mesh_is_a_crack) {
    const char *mesh =
                   _i ? "mesh.file=../meshes/notched-wide.msh" : "mesh.file=../meshes/notched.msh",
               *load = "boundary.a.on=top, bottom | boundary.a.traction=0, sign(y - 0.5)";
    const pt_simulation *s = run_case(meshed, FRONT " | %s | %s", mesh, load);
    const pt_simulation *given = run_case(
        meshed,
        FRONT
        " | mesh.file= | mesh.size=1, 1 | mesh.cells=61, 61 | crack.c.points=0, 0.5, 0.4, 0.5 | %s",
        load);
    assert_near(result(s, "fracture.count"), 1, 0);
    assert_near(result(s, "fracture.length"), 0.4, 0.01);
    assert_relative(result(s, "fracture.k1"), result(given, "fracture.k1"), 0.04);
    s = run_case(meshed, FRONT " | %s | material.fracture_energy=1e-5 | " PULLED, mesh);
    assert_near(cabs(tip_of(s, 0) - (1 + 0.5 * I)), 0, 0.03);
}
END_TEST

/* The crack parts the strip from its row of held nodes, which is 1/18 of it and is not unloaded. */
START_TEST(a_crack_runs_in_a_plane_of_symmetry) {
    static const char *const forms[] = {"", "model.peridynamic_where=1",
                                        "boundary.plane.where= | crack.c.points=-40, 0.5, 0, 0.5",
                                        "boundary.plane.symmetry= | boundary.plane.uy=0"};
    const pt_simulation *s = run_case(
        "verif/cases/half-strip.ini",
        FRONT " | fracture.calibration= | time.first=0.9 | time.end=1.1 | time.steps=21 | %s",
        forms[_i]);
    assert_near(result(s, "fracture.onset"), 1, 0.03 + 1.0 / 18);
    assert_near(cimag(tip_of(s, 0)), 0, 1e-12);
    ck_assert(creal(tip_of(s, 0)) > 36);
    assert_no_warning(s);
}
END_TEST

/* Each body falls into two pieces, and holds no energy. */
START_TEST(cracks_end_on_one_another_and_at_the_surface) {
    static const char *const cracks[] = {
        "crack.b.points=2, 0.5, 1.5, 0.5", "crack.b.points=1.2, 0.2, 1.4, 0.8",
        "material.b.where=x + 0.5 * y > 1.3 | material.b.young=600"};
    const pt_simulation *s = run_case(
        block, TOUGH " | n=24 | " PULLED " | crack.a.points=0, 0.5, 0.5, 0.5 | %s", cracks[_i]);
    ck_assert_int_eq(s->mechanics->quasi_static.pieces.count, 2);
    ck_assert(!fronts_of(s)->items[0].tips[1].inside);
    assert_near(result(s, "energy.strain"), 0, 1e-9 * result(s, "energy.fracture"));
}
END_TEST

START_TEST(a_tip_stops_where_it_may_not_go) {
    static const char *const stops[] = {
        "material.fracture_energy=1e-4 | fracture.where=x < 1.2",
        "material.weak.where=x < 1.2 | material.weak.fracture_energy=1e-4",
        "material.weak.where=x < 1.2 || x > 1.25 | material.weak.fracture_energy=1e-4",
        "material.fracture_energy=1e-4 | material.tough.where=x > 1.2 && x < 1.25 | "
        "material.tough.fracture_energy=1e-1"};
    const pt_simulation *s = run_case(
        block, FRONT " | n=20 | " PULLED " | crack.a.points=0, 0.5, 0.5, 0.5 | %s", stops[_i]);
    assert_near(creal(tip_of(s, 0)), 1.2, PT_SHORTEST_ADVANCE / 20 * (1 + 1e-6));
}
END_TEST

/* A wedge opens the crack, which so grows stably. A step of the load adds 2 % to G. */
START_TEST(stable_growth_releases_g_times_its_length) {
    const pt_simulation *s = run_case(
        block,
        TOUGH " | n=41 | model.theory=%s | crack.a.points=0, 0.5, 0.5, 0.5 | boundary.a.on=left | "
              "boundary.a.where=abs(y - 0.5) > 0.2 | boundary.a.uy=sign(y - 0.5) * t * 4.5e-3 | "
              "boundary.b.on=right | boundary.b.ux=0 | time.first=0.4 | time.steps=100",
        _i ? "state | material.poisson=0.15" : "bond");
    const double grown = result(s, "fracture.length") - 0.5;
    ck_assert(grown > 0.3 && fronts_of(s)->items[0].tips[1].inside);
    assert_relative(result(s, "energy.fracture"), 1e-4 * grown, 0.05);
}
END_TEST

/* Wings leave a closed crack at 70.5 degrees, and turn towards the compression without a zigzag. */
START_TEST(a_pressed_crack_grows_wings) {
    const pt_simulation *s = run_case(
        block, TOUGH
        " | n=50 | model.contact=yes | boundary.a.on=left, right | boundary.a.ux=-t * 8e-3 * (x - "
        "1) | crack.a.center=1, 0.5 | crack.a.length=0.3 | crack.a.angle=35 | time.steps=10");
    const pt_front *front = fronts_of(s)->items;
    int k = 0;
    while (cabs(front->points[k] - (1 + 0.5 * I + 0.15 * cexp(35 * I * PT_DEGREE))) > 1e-9)
        k++;
    assert_near(carg(front->points[k + 1] - front->points[k]) / PT_DEGREE, 35 - 70.5, 3);
    /* A path is resolved to about a horizon. */
    const double horizon = 3.0 / 50;
    for (int i = 0; cabs(pt_front_walk(front, 1, (i + 1) * horizon) - tip_of(s, 0)) <
                    cabs(front->points[k] - tip_of(s, 0));
         i++)
        assert_near(carg(pt_front_walk(front, 1, i * horizon) -
                         pt_front_walk(front, 1, (i + 1) * horizon)) /
                        PT_DEGREE,
                    -15, 20);
    ck_assert(front->tips[1].inside && creal(tip_of(s, 0)) > 1.25);
}
END_TEST

START_TEST(a_bar_breaks_at_its_strength) {
    static const char *const bars[] = {"mesh.file= | mesh.size=1, 1 | mesh.cells=12, 12",
                                       "mesh.file=../meshes/triangles-20.msh",
                                       "mesh.file=../meshes/graded.msh"};
    const pt_simulation *s =
        run_case(meshed,
                 FRONT " | %s | material.fracture_energy=1e-7 | material.tensile_strength=1e-3 | "
                       "boundary.a.on=left, right | boundary.a.ux=x * t * 1e-3 * (1 - 0.25^2) / "
                       "2.5 | time.first=0.9 | time.end=1.1 | time.steps=21",
                 bars[_i]);
    assert_near(result(s, "fracture.onset"), 1, 0.03);
    assert_near(result(s, "fracture.count"), 1, 0);
    assert_near(result(s, "fracture.length"), 1, 0.05);
}
END_TEST

/* A cold spot of radius R in a large plate has the tension E α ΔT / 2 at its centre. A crack starts
 * there at once if the spot is wide beside Irwin's length, and needs more if it is not. */
START_TEST(a_crack_starts_inside_if_it_pays_for_itself) {
    const char *spot = FRONT " | mesh.size=2, 2 | mesh.origin=0, -0.5 | mesh.cells=80, 80 | "
                             "material.tensile_strength=0.1 | initial.reference_temperature=0 | "
                             "initial.temperature=-t * exp(-((x - 1)^2 + (y - 0.5)^2) / 0.15^2) | "
                             "time.first=0.9 | time.end=1.2 | time.steps=30";
    const pt_simulation *s = run_case(block, "%s | material.fracture_energy=1e-6", spot);
    assert_near(result(s, "fracture.onset"), 1, 0.06);
    assert_warns(s, "can resolve none under");
    ck_assert(isnan(
        result(run_case(block, "%s | material.fracture_energy=1e-4", spot), "fracture.onset")));
}
END_TEST

/* A crack parts the block in two, and its faces are cooled most at x = 1. Each half then cracks
 * from that face when a body of its own shape would from its surface. */
START_TEST(a_crack_starts_from_the_face_of_another) {
    const char *cooled =
        FRONT " | material.tensile_strength=0.05 | material.fracture_energy=2e-6 | "
              "initial.reference_temperature=0 | probe.corner.at=0, 0 | probe.centre.at=0, 0 | "
              "initial.temperature=-t * exp(-((x - 1) / 0.4)^2 - ((y - 0.5) / 0.1)^2) | "
              "time.first=0.6 | time.end=3 | time.steps=40";
    const pt_simulation *s =
        run_case(block, "%s | mesh.cells=80, 41 | crack.a.points=0, 0.5, 2, 0.5", cooled);
    assert_relative(result(s, "fracture.onset"),
                    result(run_case(block, "%s | mesh.size=2, 0.5 | mesh.cells=80, 20", cooled),
                           "fracture.onset"),
                    0.05);
    assert_near(cabs(fronts_of(s)->items[1].points[0] - (1 + 0.5 * I)), 0, 0.1);
}
END_TEST

/* The skin is at three times its strength at once. A lone crack would turn and peel it off, but the
 * others would have started before that. */
START_TEST(a_sudden_quench_starts_many_cracks) {
    const pt_simulation *s = run_case("convergence/spacing.ini",
                                      FRONT " | mesh.size=600, 200 | mesh.cells=120, 40 | drop=1.4 "
                                            "| time.first= | time.end=20 | time.steps=1");
    ck_assert(result(s, "fracture.count") > 8);
    ck_assert(result(s, "fracture.longest") < 600.0 / 4);
}
END_TEST

START_TEST(the_sealed_law_closes_a_grown_crack) {
    const pt_simulation *s = run_case(
        block, TOUGH " | n=24 | " PULLED
                     " | crack.a.points=0, 0.3, 0.5, 0.45 | crack.b.points=1.2, 0.2, 1.4, 0.8 | "
                     "model.heat=steady | model.conductivity_law=sealed | material.conductivity=1 "
                     "| material.expansion=0 | boundary.a.temperature=y | boundary.b.on=top | "
                     "boundary.b.temperature=1");
    assert_near(result(s, "boundaries.b.heat_flow"), 0, 1e-6);
}
END_TEST

/* The step fails once the crack has cut the loaded half loose. */
START_TEST(a_failed_step_leaves_the_cracks_as_they_were) {
    pt_simulation *s =
        start_case(block, TOUGH " | n=20 | crack.a.points=0, 0.5, 0.5, 0.5 | boundary.a.on=top, "
                                "bottom | boundary.a.traction=0, sign(y - 0.5)");
    const double broken = result(s, "counts.broken_bonds");
    assert_contains(pt_simulation_step(s).message, "has broken");
    assert_near(result(s, "fracture.length"), 0.5, 1e-12);
    assert_near(result(s, "counts.broken_bonds"), broken, 0);
}
END_TEST

START_TEST(a_checkpoint_holds_the_fronts) {
    const char *settings =
        TOUGH " | n=24 | material.tensile_strength=0.3 | fracture.scatter=0.05 | model.contact=yes "
              "| initial.reference_temperature=0 | initial.temperature=-8 * t * exp(-y / 0.15) | "
              "crack.a.points=0.3, 0.7, 0.6, 0.8 | time.steps=8";
    pt_simulation *whole = start_case(block, "%s", settings),
                  *resumed = start_case(block, "%s", settings);
    while (whole->step < 3 || !whole->resumable)
        assert_ok(pt_simulation_step(whole));
    ck_assert(whole->step < 8 && fronts_of(whole)->count > 1);
    assert_ok(pt_checkpoint_write(in_folder("."), whole));
    assert_ok(pt_checkpoint_read(in_folder("."), resumed));
    assert_ok(finish(whole));
    assert_ok(finish(resumed));
    assert_near(result(resumed, "fracture.length"), result(whole, "fracture.length"), 0);
    assert_near(result(resumed, "energy.fracture"), result(whole, "energy.fracture"), 0);
}
END_TEST

/* A pressure in a crack has the K of a tension round it, within the 1.5 % that K_I is held to; and
 * so has a shear. */
START_TEST(loads_on_the_faces_count_in_k) {
    const char *notch = FRONT " | mesh.file=../meshes/notched.msh",
               *name = _i ? "fracture.k2" : "fracture.k1";
    const char *remote = _i ? "boundary.a.on=top, bottom | boundary.a.traction=sign(y - 0.5), 0 | "
                              "boundary.b.on=left, right | boundary.b.traction=0, sign(x - 0.5)"
                            : "boundary.a.on=top, bottom | boundary.a.traction=0, sign(y - 0.5)";
    const pt_simulation *s = run_case(meshed,
                                      "%s | boundary.a.on=all | boundary.a.where=abs(y - 0.5) < "
                                      "0.01 && x > 0 && x < 0.5 | boundary.a.traction=%s",
                                      notch, _i ? "sign(y - 0.5), 0" : "0, sign(y - 0.5)");
    assert_relative(result(s, name), result(run_case(meshed, "%s | %s", notch, remote), name),
                    0.015);
}
END_TEST

START_TEST(a_closed_tip_has_no_opening_k) {
    const pt_simulation *s =
        run_case(block,
                 FRONT " | n=40 | model.contact=yes | boundary.a.on=top, bottom | "
                       "boundary.a.traction=0, sign(0.5 - y) | "
                       "crack.a.center=1, 0.5 | crack.a.length=0.5 | crack.a.angle=%d",
                 30 + 15 * _i);
    assert_near(result(s, "fracture.k1"), 0, 0.05 * result(s, "fracture.k2"));
}
END_TEST

/* Sih (1962): K_II = E α ∇T √π a^(3/2) / 4 in an infinite plate. This one is 8 a wide. */
START_TEST(an_insulated_crack_has_sihs_k) {
    const pt_simulation *s = run_case(
        block, FRONT
        " | mesh.size=2, 2 | mesh.cells=81, 81 | model.heat=steady | material.conductivity=1 | "
        "boundary.a.on=top, bottom | boundary.a.temperature=y | crack.a.points=0.75, 1, 1.25, 1");
    assert_relative(result(s, "fracture.k2"), 0.2 * sqrt(PT_PI) * pow(0.25, 1.5) / 4, 0.12);
}
END_TEST

/* The piece that the second crack lies in has no stress, however far it moves from the other. */
START_TEST(a_crack_beyond_another_feels_nothing) {
    const pt_simulation *s =
        run_case(block,
                 FRONT " | n=24 | solver.tolerance=1e-10 | boundary.a.on=left, right | "
                       "boundary.a.ux=1e-3 * x | boundary.a.uy=0 | "
                       "crack.a.points=1.02, 0, 1.02, 1 | crack.b.points=%g, 0.2, %g, 0.51",
                 0.935 - 0.045 * _i, 0.935 - 0.045 * _i);
    assert_near(result(s, "energy.strain"), 0, 1e-15);
    assert_near(fronts_of(s)->items[1].tips[1].intensity[PT_OPENING], 0, 1e-7);
}
END_TEST

/* A slit, and a slot with square ends, each 0.4 long in the middle of the unit square. */
START_TEST(a_closed_slit_is_one_crack) {
    const char *load = "boundary.a.on=top, bottom | boundary.a.traction=0, sign(y - 0.5)";
    const pt_simulation *s = run_case(meshed, FRONT " | mesh.file=../meshes/%s.msh | %s",
                                      _i ? "slot" : "centre-slit", load);
    const double given = result(run_case(meshed,
                                         FRONT " | mesh.file= | mesh.size=1, 1 | mesh.cells=61, 61 "
                                               "| crack.c.points=0.3, 0.5, 0.7, 0.5 | %s",
                                         load),
                                "fracture.k1");
    assert_near(result(s, "fracture.count"), 1, 0);
    assert_near(result(s, "fracture.length"), 0.4, 1e-6);
    for (const pt_tip *tip = fronts_of(s)->items->tips; tip < fronts_of(s)->items->tips + 2;
         tip++) {
        assert_relative(tip->intensity[PT_OPENING], given, 0.04);
        assert_near(tip->intensity[PT_SLIDING], 0, given / 30);
    }
}
END_TEST

START_TEST(a_given_crack_lengthens_a_notch) {
    const double tip = (const double[]){0.4, 0.4001, 0.5}[_i];
    const char *crack = format(FRONT " | crack.c.points=0, 0.5, %g, 0.5 | boundary.a.on=top, "
                                     "bottom | boundary.a.traction=0, sign(y - 0.5)",
                               tip);
    const pt_simulation *s = run_case(meshed, "%s | mesh.file=../meshes/notched.msh", crack);
    assert_near(result(s, "fracture.count"), 1, 0);
    assert_relative(
        result(s, "fracture.k1"),
        result(run_case(meshed, "%s | mesh.file= | mesh.size=1, 1 | mesh.cells=61, 61", crack),
               "fracture.k1"),
        0.04);
}
END_TEST

/* A bend of a few degrees changes the overload by a few per cent, and a step of the load is 10 %.
 */
START_TEST(a_bent_crack_grows_under_shear) {
    const char *shear = TOUGH
        " | n=30 | boundary.a.on=left, right, top, bottom | boundary.a.ux=t * 4e-3 * (y - 0.5) | "
        "boundary.a.uy=0 | time.end=0.6 | time.steps=12 | crack.a.points=0, 0.51, 0.85, 0.51, 1";
    assert_relative(result(run_case(block, "%s, 0.535", shear), "fracture.onset"),
                    result(run_case(block, "%s, 0.51", shear), "fracture.onset"), 0.25);
}
END_TEST

/* It lies along the load, and changes nothing. Irwin's length is that of the bar. */
START_TEST(an_idle_crack_does_not_shield_a_bar) {
    const pt_simulation *s =
        run_case(block, TOUGH
                 " | n=20 | material.tensile_strength=0.1 | crack.a.points=0.8, 0.51, 1.2, 0.51 | "
                 "boundary.a.on=left, right | "
                 "boundary.a.ux=x * t * 0.1 / 200 | time.first=0.9 | time.end=1.1 | time.steps=21");
    assert_near(result(s, "fracture.onset"), 1, 0.03);
}
END_TEST

/* A long cold spot cracks across its length: first in the plane, then across it. */
START_TEST(a_half_model_starts_the_crack_of_the_whole) {
    const char *spot =
        format(FRONT " | material.tensile_strength=0.1 | material.fracture_energy=1e-6 | "
                     "initial.reference_temperature=0 | "
                     "initial.temperature=-t * exp(-((x - 1) / %g)^2 - ((y - 0.5) / %g)^2) | "
                     "time.first=0.6 | time.end=1.2 | time.steps=40",
               _i ? 0.3 : 0.1, _i ? 0.1 : 0.3);
    assert_relative(result(run_case(block,
                                    "%s | mesh.origin=0, 0.5 | mesh.size=2, 0.5 | mesh.cells=80, "
                                    "20 | boundary.a.on=bottom | boundary.a.symmetry=yes",
                                    spot),
                           "fracture.onset"),
                    result(run_case(block, "%s", spot), "fracture.onset"), 0.03);
}
END_TEST

/* Supports under a beam, and a grip that pulls on part of a face. */
START_TEST(the_surface_beside_a_support_is_no_crack) {
    static const char *const supports[] = {
        "boundary.a.on=bottom | boundary.a.where=abs(abs(x - 1) - 0.7) < 0.11 | boundary.a.uy=0 | "
        "boundary.b.on=top | boundary.b.traction=0, -0.01",
        "boundary.a.on=bottom | boundary.a.uy=0 | boundary.b.on=top | boundary.b.where=abs(x - 1) "
        "< 0.3 | boundary.b.uy=4e-3"};
    assert_near(result(run_case(block, TOUGH " | n=20 | %s", supports[_i]), "fracture.count"), 0,
                0);
}
END_TEST

START_TEST(what_is_not_resolved_is_named) {
    static const char *const cases[][2] = {
        {"crack.a.points=0.5, 0.07, 1, 0.07", "horizon of the surface"},
        {"crack.a.points=0, 0.52, 0.1, 0.52", "horizon of the surface"},
        {"crack.a.points=0.5, 0.52, 1, 0.52 | crack.b.points=0.4, 0.58, 1.1, 0.58",
         "horizon of another crack"},
        {"crack.a.points=0, 0.52, 0.5, 0.52, 0.52, 0.55", "horizon of a bend"},
        {"crack.a.points=0, 0.52, 0.97, 0.52 | material.b.where=x > 1 | material.b.young=600",
         "stiffer or softer"},
        {"crack.a.points=0, 0.07, 1, 0.07 | boundary.a.on=bottom | boundary.a.symmetry=yes",
         "is moved into it"},
        {"crack.a.points=0, 0.52, 1, 0.52 | model.peridynamic_where=abs(y - 0.5) < 0.2",
         "lies among classical elements"},
        {"crack.a.points=0, 0.52, 1, 0.52 | model.theory=state | model.plane=strain | "
         "material.poisson=0.48",
         "nearly incompressible"},
        {"material.fracture_energy=1e-4", "nothing can break"},
        {"material.fracture_energy=1e-4 | crack.a.points=1, 1, 1, 0.5 | boundary.a.on=bottom | "
         "boundary.a.ux=4e-3 * (x - 1) | boundary.a.uy=0 | "
         "boundary.b.on=left, right | boundary.b.ux=4e-3 * (x - 1)",
         "has reached a held face"}};
    assert_warns(run_case(block, FRONT " | n=20 | %s", cases[_i][0]), cases[_i][1]);
}
END_TEST

START_TEST(other_combinations_are_refused) {
    static const char *const cases[][2] = {
        {"model.mechanics=dynamic | material.density=1", "mechanics = static"},
        {"model.kinematics=finite", "kinematics = linear"},
        {"model.quadrature=gauss", "quadrature = nodal"},
        {"model.theory=correspondence", "theory = correspondence"},
        {"material.critical_stretch=0.01", "takes a fracture_energy"},
        {"boundary.a.on=bottom | boundary.a.where=x > t | boundary.a.symmetry=yes",
         "cannot depend on t"},
        {"material.tensile_strength=1", "needs a fracture_energy"},
        {"mesh.size=2, 1, 1 | mesh.cells=8, 4, 4 | material.poisson=0.25", "plane bodies"}};
    for (int k = 0; k < PT_COUNT(cases); k++)
        assert_contains(try_case(block, format(FRONT " | %s", cases[k][0])).status.message,
                        cases[k][1]);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("front");
    TCase *quick = add_quick_case(suite, "small bodies"),
          *slow = add_slow_case(suite, "larger bodies");
    tcase_add_loop_test(slow, a_tip_has_the_k_of_its_field, 0, 5);
    tcase_add_loop_test(slow, a_tip_kinks_by_the_hoop_stress_rule, 0, 5);
    tcase_add_test(quick, free_expansion_and_rigid_motion_give_no_k);
    tcase_add_loop_test(quick, a_notch_in_the_mesh_is_a_crack, 0, 1);
    tcase_add_loop_test(slow, a_notch_in_the_mesh_is_a_crack, 1, 2);
    tcase_add_loop_test(slow, a_crack_runs_in_a_plane_of_symmetry, 0, 2);
    tcase_add_loop_test(quick, a_crack_runs_in_a_plane_of_symmetry, 2, 3);
    tcase_add_loop_test(slow, a_crack_runs_in_a_plane_of_symmetry, 3, 4);
    tcase_add_loop_test(quick, cracks_end_on_one_another_and_at_the_surface, 0, 3);
    tcase_add_loop_test(slow, a_tip_stops_where_it_may_not_go, 0, 4);
    tcase_add_loop_test(slow, stable_growth_releases_g_times_its_length, 0, 2);
    tcase_add_test(slow, a_pressed_crack_grows_wings);
    tcase_add_loop_test(quick, a_bar_breaks_at_its_strength, 0, 2);
    tcase_add_loop_test(slow, a_bar_breaks_at_its_strength, 2, 3);
    tcase_add_test(slow, a_crack_starts_inside_if_it_pays_for_itself);
    tcase_add_test(slow, a_sudden_quench_starts_many_cracks);
    tcase_add_test(slow, a_crack_starts_from_the_face_of_another);
    tcase_add_test(slow, the_sealed_law_closes_a_grown_crack);
    tcase_add_test(quick, a_failed_step_leaves_the_cracks_as_they_were);
    tcase_add_test(quick, a_checkpoint_holds_the_fronts);
    tcase_add_loop_test(quick, loads_on_the_faces_count_in_k, 0, 2);
    tcase_add_loop_test(slow, a_closed_tip_has_no_opening_k, 0, 2);
    tcase_add_test(slow, an_insulated_crack_has_sihs_k);
    tcase_add_loop_test(slow, a_crack_beyond_another_feels_nothing, 0, 2);
    tcase_add_loop_test(slow, a_closed_slit_is_one_crack, 0, 2);
    tcase_add_loop_test(slow, a_given_crack_lengthens_a_notch, 0, 3);
    tcase_add_test(slow, a_bent_crack_grows_under_shear);
    tcase_add_test(slow, an_idle_crack_does_not_shield_a_bar);
    tcase_add_loop_test(slow, a_half_model_starts_the_crack_of_the_whole, 0, 2);
    tcase_add_loop_test(slow, the_surface_beside_a_support_is_no_crack, 0, 2);
    tcase_add_loop_test(quick, what_is_not_resolved_is_named, 0, 10);
    tcase_add_test(quick, other_combinations_are_refused);
    return suite;
}
