/* Reading case files: what is accepted means what it says, and the rest gets file, line and cause.
 */
#include "base/files.h"
#include "case/keys.h"
#include "io/difference.h"
#include "io/json.h"
#include "materials/anisotropy.h"
#include "support.h"

#include <float.h>
#include <string.h>

/* Nine lines, so that what is appended starts on line 10. */
static const char valid[] = "[mesh]\nsize = 1, 1\ncells = 8, 8\n[model]\nheat = "
                            "off\n[material]\nyoung = 1\npoisson = 0.33\nexpansion = 0\n";

static const struct {
    const char *more;
    int line;
    const char *cause;
} bad_files[] = {
    {"conductivty = 1", 10, "the nearest valid one is 'conductivity'"},
    {"steps = 3", 10, "[time] has this one"},
    {"[boundry.a]", 10, "the nearest valid one is [boundary]"},
    {"[boundary]", 10, "needs a name"},
    {"[time.a]", 10, "takes no name"},
    {"YOUNG = 2", 10, "line 7 has 'young' already"},
    {"[Mesh]", 10, "repeated"},
    {"density", 10, "expected 'key = value'"},
    {"density =", 10, "has no value"},
    {"[time", 10, "must end with ']'"},
    {"density = -1", 10, "must be zero or more"},
    {"density = 1,5", 10, "a decimal mark is a point"},
    {"density = 2 * x", 10, "cannot depend on x"},
    {"density = rho", 10, "rho"},
    {"density = 1/0", 10, "not a finite number"},
    {"density = 1 \xb5", 10, "save the file as UTF-8"},
    {"fracture_energy = 1\ncritical_stretch = 1", 11, "give one of them"},
    {"[time]\nsteps = 2.5", 11, "whole number"},
    {"[time]\nsteps = 2\nfirst = 3", 12, "must come before end"},
    {"[probe.p]\nat = 2, 0.5", 11, "outside the body"},
    {"[probe.p]\nat = 1", 11, "takes 2 values"},
    {"[probe.p]", 10, "'at' is missing"},
    {"[boundary.b]\nux = 0", 10, "'on' is missing"},
    {"[boundary.b]\non = botom", 11, "the nearest is 'bottom'"},
    {"[boundary.b]\nwhere = x > 2\nux = 0", 10, "selects no node"},
    {"[boundary.b]\nwhere = hypot(x - 0.5, y - 0.5) < 0.2\ntraction = 1, 0", 10,
     "no piece of surface"},
    {"[boundary.b]\non = top\nconvection = 1", 10, "'ambient' is missing"},
    {"[boundary.b]\non = top\nuz = 1", 12, "no uz"},
    {"[boundary.b]\non = top\nuy = 1 / x", 12, "not a finite number at x = 0"},
    {"[boundary.b]\non = top\nsymmetry = maybe", 12, "yes or no"},
    {"[crack.c]\npoints = 0, 0, 1", 11, "two or more points"},
    {"[crack.c]\npoints = 0,.4, .5,.4;1,1", 11, "points"},
    {"[crack.c]\npoints = 3, 3, 4, 4", 10, "cuts no bond"},
    {"[crack.c]\npoints = 0, 0, 0.5, 0", 10, "lies in the edge"},
    {"[parameters]\nT = 1", 11, "cannot be called 'T'"},
    {"[parameters]\na = b\nb = 1", 11, "cannot read 'b'"},
};

START_TEST(bad_files_are_refused) {
    const pt_status status = try_case(format("%s%s\n", valid, bad_files[_i].more), "").status;
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, format("case.ini:%d: ", bad_files[_i].line));
    assert_contains(status.message, bad_files[_i].cause);
}
END_TEST

#define CORRESPONDENCE "model.theory=correspondence | "
#define SHEET CORRESPONDENCE "material.young=4, 1 | material.shear=0.5 | "
#define CUBE "mesh.size=1, 1, 1 | mesh.cells=4, 4, 4 | "

