/* Numbers as tables spell them, whatever the locale. */
#include "base/csv_parts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400, HUGE_EXPONENT = 100000, LONGEST_PLACEHOLDER = 15 };

typedef struct {
    const char *at, *end;
    int length;
    char digits[LONGEST_NUMBER + 16]; /* with room for an exponent */
} scanner;

static char peek(const scanner *s) {
    return (char)(s->at < s->end ? *s->at : '\0');
}

static bool is_among(char c, const char *set) {
    return c && strchr(set, c);
}

static int take_digits(scanner *s) {
    const int before = s->length;
    while (pt_csv_is_digit(peek(s)))
        s->digits[s->length++] = *s->at++;
    return s->length - before;
}

static bool take_exponent(scanner *s, int *exponent) {
    if (!is_among(peek(s), "eEdD"))
        return true;
    s->at++;
    const int sign = peek(s) == '-' ? -1 : 1;
    s->at += peek(s) == '-' || peek(s) == '+';
    const char *first = s->at;
    for (; pt_csv_is_digit(peek(s)); s->at++)
        if (abs(*exponent) < HUGE_EXPONENT)
            *exponent = 10 * *exponent + sign * (*s->at - '0');
    return s->at > first;
}

bool pt_csv_number(pt_csv_cell cell, char mark, double *value) {
    if (cell.length == 0 || cell.length > LONGEST_NUMBER)
        return false;
    scanner s; /* not zeroed: this runs for every cell */
    s.at = cell.text;
    s.end = cell.text + cell.length;
    s.length = 0;
    if (*s.at == '-' || *s.at == '+')
        s.digits[s.length++] = *s.at++;
    const char leading = peek(&s);
    const int whole = take_digits(&s);
    const char gap = peek(&s);
    const bool grouped = gap == ' ' || gap == '\'' || gap == (mark == '.' ? ',' : '.');
    if (grouped && (whole < 1 || whole > 3 || leading == '0'))
        return false;
    while (grouped && peek(&s) == gap) {
        s.at++;
        if (take_digits(&s) != 3)
            return false;
    }
    int decimals = 0, exponent = 0;
    if (peek(&s) == mark) {
        s.at++;
        decimals = take_digits(&s);
        /* Fortran writes "1.", but "1," is a number and a separator. */
        if (decimals == 0 && mark == ',')
            return false;
    }
    if (whole + decimals == 0 || (!grouped && !take_exponent(&s, &exponent)) || s.at != s.end)
        return false;
    if (value) {
        /* Without a decimal mark, strtod reads alike in every locale. */
        snprintf(s.digits + s.length, sizeof s.digits - (size_t)s.length, "e%d",
                 exponent - decimals);
        *value = strtod(s.digits, NULL);
    }
    return true;
}

bool pt_csv_is_number(pt_csv_cell cell) {
    return pt_csv_number(cell, '.', NULL) || pt_csv_number(cell, ',', NULL);
}

bool pt_csv_is_placeholder(pt_csv_cell cell) {
    static const char *const words[] = {"nan",      "-nan",      "inf", "-inf", "+inf",
                                        "infinity", "-infinity", "n/a", "na",   "n.a.",
                                        "null",     "none",      "#nv", "?"};
    if (cell.length == 0 || cell.length > LONGEST_PLACEHOLDER)
        return false;
    char word[LONGEST_PLACEHOLDER + 1] = "";
    for (int i = 0; i < cell.length; i++)
        word[i] = (char)(cell.text[i] + (cell.text[i] >= 'A' && cell.text[i] <= 'Z' ? 32 : 0));
    for (int i = 0; i < PT_COUNT(words); i++)
        if (strcmp(word, words[i]) == 0)
            return true;
    /* Spreadsheets translate their errors, but keep the shapes #N/A, #VALUE! and #NAME?. */
    return word[0] == '#' && !strchr(word, ' ') &&
           (is_among(word[cell.length - 1], "!?") || (cell.length <= 6 && strchr(word, '/')));
}

/* Such as 1/K, 1000/T, 1e-6/K or 10^3 Pa. */
static bool is_scaled_unit(pt_csv_cell cell) {
    int i = 0;
    while (i < cell.length && is_among(cell.text[i], "0123456789eE+- "))
        i++;
    if (cell.text[0] != '1' || i + 1 >= cell.length)
        return false;
    if (cell.text[i] == '/')
        return !pt_csv_is_digit(cell.text[i + 1]);
    const bool power = cell.text[i] == '^' || strncmp(cell.text + i, "\u207B", 3) == 0;
    return i == 2 && cell.text[1] == '0' && power && !pt_csv_is_digit(cell.text[cell.length - 1]);
}

/* An accountant's negative number, or the full-width digits of East Asian keyboards. */
static bool is_foreign_number(pt_csv_cell cell) {
    if (cell.length < 3)
        return false;
    if (cell.text[0] == '(' && cell.text[cell.length - 1] == ')')
        return strncmp(cell.text, "(1)", 3) != 0 &&
               pt_csv_is_number((pt_csv_cell){cell.text + 1, cell.length - 2, false});
    return strncmp(cell.text, "\uFF0D", 3) >= 0 && strncmp(cell.text, "\uFF19", 3) <= 0;
}

bool pt_csv_resembles_number(pt_csv_cell cell) {
    int i = 0;
    while (i < cell.length && is_among(cell.text[i], "+-.,;'\"`~<>=*$_ "))
        i++;
    /* The letters O and l stand for digits in "O.5" and "l00", but not in "O2". */
    if (i + 2 < cell.length && is_among(cell.text[i], "OolI"))
        i += is_among(cell.text[i + 1], ".,") ? 2 : 1;
    if (i < cell.length && pt_csv_is_digit(cell.text[i]))
        return !is_scaled_unit(cell);
    return pt_csv_is_placeholder(cell) || is_foreign_number(cell);
}
