/* The warning that faces pass through each other. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

static const char overlap[] = "pass through each other";

/* A free unit square */
static const char plate[] = "[model]\nheat = off\n[material]\nyoung = 1000\npoisson = 1/3\n";

#define GRID "mesh.size=1, 1 | mesh.cells=30, 30"
#define CRACK "crack.c.center=0.5, 0.5 | crack.c.length=0.5"
#define CUBE "mesh.size=1, 1, 1 | mesh.cells=10, 10, 10 | material.poisson=0.25"
#define MESH(name) "mesh.file=" SOURCE_TREE "/verif/meshes/" name ".msh"
#define WARMED "material.expansion=1e-3 | initial.reference_temperature=0 | initial.temperature="

/* Tractions of a uniform stress, given in the axes of a crack at `angle` degrees. */
static const char *stressed(int angle, double normal, double shear, double along) {
    const double c = cos(angle * PT_DEGREE), s = sin(angle * PT_DEGREE);
    const double xx = along * c * c + normal * s * s - 2 * shear * c * s,
                 yy = along * s * s + normal * c * c + 2 * shear * c * s,
                 xy = (along - normal) * c * s + shear * (c * c - s * s);
    return format("boundary.h.on=left, right | boundary.v.on=top, bottom | "
                  "boundary.h.traction=%.17g * sign(x - 0.5), %.17g * sign(x - 0.5) | "
                  "boundary.v.traction=%.17g * sign(y - 0.5), %.17g * sign(y - 0.5)",
                  xx, xy, xy, yy);
}

static void assert_overlaps(const pt_simulation *simulation, bool expected) {
    (expected ? assert_warns : assert_does_not_warn)(simulation, overlap);
}

static const struct {
    double normal, shear, along;
    bool closes;
} stresses[] = {{-1, 0, 0, true}, {-0.5, 1, 0, true}, {-1, 0, 2, true}, {1, 0, -1, false},
                {0, 1, 0, false}, {0, 0, -1, false},  {0, 1, -2, false}};

static const struct {
    const char *settings;
    int angle;
} layouts[] = {{GRID, 0},
               {GRID, 7},
               {GRID " | model.theory=state | material.poisson=0.2", 45},
               {"mesh.size=1, 1 | mesh.cells=36, 28", 120},
               {MESH("triangles-20"), 33}};

START_TEST(a_crack_closes_under_a_pressure_across_it_and_nothing_else) {
    const int angle = layouts[_i].angle;
    for (int k = 0; k < PT_COUNT(stresses); k++)
        assert_overlaps(
            run_case(plate, CRACK " | crack.c.angle=%d | %s | %s", angle, layouts[_i].settings,
                     stressed(angle, stresses[k].normal, stresses[k].shear, stresses[k].along)),
            stresses[k].closes);
}
END_TEST

