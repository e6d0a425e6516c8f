/* What the suites share. Each suite file defines test_suite. */
#ifndef PT_VERIF_SUPPORT_H
#define PT_VERIF_SUPPORT_H

#include "base/vector.h"
#include "io/table.h"
#include "simulation/simulation.h"

#include <check.h>
#include <gsl/gsl_rng.h>

Suite *test_suite(void);

/* Slow cases are left out of the runs under the sanitizers. */
TCase *add_quick_case(Suite *suite, const char *name);
TCase *add_slow_case(Suite *suite, const char *name);

#define assert_near(value, expected, tolerance)                                                    \
    assert_near_at(value, expected, tolerance, #value, __LINE__)
#define assert_relative(value, expected, share)                                                    \
    assert_near(value, expected, (share)*fabs((double)(expected)))
void assert_near_at(double value, double expected, double tolerance, const char *what, int line);
void assert_ok(pt_status status);
void assert_contains(const char *text, const char *part);

/* A case and its simulation. What a test makes is freed when it ends. */
typedef struct {
    pt_case *problem;
    pt_simulation *simulation;
    pt_status status;
} trial;

/* `source` is the text of a case, or the path of one within the source tree. `settings` are
 * NAME=VALUE with " | " between them. */
trial try_case(const char *source, const char *settings);
pt_simulation *start_case(const char *source, const char *settings, ...) PT_PRINTF(2, 3);
pt_simulation *run_case(const char *source, const char *settings, ...) PT_PRINTF(2, 3);
pt_status finish(pt_simulation *simulation);

/* That some warning has this text in it; that none has; that there is no warning at all. */
void assert_warns(const pt_simulation *simulation, const char *part);
void assert_does_not_warn(const pt_simulation *simulation, const char *part);
void assert_no_warning(const pt_simulation *simulation);

/* A number of the summary, by its name in history.csv. */
double result(const pt_simulation *simulation, const char *name);

pt_arena *test_arena(void);
#define format(...) pt_arena_print(test_arena(), __VA_ARGS__)

/* Seeded alike in every test. */
double random_between(double low, double high);
double *random_vector(pt_index length, double scale);
double largest_difference(pt_index length, const double *a, const double *b);

/* The program, run in the test's own empty folder. `line` has " | " between the arguments. */
typedef struct {
    int status;
    const char *output;
} outcome;
outcome run_program(const char *line, ...) PT_PRINTF(1, 2);
outcome run_tool(const char *tool, const char *line);
const char *in_folder(const char *name);
const char *read_text(const char *name);
void write_text(const char *name, const char *text);
const cJSON *read_summary(const char *folder);
double json_number(const cJSON *json, const char *name);
int count_lines(const char *text);

#endif
