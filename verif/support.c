#include "support.h"

#include "base/files.h"
#include "base/machine.h"
#include "io/json.h"
#include "io/summary.h"

#include <gsl/gsl_errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 4096 };

/* Check runs each test in a process of its own. */
static struct {
    pt_arena arena;
    int trial_count;
    trial *trials;
    cJSON *summaries;
    gsl_rng *random;
    char *folder;
} test;

static void set_up(void) {
    test.random = gsl_rng_alloc(gsl_rng_mt19937);
    test.summaries = cJSON_CreateArray();
    pt_threads_set(1);
}

static void tear_down(void) {
    for (int k = 0; k < test.trial_count; k++) {
        pt_simulation_destroy(test.trials[k].simulation);
        pt_case_destroy(test.trials[k].problem);
    }
    if (test.folder)
        pt_command_run((pt_command){.arguments = (const char *[]){"rm", "-rf", test.folder, NULL}});
    gsl_rng_free(test.random);
    cJSON_Delete(test.summaries);
    pt_arena_release(&test.arena);
    memset(&test, 0, sizeof test);
}

TCase *add_quick_case(Suite *suite, const char *name) {
    TCase *tcase = tcase_create(name);
    tcase_add_checked_fixture(tcase, set_up, tear_down);
    tcase_set_timeout(tcase, 900);
    suite_add_tcase(suite, tcase);
    return tcase;
}

TCase *add_slow_case(Suite *suite, const char *name) {
    TCase *tcase = add_quick_case(suite, name);
    tcase_set_tags(tcase, "slow");
    return tcase;
}

