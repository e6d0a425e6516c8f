/* The meshes that people have: any order, shape, plane and partition, and Abaqus files. */
#include "base/files.h"
#include "mesh/import.h"
#include "mesh/quadrature.h"
#include "support.h"

#include <string.h>

#define FOLDER SOURCE_TREE "/verif/meshes/formats/"

static const char meshed[] = "verif/cases/meshed.ini", ring[] = "verif/cases/ring.ini";
static const char conductor[] = "[mesh]\nfile = m\n[model]\nmechanics = off\nheat = steady\n"
                                "[material]\nconductivity = 1\n"
                                "[boundary.cold]\non = right\ntemperature = 0\n";

static trial try_file(const char *name, const char *settings) {
    return try_case(conductor, format("mesh.file=" FOLDER "%s | %s", name, settings));
}

static trial try_text(const char *text, const char *settings) {
    write_text("m.inp", text);
    return try_case(conductor, format("mesh.file=%s | %s", in_folder("m.inp"), settings));
}

static pt_simulation *valid(trial t) {
    assert_ok(t.status);
    return t.simulation;
}

static void assert_refused(trial t, const char *cause) {
    ck_assert_int_eq(t.status.code, PT_BAD_INPUT);
    assert_contains(t.status.message, cause);
}

static const char *fixture(const char *name) {
    char *bytes = NULL;
    assert_ok(pt_file_read(test_arena(), format(FOLDER "%s", name), &bytes, NULL));
    return bytes;
}

static pt_selection selected(const pt_mesh *mesh, const char *name, pt_use use) {
    pt_selection selection;
    assert_ok(pt_selection_make(test_arena(), mesh, &(pt_region){{1, &name}}, use, &selection));
    return selection;
}

static double area_of(const pt_mesh *mesh, const char *name) {
    const pt_list facets = selected(mesh, name, PT_USE_SURFACE).facets;
    double area = 0;
    for (pt_index k = 0; k < facets.count; k++)
        area += pt_facet_area(mesh, facets.items[k]);
    return area;
}

static double volume_of(const pt_mesh *mesh, const char *name) {
    uint8_t *labels = PT_NEW(test_arena(), uint8_t, mesh->elements.count);
    pt_index count = 0;
    double volume = 0;
    assert_ok(pt_region_label_elements(mesh, &(pt_region){{1, &name}}, 1, labels, &count));
    for (pt_index e = 0; e < mesh->elements.count; e++)
        volume += labels[e] * pt_element_volume(mesh, e);
    return volume;
}

/* ---- One mesh, many files ---- */

static const char *const dialects[] = {
    "plate-second.msh",  "plate-serendipity.msh",  "plate-parts.msh",  "plate-parts-binary.msh",
    "plate-xz.msh",      "plate-yz.msh",           "plate.inp",        "plate-second.inp",
    "hybrid-second.msh", "hybrid-serendipity.msh", "hybrid-parts.msh", "hybrid-parts-binary.msh"};

START_TEST(every_file_gives_the_first_order_mesh) {
    const bool solid = dialects[_i][0] == 'h';
    const pt_simulation *simulation = valid(try_file(dialects[_i], ""));
    const pt_mesh *mesh = simulation->mesh,
                  *plain = valid(try_file(solid ? "hybrid.msh" : "plate.msh", ""))->mesh;
    assert_no_warning(simulation);
    ck_assert(mesh->node_count == plain->node_count &&
              mesh->elements.count == plain->elements.count);
    for (pt_index node = 0; node < mesh->node_count; node++) {
        double nearest = INFINITY;
        for (pt_index other = 0; other < plain->node_count; other++)
            nearest = fmin(nearest, pt_distance(mesh->position[node], plain->position[other]));
        assert_near(nearest, 0, 1e-10);
    }
    /* A slit or a false inner boundary would add to the surface. */
    assert_near(area_of(mesh, "all"), 6, 1e-10);
    assert_near(area_of(mesh, "base"), solid ? 1 : 2, 1e-10);
    assert_near(area_of(mesh, "side"), 1, 1e-10);
    assert_near(volume_of(mesh, "lower"), solid ? 0.5 : 1, 1e-10);
    assert_near(volume_of(mesh, "upper"), solid ? 0.5 : 1, 1e-10);
    for (int g = 0; !strstr(dialects[_i], ".inp") && g < mesh->group_names.count; g++)
        ck_assert(mesh->group_names.count == plain->group_names.count &&
                  mesh->groups[g].loose_count == plain->groups[g].loose_count);
    if (!solid) {
        const pt_list pin = selected(mesh, "pin", PT_USE_NODES).nodes;
        ck_assert_int_eq(pin.count, 1);
        assert_near(pt_distance(mesh->position[pin.items[0]], (double[]){2, 0, 0}), 0, 1e-12);
    }
}
END_TEST

