/* Random cases give the same results when they are turned, shifted, put in other units, numbered
 * anew, or warmed in a way that causes no stress. INVARIANCE_SEEDS=N tries N cases of each test. */
#include "io/summary.h"
#include "mechanics/measures.h"
#include "mesh/quadrature.h"
#include "support.h"

#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_randist.h>
#include <stdlib.h>
#include <string.h>

typedef enum { GRID, TRIANGLES, QUADRILATERALS, TETRAHEDRA, HEXAHEDRA, MESH_KINDS } mesh_kind;
typedef enum { FREE, CLAMPED, PULLED, MIRRORED } support_kind;
typedef enum { STATIC, FINITE, DYNAMIC } motion_kind;
typedef enum { TURN, SHIFT, UNITS, NUMBERS, WARMTH, CHANGES } change;

static const char *const change_names[CHANGES] = {"turned", "shifted", "in other units",
                                                  "renumbered", "warmed"};
enum { MOST_CRACK_POINTS = 4, LOADS = 12 };

/* A box from the origin, in units in which its size, modulus, conductivity and capacity are near 1.
 */
typedef struct {
    int seed, dimension, cells[PT_AXES];
    mesh_kind mesh;
    support_kind supports;
    motion_kind motion;
    double size[PT_AXES], grading, jitter, thickness;
    bool plane_strain, state, transient, theta, two_materials, corrected;
    const char *law, *kernel;
    double ratio, poisson, contrast, anisotropy, axes_angle, fracture_energy;
    int crack_points;
    double crack[MOST_CRACK_POINTS][PT_AXES];
    double stress[PT_AXES][PT_AXES], load[LOADS]; /* from −1 to 1 */
} specimen;

/* How a specimen is written down. The point X is at length · (turn X + shift). */
typedef struct {
    pt_tensor turn;
    double angle, shift[PT_AXES];
    double length, time, stress, degree, zero; /* the temperature T is degree · (T + zero) */
    bool renumbered;
    double warmth, gradient[PT_AXES]; /* of the temperature that is added */
    double slide[PT_AXES], spin;      /* a rigid motion that comes with it */
} view;

static const view plain = {
    .turn = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, .length = 1, .time = 1, .stress = 1, .degree = 1};

/* The size of the strains, and the expansion that gives it with temperatures near 1. */
static const double strain = 1e-3;

static int random_below(int count) {
    return (int)random_between(0, count);
}

static void draw_crack(specimen *s) {
    const double angle = random_between(-0.6, 0.6), half = random_between(0.16, 0.2);
    const double x = s->size[0] * random_between(0.48, 0.52), y = random_between(0.47, 0.53);
    const bool from_edge = s->dimension == 3 || random_below(2);
    const double along[2] = {sin(angle), cos(angle)},
                 ends[2] = {from_edge ? -1 : -half, from_edge ? 0 : half};
    s->crack_points = s->dimension == 2 ? 2 : 4;
    for (int k = 0; k < s->crack_points; k++) {
        const double reach = ends[k == 1 || k == 2];
        s->crack[k][0] = x + reach * along[0];
        s->crack[k][1] = y + reach * along[1];
        s->crack[k][2] = s->dimension == 2 ? 0 : k < 2 ? -1 : 2;
    }
}

