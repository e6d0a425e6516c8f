/* Splits the text of a formula into tokens, and explains syntax errors. */
#include "base/formula.h"

#include <ctype.h>
#include <string.h>

enum { DIGITS = 10, LONGEST_FORMULA = 20000, EXCERPT = 24 };

static const char *const variable_names[PT_VARIABLES] = {"x",       "y",  "z",  "t", "temperature",
                                                         "opening", "nx", "ny", "nz"};

/* muparser's EErrorCodes, which its C header lacks. */
enum {
    UNKNOWN_TOKEN = 1,
    EARLY_END = 2,
    MISSING_PARENTHESIS = 11,
    TOO_MANY_ARGUMENTS = 14,
    TOO_FEW_ARGUMENTS = 15,
    EMPTY = 25,
    MISSING_ELSE = 33,
    UNPRINTABLE = 38,
};

static const struct {
    int code;
    const char *cause;
} causes[] = {
    {EARLY_END, "it ends too soon"},
    {MISSING_PARENTHESIS, "a parenthesis is not closed"},
    {EMPTY, "it is empty"},
    {MISSING_ELSE, "a '?' has no ':'"},
    {UNPRINTABLE, "it has a control character"},
};

static char *lower_case(pt_arena *arena, const char *text, size_t length) {
    char *copy = PT_NEW(arena, char, (pt_index)length + 1);
    for (size_t i = 0; copy && i < length; i++)
        copy[i] = (char)tolower((unsigned char)text[i]);
    return copy;
}

static bool in_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static int name_length(const char *text) {
    int length = 0;
    while (in_name(text[length]))
        length++;
    return length;
}

static bool starts_number(char c) {
    return isdigit((unsigned char)c) || c == '.';
}

static int number_length(const char *text) {
    const char *c = text + strspn(text, "0123456789.");
    if (*c == 'e' || *c == 'E') {
        c += c[1] == '+' || c[1] == '-' ? 2 : 1;
        c += strspn(c, "0123456789");
    }
    return (int)(c - text);
}

/* The offset of the name of the function whose argument list ends at or before `place`. */
static int find_call(const char *text, int place) {
    while (place > 0 && text[place] != ')')
        place--;
    for (int depth = 1; place > 0 && depth > 0;) {
        place--;
        depth += (text[place] == ')') - (text[place] == '(');
    }
    while (place > 0 && in_name(text[place - 1]))
        place--;
    return place;
}

/* muparser's own message and token overflow its buffer when the formula is long. */
static pt_status explain(muParserHandle_t parser, const char *text) {
    const int code = mupGetErrorCode(parser), length = (int)strlen(text);
    for (int k = 0; k < PT_COUNT(causes); k++)
        if (causes[k].code == code)
            return pt_fail(PT_BAD_INPUT, "%s", causes[k].cause);
    int place = (int)pt_index_min(pt_index_max(mupGetErrorPos(parser), 0), length);
    if (code == TOO_MANY_ARGUMENTS || code == TOO_FEW_ARGUMENTS) {
        const char *name = text + find_call(text, place);
        return pt_fail(PT_BAD_INPUT, "too %s arguments for '%.*s'",
                       code == TOO_MANY_ARGUMENTS ? "many" : "few", name_length(name), name);
    }
    const char *name = text + place;
    const int letters = name_length(name);
    if (code == UNKNOWN_TOKEN && letters > 0 && !isdigit((unsigned char)*name))
        return pt_fail(PT_BAD_INPUT, "'%.*s' at character %d is %s",
                       (int)pt_index_min(letters, 3 * EXCERPT), name, place + 1,
                       name[letters] == '(' ? "no function, nor a [table]"
                       : name[letters + (int)strspn(name + letters, " \t")] == '('
                           ? "no parameter; a function's '(' follows it without a space"
                           : "no parameter, nor x, y, z, t or pi");
    /* For a token that it recognises, muparser may report either the start or the end. */
    const int start = code == UNKNOWN_TOKEN ? place : (int)pt_index_max(place - EXCERPT / 2, 0);
    return pt_fail(PT_BAD_INPUT, "%s character %d, in '%.*s'",
                   code == UNKNOWN_TOKEN ? "an unknown symbol at"
                                         : "an operator or value is missing or out of place near",
                   place + 1, EXCERPT, text + start);
}

