/* Compiles a span of tokens with muparser. Its optimiser reorders arithmetic on constants and
 * truncates constant operands of && and || to integers, and its C interface cannot turn that off.
 * So every number is passed as a variable. */
#include "base/formula.h"

#include <string.h>

enum { NAME_SIZE = 8, CAPITALS = 26 };

/* interp(x, x1, y1, x2, y2, ...): linear between points of increasing x, constant beyond them. */
static double interpolate(const double *arguments, int count) {
    if (count < 3 || count % 2 == 0)
        return NAN;
    const double x = arguments[0];
    double y = isnan(x) ? NAN : arguments[2];
    for (int i = 3; i < count; i += 2) {
        const double *a = &arguments[i - 2], *b = &arguments[i];
        if (!(b[0] > a[0]))
            return NAN;
        if (x > a[0])
            y = x >= b[0] ? b[1] : a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]);
    }
    return y;
}

muParserHandle_t pt_formula_new_parser(pt_formula *formula) {
    muParserHandle_t parser =
        PT_RESERVE(&formula->arena, formula->parsers, formula->parser_count + 1)
            ? mupCreate(muBASETYPE_FLOAT)
            : NULL;
    if (!parser) {
        formula->arena.exhausted = true;
        return NULL;
    }
    formula->parsers[formula->parser_count++] = parser;
    mupClearConst(parser);
    mupDefineFun1(parser, "erf", erf, true);
    mupDefineFun1(parser, "erfc", erfc, true);
    mupDefineFun1(parser, "floor", floor, true);
    mupDefineFun1(parser, "ceil", ceil, true);
    mupDefineFun2(parser, "pow", pow, true);
    mupDefineFun2(parser, "hypot", hypot, true);
    mupDefineMultFun(parser, "interp", interpolate, true);
    return parser;
}

void pt_formula_keep_parsers(pt_formula *formula, int count) {
    while (formula->parser_count > count)
        mupRelease(formula->parsers[--formula->parser_count]);
}

/* The outermost switch that starts at this token and ends within the span, or NULL. */
static const pt_switch *switch_at(const pt_formula *formula, int token, pt_span span) {
    for (int k = formula->tokens[token].switches_before;
         k < formula->tokens[token + 1].switches_before; k++)
        if (formula->switches[k].span.to <= span.to)
            return &formula->switches[k];
    return NULL;
}

/* Defines a slot as a variable and writes its name. The name starts with a capital, so it cannot
 * clash with a function. */
static char *write_slot(const pt_formula *formula, muParserHandle_t parser, int slot, char *text) {
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    const int base = (int)strlen(letters);
    char *end = text;
    *end++ = letters[slot % CAPITALS];
    for (int rest = slot / CAPITALS; rest > 0; rest /= base)
        *end++ = letters[rest % base];
    *end = '\0';
    mupDefineVar(parser, text, &formula->values[slot]);
    return end;
}

/* muparser squares a variable by one product, which is as exact as pow and faster. */
static bool is_square(const pt_token *token) {
    return pt_token_is(token, "2") && pt_token_is(token - 1, "^") && !pt_token_is(token + 1, "^");
}

static void write_term(const pt_formula *formula, const pt_term *term, char *text) {
    for (int k = term->span.from; k < term->span.to;) {
        const pt_token *token = &formula->tokens[k];
        const pt_switch *inner = switch_at(formula, k, term->span);
        if (inner)
            text = write_slot(formula, term->parser, inner->slot, text);
        else if (token->kind == PT_TOKEN_VALUE && !(k > 0 && is_square(token)))
            text = write_slot(formula, term->parser, token->slot, text);
        else
            text = (char *)memcpy(text, token->text, (size_t)token->length) + token->length;
        k = inner ? inner->span.to : k + 1;
    }
}

pt_term pt_term_compile(pt_formula *formula, pt_span span) {
    pt_term term = {span, pt_formula_uses(formula, span), formula->values};
    const pt_token *first = &formula->tokens[span.from], *last = &formula->tokens[span.to - 1];
    const pt_switch *whole = switch_at(formula, span.from, span);
    if (first == last || (whole && whole->span.to == span.to)) {
        term.value = &formula->values[whole ? whole->slot : first->slot];
        return term;
    }
    pt_arena scratch = {0};
    char *text = PT_NEW(&scratch, char, last->text - first->text + NAME_SIZE * (last - first + 1));
    formula->arena.exhausted |= !text;
    term.parser = text ? pt_formula_new_parser(formula) : NULL;
    if (term.parser) {
        write_term(formula, &term, text);
        mupSetExpr(term.parser, text);
    }
    pt_arena_release(&scratch);
    return term;
}
