/* What expressions mean: chains, round-off, arithmetic as written, and what their refusals say. */
#include "support.h"

#include <string.h>

static const pt_domain unit_square = {{0, 0, 0}, {1, 1, 0}, 0.05, 100, true};

static pt_status compile(const char *text, pt_expression **expression) {
    pt_parameter parameters[] = {{"Eps", 1e-12}, {"c90", cos(PT_PI / 2)}, {"ramp", 0}, {"min", 2}};
    return pt_expression_create(text, (pt_parameters){PT_COUNT(parameters), parameters}, "key",
                                (pt_origin){"file", 7}, expression);
}

static double value_in(const pt_domain *domain, const char *text, double x, double y, double t) {
    pt_expression *expression = NULL;
    assert_ok(compile(text, &expression));
    pt_expression_set_domain(expression, domain);
    const double value = pt_expression_value(expression, (double[]){x, y, 0}, t);
    pt_expression_destroy(expression);
    return value;
}

static const struct {
    const char *text;
    double x, y, t, value;
} values[] = {
    /* Chains */
    {"0.6 < x < 0.8", 0.7, 0, 0, 1},
    {"0.6 < x < 0.8", 0.5, 0, 0, 0},
    {"0.6 < x < 0.8", 0.9, 0, 0, 0},
    {"0.8 >= x > y > 0.1", 0.8, 0.2, 0, 1},
    {"0 < x > y", 0.5, 0.2, 0, 1},
    {"x == y == 0.5", 0.5, 0.5, 0, 1},
    {"x == y == 1", 0.5, 0.5, 0, 0},
    {"3 > 2 > 1", 0, 0, 0, 1},
    {"(3 > 2) > 1", 0, 0, 0, 0},
    {"(0.6 < x) < 0.8", 0.5, 0, 0, 1},
    {"2 * (1 < t + 1 <= 3) + max(0, -1 < -x < 0)", 0.5, 0, 2, 3},
    {"1 < t < 2 ? 4 < t < 5 : 2 < t < 4 || 0 < x < 0.1", 0.5, 0, 3, 1},
    {"floor(x) < 0.5 < ceil(0.1 < y < 0.3)", 0.5, 0.2, 0, 1},
    {"x > 0.005 == 1", 0.5, 0, 0, 1},
    {"x > 0.005 == 1", 0, 0, 0, 0},
    {"x < 0.005 == 0", 0.5, 0, 0, 1},
    {"x < 0.005 != 0", 0.5, 0, 0, 0},
    {"x == 0.5 != ramp", 0.5, 0, 0, 1},
    {"0.6 < x < 0.8 == 0", 0.5, 0, 0, 1},
    {"x < min == 2", 0.5, 0, 0, 1},
    /* Round-off is forgiven */
    {"x > 1/3", 1.0 / 3 + 1e-12, 0, 0, 0},
    {"x + y < 0.7", 0.3 - 1e-12, 0.4 - 1e-12, 0, 0},
    {"y >= x", 0.707106781187, 0.707106781186, 0, 1},
    {"x >= c90", 0, 0, 0, 1},
    {"x >= 0.3", 0.3 - 1e-9, 0, 0, 1},
    {"x < 0.3", 0.3 - 1e-9, 0, 0, 0},
    {"x <= 0.3", 0.1 + 0.2, 0, 0, 1},
    {"x > 0.3", 0.1 + 0.2, 0, 0, 0},
    {"x != 0.3", 0.1 + 0.2, 0, 0, 0},
    {"x == 0", -1e-12, 0, 0, 1},
    {"x - 0.35 >= 0", 0.35 - 1e-13, 0, 0, 1},
    {"hypot(x, y) <= 0", 1e-12, -1e-12, 0, 1},
    {"1e20 * x^2 + 1e20 * y^2 == 0.25e20", 0.3, 0.4 + 1e-10, 0, 1},
    {"c90 * x + y == 1/3", 0.9, 1.0 / 3 + 1e-11, 0, 1},
    {"t <= 0.3", 0, 0, 0.1 * 3, 1},
    {"t - 0.3 > 0", 0, 0, 0.1 * 3, 0},
    {"0 < t - 0.3", 0, 0, 0.1 * 3, 0},
    {"floor(t / 0.1) + ceil(x / 0.1)", 0.1 + 0.2, 0, 0.3, 6},
    {"sign(x - 0.3)", 0.1 + 0.2, 0, 0, 0},
    {"x >= 0.3 ? sqrt(x - 0.3) : 0", 0.3 - 1e-15, 0, 0, 0},
    /* and nothing else is */
    {"x >= 0.3", 0.3 - 1e-7, 0, 0, 0},
    {"1e-20 < 2e-20", 0, 0, 0, 1},
    {"1e-20 * x < 1e-20 * y", 0.1, 0.2, 0, 1},
    {"0 < t < 1e-9", 0, 0, 5e-10, 1},
    {"42 < t < 42 + 1e-9", 0, 0, 42 + 1e-11, 1},
    {"floor(x) == 3", 5 - 1e-12, 0, 0, 0},
    {"atan2(y, x) < 0", -1, -1e-12, 0, 1},
    {"1 / hypot(x, y) > 5", 1e-30, 1e-30, 0, 1},
    {"sqrt(x - 1) < 1 || sqrt(x - 1) >= 1", 0, 0, 0, 0},
    /* The user's own margins */
    {"x < 1e-9", 0, 0, 0, 1},
    {"abs(x) < 1e-30", 0, 0, 0, 1},
    {"x > 1 - eps", 1, 0, 0, 1},
    {"x > 0.9999999999", 1, 0, 0, 1},
    {"x >= 0.5 * (1 + eps)", 0.5, 0, 0, 0},
    {"abs(hypot(x, y) - 0.5) < 1e-10", 0.3, 0.4, 0, 1},
    {"-eps < x - 1/3 < eps", 1.0 / 3, 0, 0, 1},
    {"x > 1 - 1e-15", 1, 0, 0, 1},
    {"x > 0.3 - 1e-11", 0.3 - 1e-12, 0, 0, 1},
    {"x + 1e-11 <= 1/3", 1.0 / 3 - 1e-12, 0, 0, 0},
    {"sign(x - 10^-9) + floor(x - eps)", 0, 0, 0, -2},
    /* Arithmetic as written */
    {"0.5 && 1", 0, 0, 0, 1},
    {"0.5 || 0", 0, 0, 0, 1},
    {"sqrt((x - 0.3) / 0.7)", 0.3, 0, 0, 0},
    {"(x + 1e17) - 1e17", 1, 0, 0, 0},
    {"-x^2 + 2^3^2 + 2^-1 - -.5e+1", 3, 0, 0, 508.5},
    {"min(min, 3) + sum(1, 2) + avg(1, 3) + rint(2.5)", 0, 0, 0, 10},
    {"ramp > 0 ? interp(t, 0, 0, ramp, 1) : 1", 0, 0, 0, 1},
};