static double number_after(const char *text, const char *words) {
    assert_contains(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

/* The crack parts the plate, so the overlap is how far the ends have come together. The depth goes
 * by the continuum's mean of e · n, which a lattice of three cells to a horizon has to a tenth. */
START_TEST(the_warning_gives_time_place_and_depth) {
    const pt_simulation *simulation =
        run_case(plate, GRID " | crack.c.points=-1, 0.41, 2, 0.41 | time.steps=4 | "
                             "boundary.v.on=top, bottom | boundary.v.ux=0 | "
                             "boundary.v.uy=(2 - 4 * t) * y / 1000");
    const char *text = pt_warnings_find(&simulation->warnings, "overlap");
    ck_assert_ptr_nonnull(text);
    assert_near(number_after(text, "t = "), 0.75, 0);
    assert_near(number_after(strchr(text, '('), ", "), 0.41, 1.0 / 30);
    assert_relative(number_after(text, "by about "), 1e-3, 0.101);
}
END_TEST

#define ENDS "boundary.a.on=top, bottom | boundary.a.ux=0 | boundary.a.uy=(y - 0.5) * "
#define DYNAMIC "model.mechanics=dynamic | material.density=1000 | time.steps=5"
#define TURNED                                                                                     \
    "model.kinematics=finite | time.steps=6 | boundary.a.on=left | "                               \
    "boundary.a.ux=-y * sin(3 * t) | boundary.a.uy=y * (cos(3 * t) - 1)"
#define GROWN                                                                                      \
    GRID " | material.critical_stretch=0.01 | fracture.scatter=0.05 | time.steps=4 | "             \
         "crack.c.points=0, 0.4, 0.1, 0.45 | " ENDS
#define HALF                                                                                       \
    GRID " | boundary.a.on=bottom | boundary.a.where=x > 0.4 | boundary.a.symmetry=yes | "         \
         "boundary.b.on=top | boundary.b.traction=0, "

static const struct {
    const char *settings;
    bool closes;
} cases[] = {
    /* No stress */
    {GRID " | " CRACK, false},
    {GRID " | " CRACK " | " WARMED "-500", false},
    {MESH("triangles-20") " | " CRACK " | " WARMED "300 * x - 500 * y", false},
    {GRID " | " CRACK " | " WARMED "100 * (x^2 - y^2)", false},
    {GRID " | " CRACK " | " WARMED "100 * (y^2 - x^2)", false},
    {GRID " | " CRACK " | solver.tolerance=1e-4 | " WARMED "-500", false},
    {GRID " | " CRACK " | boundary.a.on=left | boundary.a.ux=5 - y | boundary.a.uy=3", false},
    {GRID " | " CRACK " | " TURNED, false},
    {GRID " | " CRACK " | " DYNAMIC " | initial.velocity=3 - y, x", false},
    {GRID " | " CRACK " | time.steps=2 | " ENDS "0.01 * (1 - t)", false},
    /* A hot spot presses a crack shut, and a stress-free temperature does not hide that. */
    {GRID " | " CRACK " | " WARMED "500 + 100 * x + exp(-20 * (x - 0.5)^2)", true},
    {GRID " | " CRACK " | model.quadrature=gauss | model.horizon_ratio=2 | " ENDS "-1e-3", true},
    {GRID " | " CRACK " | " DYNAMIC " | " ENDS "-1e-3 * t", true},
    {GRID " | " CRACK " | " DYNAMIC " | " ENDS "1e-3 * t", false},
    {GRID " | " CRACK " | " TURNED " | " WARMED "t > 0.9 ? 10 * exp(-20 * (x - 0.5)^2) : 0", true},
    /* In one step the halves pass each other by more than any bond's length. */
    {GRID " | model.kinematics=finite | crack.c.points=-1, 0.51, 2, 0.51 | " ENDS "-0.3", true},
    {CUBE " | " CRACK " | crack.c.angle=20 | boundary.a.uz=0 | " ENDS "-1e-3", true},
    {CUBE " | " CRACK " | crack.c.angle=20 | boundary.a.uz=0 | " ENDS "1e-3", false},
    /* A crack grows, with stray broken bonds beside it, and is then unloaded or pressed. */
    {GROWN "0.015 * sin(pi * t)", false},
    {GROWN "0.015 * sin(1.1 * pi * t)", true},
    {HALF "-1", true},
    {HALF "1", false},
};

START_TEST(only_a_true_overlap_is_reported) {
    const pt_simulation *simulation = run_case(plate, "%s", cases[_i].settings);
    ck_assert(simulation->critical_stretch == 0 || simulation->mechanics->total_breaks > 0);
    assert_overlaps(simulation, cases[_i].closes);
}
END_TEST

/* The unit square, or a slab of it two cells thick, with a slit of this width at y = ½ from the
 * left edge to the middle. Its upper lip has nodes of its own, which are `stagger` cells along. */
static const char *write_slit(int dimension, double width, double stagger) {
    enum { CELLS = 12, ROW = CELLS + 1, LAYER = ROW * (ROW + 1), MIDDLE = CELLS / 2 };
    const int layers = dimension == 3 ? 3 : 1, sheets = dimension == 3 ? 2 : 1;
    FILE *file = fopen(in_folder("slit.msh"), "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n", layers * LAYER);
    for (int node = 0; node < layers * LAYER; node++) {
        const int i = node % ROW, j = node % LAYER / ROW, k = node / LAYER;
        const bool lip = j == ROW;
        fprintf(file, "%d %.17g %.17g %.17g\n", node + 1, (i + (lip && i ? stagger : 0)) / CELLS,
                lip ? 0.5 + width : (double)j / CELLS, (double)k / CELLS);
    }
    fprintf(file, "$EndNodes\n$Elements\n%d\n", sheets * CELLS * CELLS);
    for (int e = 0; e < sheets * CELLS * CELLS; e++) {
        const int i = e % CELLS, j = e / CELLS % CELLS, k = e / CELLS / CELLS;
        fprintf(file, "%d %d 2 0 1", e + 1, dimension == 3 ? 5 : 3);
        for (int n = 0; n < 1 << dimension; n++) {
            const int column = i + (n % 4 == 1 || n % 4 == 2), row = j + n % 4 / 2;
            const bool lip = j == MIDDLE && row == MIDDLE && column < MIDDLE;
            fprintf(file, " %d", 1 + column + (lip ? ROW : row) * ROW + (k + n / 4) * LAYER);
        }
        fputc('\n', file);
    }
    fputs("$EndElements\n", file);
    ck_assert_int_eq(fclose(file), 0);
    return format("mesh.file=%s | material.poisson=%s", in_folder("slit.msh"),
                  dimension == 3 ? "0.25" : "1/3");
}

static const struct {
    const char *settings;
    double width, stagger;
    int dimension;
    bool closes;
} slits[] = {
    {ENDS "-1e-3", 0, 0, 2, true},
    {ENDS "-1e-3", 1e-5, 0.3, 2, true},
    {ENDS "-1e-3", 0.01, 0, 2, false},
    {ENDS "-0.03", 0.01, 0, 2, true},
    {ENDS "1e-3", 0, 0.3, 2, false},
    {WARMED "-500 + 300 * x - 200 * y", 0, 0.3, 2, false},
    {"boundary.a.on=top, bottom | boundary.a.ux=1e-3 * y | boundary.a.uy=0", 0, 0, 2, false},
    {TURNED, 1e-3, 0.3, 2, false},
    {"model.kinematics=finite | " ENDS "-1e-3", 0, 0, 2, true},
    {"boundary.a.uz=0 | " ENDS "-1e-3", 0, 0.3, 3, true},
    {"boundary.a.uz=0 | " ENDS "1e-3", 0, 0.3, 3, false},
};

START_TEST(a_slit_in_the_mesh_overlaps_once_it_has_closed) {
    assert_overlaps(run_case(plate, "%s | %s",
                             write_slit(slits[_i].dimension, slits[_i].width, slits[_i].stagger),
                             slits[_i].settings),
                    slits[_i].closes);
}
END_TEST

#ifdef HAVE_MPI
START_TEST(ranks_give_the_same_warning) {
    const char *body = _i ? format("[mesh]\nfile = %s\n", in_folder("slit.msh"))
                          : "[mesh]\nsize = 1, 1\ncells = 30, 30\n"
                            "[crack.c]\npoints = 0.2, 0.41, 0.7, 0.6\n";
    write_slit(2, 0, 0.3);
    write_text("case.ini", format("%s%s[boundary.a]\non = top, bottom\nux = 0\nuy = -y / 1000\n"
                                  "[output]\nplots = no\n",
                                  plate, body));
    const outcome ran =
        run_tool("env", "OMPI_ALLOW_RUN_AS_ROOT=1 | OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 | "
                        "OMPI_MCA_rmaps_base_oversubscribe=1 | timeout | 300 | " MPIRUN
                        " | -n | 2 | " PROGRAM " | run | case.ini | -o | out");
    ck_assert_msg(ran.status == 0, "%s", ran.output);
    const char *alone =
        pt_warnings_find(&run_case(read_text("case.ini"), "%s", "")->warnings, "overlap");
    ck_assert_ptr_nonnull(alone);
    assert_contains(read_text("out/summary.json"), alone);
}
END_TEST
#endif

Suite *test_suite(void) {
    Suite *suite = suite_create("overlap");
    TCase *quick = add_quick_case(suite, "faces");
    tcase_add_loop_test(quick, a_crack_closes_under_a_pressure_across_it_and_nothing_else, 0,
                        PT_COUNT(layouts));
    tcase_add_test(quick, the_warning_gives_time_place_and_depth);
    tcase_add_loop_test(quick, only_a_true_overlap_is_reported, 0, PT_COUNT(cases));
    tcase_add_loop_test(quick, a_slit_in_the_mesh_overlaps_once_it_has_closed, 0, PT_COUNT(slits));
#ifdef HAVE_MPI
    tcase_add_loop_test(add_slow_case(suite, "ranks"), ranks_give_the_same_warning, 0, 2);
#endif
    return suite;
}