/* muparser reports errors only on evaluation. */
static pt_status check(muParserHandle_t parser, const char *text, const char *lowered) {
    if (strlen(text) > LONGEST_FORMULA)
        return pt_fail(PT_BAD_INPUT, "it is longer than %d characters", LONGEST_FORMULA);
    /* muparser would take "x = 3" as an assignment. */
    for (const char *c = text; *c; c++)
        if (*c == '=' && c[1] != '=' && (c == text || !strchr("<>=!", c[-1])))
            return pt_fail(PT_BAD_INPUT, "it has a single '='; compare with '==', '<=' or '>='");
    int count = 0;
    mupSetExpr(parser, lowered);
    const double *values = mupError(parser) ? NULL : mupEvalMulti(parser, &count);
    if (mupError(parser) || !values)
        return explain(parser, text);
    return count == 1 ? pt_ok() : pt_fail(PT_BAD_INPUT, "it is a list, not one value");
}

static pt_token scan(const char *c) {
    if (starts_number(*c))
        return (pt_token){PT_TOKEN_VALUE, c, number_length(c)};
    const int letters = name_length(c);
    if (letters > 0)
        return (pt_token){PT_TOKEN_VALUE, c, letters};
    if (strchr("<>=!", *c))
        return (pt_token){PT_TOKEN_COMPARISON, c, c[1] == '=' ? 2 : 1};
    if (strchr("&|?:", *c))
        return (pt_token){PT_TOKEN_LOGIC, c, c[1] == *c ? 2 : 1};
    return (pt_token){*c == '('   ? PT_TOKEN_OPEN
                      : *c == ')' ? PT_TOKEN_CLOSE
                      : *c == ',' ? PT_TOKEN_COMMA
                                  : PT_TOKEN_ARITHMETIC,
                      c, 1};
}

const char *pt_expression_next_name(const char *text, size_t *length) {
    for (; *text; text += *length) {
        const pt_token token = scan(text);
        *length = (size_t)token.length;
        if (token.kind == PT_TOKEN_VALUE && !starts_number(*text))
            return text;
    }
    return NULL;
}

static void split(pt_formula *formula, const char *text) {
    pt_token *tokens = formula->tokens;
    int count = 0, open = PT_NONE;
    for (const char *c = text; *c;) {
        if (isspace((unsigned char)*c)) {
            c++;
            continue;
        }
        pt_token *token = &tokens[count];
        *token = scan(c);
        c += token->length;
        token->next = count + 1;
        /* Until a group is closed, `next` links it to the one around it. */
        if (token->kind == PT_TOKEN_OPEN) {
            if (count > 0 && token[-1].kind == PT_TOKEN_VALUE)
                token[-1].kind = PT_TOKEN_FUNCTION;
            token->next = open;
            open = count;
        } else if (token->kind == PT_TOKEN_CLOSE && open != PT_NONE) {
            const int outer = tokens[open].next;
            tokens[open].next = count + 1;
            open = outer;
        }
        count++;
    }
    tokens[count] = (pt_token){.kind = PT_TOKEN_END, .text = "", .next = count};
    formula->token_count = count;
}

/* The slot of a variable or constant. muparser evaluates constants, since it ignores the locale and
 * knows the parameters. */