static const struct {
    const char *name, *line;
} descriptions[] = {
    {"plate-xz.msh", "y = 3 in the file; x is the file's x, and y is its z"},
    {"plate-yz.msh", "x = 3 in the file; x is the file's y, and y is its z"},
    {"hybrid-second.msh", "second-order elements are read by their corners"},
    {"assembly.inp", "2 hexahedra, 4 prisms\nnote                     only the mesh and its sets "
                     "are read from the file, not *Solid Section, *Material"},
    {"brick.inp", "4 nodes, 1 facet, and 1 dropped with the mid-side nodes"},
};

START_TEST(check_says_how_the_file_was_read) {
    write_text("c.ini", conductor);
    const outcome o =
        run_program("check | c.ini | --set | mesh.file=" FOLDER "%s", descriptions[_i].name);
    ck_assert_int_eq(o.status, 0);
    assert_contains(o.output, descriptions[_i].line);
}
END_TEST

START_TEST(a_point_on_a_midside_node_is_not_lost_in_silence) {
    const char *text =
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 1 1 0\n"
        "4 0.5 0 0\n5 1 0.5 0\n6 0.5 0.5 0\n$EndNodes\n$Elements\n4\n"
        "1 9 1 1 1 2 3 4 5 6\n2 15 1 7 4\n3 15 1 8 4\n4 15 1 8 1\n$EndElements\n";
    const char *hot = "boundary.hot.temperature=1 | boundary.hot.on=";
    assert_refused(try_text(text, format("%s7", hot)), "only mid-side nodes, as at (0.5, 0)");
    assert_warns(valid(try_text(text, format("%s8", hot))), "has mid-side nodes, as at (0.5, 0)");
    assert_refused(try_file("brick.inp", format("%smiddle", hot)), "only mid-side nodes");
    assert_warns(valid(try_file("brick.inp", format("%sboth", hot))), "as at (1, 0, 0)");
    assert_no_warning(valid(try_file("brick.inp", format("%sfix", hot))));
}
END_TEST

/* ---- Prisms and pyramids ---- */

static double factorial(int n) {
    return tgamma(n + 1);
}

/* ∫ xⁱ yʲ zᵏ over the reference cell */
static double moment(pt_shape_kind kind, int i, int j, int k) {
    return kind == PT_PRISM
               ? factorial(i) * factorial(j) / factorial(i + j + 2) / (k + 1)
               : factorial(i + j + 2) * factorial(k) / factorial(i + j + k + 3) / (i + 1) / (j + 1);
}

START_TEST(gauss_rules_are_of_degree_two_and_folding_is_even) {
    const pt_shape_kind kind = _i ? PT_PYRAMID : PT_PRISM;
    const pt_shape *shape = &pt_shapes[kind];
    const int samples = 10000;
    for (int v = 0; v < 27; v++) {
        const int i = v % 3, j = v / 3 % 3, k = v / 9;
        double sum = 0, mean = 0, x[PT_AXES];
        if (i + j + k > 2)
            continue;
        for (int p = 0; p < shape->node_count; p++) {
            const double weight = pt_shape_gauss_point(shape, p, x);
            sum += weight * pow(x[0], i) * pow(x[1], j) * pow(x[2], k);
        }
        assert_near(sum, moment(kind, i, j, k), 1e-14);
        for (int p = 0; p < samples; p++) {
            for (int a = 0; a < PT_AXES; a++)
                x[a] = random_between(0, 1);
            pt_shape_fold(shape, x);
            mean += pow(x[0], i) * pow(x[1], j) * pow(x[2], k) / samples;
        }
        /* Four times the greatest standard error of values between 0 and 1. */
        assert_near(mean, sum * pt_shape_per_box(shape), 2 / sqrt(samples));
    }
}
END_TEST

/* The hybrid cube with its nodes moved within their faces of the box, so that quadrilaterals are
 * warped and no map is affine. */
static const char *warped_cube(void) {
    const pt_mesh *mesh = valid(try_file("hybrid.msh", ""))->mesh;
    const char *text = "*NODE\n";
    for (pt_index node = 0; node < mesh->node_count; node++) {
        text = format("%s%lld", text, (long long)node + 1);
        for (int a = 0; a < PT_AXES; a++) {
            const double x = mesh->position[node][a];
            text = format("%s, %.17g", text, x + x * (1 - x) * random_between(-0.08, 0.08));
        }
        text = format("%s\n", text);
    }
    for (pt_index e = 0; e < mesh->elements.count; e++) {
        const int count = pt_cells_size(&mesh->elements, e);
        text = format("%s*ELEMENT, TYPE=C3D%d\n%lld", text, count, (long long)e + 1);
        for (int n = 0; n < count; n++)
            text = format("%s, %d", text, pt_cells_nodes(&mesh->elements, e)[n] + 1);
        text = format("%s\n", text);
    }
    write_text("warped.inp", text);
    return format("mesh.file=%s", in_folder("warped.inp"));
}

