/* Meshes whose parts touch, hang or overlap are told from sound ones, however they are turned. */
#include "base/files.h"
#include "mesh/import.h"
#include "mesh/joints.h"
#include "support.h"

#include <string.h>

enum { SOUND = PT_JOINT_KINDS };

/* The kind is the first that is found. */
static const struct {
    const char *name;
    int pieces, kind;
} meshes[] = {
    {"parts/touching", 2, PT_JOINT_TOUCH},
    {"parts/touching-unlike", 2, PT_JOINT_TOUCH},
    {"parts/touching-3d", 2, PT_JOINT_TOUCH},
    {"parts/near", 2, PT_JOINT_TOUCH},
    {"parts/disc-in-hole", 2, PT_JOINT_TOUCH},
    {"parts/ball-in-hole", 2, PT_JOINT_TOUCH},
    {"parts/shallow", 2, PT_JOINT_OVERLAP},
    {"parts/disc-over", 2, PT_JOINT_OVERLAP},
    {"parts/ball-over", 2, PT_JOINT_OVERLAP},
    {"parts/hanging", 1, PT_JOINT_HANGING},
    {"parts/hanging-bent", 1, PT_JOINT_HANGING},
    {"parts/slit", 1, PT_JOINT_SLIT},
    {"parts/doubled", 1, PT_JOINT_SLIT},
    {"parts/notch", 1, PT_JOINT_NOTCH},
    {"parts/awkward", 1, PT_JOINT_NOTCH},
    {"holed", 1, PT_JOINT_NOTCH},
    {"parts/apart", 2, SOUND},
    {"parts/joined-3d", 1, SOUND},
    {"parts/shell", 1, SOUND},
    {"graded", 1, SOUND},
    {"mixed-41-text", 1, SOUND},
    {"hexahedra", 1, SOUND},
};

static pt_mesh_file parse(const char *text, size_t length) {
    pt_mesh_file file;
    assert_ok(pt_mesh_file_parse(test_arena(), (pt_mesh_input){"m.msh", text, length}, &file));
    return file;
}

static pt_joints survey(const pt_mesh_file *file, double scale) {
    pt_mesh *mesh = NULL;
    pt_joints joints;
    assert_ok(pt_mesh_import(file, scale, 1, &mesh));
    assert_ok(pt_joints_survey(mesh, &joints));
    pt_mesh_destroy(mesh);
    return joints;
}

static int first_kind(const pt_joints *joints) {
    int kind = 0;
    while (kind < PT_JOINT_KINDS && !joints->kinds[kind].found)
        kind++;
    return kind;
}

/* About z, and a solid about the other axes too. */
static void turn_and_shift(pt_mesh_file *file) {
    bool solid = false;
    for (pt_index e = 0; e < file->element_count; e++)
        solid = solid || pt_shapes[file->elements[e].kind].dimension == PT_AXES;
    for (int a = 0; a < (solid ? PT_AXES : 1); a++) {
        const double angle = random_between(0, 2 * PT_PI), shift = random_between(-100, 100);
        for (pt_index node = 0; node < file->node_count; node++) {
            double *x = file->nodes[node].position;
            const double u = x[a], v = x[(a + 1) % PT_AXES];
            x[a] = u * cos(angle) - v * sin(angle) + shift;
            x[(a + 1) % PT_AXES] = u * sin(angle) + v * cos(angle);
        }
    }
}

START_TEST(the_finding_survives_turns_shifts_and_units) {
    char *bytes = NULL;
    size_t length = 0;
    assert_ok(pt_file_read(test_arena(),
                           format(SOURCE_TREE "/verif/meshes/%s.msh", meshes[_i].name), &bytes,
                           &length));
    pt_mesh_file file = parse(bytes, length);
    for (int turn = 0; turn < 5; turn++) {
        const pt_joints joints = survey(&file, pow(10, random_between(-6, 6)));
        ck_assert_int_eq(joints.pieces, meshes[_i].pieces);
        ck_assert_msg(first_kind(&joints) == meshes[_i].kind, "%s, turn %d: kind %d",
                      meshes[_i].name, turn, first_kind(&joints));
        turn_and_shift(&file);
    }
}
END_TEST

/* A unit cube, nodes 1 to 8, with a point over it, 9; one under its top, 10; and a second set of
 * nodes for the cube, 11 to 18. */