/* Each seed takes its own stretch of the suite's random numbers. */
static specimen draw_specimen(int seed, mesh_kind mesh) {
    static const char *const laws[] = {"sealed", "scalar", "threshold", "directional"};
    static const char *const kernels[] = {"exponential", "constant", "conical"};
    random_vector(1009 * (pt_index)seed, 1);
    specimen s = {.seed = seed, .mesh = mesh, .dimension = mesh < TETRAHEDRA ? 2 : 3};
    const bool solid = s.dimension == 3;
    for (int a = 0; a < s.dimension; a++) {
        s.cells[a] = solid ? 6 + random_below(2) : 26 + random_below(4);
        s.size[a] = a == 1 ? 1 : random_between(0.95, 1.15);
        for (int b = 0; b <= a; b++)
            s.stress[a][b] = s.stress[b][a] = random_between(-1, 1);
    }
    s.supports = (support_kind)random_below(mesh == GRID ? 4 : 3);
    s.motion = random_below(3) ? STATIC : random_below(2) ? FINITE : DYNAMIC;
    s.grading = mesh != GRID && random_below(2) ? random_between(0.2, solid ? 0.3 : 0.5) : 0;
    s.jitter = mesh == GRID ? 0 : random_between(0.05, solid ? 0.15 : 0.2);
    s.thickness = random_between(0.5, 2);
    s.plane_strain = random_below(2);
    s.state = random_below(2);
    s.transient = random_below(2);
    s.theta = random_below(3) == 0;
    s.two_materials = random_below(3) == 0;
    /* A material's axes turn about z alone. A threshold cuts nodes off from any steady state. */
    s.law = laws[random_below(solid ? 3 : 4)];
    s.law = s.law == laws[2] && !s.transient ? laws[0] : s.law;
    s.kernel = kernels[random_below(PT_COUNT(kernels))];
    s.ratio = random_between(2.3, solid ? 2.6 : 3.1);
    s.poisson = s.state ? random_between(0.1, 0.4) : solid || s.plane_strain ? 0.25 : 1.0 / 3;
    s.contrast = random_between(0.3, 3);
    s.anisotropy = solid ? 1 : random_between(0.3, 3);
    s.axes_angle = random_between(0, PT_PI);
    s.fracture_energy = 1; /* far above what the loads release */
    for (int k = 0; k < LOADS; k++)
        s.load[k] = random_between(-1, 1);
    s.corrected = random_below(2);
    draw_crack(&s);
    return s;
}

static void turn_about(view *v, int axis, double angle) {
    const int a = (axis + 1) % PT_AXES, b = (axis + 2) % PT_AXES;
    for (int c = 0; c < PT_AXES; c++) {
        const double first = v->turn.at[a][c], second = v->turn.at[b][c];
        v->turn.at[a][c] = cos(angle) * first - sin(angle) * second;
        v->turn.at[b][c] = sin(angle) * first + cos(angle) * second;
    }
    v->angle += axis == 2 ? angle : 0;
}

/* A grid stays one only under quarter turns. Mirrors allow only a uniform expansion. */
static view draw_view(const specimen *s, change kind) {
    view v = plain;
    v.renumbered = kind == NUMBERS;
    for (int axis = s->dimension == 2 ? 2 : 0; kind == TURN && axis < PT_AXES; axis++)
        turn_about(&v, axis,
                   s->mesh == GRID ? PT_PI / 2 * (1 + random_below(3))
                                   : random_between(0, 2 * PT_PI));
    const bool bends = kind == WARMTH && s->supports != MIRRORED && random_below(3) > 0;
    for (int a = 0; a < s->dimension; a++) {
        v.shift[a] = kind == SHIFT ? random_between(-100, 100) : 0;
        v.gradient[a] = bends ? random_between(-10, 10) : 0;
        v.slide[a] = bends ? strain * random_between(-10, 10) : 0;
        v.spin = bends ? strain * random_between(-10, 10) : 0;
    }
    v.zero = kind == SHIFT ? random_between(-100, 100) : 0;
    v.warmth = kind == WARMTH ? random_between(5, 20) : 0;
    double *const units[] = {&v.length, &v.time, &v.stress, &v.degree};
    for (int k = 0; kind == UNITS && k < PT_COUNT(units); k++)
        *units[k] = pow(10, (random_below(2) ? 1 : -1) * random_between(3, 9));
    return v;
}

static void place(const view *v, const double point[PT_AXES], double placed[PT_AXES]) {
    pt_tensor_apply(&v->turn, point, placed);
    for (int a = 0; a < PT_AXES; a++)
        placed[a] = v->length * (placed[a] + v->shift[a]);
}

/* Meshes are lattices whose inner nodes are moved at random, and whose cells may be split. */

enum { LINE = 1, TRIANGLE, QUADRILATERAL, TETRAHEDRON, HEXAHEDRON }; /* Gmsh's numbers */
enum { BULK = PT_FACES + 1, INSERT };                                /* groups, after the faces */
static const char *const face_names[PT_FACES] = {"west", "east", "south", "north", "rear", "fore"};

typedef struct {
    int type, group, count, nodes[PT_CELL_NODES];
} cell;

typedef struct {
    const specimen *of;
    gsl_rng *random;
    int node_count, cell_count, stride[PT_AXES];
    cell *cells;
} lattice;

static int index_along(const lattice *l, int node, int axis) {
    for (int a = 0; a < axis; a++)
        node /= l->of->cells[a] + 1;
    return node % (l->of->cells[axis] + 1);
}

