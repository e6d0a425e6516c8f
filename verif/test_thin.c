/* Thin bodies, flat elements and sharp corners, where no bonds pass the patch test. */
#include "support.h"

#include "models/patch_test.h"

static const char meshed[] = "verif/cases/meshed.ini";

static const struct {
    const char *mesh;
    double thickness, turn;
} sheets[] = {{"sheet-hexahedra", 0.2, 0},
              {"sheet-tetrahedra", 0.2, 0},
              {"sheet-turned", 0.1, 0.6},
              {"sheet-layers", 0.6, 0}};

/* A unit stress along the sheet, wherever that points. */
static const char *pulled(int sheet) {
    const double turn = sheets[sheet].turn, a = (1 - cos(turn)) / 3, b = sin(turn) / sqrt(3);
    const double along[PT_AXES] = {a + cos(turn), a + b, a - b};
    return format("mesh.file=../meshes/%s.msh | model.plane= | boundary.root.on=root | "
                  "boundary.end.on=end | boundary.root.traction=%.17g, %.17g, %.17g | "
                  "boundary.end.traction=%.17g, %.17g, %.17g",
                  sheets[sheet].mesh, -along[0], -along[1], -along[2], along[0], along[1],
                  along[2]);
}

/* The energy is σ² V / 2E. */
START_TEST(a_sheet_has_its_modulus) {
    const int sheet = _i % PT_COUNT(sheets);
    const pt_simulation *s =
        run_case(meshed, "%s | %s", pulled(sheet),
                 _i < PT_COUNT(sheets) ? "" : "model.theory=state | material.poisson=0.3");
    assert_relative(s->strain_energy, 200 * sheets[sheet].thickness / (2 * 2.5),
                    PT_PATCH_TOLERANCE);
    assert_no_warning(s);
}
END_TEST

/* A linear temperature curls a free sheet without stress. */
START_TEST(a_sheet_expands_freely) {
    const pt_simulation *s = run_case(meshed,
                                      "mesh.file=../meshes/%s.msh | model.plane= | "
                                      "initial.temperature=(100 + x - 2 * y + 50 * z) * t",
                                      sheets[_i].mesh);
    const double if_clamped = 1.5 * 2.5 / (1 - 2 * 0.25) * 0.1 * 0.1 * 200 * sheets[_i].thickness;
    assert_near(s->strain_energy, 0, 1e-12 * if_clamped);
    assert_no_warning(s);
}
END_TEST

static pt_simulation *bend(int sheet) {
    return run_case(
        meshed,
        "mesh.file=../meshes/%s.msh | model.plane= | boundary.root.on=root | "
        "boundary.root.ux=0 | boundary.root.uy=0 | boundary.root.uz=0 | "
        "boundary.end.on=end | boundary.end.traction=0, 0, 1e-6 | probe.tip.at=20, 5, 0",
        sheets[sheet].mesh);
}

/* A wide cantilever lies between the beam's deflection 4 τ L³ / (E t²) and 1 − ν² of it. */
START_TEST(layers_of_flat_hexahedra_bend_as_a_plate) {
    const pt_simulation *s = bend(3);
    const double beam = 4 * 1e-6 * 8000 / (2.5 * 0.6 * 0.6), nu = 0.25;
    assert_near(result(s, "probes.tip.displacement.z") / beam, 1 - nu * nu / 2,
                nu * nu / 2 + PT_PATCH_TOLERANCE);
    assert_no_warning(s);
}
END_TEST

START_TEST(a_single_layer_that_bends_gets_a_warning) {
    assert_warns(bend(_i), "a thin part bends");
}
END_TEST

START_TEST(a_sharp_corner_passes_the_patch_test) {
    const pt_simulation *s = run_case(
        meshed,
        "mesh.file=../meshes/wedge.msh | boundary.foot.on=bottom | boundary.foot.uy=0 | "
        "boundary.side.on=left | boundary.side.ux=0 | boundary.slope.where=x > 0 && y > 0 | "
        "boundary.slope.traction=2 / sqrt(29), 5 / sqrt(29) | probe.tip.at=19.5, 0.1");
    assert_relative(result(s, "probes.tip.stress.xx"), 1, PT_PATCH_TOLERANCE);
    assert_relative(result(s, "probes.tip.stress.yy"), 1, PT_PATCH_TOLERANCE);
    assert_no_warning(s);
}
END_TEST

START_TEST(sound_meshes_keep_their_bonds) {
    static const char *const sound[] = {"graded", "quadrilaterals", "holed", "tetrahedra",
                                        "hexahedra"};
    const pt_simulation *s = start_case(meshed, "mesh.file=../meshes/%s.msh", sound[_i]);
    ck_assert_ptr_null(s->body.materials.fitted);
    assert_does_not_warn(s, "patch test");
}
END_TEST