static int find_slot(pt_formula *formula, muParserHandle_t parser, unsigned hidden,
                     const pt_token *token) {
    for (int slot = 0; slot < PT_VARIABLES; slot++)
        if (!(hidden >> slot & 1) && pt_token_is(token, variable_names[slot]))
            return slot;
    const char *text = lower_case(&formula->arena, token->text, (size_t)token->length);
    mupSetExpr(parser, text ? text : "0");
    const double value = mupEval(parser);
    int slot = PT_VARIABLES;
    while (slot < formula->slot_count &&
           (formula->values[slot] != value || !signbit(formula->values[slot]) != !signbit(value)))
        slot++;
    formula->values[slot] = value;
    formula->slot_count += slot == formula->slot_count;
    return slot;
}

pt_status pt_formula_read(const char *text, pt_parameters parameters, pt_formula *formula) {
    pt_arena *arena = &formula->arena;
    const size_t length = strlen(text);
    const char *lowered = lower_case(arena, text, length);
    formula->tokens = PT_NEW(arena, pt_token, (pt_index)length + 1);
    formula->values = PT_NEW(arena, double, PT_VARIABLES + DIGITS + (pt_index)length);
    muParserHandle_t parser = pt_formula_new_parser(formula);
    if (!parser || !lowered || !formula->tokens || !formula->values)
        return pt_out_of_memory();
    mupDefineConst(parser, "pi", PT_PI);
    unsigned hidden = 0;
    for (int i = 0; i < parameters.count; i++) {
        const pt_parameter *parameter = &parameters.items[i];
        const char *name = lower_case(arena, parameter->name, strlen(parameter->name));
        PT_TRY(pt_arena_status(arena));
        mupDefineConst(parser, name, parameter->value);
        for (int slot = 0; slot < PT_VARIABLES; slot++)
            hidden |= (unsigned)(strcmp(name, variable_names[slot]) == 0) << slot;
    }
    /* Tables are switches, so here any function of one argument stands for them. */
    for (int i = 0; i < parameters.table_count; i++) {
        const char *name =
            lower_case(arena, parameters.tables[i].name, strlen(parameters.tables[i].name));
        PT_TRY(pt_arena_status(arena));
        mupDefineFun1(parser, name, fabs, true);
    }
    for (int slot = 0; slot < PT_VARIABLES; slot++)
        if (!(hidden >> slot & 1))
            mupDefineVar(parser, variable_names[slot], &formula->values[slot]);
    PT_TRY(check(parser, text, lowered));

    split(formula, lowered);
    /* The digits take the first slots, whose names are shortest, so that a compiled term is no
     * longer than its source. */
    for (int digit = 0; digit < DIGITS; digit++)
        formula->values[PT_VARIABLES + digit] = digit;
    formula->slot_count = PT_VARIABLES + DIGITS;
    for (pt_token *token = formula->tokens; token->kind != PT_TOKEN_END; token++)
        if (token->kind == PT_TOKEN_VALUE)
            token->slot = find_slot(formula, parser, hidden, token);
    pt_formula_keep_parsers(formula, 0);
    pt_switches_find(formula, parameters);
    return pt_arena_status(arena);
}

void pt_formula_release(pt_formula *formula) {
    pt_formula_keep_parsers(formula, 0);
    pt_arena_release(&formula->arena);
}

bool pt_token_is(const pt_token *token, const char *text) {
    return strncmp(token->text, text, (size_t)token->length) == 0 && text[token->length] == '\0';
}

unsigned pt_formula_uses(const pt_formula *formula, pt_span span) {
    unsigned uses = 0;
    for (const pt_token *token = &formula->tokens[span.from]; token < &formula->tokens[span.to];
         token++)
        if (token->kind == PT_TOKEN_VALUE && token->slot < PT_VARIABLES)
            uses |= 1U << token->slot;
    return uses;
}

pt_span pt_formula_run(const pt_formula *formula, int from, pt_token_kind stop) {
    int to = from;
    while (formula->tokens[to].kind < stop)
        to = formula->tokens[to].next;
    return (pt_span){from, to};
}