/* Graded cells are finest in the middle, where the crack is. */
static void draw_node(const lattice *l, int node, double point[PT_AXES]) {
    const specimen *s = l->of;
    for (int a = 0; a < s->dimension; a++) {
        const int index = index_along(l, node, a);
        const double jitter = index > 0 && index < s->cells[a] ? s->jitter : 0;
        const double share = (index + jitter * gsl_ran_flat(l->random, -1, 1)) / s->cells[a];
        point[a] = s->size[a] * (share + s->grading * sin(2 * PT_PI * share) / (2 * PT_PI));
    }
}

/* Corners are bits: 1 for a step along the first of the axes, 2 and 4 for the others. */
static void add_cell(lattice *l, int type, int group, int base, const int *axes,
                     const char *corners) {
    ck_assert(PT_RESERVE(test_arena(), l->cells, l->cell_count + 1));
    cell *c = &l->cells[l->cell_count++];
    *c = (cell){type, group, (int)strlen(corners)};
    for (int n = 0; n < c->count; n++) {
        c->nodes[n] = base;
        for (int bit = 0; bit < PT_AXES; bit++)
            c->nodes[n] += (corners[n] - '0') >> bit & 1 ? l->stride[axes[bit]] : 0;
    }
}

static void add_facets(lattice *l, int node, int face) {
    const specimen *s = l->of;
    const int normal = face / 2, base = node + face % 2 * l->stride[normal];
    const int axes[PT_AXES] = {normal == 0, normal == 2 ? 1 : 2, normal};
    if (s->dimension == 2)
        add_cell(l, LINE, face + 1, base, axes, "01");
    else if (s->mesh == HEXAHEDRA)
        add_cell(l, QUADRILATERAL, face + 1, base, axes, "0132");
    else {
        add_cell(l, TRIANGLE, face + 1, base, axes, "013");
        add_cell(l, TRIANGLE, face + 1, base, axes, "023");
    }
}

static void add_cells_at(lattice *l, int node) {
    static const char *const triangles[] = {"013", "032", "012", "132"};
    static const char *const tetrahedra[] = {"0137", "0157", "0237", "0267", "0457", "0467"};
    static const int axes[PT_AXES] = {0, 1, 2};
    const specimen *s = l->of;
    for (int a = 0; a < s->dimension; a++)
        if (index_along(l, node, a) == s->cells[a])
            return;
    const int group = index_along(l, node, 0) < s->cells[0] / 5 ? INSERT : BULK;
    const int diagonal = (int)gsl_rng_uniform_int(l->random, 2);
    if (s->mesh == GRID || s->mesh == QUADRILATERALS)
        add_cell(l, QUADRILATERAL, group, node, axes, "0132");
    if (s->mesh == HEXAHEDRA)
        add_cell(l, HEXAHEDRON, group, node, axes, "01324576");
    for (int k = 0; s->mesh == TRIANGLES && k < 2; k++)
        add_cell(l, TRIANGLE, group, node, axes, triangles[2 * diagonal + k]);
    for (int k = 0; s->mesh == TETRAHEDRA && k < PT_COUNT(tetrahedra); k++)
        add_cell(l, TETRAHEDRON, group, node, axes, tetrahedra[k]);
    for (int face = 0; face < 2 * s->dimension; face++)
        if (index_along(l, node, face / 2) == (face % 2 ? s->cells[face / 2] - 1 : 0))
            add_facets(l, node, face);
}

/* Renumbering also lists a cell from another corner, or the other way round. */
static void write_cell(FILE *file, int number, const cell *c, const int *names, int start) {
    fprintf(file, "%d %d 2 %d %d", number, c->type, c->group, c->group);
    const int ring = c->type == HEXAHEDRON ? 4 : c->count, sense = start % 2 ? ring - 1 : 1;
    for (int n = 0; n < c->count; n++)
        fprintf(file, " %d", names[c->nodes[n - n % ring + (start / 2 + sense * n) % ring]]);
    fputc('\n', file);
}

