/* Expressions, text, sums and small algebra. */
#include "base/dense.h"
#include "base/expression.h"
#include "base/sets.h"
#include "base/vector.h"
#include "support.h"

static const struct {
    const char *text;
    double value;
} formulas[] = {
    {"-2^2", -4},
    {"PI", PT_PI},
    {"t0 / 3", 100},
    {"X + 10*y + 100*z + 1000*t", 4321},
    {"x <= 1 && y != 1 ? 7 : 8", 7},
    {"interp(y, 0, 10, 4, 30, 5, 0)", 20},
    {"interp(-1, 0, 10, 4, 30)", 10},
    {"interp(9, 0, 10, 4, 30)", 30},
    {"erf(0.3) + erfc(0.3)", 1},
    {"1E-3", 0.001},
    {"log(exp(2))", 2},
};

START_TEST(formulas_have_their_values) {
    pt_expression *expression = NULL;
    assert_ok(pt_expression_create(formulas[_i].text,
                                   (pt_parameters){1, &(pt_parameter){"T0", 300}}, "key",
                                   (pt_origin){"file", 1}, &expression));
    assert_relative(pt_expression_value(expression, (double[]){1, 2, 3}, 4), formulas[_i].value,
                    1e-15);
    pt_expression_destroy(expression);
}
END_TEST

static const char *const bad_formulas[] = {"x = 3",    "1,5", "1/0", "2 +",         "unknown",
                                           "sqrt(-1)", "(1",  "",    "interp(1, 2)"};

START_TEST(bad_formulas_are_refused) {
    pt_expression *expression = NULL;
    const pt_status status = pt_expression_create(bad_formulas[_i], (pt_parameters){0}, "key",
                                                  (pt_origin){"file", 7}, &expression);
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, "file:7: key");
    pt_expression_destroy(expression);
}
END_TEST

START_TEST(sums_do_not_depend_on_threads) {
    const pt_index length = 3 * PT_THREADED_LENGTH + 17;
    double *x = random_vector(length, 1);
    const double *y = random_vector(length, 1);
    long double exact = 0;
    for (pt_index i = 0; i < length; i++)
        exact += (long double)x[i] * y[i];
    const double alone = pt_vector_dot(length, x, y);
    assert_near(alone, (double)exact, 1e-10);
    pt_threads_set(3);
    ck_assert(pt_vector_dot(length, x, y) == alone);
    x[length / 2] = NAN;
    ck_assert(isinf(pt_vector_largest(length, x, y)));
}
END_TEST

START_TEST(growing_keeps_the_items) {
    int *lists[2] = {NULL, NULL};
    for (int i = 0; i < 2000; i++) {
        ck_assert(PT_RESERVE(test_arena(), lists[i % 2], i / 2 + 1));
        lists[i % 2][i / 2] = i;
    }
    for (int i = 0; i < 2000; i++)
        ck_assert_int_eq(lists[i % 2][i / 2], i);
    pt_arena arena = {0};
    ck_assert_ptr_null(PT_NEW(&arena, double, INT64_MAX / 2));
    ck_assert_int_eq(pt_arena_status(&arena).code, PT_FAILED);
}
END_TEST

START_TEST(singular_systems_get_the_least_solution) {
    double x[2];
    pt_dense_solve(2, (double[]){1, 1, 1, 1}, (double[]){2, 2}, 1e-12, x);
    assert_near(x[0], 1, 1e-14);
    assert_near(x[1], 1, 1e-14);
}
END_TEST

START_TEST(sets_are_numbered_in_order) {
    pt_node parent[6];
    pt_sets_reset(6, parent);
    pt_sets_join(parent, 5, 3);
    pt_sets_join(parent, 3, 1);
    pt_sets_join(parent, 4, 2);
    ck_assert_int_eq(pt_sets_number(6, parent), 3);
    const pt_node expected[] = {0, 1, 2, 1, 2, 1};
    ck_assert_mem_eq(parent, expected, sizeof parent);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("base");
    TCase *quick = add_quick_case(suite, "base");
    tcase_add_loop_test(quick, formulas_have_their_values, 0, PT_COUNT(formulas));
    tcase_add_loop_test(quick, bad_formulas_are_refused, 0, PT_COUNT(bad_formulas));
    tcase_add_test(quick, sums_do_not_depend_on_threads);
    tcase_add_test(quick, growing_keeps_the_items);
    tcase_add_test(quick, singular_systems_get_the_least_solution);
    tcase_add_test(quick, sets_are_numbered_in_order);
    return suite;
}
