/* Cracks and interfaces that pass heat by a conductance. */
#include "support.h"

static const char bar[] = "verif/cases/bar.ini", block[] = "verif/cases/block.ini",
                  meshed[] = "verif/cases/meshed.ini";

#define HEAT "model.heat=steady | model.mechanics=off"
#define ACROSS "crack.a.points=0.52, -1, 0.52, 1"
#define JOINTED "mesh.size= | mesh.cells= | mesh.file=../meshes/jointed.msh"

/* The unit square, with k = 2 and a crack whose normal is at this angle to x. Its whole surface has
 * the temperature of a unit flux along that normal. Gives the heat that enters on the hot side,
 * over the crack's length. */
static double flux_across(const char *settings, double degrees, const char *conductance,
                          double jump) {
    const double c = cos(degrees * PT_DEGREE), s = sin(degrees * PT_DEGREE);
    const char *depth = format("(%.17g * (x - 0.513) + %.17g * (y - 0.507))", c, s);
    const pt_simulation *run = run_case(
        meshed,
        HEAT " | %s | crack.a.center=0.513, 0.507 | crack.a.length=3 | crack.a.angle=%g | "
             "crack.a.conductance=%s | "
             "boundary.hot.on=all | boundary.hot.where=%s > 0 | boundary.hot.temperature=%s / 2 + "
             "%.17g | "
             "boundary.cold.on=all | boundary.cold.where=%s < 0 | boundary.cold.temperature=%s / 2",
        settings, degrees + 90, conductance, depth, depth, jump, depth, depth);
    /* The crack's length within the square. */
    const double top = fmin(0.493 / c, s > 0 ? 0.513 / s : INFINITY),
                 bottom = fmin(0.507 / c, s > 0 ? 0.487 / s : INFINITY);
    return result(run, "boundaries.hot.heat_flow") / (top + bottom);
}

/* The gap has ten times the resistance of the material, so its area decides the heat. */
START_TEST(a_conducting_crack_passes_the_exact_heat) {
    static const char *const meshes[] = {"mesh.file= | mesh.size=1, 1 | mesh.cells=80, 80",
                                         "mesh.file=../meshes/triangles-40.msh",
                                         "mesh.file=../meshes/graded.msh"};
    static const double angles[] = {0, 20, 45};
    /* A slanted crack ends within half a cell of its place, and the graded mesh has cells of 0.1.
     */
    const double tolerance = _i > 6 ? 0.05 : 0.01;
    assert_near(flux_across(meshes[_i / 3], angles[_i % 3], "0.2", 5), 1, tolerance);
    assert_near(flux_across(meshes[_i / 3], angles[_i % 3], "4", 0.25), 1, tolerance);
}
END_TEST

START_TEST(a_gap_lies_between_a_sealed_crack_and_none) {
    const char *base = format(HEAT " | %s | boundary.a.on=left | boundary.a.temperature=0 | "
                                   "boundary.b.on=right | boundary.b.temperature=1",
                              _i ? "" : "mesh.file= | mesh.size=1, 1 | mesh.cells=20, 20"),
               *crack = "crack.a.center=0.5, 0.5 | crack.a.length=0.6 | crack.a.angle=70",
               *flow = "boundaries.b.heat_flow";
    assert_relative(
        result(run_case(meshed, "%s | %s | crack.a.conductance=1e12", base, crack), flow), 2, 1e-8);
    assert_relative(
        result(run_case(meshed, "%s | %s | crack.a.conductance=1 / opening", base, crack), flow), 2,
        1e-8);
    assert_relative(
        result(run_case(meshed, "%s | %s | crack.a.conductance=1e-12", base, crack), flow),
        result(run_case(meshed, "%s | %s | model.conductivity_law=sealed", base, crack), flow),
        1e-8);
}
END_TEST

/* The bar carries ΔT / (L / k + Σ 1 / h), under any law. */
START_TEST(resistances_add_up) {
    static const char *const gaps[] = {
        ACROSS " | crack.a.conductance=4",
        ACROSS " | crack.a.conductance=4 | model.conductivity_law=scalar",
        ACROSS " | crack.a.conductance=8 | interface.a.where=x == 0.25 | interface.a.conductance=8",
        "interface.a.where=x == 0.25 | interface.a.conductance=8 | interface.b.where=x == 0.3 | "
        "interface.b.conductance=8",
        JOINTED " | interface.a.on=joint | interface.a.conductance=4",
        "mesh.size=1, 0.2, 0.2 | mesh.cells=10, 2, 2 | probe.middle.at=0, 0, 0 | "
        "interface.a.where=x == 0.5 | interface.a.conductance=4",
        "mesh.size=1, 0.2, 0.2 | mesh.cells=20, 4, 4 | probe.middle.at=0, 0, 0 | "
        "crack.a.center=0.52, 0.1 | crack.a.angle=90 | crack.a.length=1 | crack.a.conductance=4"};
    const pt_simulation *s = run_case(bar, "%s", gaps[_i]);
    assert_relative(result(s, "boundaries.hot.heat_flow"),
                    s->mesh->whole.volume * 1000 / (0.5 + 0.25), 1e-8);
}
END_TEST