static void write_mesh(const specimen *s, const view *v, const char *path) {
    lattice l = {.of = s, .random = gsl_rng_alloc(gsl_rng_mt19937), .node_count = 1};
    gsl_rng_set(l.random, (unsigned long)s->seed + 1);
    for (int a = 0; a < PT_AXES; l.node_count *= s->cells[a++] + 1)
        l.stride[a] = l.node_count;
    double(*points)[PT_AXES] = pt_arena_allocate(test_arena(), l.node_count, sizeof *points);
    int *names = PT_NEW(test_arena(), int, l.node_count);
    for (int node = 0; node < l.node_count; node++) {
        draw_node(&l, node, points[node]);
        add_cells_at(&l, node);
        names[node] = v->renumbered ? 3 * node + 7 : node + 1;
    }
    int *order = PT_NEW(test_arena(), int, l.node_count);
    for (int node = 0; node < l.node_count; node++)
        order[node] = node;
    if (v->renumbered) {
        gsl_ran_shuffle(l.random, names, (size_t)l.node_count, sizeof *names);
        gsl_ran_shuffle(l.random, order, (size_t)l.node_count, sizeof *order);
        gsl_ran_shuffle(l.random, l.cells, (size_t)l.cell_count, sizeof *l.cells);
    }
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n%d\n",
            2 * s->dimension + 1);
    for (int face = 0; face < 2 * s->dimension; face++)
        fprintf(file, "%d %d \"%s\"\n", s->dimension - 1, face + 1, face_names[face]);
    fprintf(file, "%d %d \"insert\"\n$EndPhysicalNames\n$Nodes\n%d\n", s->dimension, INSERT,
            l.node_count);
    for (int k = 0; k < l.node_count; k++) {
        double x[PT_AXES];
        place(v, points[order[k]], x);
        fprintf(file, "%d %.17g %.17g %.17g\n", names[order[k]], x[0], x[1], x[2]);
    }
    fprintf(file, "$EndNodes\n$Elements\n%d\n", l.cell_count);
    for (int k = 0; k < l.cell_count; k++)
        write_cell(file, k + 1, &l.cells[k], names, v->renumbered ? k : 0);
    fputs("$EndElements\n", file);
    ck_assert_int_eq(fclose(file), 0);
    gsl_rng_free(l.random);
}

/* The case file */

/* The expression of the specimen's coordinate X_axis. */
static const char *coordinate(const specimen *s, const view *v, int axis) {
    const char *sum = "0";
    for (int a = 0; a < s->dimension; a++)
        sum = format("%s + (%.17g) * (%c / %.17g - (%.17g))", sum, v->turn.at[a][axis], 'x' + a,
                     v->length, v->shift[a]);
    return format("(%s)", sum);
}

static const char *along_gradient(const specimen *s, const view *v) {
    const char *sum = "0";
    for (int a = 0; a < s->dimension; a++)
        sum = format("%s + (%.17g) * %s", sum, v->gradient[a], coordinate(s, v, a));
    return format("(%s)", sum);
}

static double free_strain_per_degree(const specimen *s) {
    return strain * (s->dimension == 2 && s->plane_strain ? 1 + s->poisson : 1);
}

/* The temperature T + g · X moves a free body by α ((T + g · X) X − g |X|² / 2). */
static double free_motion(const specimen *s, const view *v, const double point[PT_AXES], int a) {
    const double turned[PT_AXES] = {-point[1], point[0]};
    return v->slide[a] + v->spin * turned[a] +
           free_strain_per_degree(s) * ((v->warmth + pt_dot(v->gradient, point)) * point[a] -
                                        v->gradient[a] * pt_dot(point, point) / 2);
}

/* The same as an expression. A view that is warmed is not also turned, shifted or rescaled. */
static const char *free_motion_text(const specimen *s, const view *v, int a) {
    const char *turned = a == 0 ? "(-y)" : a == 1 ? "x" : "0";
    return format("(%.17g) + (%.17g) * %s + %.17g * ((%.17g + %s) * %c - (%.17g) * (%s) / 2)",
                  v->slide[a], v->spin, turned, free_strain_per_degree(s), v->warmth,
                  along_gradient(s, v), 'x' + a, v->gradient[a],
                  s->dimension == 2 ? "x^2 + y^2" : "x^2 + y^2 + z^2");
}

/* A list of the components of a vector that grows with time. */
static const char *ramp(const specimen *s, const view *v, const double *vector, double unit) {
    const double whole[PT_AXES] = {vector[0], vector[1], s->dimension == 3 ? vector[2] : 0};
    const char *list = "";
    for (int a = 0; a < s->dimension; a++)
        list = format("%s%s%.17g * t", list, a ? ", " : "",
                      unit * pt_dot(v->turn.at[a], whole) / v->time);
    return list;
}