static const struct {
    const char *settings, *cause;
} bad_settings[] = {
    {"material.poisson=0.3", "need 1/3"},
    {"model.plane=strain", "need 1/4"},
    {"material.young=", "'young' is missing from [material]"},
    {"model.heat=transient", "'conductivity' is missing"},
    {"model.kernel=gauss", "the choices are exponential, constant, conical"},
    {"model.horizon_ratio=1.2", "too small for the cells of 0.125 by 0.125 that start at (0, 0)"},
    {"model.horizon=2", "larger than the body"},
    {"model.thresholds=0.5, 0.1", "must rise"},
    {"mesh.cells=1e5, 1e5", "10000200001 nodes need about"},
    {"mesh.cells=0, 4", "whole number from 1"},
    {"model.contact=maybe", "yes or no"},
    {"model.contact=yes | model.quadrature=gauss", "contact needs quadrature = nodal"},
    {"fracture.criterion=strech", "the nearest is 'stretch'"},
    {"material.young=2, 1", "For an orthotropic solid, set theory = correspondence"},
    {"model.theory=state | material.expansion=1,2e-5", "a decimal mark is a point"},
    {"model.theory=state | material.shear=1", "theory = state is isotropic"},
    {CORRESPONDENCE "model.kinematics=finite", "does not combine with finite kinematics"},
    {CORRESPONDENCE "model.quadrature=gauss", "does not combine with Gauss quadrature"},
    {CORRESPONDENCE "model.peridynamic_where=x > 0.5", "does not combine with classical elements"},
    {CORRESPONDENCE "material.young=2, 1", "'shear' is missing"},
    {CORRESPONDENCE "material.young=2,1e11", "a decimal mark is a point"},
    {CORRESPONDENCE "material.poisson=0,3", "a decimal mark is a point"},
    {CORRESPONDENCE "material.poisson=0.6 | material.expansion=1, 2", "between -1 and 0.5"},
    {SHEET "material.shear=4,5e9", "a decimal mark is a point"},
    {SHEET "material.young=4, -1", "must be positive"},
    {SHEET "material.young=4, 3, 2, 1", "not 4 values"},
    {SHEET "material.poisson=2.01", "no stable solid"},
    {SHEET "model.plane=strain", "E1, E2, E3 (plane strain needs all three)"},
    {SHEET CUBE "material.young=4, 1, 1 | material.expansion=1, 2", "a1, a2, a3"},
    {SHEET "material.expansion=1, 2 | material.a.where=x > 0.5 | material.a.young=3",
     "give it its own expansion"},
    {"unused=1", "no parameter 'unused'"},
    {"time.steps", "expected NAME=VALUE"},
};

START_TEST(bad_settings_are_refused) {
    const pt_status status = try_case(valid, bad_settings[_i].settings).status;
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, "case.ini:");
    assert_contains(status.message, bad_settings[_i].cause);
}
END_TEST

START_TEST(spelling_does_not_change_a_case) {
    const char *untidy =
        format("\xEF\xBB\xBF# caf\xe9\r\n  [ MESH ] ; box\r\n\tSize=\"1, 1\"\r\n  cells : 8 , 2^3 "
               "# eight\r\n[Model]\rHEAT = 'Off'\r[material]\nyoung = %0900d + "
               "1;one\npoisson\xC2\xA0= 0.33\nexpansion = 1 \xE2\x88\x92 1",
               0);
    ck_assert(cJSON_Compare(start_case(untidy, " ")->problem->resolved,
                            start_case(valid, " ")->problem->resolved, true));
}
END_TEST

START_TEST(utf16_is_read) {
    const size_t length = strlen(valid), big_endian = (size_t)_i;
    char *wide = PT_NEW(test_arena(), char, 2 * (pt_index)length + 3);
    wide[big_endian] = '\xFF';
    wide[1 - big_endian] = '\xFE';
    for (size_t i = 0; i < length; i++)
        wide[2 + 2 * i + big_endian] = valid[i];
    pt_case *problem = NULL;
    assert_ok(pt_case_parse("case.ini", wide, 2 * length + 2, (pt_words){0}, &problem));
    ck_assert(cJSON_Compare(problem->resolved, start_case(valid, " ")->problem->resolved, true));
    pt_case_destroy(problem);
}
END_TEST

START_TEST(settings_change_add_and_remove) {
    const pt_case *problem =
        start_case("examples/quench.ini",
                   "t0=350 | n=k | k=10 | material.fracture_energy= | probe.New.at=0, 1e-3")
            ->problem;
    assert_near(json_number(problem->resolved, "boundary.water.convection"), 90000, 0);
    ck_assert_int_eq(problem->grid.cells[0], 50);
    ck_assert(problem->materials->fracture_energy == 0);
    ck_assert_str_eq(problem->probes[1].name, "New");
}
END_TEST