START_TEST(a_fit_that_fails_is_reported) {
    static const struct {
        const char *path, *settings, *advice;
    } failing[] = {
        {meshed, "mesh.file=../meshes/sheet-hexahedra.msh | model.kinematics=finite", "less flat"},
        {"verif/cases/block.ini", "mesh.cells=30, 45", "nearer to square"},
        {"verif/cases/block.ini", "model.plane=strain | model.theory=state | material.poisson=0.45",
         "state theory"},
    };
    const pt_simulation *s = start_case(failing[_i].path, "%s", failing[_i].settings);
    assert_warns(s, "fail the patch test");
    assert_warns(s, failing[_i].advice);
}
END_TEST

/* The horizon is three cells. */
START_TEST(a_layer_needs_two_horizons) {
    static const char layer[] =
        "n=10 | material.glue.where=1 < x < 1 + %g | material.glue.young=%g";
    const char *const block = "verif/cases/block.ini";
    assert_warns(start_case(block, layer, 0.4, 2.0),
                 "[material.glue] is nowhere two horizons thick");
    assert_no_warning(start_case(block, layer, 0.4, 150.0));
    assert_does_not_warn(start_case(block, layer, 0.8, 2.0), "two horizons");
}
END_TEST

static const char grips[] = "mesh.file=../meshes/sheet-hexahedra.msh | model.plane= | "
                            "boundary.root.on=root | boundary.root.ux=0 | boundary.end.on=end | "
                            "boundary.end.ux=0.02";

/* The force on the whole sheet is E A u / L. */
static const double whole_force = 2.5 * 2 * 0.02 / 20;

START_TEST(a_cut_sheet_carries_nothing) {
    const pt_simulation *s = run_case(
        meshed, "%s | crack.c.center=9.3, 5 | crack.c.length=30 | crack.c.angle=80", grips);
    assert_near(result(s, "boundaries.end.reaction.x"), 0, 1e-6 * whole_force);
}
END_TEST

/* The crack takes all the elements of some loaded nodes. On their bonds alone, a million times
 * softer, those would hold far more than the whole sheet's energy of 8. */
START_TEST(a_given_crack_in_a_sheet_gets_a_warning) {
    const pt_simulation *s =
        run_case(meshed,
                 "%s | boundary.root.traction= | boundary.root.ux=0 | boundary.root.uy=0 | "
                 "boundary.root.uz=0 | "
                 "crack.c.center=20, 4.5 | crack.c.length=8 | crack.c.angle=50",
                 pulled(0));
    assert_warns(s, "a given crack passes");
    ck_assert(s->strain_energy < 10 * 8);
}
END_TEST

/* In statics, breaking can only release what the whole sheet would hold. */
START_TEST(a_crack_runs_through_a_sheet_with_a_warning) {
    const pt_simulation *s =
        run_case(meshed,
                 "%s | crack.c.center=9.3, 0 | crack.c.length=8 | crack.c.angle=90 | "
                 "material.critical_stretch=1.2e-3 | fracture.selectivity=0.5",
                 grips);
    assert_near(result(s, "boundaries.end.reaction.x"), 0, 1e-4 * whole_force);
    const double held = whole_force * 0.02 / 2, released = result(s, "energy.fracture");
    ck_assert(released > 1e-3 * held && released < held);
    assert_warns(s, "its toughness there may be wrong");
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("thin");
    TCase *quick = add_quick_case(suite, "sheets"), *slow = add_slow_case(suite, "larger");
    tcase_add_loop_test(quick, a_sheet_has_its_modulus, 0, 3);
    tcase_add_loop_test(slow, a_sheet_has_its_modulus, 3, 2 * PT_COUNT(sheets));
    tcase_add_loop_test(quick, a_sheet_expands_freely, 0, 3);
    tcase_add_test(slow, layers_of_flat_hexahedra_bend_as_a_plate);
    tcase_add_loop_test(slow, a_single_layer_that_bends_gets_a_warning, 0, 2);
    tcase_add_test(quick, a_sharp_corner_passes_the_patch_test);
    tcase_add_loop_test(slow, sound_meshes_keep_their_bonds, 0, 5);
    tcase_add_loop_test(quick, a_fit_that_fails_is_reported, 0, 3);
    tcase_add_test(quick, a_given_crack_in_a_sheet_gets_a_warning);
    tcase_add_test(quick, a_layer_needs_two_horizons);
    tcase_add_test(quick, a_cut_sheet_carries_nothing);
    tcase_add_test(slow, a_crack_runs_through_a_sheet_with_a_warning);
    return suite;
}