START_TEST(a_crack_without_a_conductance_keeps_its_law) {
    const char *other = "n=40 | crack.b.points=0.81, 0, 0.81, 0.1";
    assert_relative(result(run_case(bar, "%s | " ACROSS " | crack.a.conductance=1e12", other),
                           "boundaries.hot.heat_flow"),
                    result(run_case(bar, "%s", other), "boundaries.hot.heat_flow"), 1e-8);
}
END_TEST

/* With k = T / 100 and h = T / 50 at the mean of the faces, T² falls as the temperature of a bar
 * with k = 1/200 and h = 1/100 would. The faces' temperatures are those of the nodes beside the
 * gap. */
START_TEST(a_gap_follows_the_temperature) {
    const pt_simulation *s =
        run_case(bar, "n=100 | material.conductivity=temperature / 100 | %s | %s",
                 _i % 2 ? "interface.a.where=x == 0.5 | interface.a.conductance=temperature / 50"
                        : ACROSS " | crack.a.conductance=temperature / 50",
                 _i / 2 ? "model.heat=transient | material.density=1 | material.specific_heat=1 | "
                          "initial.temperature=300 | time.end=50"
                        : "");
    assert_relative(result(s, "boundaries.hot.heat_flow"),
                    0.2 * (1300 * 1300 - 300 * 300) / (200 + 100), 1e-4);
}
END_TEST

/* Half of the source lies on each side of the gap, so it is shared as if it were in the gap's
 * middle. */
START_TEST(an_interface_gives_off_heat) {
    const double gap = _i ? 0.125 : 0, left = 0.2 + gap, right = 0.3 + gap;
    const pt_simulation *s = run_case(
        bar,
        JOINTED
        " | boundary.hot.temperature=300 | interface.a.on=joint | interface.a.source=10 | %s",
        _i ? "interface.a.conductance=4" : "");
    assert_relative(result(s, "boundaries.cold.heat_flow"), -10 * right / (left + right), 1e-8);
    assert_relative(result(s, "boundaries.hot.heat_flow"), -10 * left / (left + right), 1e-8);
}
END_TEST

/* A second gap lies along the flow, and must change nothing. It blocks or loses at most the half
 * cell of the first one beside the junction, a share of 1/32 here. */
START_TEST(gaps_that_meet_do_not_short_circuit) {
#define FIRST_INTERFACE "interface.a.where=x == 0.5 | interface.a.conductance=0.01 | "
#define FIRST_CRACK "crack.a.points=0.51, -1, 0.51, 2 | "
    static const char *const gaps[] = {
        FIRST_INTERFACE "interface.b.where=y == 0.5 && x >= 0.5 | interface.b.conductance=1000",
        FIRST_INTERFACE "interface.b.where=y == 0.5 && x <= 0.5 | interface.b.conductance=1000",
        FIRST_INTERFACE "interface.b.where=y == 0.5 | interface.b.conductance=0.01",
        FIRST_INTERFACE "interface.b.where=y == 0.5 | interface.b.conductance=1e12",
        FIRST_CRACK
        "crack.a.conductance=0.01 | crack.b.points=-1, 0.51, 2, 0.51 | crack.b.conductance=1000",
        "crack.b.points=-1, 0.51, 2, 0.51 | crack.b.conductance=1000 | " FIRST_CRACK
        "crack.a.conductance=0.01"};
    const pt_simulation *s = run_case(
        meshed,
        HEAT " | mesh.file= | mesh.size=1, 1 | mesh.cells=32, 32 | %s | boundary.a.on=left | "
             "boundary.a.temperature=0 | boundary.b.on=right | boundary.b.temperature=1",
        gaps[_i]);
    assert_relative(result(s, "boundaries.b.heat_flow"), 1 / (0.5 + 100), 1.0 / 32);
}
END_TEST