START_TEST(steps_are_geometric_from_the_first) {
    const pt_schedule schedule = {.end = 1, .first = 1e-4, .steps = 5};
    for (int step = 1; step <= 5; step++)
        assert_relative(pt_schedule_time(&schedule, step), pow(10, step - 5), 1e-14);
}
END_TEST

static const struct {
    const char *settings;
    pt_orthotropic constants;
} orthotropic[] = {
    /* The bound of the ratio is the root of E1 / E2, which is 2. */
    {SHEET "material.poisson=1.9 | material.expansion=5, 6",
     {{4, 1, 1}, {1.9, 1.9, 1.9}, {0.5, 0.5, 0.5}, {5, 6, 6}}},
    {CORRESPONDENCE "material.poisson=0.25 | material.expansion=5, 6",
     {{1, 1, 1}, {0.25, 0.25, 0.25}, {0.4, 0.4, 0.4}, {5, 6, 6}}},
    {SHEET "model.plane=strain | material.young=4, 3, 2",
     {{4, 3, 2}, {0.33, 0.33, 0.33}, {0.5, 0.5, 0.5}}},
    {CORRESPONDENCE CUBE "material.young=4, 3, 2 | material.poisson=0.1, 0.2, 0.3 | "
                         "material.shear=7, 8, 9 | material.expansion=5, 6, 7",
     {{4, 3, 2}, {0.1, 0.2, 0.3}, {7, 8, 9}, {5, 6, 7}}},
};

START_TEST(orthotropic_constants_are_read_in_order) {
    const pt_case *problem = start_case(valid, "%s", orthotropic[_i].settings)->problem;
    const pt_orthotropic *read = &problem->materials->solid.anisotropy->constants,
                         *given = &orthotropic[_i].constants;
    assert_near(largest_difference(PT_AXES, read->young, given->young), 0, 0);
    assert_near(largest_difference(PT_AXES, read->poisson, given->poisson), 0, 0);
    assert_near(largest_difference(PT_AXES, read->shear, given->shear), 0, DBL_EPSILON);
    assert_near(largest_difference(PT_AXES, read->expansion, given->expansion), 0, 0);
}
END_TEST

START_TEST(a_material_with_one_modulus_of_its_own_inherits_no_shear) {
    const pt_material *materials =
        start_case(valid, SHEET "material.a.where=x > 0.7 | material.a.young=3 | "
                                "material.b.where=x < 0.3 | material.b.young=3, 2")
            ->problem->materials;
    ck_assert_ptr_null(materials[1].solid.anisotropy);
    assert_near(materials[1].solid.young, 3, 0);
    assert_near(materials[2].solid.anisotropy->constants.shear[0], 0.5, 0);
}
END_TEST

START_TEST(check_prints_the_constants_as_given) {
    write_text("case.ini", format("%sshear = 0.5\naxes_angle = 30\ndensity = 2\n", valid));
    const char *output = run_program("check | case.ini | --set | model.theory=correspondence | "
                                     "--set | material.young=4, 1")
                             .output;
    assert_contains(output, "  young                  4 along x', 1 along y'\n"
                            "  poisson                0.33\n"
                            "  shear                  0.5\n"
                            "  axes_angle             30\n");
    assert_contains(output, "\nmodel.theory             correspondence\n");
    static const char *const meaningless[] = {"micromodulus", "poisson ratio", "density",
                                              "model.moment_fitting"};
    for (int k = 0; k < PT_COUNT(meaningless); k++)
        ck_assert_msg(!strstr(output, meaningless[k]), "%s", output);
}
END_TEST

static int count_section_kinds(void) {
    int count = 0;
    while (pt_section_kind_get(count))
        count++;
    return count;
}

/* It has a section of each named kind. */
static const char every_kind[] =
    "[mesh]\nsize = 1, 1\ncells = 4, 4\n[model]\nheat = off\nmechanics = off\n"
    "[material.a]\nwhere = 1\n[boundary.a]\non = top\n[probe.a]\nat = 0, 0\n"
    "[line.a]\nfrom = 0, 0\nto = 1, 1\n"
    "[crack.a]\ncenter = 0.5, 0.4\nlength = 0.6\n";