static const char *held(const specimen *s, const view *v, const double motion[PT_AXES]) {
    const char *lines = "";
    for (int a = 0; a < s->dimension; a++)
        lines = format("%su%c = %.17g * t + %s\n", lines, 'x' + a,
                       v->length * strain * pt_dot(v->turn.at[a], motion) / v->time,
                       free_motion_text(s, v, a));
    return lines;
}

static const char *mechanical_condition(const specimen *s, const view *v, int face) {
    const double pull[PT_AXES] = {1, s->load[0] / 2};
    if (s->supports == MIRRORED && face % 2 == 0)
        return "symmetry = yes\n";
    if (s->supports != FREE && face == 0)
        return held(s, v, (double[PT_AXES]){0});
    if (s->supports == PULLED)
        return face == 1 ? held(s, v, pull) : "";
    return format("traction = %s\n",
                  ramp(s, v, s->stress[face / 2], (face % 2 ? 1 : -1) * strain * v->stress));
}

static const char *thermal_condition(const specimen *s, const view *v, int face) {
    const double flux = v->stress * v->length / v->time;
    switch (face) {
    case 0:
        return format("temperature = %.17g * (%.17g + (%.17g) * %s * t / %.17g)\n", v->degree,
                      v->zero, s->load[1], coordinate(s, v, 1), v->time);
    case 1:
        return format("convection = %.17g\nemissivity = 0.5\nambient = %.17g\n",
                      (2 + s->load[2]) * flux / v->degree, v->degree * (s->load[3] + v->zero));
    case 2:
        return format("heat_flux = %.17g\n", s->load[4] * flux);
    default:
        return "";
    }
}

static const char *model_text(const specimen *s, const view *v) {
    const bool plane = s->dimension == 2;
    const char *text = format(
        "[model]\nheat = %s\nmechanics = %s\nkinematics = %s\ntheory = %s\nconductivity_law = %s\n"
        "kernel = %s\nhorizon_ratio = %.17g\nstefan_boltzmann = %.17g\nabsolute_zero = %.17g\n",
        s->transient ? "transient" : "steady", s->motion == DYNAMIC ? "dynamic" : "static",
        s->motion == FINITE ? "finite" : "linear", s->state ? "state" : "bond", s->law, s->kernel,
        s->ratio, 1e-3 * v->stress * v->length / v->time / pow(v->degree, 4),
        v->degree * (v->zero - 5));
    return format("%s%s%s%s", text, s->corrected ? "" : "surface_correction = no\n",
                  s->transient && s->theta ? "integrator = theta\n" : "",
                  plane && s->plane_strain ? "plane = strain\n" : "");
}

static const char *material_text(const specimen *s, const view *v) {
    const double speed = v->length / v->time,
                 conductivity = v->stress * v->length * speed / v->degree;
    const char *text =
        format("[material]\nyoung = %.17g\npoisson = %.17g\nexpansion = %.17g\ndensity = %.17g\n"
               "specific_heat = %.17g\nfracture_energy = %.17g\nconductivity = %.17g",
               v->stress, s->poisson, strain / v->degree, v->stress / (speed * speed),
               speed * speed / v->degree, s->fracture_energy * v->stress * v->length, conductivity);
    if (s->dimension == 2)
        text = format("%s, %.17g\naxes_angle = %.17g", text, s->anisotropy * conductivity,
                      (s->axes_angle + v->angle) / PT_DEGREE);
    return s->two_materials ? format("%s\n[material.insert]\non = insert\nyoung = %.17g\n", text,
                                     s->contrast * v->stress)
                            : format("%s\n", text);
}

static const char *case_text(const specimen *s, const view *v, const char *mesh) {
    const char *text = format("[mesh]\nfile = %s\n", mesh);
    if (s->dimension == 2)
        text = format("%sthickness = %.17g\n", text, s->thickness * v->length);
    text = format("%s%s%s[initial]\ntemperature = %.17g\n"
                  "reference_temperature = %.17g * (%.17g - %.17g - %s)\n"
                  "[time]\nend = %.17g\nsteps = 2\n[source]\nheat = %.17g * %s\n",
                  text, model_text(s, v), material_text(s, v), v->degree * v->zero, v->degree,
                  v->zero, v->warmth, along_gradient(s, v), v->time,
                  s->load[5] * v->stress / v->time, coordinate(s, v, 0));
    if (s->supports == CLAMPED)
        text = format("%sbody_force = %s\n", text,
                      ramp(s, v, &s->load[6], strain * v->stress / v->length));
    for (int face = 0; face < 2 * s->dimension; face++)
        text = format("%s[boundary.%s]\non = %s\n%s%s", text, face_names[face], face_names[face],
                      thermal_condition(s, v, face), mechanical_condition(s, v, face));
    text = format("%s[crack.c]\npoints = ", text);
    for (int k = 0; k < s->crack_points * s->dimension; k++) {
        double x[PT_AXES];
        place(v, s->crack[k / s->dimension], x);
        text = format("%s%s%.17g", text, k ? ", " : "", x[k % s->dimension]);
    }
    return format("%s\n", text);
}

