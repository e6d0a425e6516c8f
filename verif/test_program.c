/* The program as its users call it. */
#include "base/files.h"
#include "support.h"

#include <string.h>
#include <zlib.h>

#define PLATE SOURCE_TREE "/examples/plate.ini | --set | n=10"

static bool exists(const char *name) {
    return pt_file_exists(in_folder(name));
}

START_TEST(an_example_runs_to_its_pictures) {
    assert_contains(run_program("example").output, "two-cracks");
    ck_assert_int_eq(run_program("example | two-cracks").status, 0);
    assert_contains(run_program("check | two-cracks.ini").output, "memory");
    const outcome run = run_program("run | two-cracks.ini | --set | n=30 | --set | output.every=4");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.output, "remaining");
    assert_contains(run.output, "Picture: two-cracks-results/damage.png");
    assert_contains(read_text("two-cracks-results/conductivity_x.png"), "PNG");
    assert_contains(read_text("two-cracks-results/fields.pvd"),
                    "timestep=\"0.8\" file=\"fields_0008.vtu\"");
    ck_assert(exists("two-cracks-results/fields_0010.vtu") &&
              !exists("two-cracks-results/fields_0009.vtu"));
    ck_assert_int_eq(count_lines(read_text("two-cracks-results/history.csv")), 11);

    const cJSON *summary = read_summary("two-cracks-results");
    ck_assert_str_eq(cJSON_GetStringValue(cJSON_GetObjectItem(summary, "status")), "done");
    ck_assert(json_number(summary, "format") == 1 && json_number(summary, "counts.nodes") == 961);
    ck_assert(json_number(summary, "case.model.horizon_ratio") == 3);
    ck_assert_int_eq(cJSON_GetArraySize(cJSON_GetObjectItem(summary, "cracks")), 2);
    ck_assert_int_eq(run_program("plot | two-cracks-results | --format | pdf").status, 0);
    assert_contains(read_text("two-cracks-results/temperature.pdf"), "%PDF");
}
END_TEST

static size_t decode_base64(const char *text, size_t length, unsigned char *bytes) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    size_t bits = 0;
    for (size_t i = 0; i < length && text[i] != '='; i++)
        for (int k = 5; k >= 0; k--, bits++)
            bytes[bits / 8] |=
                (unsigned char)(((strchr(digits, text[i]) - digits) >> k & 1) << (7 - bits % 8));
    return bits / 8;
}

/* Of an array that fits into one small block. Returns its size in bytes. */
static size_t read_array(const char *file, const char *name, unsigned char *bytes, uLongf size) {
    const char *tag = strstr(read_text(file), format("Name=\"%s\"", name));
    ck_assert_ptr_nonnull(tag);
    const char *data = strchr(tag, '\n') + 1;
    uint64_t header[5] = {0};
    unsigned char packed[2000] = {0};
    decode_base64(data, 44, (unsigned char *)header);
    ck_assert(header[0] == 1 && header[2] <= size);
    ck_assert_uint_eq(decode_base64(data + 44, strcspn(data + 44, "\n"), packed), header[3]);
    ck_assert_int_eq(uncompress(bytes, &size, packed, header[3]), Z_OK);
    ck_assert_uint_eq(size, header[2]);
    return size;
}

START_TEST(a_field_file_holds_the_field) {
    ck_assert_int_eq(run_program("run | " PLATE " | -o | out | --set | output.plots=no").status, 0);
    double temperature[121];
    ck_assert_uint_eq(read_array("out/fields_0020.vtu", "temperature", (unsigned char *)temperature,
                                 sizeof temperature),
                      sizeof temperature);
    assert_relative(temperature[60], json_number(read_summary("out"), "probes.centre.temperature"),
                    1e-14);
    ck_assert(!exists("out/temperature.png"));
}
END_TEST

#ifdef HAVE_MPI
START_TEST(each_node_is_in_one_piece_and_a_ghost_in_the_others) {
    const outcome run = run_tool(
        "env",
        "OMPI_ALLOW_RUN_AS_ROOT=1 | OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 | "
        "OMPI_MCA_rmaps_base_oversubscribe=1 | " MPIRUN " | -n | 2 | " PROGRAM " | run | " PLATE
        " | -o | out | --set | n=24 | --set | time.steps=1 | --set | output.plots=no");
    ck_assert_msg(run.status == 0, "%s", run.output);
    enum { NODES = 25 * 25 };
    int points = 0, ghosts = 0;
    for (int rank = 0; rank < 2; rank++) {
        unsigned char marks[NODES];
        const size_t count =
            read_array(format("out/fields_0001_%d.vtu", rank), "vtkGhostType", marks, NODES);
        for (size_t k = 0; k < count; k++, points++)
            ghosts += marks[k];
    }
    ck_assert(ghosts > 0 && points - ghosts == NODES);
    assert_contains(read_text("out/fields_0001.pvtu"), "<PPointData Scalars=\"damage\"");
    assert_contains(read_text("out/fields_0001.pvtu"), "vtkGhostType");
}
END_TEST

/* MPICH's launcher sets this variable, which Open MPI does not heed. */
START_TEST(copies_that_are_not_ranks_do_not_run) {
    const outcome run = run_tool("env", "PMI_SIZE=2 | " PROGRAM " | run | " PLATE);
    ck_assert_int_eq(run.status, 2);
    assert_contains(run.output, "the launcher started 2 processes");
    ck_assert(!exists("plate-results"));
}
END_TEST