START_TEST(warped_elements_fill_the_cube_and_hold_its_points) {
    const pt_simulation *simulation = valid(try_case(conductor, warped_cube()));
    const pt_mesh *mesh = simulation->mesh;
    assert_no_warning(simulation);
    assert_near(mesh->whole.volume, 1, 1e-13);
    assert_near(area_of(mesh, "all"), 6, 1e-13);
    for (pt_index k = 0; k < 3000; k++) {
        double position[PT_AXES];
        for (int a = 0; a < PT_AXES; a++)
            position[a] = k < mesh->node_count ? mesh->position[k][a] : random_between(0, 1);
        pt_point point;
        ck_assert_int_ne(pt_mesh_locate(mesh, position, &point), PT_NONE);
        assert_near(pt_distance(point.position, position), 0, 1e-8);
    }
    for (pt_index e = 0; e < mesh->elements.count; e++)
        for (int n = 0; n < pt_cells_size(&mesh->elements, e); n++)
            ck_assert(pt_element_holds(
                mesh, e, mesh->position[pt_cells_nodes(&mesh->elements, e)[n]], &(pt_point){0}));
}
END_TEST

/* The flux comes in through triangles and quadrilaterals. */
START_TEST(heat_passes_the_patch_test) {
    const pt_simulation *simulation = run_case(
        meshed,
        "%s | model.plane= | model.heat=steady | model.mechanics=off | boundary.a.on=left, right, "
        "top, front, back | "
        "boundary.a.temperature=1 + x - 2*y + 3*z | boundary.b.on=bottom | boundary.b.heat_flux=4 "
        "| "
        "exact.temperature=1 + x - 2*y + 3*z",
        warped_cube());
    assert_near(result(simulation, "errors.temperature_max"), 0, 1e-9);
}
END_TEST

/* The stress σ_yy = 1 with σ_xy = ½, with λ = μ = 1, held on one face. */
static const pt_simulation *stressed(const char *settings) {
    static const char *const u[] = {"-0.1*x + y/4", "0.4*y + x/4", "-0.1*z"};
    return run_case(meshed,
                    "%s | model.plane= | boundary.a.on=top, bottom | boundary.a.traction=y - 0.5, "
                    "2*y - 1, 0 | boundary.b.on=left, right | boundary.b.traction=0, x - 0.5, 0 | "
                    "boundary.c.on=back | boundary.c.ux=%s | boundary.c.uy=%s | boundary.c.uz=%s | "
                    "exact.ux=%s | exact.uy=%s | exact.uz=%s",
                    settings, u[0], u[1], u[2], u[0], u[1], u[2]);
}

START_TEST(elements_pass_the_patch_test) {
    const pt_simulation *simulation =
        stressed(format("%s | model.peridynamic_where=0 | solver.tolerance=1e-11", warped_cube()));
    assert_near(result(simulation, "errors.displacement_max"), 0, 1e-8);
    assert_relative(result(simulation, "energy.strain"), 0.325, 1e-8);
}
END_TEST

/* Bonds are held to 1 %, as on the other shapes. */
START_TEST(bonds_pass_the_patch_test) {
    static const char *const models[] = {"", "model.peridynamic_where=x < 0.6",
                                         "model.theory=correspondence"};
    const pt_simulation *simulation =
        stressed(format("mesh.file=" FOLDER "hybrid-fine.msh | %s", models[_i]));
    assert_near(result(simulation, "errors.displacement_relative"), 0, 0.01);
    assert_relative(result(simulation, "energy.strain"), 0.325, 0.01);
}
END_TEST

/* The crack runs through all four shapes. */
START_TEST(a_crack_insulates_and_expansion_is_free) {
    const pt_simulation *simulation = run_case(
        meshed,
        "mesh.file=" FOLDER "hybrid-fine.msh | model.plane= | model.heat=steady | "
        "model.mechanics=off | model.conductivity_law=sealed | crack.c.points=-1, 0.33, -1, "
        "2, 0.63, -1, 2, 0.69, 2, -1, 0.39, 2 | boundary.a.on=top, bottom | "
        "boundary.a.temperature=y | exact.temperature=y > 0.45 + 0.1*x + 0.02*z");
    assert_near(result(simulation, "errors.temperature_max"), 0, 1e-6);
    simulation = run_case(meshed, "%s | model.plane= | initial.temperature=10*t", warped_cube());
    assert_near(result(simulation, "energy.strain"), 0, 1e-18);
}
END_TEST