/* Results, in the specimen's own axes and units */

typedef enum {
    TEMPERATURE,
    HEAT_FLOW,
    DISPLACEMENT,
    REACTION,
    ENERGY,
    STRESS,
    INTENSITY,
    OVERLOAD,
    DAMAGE,
    BROKEN_BONDS,
    QUANTITIES
} quantity;

static const char *const quantity_names[QUANTITIES] = {
    "temperature", "heat flow", "displacement", "reaction", "energy",
    "stress",      "K",         "overload",     "damage",   "broken bonds"};

typedef struct {
    pt_index count[QUANTITIES];
    double *values[QUANTITIES];
    const pt_warnings *warnings;
} results;

static void record(results *r, quantity q, double value) {
    ck_assert(PT_RESERVE(test_arena(), r->values[q], r->count[q] + 1));
    r->values[q][r->count[q]++] = value;
}

static double component(const view *v, const double vector[PT_AXES], int axis) {
    return v->turn.at[0][axis] * vector[0] + v->turn.at[1][axis] * vector[1] +
           v->turn.at[2][axis] * vector[2];
}

static void record_point(const specimen *s, const view *v, const pt_simulation *simulation,
                         const double point[PT_AXES], results *r) {
    const pt_mesh *mesh = simulation->mesh;
    double x[PT_AXES];
    pt_point at;
    place(v, point, x);
    const pt_index element = pt_mesh_locate(mesh, x, &at);
    ck_assert_int_ne(element, PT_NONE);
    record(r, TEMPERATURE,
           pt_element_value(mesh, element, &at, simulation->temperature) / v->degree - v->zero);
    record(r, DAMAGE, pt_element_value(mesh, element, &at, simulation->damage->scalar));
    double u[PT_AXES] = {0};
    for (int a = 0; a < s->dimension; a++) {
        u[a] = pt_element_value(mesh, element, &at,
                                &simulation->mechanics->displacement[a * mesh->node_count]);
        for (int n = 0; v->warmth != 0 && n < pt_cells_size(&mesh->elements, element); n++)
            u[a] -=
                at.value[n] *
                free_motion(s, v, mesh->position[pt_cells_nodes(&mesh->elements, element)[n]], a);
    }
    const pt_tensor stress = pt_mechanics_stress(simulation->mechanics, element);
    for (int a = 0; a < s->dimension; a++) {
        record(r, DISPLACEMENT, component(v, u, a) / v->length);
        const double traction[PT_AXES] = {component(v, stress.at[0], a),
                                          component(v, stress.at[1], a),
                                          component(v, stress.at[2], a)};
        for (int b = a; b < s->dimension; b++)
            record(r, STRESS, component(v, traction, b) / v->stress);
    }
}

static void record_intensities(const view *v, const pt_simulation *simulation, results *r) {
    cJSON *summary = cJSON_CreateObject();
    assert_ok(pt_summary_add_results(simulation, summary));
    const cJSON *crack = NULL, *end = NULL;
    cJSON_ArrayForEach (crack, cJSON_GetObjectItem(summary, "cracks")) {
        cJSON_ArrayForEach (end, cJSON_GetObjectItem(crack, "stress_intensity")) {
            record(r, INTENSITY, json_number(end, "k1") / v->stress / sqrt(v->length));
            record(r, INTENSITY, json_number(end, "k2") / v->stress / sqrt(v->length));
        }
    }
    cJSON_Delete(summary);
}

