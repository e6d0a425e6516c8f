/* Gmsh files: every dialect gives the same mesh, and a bad one a message that names the place. */
#include "base/files.h"
#include "mesh/import.h"
#include "mesh/quadrature.h"
#include "support.h"

#include <string.h>

static const char meshed[] = "verif/cases/meshed.ini";

START_TEST(every_dialect_gives_the_same_mesh) {
    static const char *const dialects[] = {"22-text", "22-binary", "41-binary"};
    const pt_mesh *first = start_case(meshed, "mesh.file=../meshes/mixed-41-text.msh")->mesh;
    const pt_mesh *mesh =
        start_case(meshed, "mesh.file=../meshes/mixed-%s.msh", dialects[_i])->mesh;
    ck_assert(mesh->node_count == first->node_count &&
              mesh->elements.count == first->elements.count);
    assert_near(largest_difference(3 * mesh->node_count, mesh->position[0], first->position[0]), 0,
                1e-15);
    assert_near(pt_vector_sum(mesh->node_count, mesh->volume), 1, 1e-13);
    ck_assert_int_eq(mesh->groups[pt_text_find("hot edge", mesh->group_names)].facets.count, 11);
    ck_assert_int_eq(mesh->groups[pt_text_find("77", mesh->group_names)].elements.count,
                     mesh->elements.count);
    ck_assert_int_eq(mesh->groups[pt_text_find("pin", mesh->group_names)].nodes.count, 1);
}
END_TEST

static const struct {
    const char *saved, *plain;
} saved_options[] = {{"saved-text", "groups"}, {"saved-binary-3d", "joined-3d"}};

START_TEST(parameters_and_topology_in_version_2_change_nothing) {
    const char *settings = "model.mechanics=off | mesh.file=../meshes/parts/%s.msh";
    const pt_mesh *saved = start_case(meshed, settings, saved_options[_i].saved)->mesh,
                  *plain = start_case(meshed, settings, saved_options[_i].plain)->mesh;
    ck_assert(saved->node_count == plain->node_count &&
              saved->elements.count == plain->elements.count &&
              saved->group_names.count == plain->group_names.count);
    assert_near(largest_difference(3 * saved->node_count, saved->position[0], plain->position[0]),
                0, 1e-14);
}
END_TEST

/* Node 99 is unused. The elements start on line 15. */
static pt_status import_elements(int count, const char *elements, pt_mesh **mesh) {
    const char *text =
        format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n10 0 0 0\n20 1 0 0\n99 7 7 7\n5 1 "
               "1 0\n40 0 1 0\n50 0.7 0.2 0\n$EndNodes\n$Elements\n%d\n%s\n$EndElements\n",
               count, elements);
    pt_mesh_file file;
    PT_TRY(pt_mesh_file_parse(test_arena(), (pt_mesh_input){"m.msh", text, strlen(text)}, &file));
    return pt_mesh_import(&file, 2, 1, mesh);
}

START_TEST(gaps_strays_and_either_orientation_are_taken) {
    pt_mesh *mesh = NULL;
    assert_ok(
        import_elements(4, "7 2 0 10 20 5\n300 2 0 10 40 5\n1 15 1 3 99\n2 1 1 4 99 10", &mesh));
    ck_assert(mesh && mesh->node_count == 4 && mesh->facets.count == 4);
    assert_near(pt_vector_sum(4, mesh->volume), 4, 1e-14);
    pt_mesh_destroy(mesh);
}
END_TEST

static const struct {
    int count;
    const char *elements, *message;
} bad_meshes[] = {
    {1, "8 3 0 10 20 40 5", "m.msh:15: element 8 is inverted"},
    {1, "8 3 0 10 20 5 50", "m.msh:15: element 8 is inverted"},
    {1, "8 2 0 10 5 5", "m.msh:15: element 8 is inverted"},
    {2, "7 2 0 10 20 5\n8 2 0 10 50 5", "m.msh:16: element 8 is inverted: it is folded"},
    {1, "8 21 0 10 20 5 40 50 99", "m.msh:15: element 8 (type 21) is of third"},
    {1, "8 2 0 10 20 6", "element 8 has node 6"},
    {1, "8 1 0 10 20", "no surface or volume elements"},
    {1, "8 2 0 10 20 99", "does not lie in a plane"},
    {2, "8 2 0 10 20 5", "m.msh:16: expected a whole number"},
};

START_TEST(bad_meshes_are_refused) {
    pt_mesh *mesh = NULL;
    const pt_status status = import_elements(bad_meshes[_i].count, bad_meshes[_i].elements, &mesh);
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, bad_meshes[_i].message);
    pt_mesh_destroy(mesh);
}
END_TEST

