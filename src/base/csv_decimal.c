/* Tells the decimal mark of a table from its chosen columns, or refuses to guess. */
#include "base/csv_parts.h"

#include <string.h>

enum { POINT, COMMA };
static const char marks[] = ".,";

/* The first cell of some kind; line 0 if there is none. */
typedef struct {
    pt_csv_cell cell;
    int line;
} witness;

/* By mark, then by column. */
typedef struct {
    witness proof[2][2]; /* a number only with this decimal mark */
    witness doubt[2][2]; /* has this mark before three digits, as in 1,234 */
    bool grouped;        /* some number is sure to have a mark between its thousands */
} evidence;

static bool has(pt_csv_cell cell, char c) {
    return memchr(cell.text, c, (size_t)cell.length) != NULL;
}

static witness earlier(witness a, witness b) {
    return a.line && (!b.line || a.line <= b.line) ? a : b;
}

static void weigh(evidence *seen, const pt_csv_row *row, int k, pt_csv_cell cell) {
    const bool point = has(cell, '.'), comma = has(cell, ',');
    if (!point && !comma)
        return;
    const bool as_point = pt_csv_number(cell, '.', NULL);
    const bool as_comma = pt_csv_number(cell, ',', NULL);
    const bool plain = row->start.separator == ',' && !cell.quoted;
    witness *kind = NULL;
    if (as_point && as_comma && !plain)
        kind = &seen->doubt[comma][k];
    else if (as_point || as_comma) {
        kind = &seen->proof[!as_point][k];
        seen->grouped |= as_point ? comma : point;
    }
    if (kind && !kind->line)
        *kind = (witness){cell, row->start.line};
}

static int count_digits(pt_csv_cell cell, int from) {
    int i = from;
    while (i < cell.length && pt_csv_is_digit(cell.text[i]))
        i++;
    return i - from;
}

/* Whether two neighbours may be one number, cut at its decimal comma before "000", or at a space
 * that is narrower than the gap before them. */
static bool may_be_halves(pt_csv_cell a, pt_csv_cell b, bool decimal_comma, bool after_wide_gap) {
    const int sign = a.length > 0 && (a.text[0] == '-' || a.text[0] == '+');
    const int whole = count_digits(a, sign), rest = count_digits(b, 0);
    if (whole == 0 || sign + whole != a.length || b.text != a.text + a.length + 1 || rest == 0 ||
        !pt_csv_is_number(b))
        return false;
    return decimal_comma || (whole <= 3 && rest == 3 && (b.text[0] == '0' || after_wide_gap));
}

/* In "400,9,5," under "T,k,note", the comma too many may be a decimal one. */
static pt_status check_shifted_cells(const pt_csv_table *table) {
    pt_csv_cursor cursor = table->data;
    pt_csv_row row = {0};
    const bool doubtful =
        table->has_header && cursor.separator == ',' && table->choice.decimal != '.';
    for (int i = 0; doubtful && i < PT_CSV_HEAD && pt_csv_next_row(table->scratch, &cursor, &row);
         i++)
        for (int k = 0; k < 2 && !row.comment && row.count > table->model.count &&
                        row.filled <= table->model.filled;
             k++) {
            const int c = table->column[k];
            const pt_csv_cell a = pt_csv_cell_at(&row, c), b = pt_csv_cell_at(&row, c + 1);
            if (c + 1 != table->column[1 - k] && may_be_halves(a, b, true, false) && !has(b, '.'))
                return pt_refuse(
                    pt_csv_place(table, &row),
                    "this row has more commas than the header, and %s may be one number or two; if "
                    "two, set decimal = point; if one, save the file with semicolons between its "
                    "cells",
                    pt_csv_show(table->scratch, (pt_csv_cell){a.text, a.length + 1 + b.length}));
        }
    return pt_ok();
}

static bool has_spaced_comma(const char *line) {
    const char *comma = strstr(line, ", ");
    return comma && comma < line + strcspn(line, "\n");
}