static results solve(const specimen *s, const view *v, const char *settings) {
    /* A host of the library may have this default, which aborts at any error. */
    gsl_set_error_handler(NULL);
    write_mesh(s, v, in_folder("specimen.msh"));
    const pt_simulation *simulation =
        run_case(case_text(s, v, in_folder("specimen.msh")), "%s", settings);
    pt_mechanics *mechanics = simulation->mechanics;
    results r = {.warnings = &simulation->warnings};
    const double force = v->stress * v->length * v->length, energy = force * v->length;
    for (int face = 0; face < 2 * s->dimension; face++) {
        record(&r, HEAT_FLOW, simulation->heat_flows[face] * v->time / energy);
        for (int a = 0; a < s->dimension; a++)
            record(&r, REACTION, component(v, simulation->reactions[face], a) / force);
    }
    record(&r, ENERGY, simulation->strain_energy / energy);
    record(&r, ENERGY, mechanics->kinetic_energy / energy);
    record(&r, ENERGY, mechanics->fracture_energy / energy);
    record(&r, BROKEN_BONDS, (double)pt_bonds_count_broken(simulation->bonds));
    /* In linear statics, the load at the first break is this load over the overload. */
    record(&r, OVERLOAD, pt_failure_scan(&mechanics->failure, &mechanics->deformation));
    record_intensities(v, simulation, &r);
    /* Multiples of irrational numbers fill the box evenly, and miss the sides of its cells. */
    const int points = 400;
    for (int k = 1; k <= points; k++)
        record_point(s, v, simulation,
                     (double[]){s->size[0] * fmod(k * sqrt(2), 1), fmod(k * sqrt(3), 1),
                                s->size[2] * fmod(k * sqrt(5), 1)},
                     &r);
    return r;
}

/* The largest difference over the largest value. A reaction may be nil, so it goes by the loads. */
static double difference(const results *a, const results *b, quantity q) {
    if (a->count[q] != b->count[q])
        return INFINITY;
    const double scale =
        fmax(pt_vector_largest(a->count[q], a->values[q], NULL), q == REACTION ? strain : 0);
    return scale > 0 ? largest_difference(a->count[q], a->values[q], b->values[q]) / scale : 0;
}

static void assert_alike(const specimen *s, const char *how, const results *a, const results *b,
                         quantity q, double tolerance) {
    if (getenv("SHOW")) {
        if (!(difference(a, b, q) <= tolerance / 3))
            fprintf(stderr, "D %d %d %d %d %d %s: %s %.2g\n", s->seed, s->mesh, s->supports,
                    s->motion, s->transient && !s->theta, how, quantity_names[q],
                    difference(a, b, q));
        return;
    } // SHOW
    ck_assert_msg(difference(a, b, q) <= tolerance, "seed %d, %s: the %s differs by %.3g, over %g",
                  s->seed, how, quantity_names[q], difference(a, b, q), tolerance);
}

static void assert_warns_alike(const specimen *s, const char *how, const results *a,
                               const results *b) {
    const pt_warnings *const lists[] = {a->warnings, b->warnings};
    for (int side = 0; side < 2; side++)
        for (int k = 0; k < lists[side]->count; k++)
            ck_assert_msg(pt_warnings_find(lists[1 - side], lists[side]->items[k].topic),
                          "seed %d, %s: only one warns: %s", s->seed, how,
                          lists[side]->items[k].text);
}

/* Lists keep their weights to 6e-8, and CVODE is asked for 1e-8 a step. A hundredfold of that
 * allows for the conditioning of a body thirty cells across, and for the sum over the steps. */
static const double solver_error = 1e-5;
static const char exact_solves[] = "solver.tolerance=1e-12";

static const char *settings_for(const specimen *s) {
    return format("%s | %s", exact_solves,
                  s->transient && !s->theta ? "solver.heat_tolerance=1e-8" : "");
}

static bool changes_discretisation(const specimen *s, change kind) {
    /* The surface correction sweeps a mesh in an order that follows the axes, and the bound on the
     * stable time step goes by them too. */
    if (kind == TURN && s->mesh != GRID && (s->corrected || s->motion == DYNAMIC))
        return true;
    /* Where a bond is sampled right on an interface, rounding picks the material. */
    return s->two_materials && kind != NUMBERS && kind != WARMTH;
}

/* INFINITY where a change of view is meant to change the result. */
static double tolerance_of(const specimen *s, change kind, quantity q) {
    const double patch_error = 0.02; /* that either set of weights may have without a warning */
    if (changes_discretisation(s, kind) && q >= DISPLACEMENT && q <= OVERLOAD)
        return 2 * patch_error;
    /* A free body keeps its mean position, wherever its expansion is centred. */
    if (kind == WARMTH && s->supports == FREE && q == DISPLACEMENT)
        return INFINITY;
    return solver_error;
}