START_TEST(interfaces_part_prisms_and_pyramids) {
    const pt_simulation *s =
        run_case(meshed,
                 HEAT " | model.plane= | %s | interface.a.conductance=2 | boundary.a.on=back | "
                      "boundary.a.temperature=0 | boundary.b.on=front | boundary.b.temperature=1",
                 _i ? "mesh.file=../meshes/formats/ring-prisms.msh | interface.a.where=z == 0.2"
                    : "mesh.file=../meshes/formats/hybrid.msh | interface.a.where=z == 0.5");
    const double height = s->mesh->whole.box.size[2];
    assert_relative(result(s, "boundaries.b.heat_flow"),
                    s->mesh->whole.volume / height / (height / 2 + 0.5), 0.01);
}
END_TEST

/* One side is heated, in its volume and through its surface. The other must not feel it. */
START_TEST(loads_and_capacity_stay_on_their_side) {
    const char *side = _i % 2 ? "x < 0.5" : "x > 0.5";
    const pt_simulation *s = run_case(
        bar,
        "model.heat=transient | boundary.hot.temperature= | boundary.cold.temperature= | "
        "initial.temperature=0 | "
        "material.density=1 | material.specific_heat=%s | material.conductivity=1e6 | "
        "material.b.where=%s | material.b.density=1000 | "
        "source.heat=1000 * (%s) %s | boundary.c.on=top | boundary.c.where=%s | "
        "boundary.c.heat_flux=200 | "
        "interface.a.where=x == 0.5 | interface.a.conductance=0 | probe.l.at=0.1, 0.1 | "
        "probe.r.at=0.9, 0.1",
        _i / 2 ? "1 + 0 * temperature" : "1", side, side, _i / 2 ? "+ 0 * temperature" : "", side);
    assert_relative(result(s, _i % 2 ? "probes.l.temperature" : "probes.r.temperature"), 2, 1e-4);
    assert_near(result(s, _i % 2 ? "probes.r.temperature" : "probes.l.temperature"), 0, 1e-4);
}
END_TEST

/* The gap takes nearly all of the drop; the rest is 2 q / k, to first order. */
START_TEST(a_gap_passes_its_heat_whatever_the_conductivity) {
    const pt_simulation *s =
        run_case(bar, "material.conductivity=9000 / temperature | interface.a.where=x == 0.5 | "
                      "interface.a.conductance=0.01");
    assert_relative(result(s, "boundaries.hot.heat_flow"),
                    0.2 * 1000 / (100 + 0.5 * (300 + 1300) / 9000), 1e-3);
}
END_TEST

START_TEST(a_conductance_of_time_is_followed) {
    const char *crack =
        "boundary.hot.temperature= | probe.middle.at=0.9, 0.1 | crack.a.points=0.525, -1, 0.525, 1";
    assert_relative(
        result(run_case(bar, "%s | crack.a.conductance=4 * t", crack), "probes.middle.temperature"),
        300, 1e-6);
    /* A short contact evens out the two halves. */
    assert_relative(result(run_case(bar,
                                    "%s | crack.a.conductance=40 * (42 < t < 46) | "
                                    "model.heat=transient | boundary.cold.temperature= | "
                                    "material.density=1 | material.specific_heat=1 | "
                                    "initial.temperature=300 + 1000 * (x > 0.525) | time.end=100",
                                    crack),
                           "probes.middle.temperature"),
                    300 + 1000 * 0.475, 1e-3);
}
END_TEST

/* Constant loads must give what the same loads as formulas of time do. */
START_TEST(a_crack_that_closes_while_settling_is_solved) {
    const char *closing =
        "n=12 | model.heat=steady | model.contact=yes | material.conductivity=1 | "
        "crack.a.points=1.01, -1, 1.01, 2 | "
        "crack.a.conductance=1 / (0.1 + 1e4 * opening) | boundary.c.on=left, right | "
        "boundary.c.ux=0 | boundary.a.on=left | "
        "boundary.a.temperature=-1 | boundary.b.on=right | boundary.b.heat_flux=0.5";
    assert_near(result(run_case(block, "%s", closing), "probes.corner.temperature"),
                result(run_case(block, "%s + 0 * t", closing), "probes.corner.temperature"), 1e-3);
}
END_TEST

/* A disc that conducts well gives its heat to a rest that does: T = q R / 2h. */
START_TEST(a_closed_interface_has_its_area) {
    const pt_simulation *s =
        run_case(bar, JOINTED
                 " | material.conductivity=1e6 | boundary.hot.temperature=300 | "
                 "interface.a.on=ring | interface.a.conductance=2 | "
                 "source.heat=1000 * (hypot(x - 0.7, y - 0.5) < 0.1) | probe.middle.at=0.7, 0.5");
    const double power =
        -result(s, "boundaries.hot.heat_flow") - result(s, "boundaries.cold.heat_flow");
    assert_relative(result(s, "probes.middle.temperature") - 300, power / (2 * 2 * PT_PI * 0.2),
                    0.01);
}
END_TEST