static const struct {
    const char *settings, *cause;
} bad_cases[] = {
    {"mesh.file=../meshes/formats/plate-third.msh", "-order 1 or 2"},
    {"mesh.file=absent.msh", "absent.msh: cannot open"},
    {"mesh.file=block.ini", "no Gmsh mesh"},
    {"mesh.file=../meshes/square.geo", "Mesh it with 'gmsh -2 square.geo"},
    {"mesh.file=../stored/format-1/checkpoint", "Only Gmsh meshes"},
    {"mesh.file=../meshes/parts/saved-all.msh | boundary.b.on=joint", "-save_all"},
    {"mesh.cells=3, 3", "give one of them"},
    {"boundary.b.on=wals", "the nearest is 'walls'"},
    {"boundary.b.on=stray", "selects no node"},
    {"mesh.file=../meshes/graded.msh | model.horizon=0.06", "too small for the elements of size"},
    {"mesh.file=../meshes/holed.msh | probe.p.at=0.3, 0.5", "outside the body"},
    {"mesh.file=../meshes/holed.msh | boundary.b.on=all | boundary.b.symmetry=yes",
     "normal to an axis"},
    {"material.young= | material.a.on=west | material.a.young=1", "has no material"},
    {"material.a.on=walls", "selects no element"},
    {"material.a.on=west | material.a.poisson=0.4", "need 1/4"},
};

START_TEST(bad_cases_are_refused) {
    const pt_status status = try_case(meshed, bad_cases[_i].settings).status;
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, bad_cases[_i].cause);
}
END_TEST

START_TEST(a_file_cut_anywhere_is_refused) {
    char *bytes = NULL;
    size_t length = 0;
    assert_ok(pt_file_read(
        test_arena(),
        format(SOURCE_TREE "/verif/meshes/mixed-%s.msh", _i ? "22-binary" : "41-binary"), &bytes,
        &length));
    for (size_t cut = length - 5; cut > 2000; cut -= 97) {
        pt_mesh_file file;
        bytes[cut] = '\0';
        ck_assert_int_eq(
            pt_mesh_file_parse(test_arena(), (pt_mesh_input){"m.msh", bytes, cut}, &file).code,
            PT_BAD_INPUT);
    }
}
END_TEST

START_TEST(points_are_found_in_their_elements) {
    static const char *const names[] = {"graded", "quadrilaterals", "tetrahedra", "hexahedra"};
    const pt_mesh *mesh =
        start_case(meshed, "mesh.file=../meshes/%s.msh | model.mechanics=off", names[_i])->mesh;
    for (int k = 0; k < 300; k++) {
        double position[PT_AXES] = {0};
        for (int a = 0; a < mesh->dimension; a++)
            position[a] = fmin(fmax(random_between(-0.1, 1.1), 0), 1);
        pt_point point;
        ck_assert_int_ne(pt_mesh_locate(mesh, position, &point), PT_NONE);
        assert_near(pt_distance(point.position, position), 0, 1e-10);
    }
}
END_TEST

START_TEST(a_grid_from_a_file_gives_the_grids_result) {
    const char *loads =
        "model.heat=steady | material.critical_stretch=4e-4 | fracture.scatter=0.02 | "
        "crack.c.points=0, 0.53, 0.3, 0.53 | boundary.a.on=top, bottom | boundary.a.symmetry=yes | "
        "boundary.b.on=left | boundary.b.temperature=-1";
    const pt_simulation *file = run_case(meshed, "mesh.file=../meshes/regular.msh | %s", loads),
                        *grid = run_case(
                            meshed, "mesh.file= | mesh.size=1, 1 | mesh.cells=16, 16 | %s", loads);
    ck_assert(grid->mechanics->total_breaks > 0 &&
              file->bonds->broken_count == grid->bonds->broken_count);
    assert_near(largest_difference(2 * grid->mesh->node_count, file->mechanics->displacement,
                                   grid->mechanics->displacement),
                0, 1e-12);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("mesh");
    TCase *quick = add_quick_case(suite, "mesh");
    tcase_add_loop_test(quick, every_dialect_gives_the_same_mesh, 0, 3);
    tcase_add_loop_test(quick, parameters_and_topology_in_version_2_change_nothing, 0,
                        PT_COUNT(saved_options));
    tcase_add_test(quick, gaps_strays_and_either_orientation_are_taken);
    tcase_add_loop_test(quick, bad_meshes_are_refused, 0, PT_COUNT(bad_meshes));
    tcase_add_loop_test(quick, bad_cases_are_refused, 0, PT_COUNT(bad_cases));
    tcase_add_loop_test(quick, a_file_cut_anywhere_is_refused, 0, 2);
    tcase_add_loop_test(quick, points_are_found_in_their_elements, 0, 4);
    tcase_add_test(quick, a_grid_from_a_file_gives_the_grids_result);
    return suite;
}