static void compare_views(const specimen *s, const char *settings, const results *expected) {
    for (change kind = TURN; kind < CHANGES; kind++) {
        /* A sudden expansion starts waves, and a finite one changes the body's size. */
        if (kind == WARMTH && s->motion != STATIC)
            continue;
        const view v = draw_view(s, kind);
        const results found = solve(s, &v, settings);
        for (quantity q = TEMPERATURE; q < QUANTITIES; q++)
            assert_alike(s, change_names[kind], expected, &found, q, tolerance_of(s, kind, q));
        assert_warns_alike(s, change_names[kind], expected, &found);
    }
}

START_TEST(results_do_not_depend_on_how_a_case_is_written) {
    const specimen s = draw_specimen(_i, (mesh_kind)(_i % MESH_KINDS));
    const results expected = solve(&s, &plain, settings_for(&s));
    ck_assert(s.dimension == 3 || s.motion != STATIC || s.two_materials ||
              expected.count[INTENSITY] > 0);
    compare_views(&s, settings_for(&s), &expected);
}
END_TEST

/* The strength goes as the root of the fracture energy. It is set a tenth under the peak. */
START_TEST(the_same_bonds_break) {
    specimen s = draw_specimen(_i, (mesh_kind)(_i % TETRAHEDRA));
    s.supports = PULLED;
    /* Other weights could tip the choice between two bonds. */
    s.corrected = s.mesh == GRID;
    s.two_materials = false;
    s.motion = STATIC;
    const char *settings = format("%s | solver.trial_tolerance=0", settings_for(&s));
    const results sound = solve(&s, &plain, settings);
    s.fracture_energy *= pow(sound.values[OVERLOAD][0] / 1.1, 2);
    const results expected = solve(&s, &plain, settings);
    ck_assert(expected.values[BROKEN_BONDS][0] > sound.values[BROKEN_BONDS][0]);
    compare_views(&s, settings, &expected);
}
END_TEST

static double mean_difference(const results *a, const results *b, quantity q) {
    ck_assert_int_eq(a->count[q], b->count[q]);
    double miss = 0, whole = q == REACTION ? strain * strain : DBL_MIN;
    for (pt_index k = 0; k < a->count[q]; k++) {
        miss += pow(a->values[q][k] - b->values[q][k], 2);
        whole += pow(a->values[q][k], 2);
    }
    return sqrt(miss / whole);
}

/* Turned by any angle, a grid becomes a mesh with bonds in lists, fitted another way. Both err by
 * the order of a cell over the crack's length, which is at least eight cells. That holds in the
 * mean square: at a clamped corner or a crack's mouth, values have no limit. One sample
 * beside a tip would outweigh all other stresses, so the energy stands for them. */
START_TEST(a_grid_agrees_with_its_turned_mesh) {
    const double error = 1.0 / 8;
    specimen s = draw_specimen(_i, GRID);
    s.supports = s.supports == MIRRORED ? CLAMPED : s.supports;
    s.corrected = true;
    view v = plain;
    turn_about(&v, 2, random_between(0.1, 1.4));
    const results grid = solve(&s, &plain, ""), mesh = solve(&s, &v, "");
    for (quantity q = TEMPERATURE; q < OVERLOAD; q++)
        ck_assert_msg(q == STRESS || mean_difference(&grid, &mesh, q) < error,
                      "seed %d: the %s differs by %.3g", _i, quantity_names[q],
                      mean_difference(&grid, &mesh, q));
}
END_TEST

Suite *test_suite(void) {
    const char *asked = getenv("INVARIANCE_SEEDS");
    const int seeds = asked ? (int)strtol(asked, NULL, 10) : 0;
    Suite *suite = suite_create("invariance");
    tcase_add_loop_test(add_slow_case(suite, "views"),
                        results_do_not_depend_on_how_a_case_is_written, 0,
                        seeds ? seeds : 2 * MESH_KINDS);
    tcase_add_loop_test(add_slow_case(suite, "breaking"), the_same_bonds_break, 0,
                        seeds ? seeds : TETRAHEDRA);
    tcase_add_loop_test(add_quick_case(suite, "forms"), a_grid_agrees_with_its_turned_mesh, 0,
                        seeds ? seeds : 3);
    /* Hexahedra that a crack parts into three sides, under the sealed law */
    const int three_sides = 64;
    tcase_add_loop_test(add_slow_case(suite, "corners"),
                        results_do_not_depend_on_how_a_case_is_written, three_sides,
                        three_sides + 1);
    return suite;
}