/* Without a header, nothing says how many columns "1,5,2,5" has. */
static pt_status check_cut_numbers(const pt_csv_table *table) {
    const char separator = table->data.separator;
    /* Commas that have a space after them only in the header may be those of a sentence. */
    const bool headed =
        table->has_header && !(separator == ',' && has_spaced_comma(table->model.start.at) &&
                               !has_spaced_comma(table->data.at));
    if (headed || table->declared || table->model.filled < 3 ||
        (separator != ',' && separator != ' ') ||
        (separator == ',' && table->choice.decimal == '.'))
        return pt_ok();
    witness cut[2] = {0}; /* between thousands; at a decimal comma */
    bool marked = false;
    pt_csv_cursor cursor = table->data;
    pt_csv_row row = {0};
    for (int i = 0; i < PT_CSV_HEAD && pt_csv_next_row(table->scratch, &cursor, &row); i++)
        for (int c = 0; !row.comment && c < row.filled; c++) {
            const pt_csv_cell a = row.cells[c], b = pt_csv_cell_at(&row, c + 1);
            marked |= (has(a, '.') || has(a, ',')) && pt_csv_is_number(a);
            const bool wide = separator == ' ' && c > 0 &&
                              a.text > row.cells[c - 1].text + row.cells[c - 1].length + 1;
            for (int kind = 0; kind < 2; kind++)
                if (!cut[kind].line && may_be_halves(a, b, kind, wide))
                    cut[kind] = (witness){{a.text, a.length + 1 + b.length}, row.start.line};
        }
    const witness found = separator == ',' && !marked ? cut[1] : cut[0];
    if (!found.line)
        return pt_ok();
    return pt_refuse((pt_origin){table->path, found.line},
                     "%s may be one number or two; if two, %s; if one, save the file with "
                     "semicolons between its cells",
                     pt_csv_show(table->scratch, found.cell),
                     separator == ',' ? "set decimal = point or add a header" : "add a header");
}

static pt_status refuse_doubt(const pt_csv_table *table, witness doubt) {
    const bool comma = has(doubt.cell, ',');
    return pt_refuse((pt_origin){table->path, doubt.line},
                     "the %s in %s may mark decimals or thousands; set decimal = %s for decimals, "
                     "or decimal = %s for thousands",
                     comma ? "comma" : "point", pt_csv_show(table->scratch, doubt.cell),
                     comma ? "comma" : "point", comma ? "point" : "comma");
}

static pt_status judge(const pt_csv_table *table, const evidence *seen, char *mark) {
    const witness point = earlier(seen->proof[POINT][0], seen->proof[POINT][1]);
    const witness comma = earlier(seen->proof[COMMA][0], seen->proof[COMMA][1]);
    if (point.line && comma.line)
        return pt_refuse(
            (pt_origin){table->path, point.line > comma.line ? point.line : comma.line},
            "%s on line %d calls for a decimal point, but %s on line %d for a decimal comma; "
            "write one mark throughout, or set decimal if the other separates thousands",
            pt_csv_show(table->scratch, point.cell), point.line,
            pt_csv_show(table->scratch, comma.cell), comma.line);
    const int chosen = comma.line ? COMMA : POINT;
    *mark = marks[chosen];
    if (!point.line && !comma.line) {
        witness doubt = earlier(seen->doubt[COMMA][0], seen->doubt[COMMA][1]);
        if (table->data.separator != ',')
            doubt = earlier(doubt, earlier(seen->doubt[POINT][0], seen->doubt[POINT][1]));
        return doubt.line ? refuse_doubt(table, doubt) : pt_ok();
    }
    /* In a column with 1.5, a 1,234 is as likely a slip of the finger as a thousand. */
    for (int k = 0; k < 2; k++)
        if (!seen->grouped && seen->proof[chosen][k].line && seen->doubt[!chosen][k].line)
            return refuse_doubt(table, seen->doubt[!chosen][k]);
    return pt_ok();
}

pt_status pt_csv_find_decimal(const pt_csv_table *table, char *mark) {
    PT_TRY(check_cut_numbers(table));
    PT_TRY(check_shifted_cells(table));
    *mark = table->choice.decimal;
    if (*mark)
        return pt_ok();
    evidence seen = {0};
    pt_csv_cursor cursor = table->data;
    pt_csv_row row = {0};
    while (pt_csv_next_row(table->scratch, &cursor, &row))
        for (int k = 0; k < 2 && !row.comment; k++)
            weigh(&seen, &row, k, pt_csv_cell_at(&row, table->column[k]));
    return judge(table, &seen, mark);
}
