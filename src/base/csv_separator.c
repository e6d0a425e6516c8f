/* Tells what separates the cells of a table. */
#include "base/csv_parts.h"

#include <string.h>

/* The earlier ones are less likely to stand inside a cell. */
static const char separators[] = "\t;|, ";
enum { COMMA = 3, SPACE = 4, SEPARATORS = 5 };

/* How the top of the file looks with one separator. */
typedef struct {
    int rows, first_line; /* with numbers */
    int torn;             /* those with a cell such as "5 2", from "1,5 2,5" */
    double purity;        /* the sum, over those rows, of the share of cells that are numbers */
} trial;

static double share_of_numbers(const pt_csv_row *row) {
    int numbers = 0, cells = 0;
    for (int i = 0; i < row->filled; i++) {
        numbers += pt_csv_is_number(row->cells[i]);
        cells += row->cells[i].length > 0;
    }
    return cells ? (double)numbers / cells : 0;
}

static bool is_torn(const pt_csv_row *row) {
    for (int i = 1; i < row->filled; i++) {
        const pt_csv_cell cell = row->cells[i];
        if (cell.length > 0 && cell.text[-1] == ',' && pt_csv_is_digit(cell.text[0]) &&
            memchr(cell.text, ' ', (size_t)cell.length))
            return true;
    }
    return false;
}

static trial try_separator(const pt_csv_table *table, char separator, bool loosely) {
    pt_csv_cursor cursor = table->top;
    cursor.separator = separator;
    pt_csv_row row = {0};
    trial best = {0}, run = {0};
    for (int seen = 0, width = 0;
         seen < PT_CSV_HEAD && pt_csv_next_row(table->scratch, &cursor, &row); seen++) {
        if (!pt_csv_row_has_numbers(&row, loosely))
            continue;
        /* Prose has numbers between spaces too, but not row after row of one width. */
        if (run.rows == 0 || (separator == ' ' && row.filled != width))
            run = (trial){.first_line = row.start.line};
        width = row.filled;
        run.rows++;
        run.torn += is_torn(&row);
        run.purity += share_of_numbers(&row);
        if (run.rows > best.rows)
            best = run;
    }
    return best;
}

/* Excel's first line "sep=;", which it may have quoted or padded in saving the file again. */
static bool take_declaration(pt_csv_cursor *top) {
    const char *at = top->at + (*top->at == '"');
    for (int i = 0; i < 4; i++)
        if (at[i] != "sep="[i] && at[i] != "SEP="[i])
            return false;
    const char separator = at[4];
    if (separator != '\t' && (separator < ' ' || separator > '~' || separator == '"'))
        return false;
    at += 5;
    at += strspn(at, (char[]){separator, '"', ' ', ',', ';', '\t', '\0'});
    if (*at != '\n')
        return false;
    *top = (pt_csv_cursor){at + 1, 2, separator};
    return true;
}

/* "1,5 2,5" has two numbers either way, but commas leave "5 2" between them. */
static pt_status choose_comma_or_space(pt_csv_table *table, trial comma, trial space) {
    const bool both =
        comma.purity == comma.rows && space.purity == space.rows && comma.rows == space.rows;
    if (both && !table->choice.decimal)
        return pt_refuse((pt_origin){table->path, comma.first_line},
                         "either commas or spaces may separate these cells; set decimal = point "
                         "if it is the commas, or decimal = comma if it is the spaces");
    const double lead = space.purity / space.rows - comma.purity / comma.rows;
    const bool spaces = both                ? table->choice.decimal == ','
                        : fabs(lead) > 1e-9 ? lead > 0
                                            : comma.torn == comma.rows;
    table->top.separator = spaces ? ' ' : ',';
    return pt_ok();
}

pt_status pt_csv_find_separator(pt_csv_table *table, const char *text) {
    table->top = (pt_csv_cursor){text, 1, ','};
    table->declared = take_declaration(&table->top);
    /* The second round only serves to give a file without numbers the right message. */
    for (int loosely = 0; loosely < 2 && !table->declared; loosely++) {
        trial trials[SEPARATORS];
        int most = 0;
        for (int k = 0; k < SEPARATORS; k++) {
            trials[k] = try_separator(table, separators[k], loosely);
            most = trials[k].rows > most ? trials[k].rows : most;
        }
        for (int k = 0; k < SEPARATORS && most > 0; k++) {
            if (2 * trials[k].rows < most)
                continue;
            if (k == COMMA && 2 * trials[SPACE].rows >= most)
                return choose_comma_or_space(table, trials[COMMA], trials[SPACE]);
            table->top.separator = separators[k];
            return pt_ok();
        }
    }
    return pt_ok();
}