int main(void) {
    gsl_set_error_handler_off();
    SRunner *runner = srunner_create(test_suite());
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

void assert_near_at(double value, double expected, double tolerance, const char *what, int line) {
    if (!(fabs(value - expected) <= tolerance))
        ck_abort_msg("line %d: %s is %.12g, not within %.3g of %.12g", line, what, value, tolerance,
                     expected);
}

void assert_ok(pt_status status) {
    ck_assert_msg(status.code == PT_OK, "%s", status.message);
}

void assert_contains(const char *text, const char *part) {
    ck_assert_msg(strstr(text, part), "'%s' is not in: %.1500s", part, text);
}

pt_arena *test_arena(void) {
    return &test.arena;
}

/* Ends with a NULL that is not counted. */
static pt_words split(const char *line) {
    pt_words words = {0, PT_NEW(&test.arena, const char *, (pt_index)strlen(line) + 1)};
    for (const char *rest = line; *rest;) {
        const char *bar = strstr(rest, " | ");
        const size_t length = bar ? (size_t)(bar - rest) : strlen(rest);
        words.items[words.count] = pt_text_trim(&test.arena, rest, length);
        words.count += words.items[words.count][0] != '\0';
        rest += length + (bar ? 3 : 0);
    }
    words.items[words.count] = NULL;
    return words;
}

trial try_case(const char *source, const char *settings) {
    trial t = {0};
    t.status =
        strchr(source, '\n')
            ? pt_case_parse("case.ini", source, strlen(source), split(settings), &t.problem)
            : pt_case_load(format("%s/%s", SOURCE_TREE, source), split(settings), &t.problem);
    if (t.status.code == PT_OK)
        t.status = pt_simulation_create(t.problem, &t.simulation);
    ck_assert(PT_RESERVE(&test.arena, test.trials, test.trial_count + 1));
    return test.trials[test.trial_count++] = t;
}

pt_status finish(pt_simulation *simulation) {
    while (!pt_simulation_finished(simulation))
        PT_TRY(pt_simulation_step(simulation));
    return pt_ok();
}

static pt_simulation *start(const char *source, const char *settings, va_list arguments) {
    char line[LINE_SIZE];
    vsnprintf(line, sizeof line, settings, arguments);
    const trial t = try_case(source, line);
    assert_ok(t.status);
    return t.simulation;
}

pt_simulation *start_case(const char *source, const char *settings, ...) {
    va_list arguments;
    va_start(arguments, settings);
    pt_simulation *simulation = start(source, settings, arguments);
    va_end(arguments);
    return simulation;
}

pt_simulation *run_case(const char *source, const char *settings, ...) {
    va_list arguments;
    va_start(arguments, settings);
    pt_simulation *simulation = start(source, settings, arguments);
    va_end(arguments);
    assert_ok(finish(simulation));
    return simulation;
}

static const char *warnings_of(const pt_simulation *simulation) {
    const char *all = "";
    for (int k = 0; k < simulation->warnings.count; k++)
        all = format("%s%s\n", all, simulation->warnings.items[k].text);
    return all;
}

void assert_warns(const pt_simulation *simulation, const char *part) {
    assert_contains(warnings_of(simulation), part);
}

void assert_does_not_warn(const pt_simulation *simulation, const char *part) {
    ck_assert_msg(!strstr(warnings_of(simulation), part), "%.1500s", warnings_of(simulation));
}

void assert_no_warning(const pt_simulation *simulation) {
    ck_assert_msg(simulation->warnings.count == 0, "%.1500s", warnings_of(simulation));
}

double json_number(const cJSON *json, const char *name) {
    pt_columns columns = {0};
    pt_columns_add(&test.arena, "", json, &columns);
    const int column = pt_columns_find(columns, name);
    ck_assert_msg(column != PT_NONE, "there is no number %s", name);
    return columns.items[column].value;
}

double result(const pt_simulation *simulation, const char *name) {
    cJSON *summary = cJSON_CreateObject();
    cJSON_AddItemToArray(test.summaries, summary);
    assert_ok(pt_summary_add_results(simulation, summary));
    return json_number(summary, name);
}

double random_between(double low, double high) {
    return low + (high - low) * gsl_rng_uniform(test.random);
}

double *random_vector(pt_index length, double scale) {
    double *vector = PT_NEW(&test.arena, double, length);
    for (pt_index i = 0; i < length; i++)
        vector[i] = random_between(-scale, scale);
    return vector;
}

double largest_difference(pt_index length, const double *a, const double *b) {
    double largest = 0;
    for (pt_index i = 0; i < length; i++)
        largest = isnan(a[i] - b[i]) ? INFINITY : fmax(largest, fabs(a[i] - b[i]));
    return largest;
}

const char *in_folder(const char *name) {
    if (!test.folder) {
        test.folder =
            (char *)format("%s/peritherm-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
        ck_assert_ptr_nonnull(mkdtemp(test.folder));
    }
    return format("%s/%s", test.folder, name);
}

const char *read_text(const char *name) {
    char *text = NULL;
    assert_ok(pt_file_read(&test.arena, name[0] == '/' ? name : in_folder(name), &text, NULL));
    return text;
}

void write_text(const char *name, const char *text) {
    assert_ok(pt_file_write_text(in_folder("."), name, text));
}

outcome run_tool(const char *tool, const char *line) {
    const int status = pt_command_run((pt_command){split(format("%s | %s", tool, line)).items,
                                                   in_folder("."), in_folder("output")});
    return (outcome){status, read_text("output")};
}

outcome run_program(const char *line, ...) {
    char text[LINE_SIZE];
    va_list arguments;
    va_start(arguments, line);
    vsnprintf(text, sizeof text, line, arguments);
    va_end(arguments);
    return run_tool(PROGRAM, text);
}

const cJSON *read_summary(const char *folder) {
    cJSON *summary = pt_json_read(in_folder(folder), "summary.json");
    ck_assert_ptr_nonnull(summary);
    cJSON_AddItemToArray(test.summaries, summary);
    return summary;
}

int count_lines(const char *text) {
    int lines = 0;
    for (const char *c = text; *c; c++)
        lines += *c == '\n';
    return lines;
}