/* A stage would displace [time], and a table needs a file. */
static const char *with_section(const pt_section_kind *kind) {
    write_text("rows.csv", "1,2\n3,4\n");
    return format("%s%s", every_kind,
                  strcmp(kind->name, "stage") == 0 ? "[stage.a]\nend = 1\n"
                  : strcmp(kind->name, "table") == 0
                      ? format("[table.a]\nfile = %s\n", in_folder("rows.csv"))
                      : "");
}

/* Only reads, and keeps a copy of the resolved case in `resolved` if that is not NULL. */
static pt_status read_with(const pt_section_kind *kind, const pt_key *key, const char *value,
                           const char **resolved) {
    const char *settings[] = {
        "mesh.size=", "mesh.cells=", "mesh.file=" SOURCE_TREE "/verif/stored/meshed/square.msh",
        format("%s%s.%s=%s", kind->name, kind->naming == PT_UNNAMED ? "" : ".a", key->name, value)};
    const int first = key == pt_key_find("mesh", "scale") ? 0 : PT_COUNT(settings) - 1;
    const pt_words words = {PT_COUNT(settings) - first - !value[0], settings + first};
    pt_case *problem = NULL;
    const char *text = with_section(kind);
    const pt_status status = pt_case_parse("case.ini", text, strlen(text), words, &problem);
    if (resolved)
        *resolved = pt_json_print(test_arena(), problem->resolved);
    pt_case_destroy(problem);
    return status;
}

static const char *repeat(const pt_key *key, const char *value) {
    return key->count == PT_PER_AXIS || key->count == PT_TWO_VALUES || key->count == PT_COORDINATES
               ? format("%s, %s", value, value)
               : value;
}

/* So a row without a read fails, as does a read that ignores the row's bounds. */
START_TEST(each_key_is_read_by_its_row) {
    const pt_section_kind *kind = pt_section_kind_get(_i);
    for (const pt_key *key = kind->keys; !kind->any_key && key < kind->keys + kind->key_count;
         key++) {
        ck_assert(key->help[0] && !strpbrk(key->help, "|\n"));
        ck_assert(key->type == PT_KEY_NUMBER || pt_key_default_number(key, 0) == 0);
        if (key->type == PT_KEY_NAMES)
            continue;
        const pt_status status = read_with(kind, key, repeat(key, "no_such_thing +"), NULL);
        ck_assert_msg(status.code == PT_BAD_INPUT, "%s.%s is not read", kind->name, key->name);
        if (!key->range)
            continue;
        const char *low = repeat(key, format("%.17g", key->range->least - 1));
        assert_contains(read_with(kind, key, low, NULL).message, key->range->wording);
    }
}
END_TEST

START_TEST(writing_out_a_default_changes_nothing) {
    const pt_section_kind *kind = pt_section_kind_get(_i);
    for (const pt_key *key = kind->keys; key < kind->keys + kind->key_count; key++) {
        const char *text = pt_key_default_text(test_arena(), key), *with = NULL, *without = NULL;
        if (!text || strstr(every_kind, format("\n%s = ", key->name)))
            continue;
        assert_ok(
            read_with(kind, key, key->count == PT_PER_AXIS ? repeat(key, text) : text, &with));
        assert_ok(read_with(kind, key, "", &without));
        ck_assert_str_eq(with, without);
    }
}
END_TEST

START_TEST(a_stored_case_that_lacks_a_key_has_its_default) {
    const cJSON *resolved = start_case(valid, " ")->problem->resolved;
    cJSON *stored = cJSON_Parse("{\"mesh\": {\"size\": [1, 1], \"cells\": [8, 8]}, \"model\": "
                                "{\"heat\": \"off\"}, \"material\": {\"young\": 1, \"poisson\": "
                                "0.33, \"expansion\": 0}}");
    ck_assert_ptr_null(pt_case_difference(test_arena(), stored, resolved, PT_COMPARE_OUTPUT));
    ck_assert_ptr_null(pt_case_difference(test_arena(), resolved, stored, PT_COMPARE_OUTPUT));
    static const char *const changes[] = {"model.contact=yes",  "model.thresholds=0.01, 0.4",
                                          "mesh.origin=0, 1",   "time.end=2",
                                          "material.density=0", "initial.temperature=x"};
    for (int k = 0; k < PT_COUNT(changes); k++) {
        resolved = start_case(valid, "%s", changes[k])->problem->resolved;
        const char *difference = pt_case_difference(test_arena(), stored, resolved, 0);
        ck_assert_ptr_nonnull(difference);
        assert_contains(difference,
                        format("%.*s differs", (int)strcspn(changes[k], "="), changes[k]));
        ck_assert_ptr_nonnull(pt_case_difference(test_arena(), resolved, stored, 0));
    }
    cJSON_Delete(stored);
}
END_TEST