START_TEST(a_thick_ring_follows_lame) {
    static const char *const files[] = {
        "ring.msh", "ring-second.msh", "ring.inp",
        ("ring-prisms.msh | model.plane= | boundary.cuts.on=left, bottom, back, front | "
         "exact.uz=0")};
    const pt_simulation *simulation = run_case(ring, "mesh.file=" FOLDER "%s", files[_i]);
    assert_near(result(simulation, "errors.displacement_relative"), 0, 0.01);
}
END_TEST

/* ---- Abaqus files ---- */

START_TEST(instances_are_moved_and_then_turned) {
    const pt_simulation *simulation = valid(try_file("assembly.inp", ""));
    const pt_mesh *mesh = simulation->mesh;
    const pt_list tip = selected(mesh, "tip", PT_USE_SURFACE).facets;
    double centre[PT_AXES];
    assert_no_warning(simulation);
    ck_assert_int_eq(tip.count, 1);
    pt_cell_centre(mesh, &mesh->facets, tip.items[0], centre);
    assert_near(pt_distance(centre, (double[]){3.5, 3, 0.75}), 0, 1e-14);
    assert_near(area_of(mesh, "Skin"), 10, 1e-13);
    assert_near(area_of(mesh, "Roots"), 2, 1e-13);
    assert_near(volume_of(mesh, "Bar 2"), 2, 1e-13);
    assert_near(volume_of(mesh, "bar-1.steel"), 2, 1e-13);
    assert_near(volume_of(mesh, "Steel"), 4, 1e-13);
    /* Abaqus/CAE gives a face a node set, and an element set of the same name. */
    ck_assert_int_eq(selected(mesh, "Root", PT_USE_NODES).nodes.count, 4);
    ck_assert_int_eq(selected(mesh, "elset Root", PT_USE_NODES).nodes.count, 8);
    assert_near(volume_of(mesh, "Root"), 1, 1e-13);
}
END_TEST

/* In series, the halves of conductivity 1 and 4 give the flux 1 a rise of 1.25. */
START_TEST(sets_take_loads_and_materials) {
    pt_simulation *simulation =
        valid(try_file("plate-second.inp",
                       "material.a.on=upper | material.a.conductivity=4 | boundary.cold.on=left | "
                       "boundary.hot.on=nset side | boundary.hot.heat_flux=1 | "
                       "exact.temperature=min(x, 0.75 + x/4)"));
    assert_ok(finish(simulation));
    assert_no_warning(simulation);
    assert_near(result(simulation, "errors.temperature_max"), 0, 1e-9);
}
END_TEST

START_TEST(sets_are_listed_generated_and_combined) {
    const pt_mesh *mesh = valid(try_file("brick.inp", ""))->mesh;
    assert_near(mesh->whole.volume, 2, 1e-14);
    ck_assert_int_eq(selected(mesh, "odd", PT_USE_NODES).nodes.count, 4);
    ck_assert_int_eq(selected(mesh, "body", PT_USE_NODES).nodes.count, 8);
    assert_near(area_of(mesh, "both"), 1, 1e-14);
    assert_near(area_of(mesh, "grip"), 1, 1e-14);
    assert_near(volume_of(mesh, "Nall"), 2, 1e-14);
}
END_TEST

/* Lines 1 to 9. */
#define CUBE "*NODE\n1,0,0,0\n2,1,0,0\n3,1,1,0\n4,0,1,0\n5,0,0,1\n6,1,0,1\n7,1,1,1\n8,0,1,1\n"
/* Lines 1 to 11. */
#define SQUARE CUBE "*ELEMENT,TYPE=CPS4,ELSET=E\n1,1,2,3,4\n"

/* The faces by the manual, each as the cube's nodes. */
static const struct {
    const char *element, *faces[PT_CELL_FACES];
    double volume;
} numbered_faces[] = {
    {"CPS3\n1,1,2,3", {"12", "23", "13"}, 0.5},
    {"DC2D4\n1,1,2,3,4", {"12", "23", "34", "14"}, 1},
    {"C3D4\n1,1,2,3,5", {"123", "125", "235", "135"}, 1.0 / 6},
    {"C3D5\n1,1,2,3,4,5", {"1234", "125", "235", "345", "145"}, 1.0 / 3},
    {"DC3D6\n1,1,2,3,5,6,7", {"123", "567", "1256", "2367", "1357"}, 0.5},
    {"C3D8T\n1,1,2,3,4,5,6,7,8", {"1234", "5678", "1256", "2367", "3478", "1458"}, 1},
    /* Collapsed by repeating nodes */
    {"CPS4\n1,1,2,3,3", {"12", "23", NULL, "13"}, 0.5},
    {"C3D8\n1,1,2,3,3,5,6,7,7", {"123", "567", "1256", "2367", NULL, "1357"}, 0.5},
    {"C3D8\n1,1,2,3,4,5,5,8,8", {"1234", NULL, "125", "2358", "348", "1458"}, 0.5},
    {"C3D8\n1,1,2,3,4,5,5,5,5", {"1234", NULL, "125", "235", "345", "145"}, 1.0 / 3},
    {"C3D8\n1,1,2,3,3,5,5,5,5", {"123", NULL, "125", "235", NULL, "135"}, 1.0 / 6},
};