/* The second is srun --mpi=pmi2. */
static const char *const task_farms[] = {"SLURM_STEP_NUM_TASKS=4",
                                         "SLURM_STEP_NUM_TASKS=4 | PMI_SIZE=4"};

START_TEST(tasks_of_srun_run_apart_with_a_warning) {
    const outcome run = run_tool("env", format("%s | " PROGRAM " | run | " SOURCE_TREE
                                               "/verif/stored/case.ini | --set | output.plots=no",
                                               task_farms[_i]));
    ck_assert_msg(run.status == 0, "%s", run.output);
    assert_contains(run.output, "warning: the launcher started 4 processes");
}
END_TEST
#endif

static const char *const misuses[] = {"",
                                      "rnu",
                                      "run",
                                      "run | absent.ini",
                                      "run | .",
                                      "run | " PLATE " | --bogus",
                                      "run | " PLATE " | --threads | 0",
                                      "run | " PLATE " | --set",
                                      "run | " PLATE " | --set | material.yong=1",
                                      "check | " PLATE " | extra",
                                      "plot | .",
                                      "example | nothing"};

START_TEST(misuse_exits_with_2_and_writes_nothing) {
    const outcome run = run_program("%s", misuses[_i]);
    ck_assert_int_eq(run.status, 2);
    ck_assert(strlen(run.output) > 0 && !exists("plate-results"));
}
END_TEST

START_TEST(a_failed_run_exits_with_1_and_keeps_its_steps) {
    const outcome run = run_program(
        "run | " PLATE " | -o | out | -q | --set | boundary.hot.temperature=sqrt(0.52 - t)");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.output, "step 11");
    assert_contains(run.output, "temperature is not a finite number");
    const cJSON *summary = read_summary("out");
    ck_assert_str_eq(cJSON_GetStringValue(cJSON_GetObjectItem(summary, "status")), "failed");
    assert_near(json_number(summary, "probes.top.temperature"), sqrt(0.02), 1e-12);
    ck_assert_int_eq(count_lines(read_text("out/history.csv")), 11);
    ck_assert(exists("out/fields_0010.vtu"));
}
END_TEST

START_TEST(other_results_are_not_overwritten_unasked) {
    const char *run = "run | " PLATE " | -o | out | -q | --set | output.plots=no";
    ck_assert_int_eq(run_program("%s", run).status, 0);
    ck_assert_int_eq(run_program("%s", run).status, 0);
    ck_assert_int_eq(run_program("%s | --set | time.steps=2", run).status, 2);
    ck_assert(exists("out/fields_0020.vtu"));
    ck_assert_int_eq(run_program("%s | --set | time.steps=2 | --force", run).status, 0);
    ck_assert(exists("out/fields_0002.vtu") && !exists("out/fields_0020.vtu"));
    write_text("plate.ini", "mine");
    ck_assert_int_eq(run_program("example | plate").status, 2);
    ck_assert_str_eq(read_text("plate.ini"), "mine");
}
END_TEST

START_TEST(names_stay_text) {
    const char *name = "=a'`touch ran`'\"<b>,\\@{x}_1";
    const outcome run = run_program(
        "run | " PLATE " | -o | it's out | -q | --set | probe.%s.at=0.5, 0.7", name + 1);
    ck_assert_msg(run.status == 0 && !run.output[0], "%s", run.output);
    ck_assert_int_eq(run_program("plot | it's out | --format | svg").status, 0);
    assert_contains(read_text("it's out/history_temperature.svg"),
                    "a'`touch ran`'\"&lt;b>,\\@{x}_1");
    assert_contains(read_text("it's out/history.csv"),
                    "\"probes.a'`touch ran`'\"\"<b>,\\@{x}_1.temperature\"");
    ck_assert(
        cJSON_HasObjectItem(cJSON_GetObjectItem(read_summary("it's out"), "probes"), name + 1));
    ck_assert(!exists("it's out/ran") && !exists("ran"));
}
END_TEST

START_TEST(a_run_finishes_without_gnuplot) {
    const outcome run = run_tool("env", "PATH=/nowhere | " PROGRAM " | run | " PLATE " | -q");
    ck_assert_int_eq(run.status, 0);
    assert_contains(run.output, "gnuplot is missing");
    ck_assert_int_eq(run_program("plot | plate-results").status, 0);
    ck_assert(exists("plate-results/temperature.png"));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("program");
    TCase *quick = add_quick_case(suite, "program");
    tcase_add_test(quick, an_example_runs_to_its_pictures);
    tcase_add_test(quick, a_field_file_holds_the_field);
    tcase_add_loop_test(quick, misuse_exits_with_2_and_writes_nothing, 0, PT_COUNT(misuses));
    tcase_add_test(quick, a_failed_run_exits_with_1_and_keeps_its_steps);
    tcase_add_test(quick, other_results_are_not_overwritten_unasked);
    tcase_add_test(quick, names_stay_text);
    tcase_add_test(quick, a_run_finishes_without_gnuplot);
#ifdef HAVE_MPI
    TCase *slow = add_slow_case(suite, "mpi");
    tcase_add_test(slow, each_node_is_in_one_piece_and_a_ghost_in_the_others);
    tcase_add_test(slow, copies_that_are_not_ranks_do_not_run);
    tcase_add_loop_test(slow, tasks_of_srun_run_apart_with_a_warning, 0, PT_COUNT(task_farms));
#endif
    return suite;
}