/* Cuts what stands between `start` and the next `end`. */
static const char *cut_between(const char *text, const char *start, const char *end) {
    const char *from = strstr(text, start), *to = from ? strstr(from + strlen(start), end) : NULL;
    return to ? format("%.*s%s%s", (int)(from - text), text, start, to) : text;
}

/* A new model or law is only a file and a row, so the manual need not list it yet. */
static const char *without_row_names(const char *text) {
    const pt_section_kind *kind = NULL;
    for (int row = 0; (kind = pt_section_kind_get(row)); row++)
        for (const pt_key *key = kind->keys; key < kind->keys + kind->key_count; key++)
            if (key->row_name) {
                text = cut_between(text, format("\n| `%s` |", key->name), "|");
                text = cut_between(text, format("\n\\fB%s\\fR:", key->name), ";");
            }
    return text;
}

static void assert_page_has(const char *page, const char *text) {
    char *bytes = NULL;
    size_t length = 0;
    assert_ok(pt_file_read(test_arena(), format(SOURCE_TREE "/docs/%s", page), &bytes, &length));
    ck_assert_msg(strstr(without_row_names(bytes), without_row_names(text)),
                  "docs/%s is out of date; run 'make update-key-docs'", page);
}

START_TEST(the_manual_agrees_with_the_table) {
    assert_page_has("peritherm.5", format("keys roff\n%s.\\\" end of keys",
                                          run_program("keys | --format | roff").output));
    for (int row = 0; pt_section_kind_get(row); row++) {
        const pt_section_kind *kind = pt_section_kind_get(row);
        const char *table = run_program("keys | --format | markdown | %s", kind->name).output;
        for (int k = 0; k < kind->key_count; k++)
            assert_contains(table, format("\n| `%s` |", kind->keys[k].name));
        assert_page_has("case-file.md", format("%s\n<!-- end of keys", table));
    }
}
END_TEST

START_TEST(keys_are_listed_by_name) {
    const char *output = run_program("keys | boundary.hot.UX").output;
    ck_assert_int_eq(count_lines(output), 3);
    assert_contains(output, "[boundary.NAME]\n  ux ");
    assert_contains(run_program("keys | ux").output, "[exact]\n  ux ");
    assert_contains(run_program("keys | solver").output, "from 0.001 to 1; default: 0.4\n");
    const outcome unknown = run_program("keys | model.theroy");
    ck_assert_int_eq(unknown.status, 2);
    assert_contains(unknown.output, "the nearest is 'model.theory'");
    assert_contains(run_program("keys | --format | png").output, "text, markdown or roff");
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("case");
    TCase *quick = add_quick_case(suite, "case");
    tcase_add_loop_test(quick, bad_files_are_refused, 0, PT_COUNT(bad_files));
    tcase_add_loop_test(quick, bad_settings_are_refused, 0, PT_COUNT(bad_settings));
    tcase_add_test(quick, spelling_does_not_change_a_case);
    tcase_add_loop_test(quick, utf16_is_read, 0, 2);
    tcase_add_test(quick, settings_change_add_and_remove);
    tcase_add_test(quick, steps_are_geometric_from_the_first);
    tcase_add_loop_test(quick, orthotropic_constants_are_read_in_order, 0, PT_COUNT(orthotropic));
    tcase_add_test(quick, a_material_with_one_modulus_of_its_own_inherits_no_shear);
    tcase_add_test(quick, check_prints_the_constants_as_given);
    TCase *keys = add_quick_case(suite, "keys");
    tcase_add_loop_test(keys, each_key_is_read_by_its_row, 0, count_section_kinds());
    tcase_add_loop_test(keys, writing_out_a_default_changes_nothing, 0, count_section_kinds());
    tcase_add_test(keys, a_stored_case_that_lacks_a_key_has_its_default);
    tcase_add_test(keys, the_manual_agrees_with_the_table);
    tcase_add_test(keys, keys_are_listed_by_name);
    return suite;
}