START_TEST(faces_are_numbered_as_in_abaqus) {
    const char *const *faces = numbered_faces[_i].faces;
    const char *text = format(CUBE "*ELEMENT,TYPE=%s\n", numbered_faces[_i].element);
    int count = 0;
    for (int f = 0; f < PT_CELL_FACES; f++) {
        if (!faces[f])
            continue;
        text = format("%s*SURFACE,NAME=S%d\n1,S%d\n*NSET,NSET=N%d\n", text, f, f + 1, f);
        for (const char *node = faces[f]; *node; node++)
            text = format("%s%c\n", text, *node);
        count++;
    }
    const pt_mesh *mesh = valid(try_text(text, "boundary.cold.on=all"))->mesh;
    assert_near(mesh->whole.volume, numbered_faces[_i].volume, 1e-14);
    ck_assert_int_eq(mesh->facets.count, count);
    for (int f = 0; f < PT_CELL_FACES; f++) {
        if (!faces[f])
            continue;
        const pt_list by_face = selected(mesh, format("S%d", f), PT_USE_SURFACE).facets,
                      by_nodes = selected(mesh, format("N%d", f), PT_USE_SURFACE).facets;
        ck_assert(by_face.count == 1 && by_nodes.count == 1 &&
                  by_face.items[0] == by_nodes.items[0]);
    }
}
END_TEST

/* Each is the rectangle from (1, 2) to (2, 4). */
#define RECTANGLE "*NODE\n1,1,2\n2,2,2\n3,2,4\n4,1,4\n"
#define QUAD "*ELEMENT,TYPE=CPS4\n1,1,2,3,4\n"
static const char *const rectangles[] = {
    "*node,\n 1 ,\t1. , 2e0,\n\n2,+2,2,,\n3,2,4,0,0,0,1\n4,1,4\n*Element , Type = "
    "cps4r\n1,1,\n2,3,4,",
    QUAD RECTANGLE,
    "*HEADING\nwritten by meshio v5\n" RECTANGLE
    "*ELEMENT, TYPE=CAX4P\n1,1,2,3,4\n*ELSET, ELSET=a\n1.0\n*ELSET, "
    "ELSET=gmsh:bounding_entities\n2,-1\n",
    "*SYSTEM\n2,2,0, 2,3,0\n*NODE\n1,0,0\n2,2,0\n3,2,1\n4,0,1\n" QUAD,
    "*SYSTEM\n1,2,0, 1,3,0\n5,7,0\n*NODE\n1,0,0\n2,2,0\n3,2,1\n*SYSTEM\n*NODE\n4,2,2\n" QUAD,
    "*SYSTEM\n1,2,0\n*NODE,SYSTEM=C\n1,0,0\n2,1,0\n4,2,90\n*NODE\n3,1,2\n" QUAD,
    "*PART,NAME=P\n" RECTANGLE QUAD "*END PART\n",
    "*PART,NAME=Unused\n" SQUARE
    "*END PART\n*PART,NAME=P\n*END PART\n*INSTANCE,NAME=I,PART=P\n1,2\n"
    "*NODE\n1,0,0\n2,1,0\n3,1,2\n4,0,2\n" QUAD "*END INSTANCE\n",
    "*NODE,INPUT=more/nodes.inp\n" QUAD,
    "*NODE\n*INCLUDE,INPUT=more/both.inp\n1,1,2,3,4\n",
};

START_TEST(every_spelling_gives_the_rectangle) {
    assert_ok(pt_folder_make(in_folder("more")));
    write_text("more/nodes.inp", strchr(RECTANGLE, '1'));
    write_text("more/both.inp", "*include, input=\"nodes.inp\"\n*ELEMENT,TYPE=CPS4");
    const pt_simulation *simulation = valid(try_text(rectangles[_i], ""));
    const pt_grid *box = &simulation->mesh->grid;
    assert_no_warning(simulation);
    assert_near(simulation->mesh->whole.volume, 2, 1e-14);
    assert_near(pt_distance(box->origin, (double[]){1, 2, 0}), 0, 1e-14);
    assert_near(pt_distance(box->size, (double[]){1, 2, 0}), 0, 1e-14);
}
END_TEST