START_TEST(formulas_mean_what_they_say) {
    const double value =
        value_in(&unit_square, values[_i].text, values[_i].x, values[_i].y, values[_i].t);
    ck_assert_msg(value == values[_i].value, "%s gives %.17g", values[_i].text, value);
}
END_TEST

START_TEST(arithmetic_has_the_bits_of_c) {
    for (int k = 0; k < 100; k++) {
        const double a = random_between(-3, 3), b = random_between(0.1, 3),
                     x = random_between(0, 1);
        const char *text = format("(x - %.17g) / %.17g + %.17g * (2 * x + 1) * 3 - x^2", a, b, b);
        ck_assert(value_in(&unit_square, text, x, 0, 0) ==
                  (x - a) / b + b * (2 * x + 1) * 3 - x * x);
    }
}
END_TEST

/* Nodes on a line and on a circle, and their neighbours a cell away. With a mesher's noise, < and >
 * can tell it from a margin only on the line, which is at a simple fraction of the body. */
START_TEST(round_off_is_forgiven_in_any_units_and_place) {
    for (int k = 0; k < 72; k++) {
        const bool is_noisy = k / 18 % 2;
        const double size = pow(10, random_between(-9, 6)), cell = size / 100,
                     origin = k % 3 ? size * pow(10, random_between(-1, 6)) : -size / 2,
                     middle = origin + size / 2, radius = size * random_between(0.1, 0.4),
                     angle = random_between(0, 2 * PT_PI),
                     noise = is_noisy ? size * random_between(-1e-9, 1e-9) : 0;
        const pt_domain domain = {
            {origin, origin}, {origin + size, origin + size}, cell, 1, is_noisy};
        static const char *const signs[] = {"<", "<=", "==", "!=", ">=", ">"};
        static const bool holds[][3] = {{1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                        {1, 0, 1}, {0, 1, 1}, {0, 0, 1}};
        const int s = k / 3 % PT_COUNT(signs);
        for (int side = 0; side < 3; side++) {
            const double shift = (side - 1) * cell, r = radius + shift + (signs[s][1] ? noise : 0);
            ck_assert(value_in(&domain, format("x %s %.17g", signs[s], middle),
                               middle + shift + noise, origin, 0) == holds[s][side]);
            ck_assert(value_in(&domain,
                               format("(x - %.17g)^2 + (y - %.17g)^2 %s %.17g^2", middle, middle,
                                      signs[s], radius),
                               middle + r * cos(angle), middle + r * sin(angle),
                               0) == holds[s][side]);
        }
    }
}
END_TEST

START_TEST(margins_are_kept_all_round_a_circle) {
    static const char *const rim[] = {"hypot(x, y) > 0.7 - 10^-9", "hypot(x, y) + eps > 0.7",
                                      "(hypot(x, y) <= 0.7 - 1e-9) == 0",
                                      "(x^2 + y^2 - 0.49 >= eps) == 0"};
    for (int k = 0; k < PT_COUNT(rim); k++) {
        pt_expression *expression = NULL;
        assert_ok(compile(rim[k], &expression));
        pt_expression_set_domain(expression, &unit_square);
        const int count = 3000;
        int selected = 0;
        for (int n = 0; n < count; n++) {
            const double angle = random_between(0, PT_PI / 2);
            selected += pt_expression_value(
                            expression, (double[]){0.7 * cos(angle), 0.7 * sin(angle), 0}, 0) != 0;
        }
        pt_expression_destroy(expression);
        ck_assert_msg(selected == count, "%s selects %d", rim[k], selected);
    }
}
END_TEST

/* Each selects one column of nodes, at this share of the length L. */
static const struct {
    const char *where;
    double length, share;
} margins[] = {
    {"x<10^-9", 1, 0},         {"x<10^(-12)", 1, 0},       {"x<pow(10,-9)", 1, 0},
    {"x<exp(-25)", 1, 0},      {"y>2||x<10^-9", 1, 0},     {"abs(x-0.5)<10^-9", 1, 0.5},
    {"x>L-10^-9", 1, 1},       {"x>L-L/1e9", 1, 1},        {"x>1-1/1e9", 1, 1},
    {"x+10^-9>L", 1, 1},       {"x>edge", 0.015875, 1},    {"x>0.015874999999", 0.015875, 1},
    {"x/L>1-1e-13", PT_PI, 1}, {"x>=10^-9 ? 0 : 1", 1, 0}, {"x<=L-L/1e9 ? 0 : 1", PT_PI, 1},
};

START_TEST(a_margin_is_kept_however_it_is_written) {
    const double length = margins[_i].length;
    pt_parameter parameters[] = {{"L", length}, {"edge", length - 1e-12}};
    pt_expression *expression = NULL;
    assert_ok(pt_expression_create(margins[_i].where,
                                   (pt_parameters){PT_COUNT(parameters), parameters}, "where",
                                   (pt_origin){"file", 7}, &expression));
    for (int noisy = 0; noisy < 2; noisy++) {
        pt_expression_set_domain(expression,
                                 &(pt_domain){{0}, {length, length}, length / 10, 1, noisy});
        for (int column = 0; column <= 10; column++) {
            const double share = column / 10.0;
            assert_near(pt_expression_value(expression, (double[]){length * share, 0, 0}, 0),
                        share == margins[_i].share, 0);
        }
    }
    pt_expression_destroy(expression);
}
END_TEST

static const char *repeated(const char *part, int count) {
    const size_t length = strlen(part);
    char *text = PT_NEW(test_arena(), char, (pt_index)length *count + 1);
    for (size_t k = 0; k < length * (size_t)count; k++)
        text[k] = part[k % length];
    return text;
}

START_TEST(the_longest_and_deepest_formulas_are_read) {
    const char *deep = format("%sx%s", repeated("(", 9990), repeated(")", 9990));
    assert_near(value_in(&unit_square, deep, 0.5, 0, 0), 0.5, 0);
    assert_near(value_in(&unit_square, format("%s7", repeated("x<0?1:", 3330)), 0.5, 0, 0), 7, 0);
    assert_near(value_in(&unit_square, format("%sx", repeated("1+", 9990)), 0.5, 0, 0), 9990.5, 0);
}
END_TEST

static const struct {
    const char *text, *cause;
} refusals[] = {
    {"interp(t, 0, 20, 1, 30, 0.5, 40)", "must rise, but point 3 is at 0.5, after 1"},
    {"max(0, interp(t, 1, 20, 1, 30))", "must rise"},
    {"interp(t, 0, 20, 1)", "odd count of arguments from 3 on, not 4"},
    {"2 * Width", "'Width' at character 5 is no parameter"},
    {"cot(x)", "'cot' at character 1 is no function"},
    {"sin (x)", "without a space"},
    {"1 + hypot(max(x, 1))", "too few arguments for 'hypot'"},
    {"sin(x, y) + 1", "too many arguments for 'sin'"},
    {"x % 2", "unknown symbol at character 3, in '% 2'"},
    {"2 x", "missing or out of place"},
    {"x < < 1", "missing or out of place"},
    {"(x", "not closed"},
    {"x +", "ends too soon"},
    {"x ? 1", "no ':'"},
    {"x =< 1", "single '='"},
    {"1, 5", "a list"},
};

static void assert_refused(const char *text, const char *cause) {
    pt_expression *expression = NULL;
    const pt_status status = compile(text, &expression);
    pt_expression_destroy(expression);
    ck_assert_int_eq(status.code, PT_BAD_INPUT);
    assert_contains(status.message, "file:7: key");
    assert_contains(status.message, cause);
}

START_TEST(refusals_name_the_cause) {
    assert_refused(refusals[_i].text, refusals[_i].cause);
}
END_TEST

START_TEST(long_formulas_are_refused_like_short_ones) {
    assert_refused(format("interp(t, 0%%%s)", repeated(", 1", 2000)), "symbol at character 12");
    assert_refused(repeated("a", 5000), "is no parameter");
    assert_refused(format("%s1", repeated("1+", 10001)), "longer than 20000");
}
END_TEST

START_TEST(points_that_cease_to_rise_are_named) {
    pt_expression *expression = NULL;
    double value = 0;
    assert_ok(compile("interp(x, t, 0, 1, 1)", &expression));
    const pt_status status = pt_expression_evaluate(expression, (double[PT_AXES]){0}, 2, &value);
    pt_expression_destroy(expression);
    assert_contains(status.message, "t = 2: the points of interp must rise");
}
END_TEST

/* A unit flux brings in the length that is selected. */
START_TEST(a_chain_selects_the_stretch_between_its_ends) {
    const pt_simulation *simulation =
        run_case("verif/cases/conductor.ini",
                 "boundary.b.on=bottom | boundary.b.where=0.6 < x < 0.8 | boundary.b.heat_flux=1");
    assert_near(result(simulation, "boundaries.b.heat_flow"), 0.2, 1e-12);
}
END_TEST

START_TEST(every_column_of_nodes_can_be_named) {
    for (int column = 0; column <= 20; column++) {
        const pt_simulation *simulation = start_case(
            "verif/cases/conductor.ini",
            "mesh.size=0.01, 0.01 | probe.centre.at=0, 0 | boundary.a.where=x >= %g | "
            "boundary.a.temperature=0 | boundary.b.where=x == %g | boundary.b.temperature=0 | "
            "boundary.c.where=max(x > %g, x < 10^-12) | boundary.c.temperature=0",
            column * 0.0005, column * 0.0005, column * 0.0005);
        ck_assert_int_eq(simulation->body.selections[2].nodes.count, 21 * (21 - column));
        ck_assert_int_eq(simulation->body.selections[0].nodes.count, 21 * (21 - column));
        ck_assert_int_eq(simulation->body.selections[1].nodes.count, 21);
    }
}
END_TEST

START_TEST(a_chain_with_two_readings_is_warned_of) {
    static const char settings[] = "boundary.a.where=%s | boundary.a.temperature=0";
    assert_warns(start_case("verif/cases/conductor.ini", settings, "0.5 < x == 1"), "(a < b) == 1");
    assert_no_warning(start_case("verif/cases/conductor.ini", settings, "x > 0.5 == 1"));
    assert_no_warning(start_case("verif/cases/conductor.ini", settings, "x == y == 0"));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("formulas");
    TCase *quick = add_quick_case(suite, "formulas");
    tcase_add_loop_test(quick, formulas_mean_what_they_say, 0, PT_COUNT(values));
    tcase_add_test(quick, arithmetic_has_the_bits_of_c);
    tcase_add_test(quick, round_off_is_forgiven_in_any_units_and_place);
    tcase_add_test(quick, margins_are_kept_all_round_a_circle);
    tcase_add_loop_test(quick, a_margin_is_kept_however_it_is_written, 0, PT_COUNT(margins));
    tcase_add_test(quick, a_chain_with_two_readings_is_warned_of);
    tcase_add_test(quick, the_longest_and_deepest_formulas_are_read);
    tcase_add_loop_test(quick, refusals_name_the_cause, 0, PT_COUNT(refusals));
    tcase_add_test(quick, long_formulas_are_refused_like_short_ones);
    tcase_add_test(quick, points_that_cease_to_rise_are_named);
    tcase_add_test(quick, a_chain_selects_the_stretch_between_its_ends);
    tcase_add_test(quick, every_column_of_nodes_can_be_named);
    return suite;
}