static const char cube[] =
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n18\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n"
    "5 0 0 1\n6 1 0 1\n7 1 1 1\n8 0 1 1\n9 0.5 0.5 2\n10 0.5 0.5 0.5\n11 0 0 0\n12 1 0 0\n"
    "13 1 1 0\n14 0 1 0\n15 0 0 1\n16 1 0 1\n17 1 1 1\n18 0 1 1\n$EndNodes\n"
    "$Elements\n%d\n%s\n$EndElements\n";

static const struct {
    int count, kind;
    const char *elements;
} solids[] = {
    {3, PT_JOINT_MISMATCH, "1 5 0 1 2 3 4 5 6 7 8\n2 4 0 5 6 7 9\n3 4 0 5 7 8 9"},
    {4, PT_JOINT_MISMATCH, "1 4 0 5 6 8 10\n2 4 0 6 7 8 10\n3 4 0 5 6 7 9\n4 4 0 5 7 8 9"},
    {4, SOUND, "1 4 0 5 6 7 10\n2 4 0 5 7 8 10\n3 4 0 5 6 7 9\n4 4 0 5 7 8 9"},
    {4, PT_JOINT_SLIT, "1 4 0 5 6 7 10\n2 4 0 5 7 8 10\n3 4 0 5 16 7 9\n4 4 0 5 7 8 9"},
    {2, PT_JOINT_OVERLAP, "1 5 0 1 2 3 4 5 6 7 8\n2 5 0 11 12 13 14 15 16 17 18"},
};

START_TEST(faces_that_differ_and_parts_meshed_twice_are_found) {
    const char *text = format(cube, solids[_i].count, solids[_i].elements);
    pt_mesh_file file = parse(text, strlen(text));
    for (int turn = 0; turn < 3; turn++) {
        const pt_joints joints = survey(&file, 1);
        ck_assert_int_eq(first_kind(&joints), solids[_i].kind);
        turn_and_shift(&file);
    }
}
END_TEST

static const char conductor[] = "[mesh]\n[model]\nheat = steady\nmechanics = off\n"
                                "[material]\nconductivity = 3\n"
                                "[boundary.ends]\non = left, right\ntemperature = x\n";

static const struct {
    const char *name, *cause, *place;
} warned[] = {
    {"touching", "2 separate pieces, and parts touch without sharing nodes", "(3, 0) to (3, 2)"},
    {"touching-3d", "parts touch without sharing nodes", "(3, 0, 0) to (3, 2, 2)"},
    {"hanging", "nodes hang", "(3, 0.4) to (3, 1.6)"},
    {"shallow", "elements overlap", "(2.95, 0) to (3, 2)"},
    {"slit", "Only the front criterion counts", "from (0, -1e-05)"},
    {"notch", NULL, NULL},
    {"awkward", NULL, NULL},
    {"apart", NULL, NULL},
};

START_TEST(a_run_names_the_cause_and_the_place) {
    const pt_simulation *simulation = start_case(
        conductor, "mesh.file=" SOURCE_TREE "/verif/meshes/parts/%s.msh", warned[_i].name);
    ck_assert_int_eq(simulation->warnings.count, warned[_i].cause != NULL);
    if (warned[_i].cause) {
        assert_warns(simulation, warned[_i].cause);
        assert_warns(simulation, warned[_i].place);
    }
}
END_TEST

START_TEST(check_counts_pieces_and_notes_notches) {
    write_text("case.ini", conductor);
    const char *line =
        "check | case.ini | --set | mesh.file=" SOURCE_TREE "/verif/meshes/parts/%s.msh";
    const char *apart = run_program(line, "apart").output;
    assert_contains(apart, "\npieces                   2\n");
    assert_contains(apart, "2 separate pieces");
    ck_assert_ptr_null(strstr(apart, "notch"));
    const char *notched = run_program(line, "notch").output;
    assert_contains(notched, "\npieces                   1\n");
    assert_contains(notched, "not counted as a crack and gets no K");
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("joints");
    TCase *quick = add_quick_case(suite, "joints");
    tcase_add_loop_test(quick, the_finding_survives_turns_shifts_and_units, 0, PT_COUNT(meshes));
    tcase_add_loop_test(quick, faces_that_differ_and_parts_meshed_twice_are_found, 0,
                        PT_COUNT(solids));
    tcase_add_loop_test(quick, a_run_names_the_cause_and_the_place, 0, PT_COUNT(warned));
    tcase_add_test(quick, check_counts_pieces_and_notes_notches);
    return suite;
}