START_TEST(encodings_and_line_ends_change_nothing) {
    static const struct {
        const char *mark;
        size_t width, offset;
    } encodings[] = {{"\xEF\xBB\xBF", 1, 0}, {"\xFF\xFE", 2, 0}, {"\xFE\xFF", 2, 1}, {"", 2, 0}};
    const char *text = fixture("assembly.inp");
    char *bytes = PT_NEW(test_arena(), char, 4 * (pt_index)strlen(text) + 4);
    size_t length = strlen(encodings[_i].mark);
    memcpy(bytes, encodings[_i].mark, length + 1);
    for (const char *c = text; *c; c++)
        for (int k = *c == '\n'; k >= 0; k--, length += encodings[_i].width)
            bytes[length + encodings[_i].offset] = (char)(k ? '\r' : *c);
    pt_mesh_file plain, file;
    assert_ok(pt_mesh_file_parse(test_arena(), (pt_mesh_input){"m", text, strlen(text)}, &plain));
    assert_ok(pt_mesh_file_parse(test_arena(), (pt_mesh_input){"m", bytes, length}, &file));
    ck_assert(file.node_count == 25 && file.element_count == plain.element_count &&
              file.set_count == plain.set_count);
    for (pt_index k = 0; k < file.node_count; k++)
        assert_near(pt_distance(file.nodes[k].position, plain.nodes[k].position), 0, 0);
    for (pt_index k = 0; k < file.set_count; k++)
        ck_assert_str_eq(file.sets[k].name, plain.sets[k].name);
}
END_TEST

static const struct {
    const char *text, *cause;
} bad_decks[] = {
    {CUBE "*ELEMENT,TYPE=CAX4R\n1,1,2,3,4", "m.inp:10: elements of type CAX4R are axisymmetric"},
    {CUBE "*ELEMENT,TYPE=DCAX3\n1,1,2,3", "m.inp:10: elements of type DCAX3 are axisymmetric"},
    {CUBE "*ELEMENT,TYPE=COH2D4\n1,1,2,3,4", "m.inp:10: elements of type COH2D4 are not read"},
    {CUBE "*ELEMENT\n1,1,2,3,4", "m.inp:10: *ELEMENT needs TYPE="},
    {CUBE "*ELEMENT TYPE=CPS4\n1,1,2,3,4", "m.inp:10: in '*ELEMENT TYPE=CPS4', a comma must"},
    {CUBE "*ELEMENT,TYPE=CPS4,OFFSET=4", "m.inp:10: the parameter 'OFFSET=4'"},
    {CUBE "*ELEMENT,TYPE=S3\n1,1,2,3\n2,1,2,5", "does not lie in a plane"},
    {CUBE, "m.inp: the file has no plane or solid elements"},
    {SQUARE "2,1,2,3\n3,1,2,3,4", "m.inp:12: element 2 lists 3 nodes, but type CPS4 has 4"},
    {SQUARE "2,1,2,3,4,5", "m.inp:12: element 2 lists 5 nodes"},
    {SQUARE "2,1,2,3,9", "m.inp:12: element 2 has node 9, which is not listed"},
    {SQUARE "2,1,3,2,4", "m.inp:12: element 2 is inverted"},
    {SQUARE "1,1,2,3,4", "m.inp:12: element 1 is listed twice"},
    {CUBE "1,3,3\n" QUAD, "m.inp:10: node 1 is listed twice"},
    {CUBE "9,0,5,0,25", "m.inp:10: node 9 has 4 values"},
    {CUBE "9;0;0", "m.inp:10: expected the number of a node or element, not '9;0;0'; values are"},
    {CUBE "9,nan,0", "m.inp:10: expected a number, not 'nan'"},
    {CUBE "9,<a>,0", "*PARAMETER is not read"},
    {SQUARE "*NSET,NSET=A\n1,B", "m.inp:13: 'B' is neither a number nor a node set"},
    {SQUARE "*NSET,NSET=A,GENERATE\n1,4,0", "m.inp:13: GENERATE takes"},
    {SQUARE "*NSET,NSET=A,INSTANCE=I", "m.inp:12: there is no instance 'I'"},
    {SQUARE "*SURFACE,NAME=A\nE,S5", "m.inp:13: element 1 has no face S5"},
    {SQUARE "*SURFACE,NAME=A\nF,S1", "m.inp:13: 'F' is neither a number nor an element set"},
    {SQUARE "*NGEN\n1,4", "m.inp:12: *NGEN makes or moves"},
    {SQUARE "*INSTANCE,NAME=I,PART=P", "m.inp:12: there is no part 'P'"},
    {"*PART,NAME=P\n" SQUARE, "the file ends inside 'P'"},
    {SQUARE "*INCLUDE,INPUT=absent.inp", "m.inp:12: cannot include"},
    {SQUARE "*INCLUDE,INPUT=.", "not a regular file"},
    {"*INCLUDE,INPUT=m.inp", "does 'm.inp' include itself?"},
    {SQUARE "*INCLUDE,INPUT=bad.inp", "bad.inp:2: element 2 is inverted"},
};