/* The halves are held at their far ends, and open the gap by α L ΔT = 2.001e-3 as they cool.
 * A turn of the whole does not open it. */
START_TEST(the_opening_is_that_of_the_mechanics) {
    const pt_simulation *s = run_case(
        block,
        "n=20 | model.heat=steady | material.conductivity=1 | crack.a.points=1.01, -1, 1.01, 2 | "
        "crack.a.conductance=1e-3 / opening | "
        "boundary.a.on=left | boundary.a.temperature=-1 | boundary.b.on=right | "
        "boundary.b.temperature=-1.001 | "
        "boundary.c.on=left, right | boundary.c.ux=-%g * y | %s",
        0.01 * _i,
        _i ? "boundary.d.where=y == 0 && (x == 0 || x == 2) | boundary.d.uy=0.01 * x" : "");
    assert_relative(result(s, "boundaries.a.heat_flow"), 1e-3 / (2 + 2.001), 1e-3);
}
END_TEST

/* A crack grows straight across a plate that is pulled, and then resists like a given one. */
START_TEST(a_grown_crack_conducts) {
    const pt_simulation *s =
        run_case(block,
                 "n=24 | fracture.criterion=%s | model.heat=steady | material.conductivity=1 | "
                 "material.expansion=0 | material.fracture_energy=1e-4 | "
                 "crack.a.points=0, 0.52, 0.5, 0.52 | crack.a.conductance=0.5 | "
                 "fracture.conductance=0.5 | boundary.a.on=top | boundary.a.uy=4e-3 * t | "
                 "boundary.a.temperature=1 | boundary.b.on=bottom | boundary.b.uy=0 | "
                 "boundary.b.temperature=0 | time.steps=10",
                 _i ? "front" : "stretch");
    assert_relative(result(s, "boundaries.a.heat_flow"), 2.0 / 3, _i ? 0.01 : 0.05);
}
END_TEST

START_TEST(bad_gaps_are_refused) {
    static const char *const cases[][2] = {
        {ACROSS " | crack.a.conductance=-1", "conductance is negative"},
        {"interface.a.where=x == 0.51 | interface.a.conductance=1", "has no face inside"},
        {"interface.a.on=left | interface.a.conductance=1", "is no line inside the body"},
        {"interface.a.where=x == 0.5", "give that, or a source"},
        {"interface.a.where=x == 0.5 | interface.a.conductance=opening",
         "cannot depend on opening"},
        {"interface.a.where=x == 0.5 | interface.a.source=1 | interface.b.where=x == 0.5 | "
         "interface.b.source=1",
         "share the face"}};
    assert_contains(try_case(bar, cases[_i][0]).status.message, cases[_i][1]);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("gaps");
    TCase *quick = add_quick_case(suite, "small bodies"),
          *slow = add_slow_case(suite, "larger bodies");
    tcase_add_loop_test(slow, a_conducting_crack_passes_the_exact_heat, 0, 9);
    tcase_add_loop_test(quick, a_gap_lies_between_a_sealed_crack_and_none, 0, 2);
    tcase_add_loop_test(quick, resistances_add_up, 0, 7);
    tcase_add_test(quick, a_crack_without_a_conductance_keeps_its_law);
    tcase_add_loop_test(slow, a_gap_follows_the_temperature, 0, 4);
    tcase_add_loop_test(quick, an_interface_gives_off_heat, 0, 2);
    tcase_add_loop_test(quick, gaps_that_meet_do_not_short_circuit, 0, 6);
    tcase_add_loop_test(quick, interfaces_part_prisms_and_pyramids, 0, 2);
    tcase_add_loop_test(quick, loads_and_capacity_stay_on_their_side, 0, 4);
    tcase_add_test(quick, a_gap_passes_its_heat_whatever_the_conductivity);
    tcase_add_test(quick, a_conductance_of_time_is_followed);
    tcase_add_test(slow, a_crack_that_closes_while_settling_is_solved);
    tcase_add_test(quick, a_closed_interface_has_its_area);
    tcase_add_loop_test(quick, the_opening_is_that_of_the_mechanics, 0, 2);
    tcase_add_loop_test(slow, a_grown_crack_conducts, 0, 2);
    tcase_add_loop_test(quick, bad_gaps_are_refused, 0, 6);
    return suite;
}