START_TEST(bad_decks_are_refused_with_their_line) {
    write_text("bad.inp", "**\n2,1,3,2,4\n");
    assert_refused(try_text(bad_decks[_i].text, ""), bad_decks[_i].cause);
}
END_TEST

static const struct {
    const char *text, *settings, *cause;
} doubtful_decks[] = {
    {CUBE "*ELEMENT,TYPE=S4R\n1,1,2,3,4", "", "m.inp:11: shell elements"},
    {SQUARE "*ELEMENT,TYPE=SPRINGA\n2,1,3", "", "m.inp:12: elements of type SPRINGA are left out"},
    {SQUARE "*ELEMENT,TYPE=T2D2,ELSET=R\n2,1,3\n*SOLID SECTION,ELSET=R", "",
     "m.inp:13: element 2 has a section"},
    {SQUARE "*TIE,NAME=T\nA,B", "", "m.inp:12: *TIE is not read"},
    {SQUARE "*NSET,NSET=A\n1,99", "", "m.inp:13: a set holds node 99"},
    {SQUARE "*SURFACE,NAME=A,TYPE=SEGMENTS\nSTART,0,0", "", "m.inp:12: surface A is left out"},
    {SQUARE "*SURFACE,NAME=A\nE,SPOS", "", "m.inp:13: surface A holds a side"},
    {SQUARE "*SURFACE,NAME=A\nE,S1\n*NSET,NSET=A\n1,2,3", "boundary.cold.on=a",
     "write 'nset a' or 'surface a'"},
    {CUBE "*ELEMENT,TYPE=CPE4\n1,1,2,3,4",
     "model.mechanics= | material.young=1 | material.poisson=1/3 | material.expansion=0 | "
     "model.peridynamic_where=1",
     "m.inp:10: these elements are for plane strain"},
};

START_TEST(what_may_mislead_gets_a_warning) {
    assert_warns(valid(try_text(doubtful_decks[_i].text, doubtful_decks[_i].settings)),
                 doubtful_decks[_i].cause);
}
END_TEST

START_TEST(a_set_named_all_is_told_from_the_surface) {
    const char *text = format("%s\n*NSET,NSET=All,GENERATE\n1,99\n", fixture("plate.inp"));
    assert_warns(valid(try_text(text, "boundary.cold.on=all")), "write 'nset all' or 'curve all'");
    assert_no_warning(valid(try_text(text, "boundary.cold.on=curve all")));
}
END_TEST

START_TEST(sets_that_double_each_other_meet_a_limit) {
    const char *text = SQUARE "*NSET,NSET=A\n1\n";
    for (int k = 0; k < 40; k++)
        text = format("%s*NSET,NSET=B\nA\n*NSET,NSET=A\nB\n", text);
    assert_refused(try_text(text, ""), "entries that sets take from other sets");
}
END_TEST

START_TEST(a_face_listed_twice_counts_once) {
    const pt_mesh *mesh = valid(try_text(SQUARE "*SURFACE,NAME=A\nE,S1\n1,S1\n1,S2", ""))->mesh;
    ck_assert_int_eq(mesh->groups[pt_text_find("A", mesh->group_names)].facets.count, 2);
}
END_TEST

START_TEST(a_changed_set_changes_the_checksum) {
    double sums[2];
    for (int k = 0; k < 2; k++) {
        const pt_case *problem =
            valid(try_text(format(SQUARE "*NSET,NSET=A\n%d", k + 1), ""))->problem;
        sums[k] = json_number(cJSON_GetObjectItem(problem->resolved, "mesh"), "groups_checksum");
    }
    ck_assert(sums[0] != sums[1]);
}
END_TEST

START_TEST(lost_pyramids_and_lost_partitions_are_found) {
    assert_warns(valid(try_file("hybrid.inp", "")), "holes in the shape of pyramids");
    assert_refused(try_file("plate-split_2.msh", ""), "only partition 2 of 2");
}
END_TEST

/* ---- Other formats ---- */

#define BYTES(text) text, sizeof(text) - 1
static const struct {
    pt_mesh_input input;
    const char *advice;
} foreign_files[] = {
    {{"a/m.x", BYTES("# vtk DataFile Version 2.0\nBINARY\n\0\0")},
     "meshio convert --input-format vtk --output-format gmsh22 m.x OUT.msh"},
    {{"m", BYTES("<?xml version=\"1.0\"?>\n<VTKFile type=")}, "--input-format vtu"},
    {{"m", BYTES("<Xdmf Version=\"3.0\">")}, "--input-format xdmf"},
    {{"m", BYTES("CDF\2\0\0\0\1")}, "Exodus (netCDF)"},
    {{"m.EXO", BYTES("\x89HDF\r\n\x1a\n\0\0")}, "--input-format exodus"},
    {{"m.med", BYTES("\x89HDF\r\n\x1a\n\0\0")}, "--input-format med"},
    {{"m.cgns", BYTES("\x89HDF\r\n\x1a\n\0\0")}, "--input-format cgns"},
    {{"m.h5", BYTES("\x89HDF\r\n\x1a\n\0\0")}, "an HDF5 file"},
    {{"m.dat", BYTES("$ a comment\nGRID,1,0,0.,0.,0.\n")}, "--input-format nastran"},
    {{"m", BYTES("    -1\r\n  2411\r\n")}, "(UNV)"},
    {{"m", BYTES(" MeshVersionFormatted 2\n")}, "--input-format medit"},
    {{"m", BYTES("solid s\n facet normal 0 0 1\n")}, "an STL surface"},
    {{"m.msh", BYTES("(2 3)\n(10 (0 1 2d 0))\n")}, "--input-format ansys"},
    {{"m.inp", BYTES("/PREP7\nNBLOCK,6,SOLID\n")}, "an Ansys archive"},
    {{"m", BYTES("NDIME= 2\n")}, "--input-format su2"},
    {{"m", BYTES("*KEYWORD\n*NODE\n")}, "LS-DYNA"},
    {{"m.inp.gz", BYTES("\x1f\x8b\x08\0")}, "unpack it"},
    {{"m.inp", BYTES("*NODE\n1,0\0,0\n")}, "a zero byte"},
    {{"m.inp", BYTES("")}, "the file is empty"},
};

START_TEST(other_formats_are_named) {
    pt_mesh_file file;
    const pt_status status = pt_mesh_file_parse(test_arena(), foreign_files[_i].input, &file);
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, foreign_files[_i].advice);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("formats");
    TCase *quick = add_quick_case(suite, "files"), *slow = add_slow_case(suite, "physics");
    tcase_add_loop_test(quick, every_file_gives_the_first_order_mesh, 0, PT_COUNT(dialects));
    tcase_add_loop_test(quick, check_says_how_the_file_was_read, 0, PT_COUNT(descriptions));
    tcase_add_test(quick, a_point_on_a_midside_node_is_not_lost_in_silence);
    tcase_add_loop_test(quick, gauss_rules_are_of_degree_two_and_folding_is_even, 0, 2);
    tcase_add_test(quick, warped_elements_fill_the_cube_and_hold_its_points);
    tcase_add_test(quick, heat_passes_the_patch_test);
    tcase_add_test(quick, elements_pass_the_patch_test);
    tcase_add_loop_test(slow, bonds_pass_the_patch_test, 0, 3);
    tcase_add_test(slow, a_crack_insulates_and_expansion_is_free);
    tcase_add_loop_test(slow, a_thick_ring_follows_lame, 0, 4);
    tcase_add_test(quick, instances_are_moved_and_then_turned);
    tcase_add_test(quick, sets_take_loads_and_materials);
    tcase_add_test(quick, sets_are_listed_generated_and_combined);
    tcase_add_loop_test(quick, faces_are_numbered_as_in_abaqus, 0, PT_COUNT(numbered_faces));
    tcase_add_loop_test(quick, every_spelling_gives_the_rectangle, 0, PT_COUNT(rectangles));
    tcase_add_loop_test(quick, encodings_and_line_ends_change_nothing, 0, 4);
    tcase_add_loop_test(quick, bad_decks_are_refused_with_their_line, 0, PT_COUNT(bad_decks));
    tcase_add_loop_test(quick, what_may_mislead_gets_a_warning, 0, PT_COUNT(doubtful_decks));
    tcase_add_test(quick, a_set_named_all_is_told_from_the_surface);
    tcase_add_test(slow, sets_that_double_each_other_meet_a_limit);
    tcase_add_test(quick, a_face_listed_twice_counts_once);
    tcase_add_test(quick, a_changed_set_changes_the_checksum);
    tcase_add_test(quick, lost_pyramids_and_lost_partitions_are_found);
    tcase_add_loop_test(quick, other_formats_are_named, 0, PT_COUNT(foreign_files));
    return suite;
}
