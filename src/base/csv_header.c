/* Finds the header of a table, the chosen columns and the start of the data. A row that may be
 * mistyped data counts as data, so that it is reported and not skipped. */
#include "base/csv_parts.h"
#include "base/encoding.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LISTED = 10, MOST_DIGITS = 9 };

typedef struct {
    pt_csv_table *table;
    pt_csv_row *rows;
    int count;
    int first;            /* the first row of numbers */
    int header;           /* or PT_NONE */
    const char *names[2]; /* NULL for a column that is given by number */
} head;

static pt_status read_choice(head *h) {
    pt_csv_table *table = h->table;
    const pt_words names = table->choice.names;
    table->column[0] = 0;
    table->column[1] = 1;
    if (names.count != 0 && names.count != 2)
        return pt_refuse(table->choice.origin,
                         "columns needs two names or numbers, of the argument and the value, but "
                         "has %d; put a name that has a comma in double quotes",
                         names.count);
    for (int k = 0; k < names.count; k++) {
        const char *name = names.items[k];
        const size_t length = strlen(name);
        if (length > 0 && length <= MOST_DIGITS && strspn(name, "0123456789") == length) {
            table->column[k] = (int)strtol(name, NULL, 10) - 1;
            if (table->column[k] < 0)
                return pt_refuse(table->choice.origin, "columns are numbered from 1, not from 0");
            continue;
        }
        char *decoded = NULL;
        PT_TRY(pt_encoding_normalise_table(table->scratch, table->path, name, length, &decoded));
        h->names[k] = decoded;
    }
    return pt_ok();
}

static bool begins_with_number(const pt_csv_row *row) {
    int i = 0;
    while (i < row->filled && row->cells[i].length == 0)
        i++;
    return pt_csv_resembles_number(pt_csv_cell_at(row, i));
}

/* An instrument's setting such as "Range,20,800" has numbers too, but a header follows it. */
static int find_numbers(const head *h, bool loosely) {
    int first = PT_NONE;
    bool after_text = false;
    for (int i = 0; i < h->count; i++) {
        const pt_csv_row *row = &h->rows[i];
        if (!pt_csv_row_has_numbers(row, loosely)) {
            after_text |= !row->comment && row->filled >= 2 && !pt_csv_row_has_numbers(row, true);
            continue;
        }
        const bool unlabelled = begins_with_number(row);
        if (first == PT_NONE ||
            (after_text && (unlabelled || !pt_csv_row_fits(row, &h->rows[first]))))
            first = i;
        if (unlabelled)
            break;
        after_text = false;
    }
    return first;
}

/* Between spaces, names of several words can be told apart if wider gaps separate them. */
static void regroup_words(head *h) {
    for (int i = 0; i < h->first; i++) {
        pt_csv_cursor cursor = h->rows[i].start;
        cursor.wide_gaps = true;
        pt_csv_row row = {0};
        if (h->rows[i].filled > h->rows[h->first].filled &&
            pt_csv_next_row(h->table->scratch, &cursor, &row) &&
            row.start.at == h->rows[i].start.at && row.filled == h->rows[h->first].filled)
            h->rows[i] = row;
    }
}

/* A heading, also together with the unit under it. */
static pt_csv_match match_heading(const head *h, int row, int column, const char *name) {
    const pt_csv_cell cell = h->rows[row].cells[column];
    const pt_csv_match alone = pt_csv_match_name(name, cell);
    if (alone != PT_CSV_NO_MATCH || row + 1 >= h->first || !strpbrk(name, "(["))
        return alone;
    const pt_csv_cell unit = pt_csv_cell_at(&h->rows[row + 1], column);
    const bool bare = unit.text[0] != '(' && unit.text[0] != '[';
    const char *joined = pt_arena_print(h->table->scratch, "%.*s%s%.*s%s", cell.length, cell.text,
                                        bare ? "(" : "", unit.length, unit.text, bare ? ")" : "");
    return pt_csv_match_name(name, (pt_csv_cell){joined, (int)strlen(joined), false});
}

typedef struct {
    pt_csv_match match;
    int column, rival; /* the rival matches as well, or is PT_NONE */
} finding;

static finding find_name(const head *h, int row, const char *name) {
    finding best = {PT_CSV_NO_MATCH, PT_NONE, PT_NONE};
    for (int column = 0; name && column < h->rows[row].filled; column++) {
        const pt_csv_match match = match_heading(h, row, column, name);
        if (match > best.match)
            best = (finding){match, column, PT_NONE};
        else if (match == best.match && match != PT_CSV_NO_MATCH)
            best.rival = column;
    }
    return best;
}

/* The row with most of the names; then one that fits the data, is no comment, and matches best.
 * The first row of numbers may be it, as "T,300,400" is. */
static int find_named_header(const head *h) {
    int header = PT_NONE, best = 0;
    for (int i = h->first; i >= 0; i--) {
        const int a = (int)find_name(h, i, h->names[0]).match;
        const int b = (int)find_name(h, i, h->names[1]).match;
        const int found = (a > 0) + (b > 0);
        const bool fits = pt_csv_row_fits(&h->rows[h->first], &h->rows[i]);
        const int score =
            1000 * found + 100 * (i < h->first) + 40 * fits + 20 * !h->rows[i].comment + a + b;
        if (found > 0 && score > best) {
            best = score;
            header = i;
        }
    }
    return header;
}

static bool may_be_data(const pt_csv_table *table, const pt_csv_row *row) {
    const pt_csv_cell x = pt_csv_cell_at(row, table->column[0]);
    const pt_csv_cell y = pt_csv_cell_at(row, table->column[1]);
    if (row->comment)
        return false;
    if (x.length == 0 && y.length == 0)
        return begins_with_number(row) || pt_csv_row_has_numbers(row, true);
    return pt_csv_resembles_number(x) || pt_csv_resembles_number(y);
}

static bool looks_like_units(const pt_csv_row *row) {
    for (int i = 0; i < row->filled; i++) {
        const pt_csv_cell cell = row->cells[i];
        if (cell.length > 0 &&
            (cell.text[0] == '(' || cell.text[0] == '[' || strncmp(cell.text, "\u00B0", 2) == 0 ||
             (cell.length == 1 && strchr("Ks%-", cell.text[0]))))
            return true;
    }
    return false;
}

/* Without names to go by, it is the last row of text above the data, other than units. */
static int find_unnamed_header(const head *h) {
    const pt_csv_row *first = &h->rows[h->first];
    int i = h->first - 1;
    while (i >= 0 && (h->rows[i].comment || may_be_data(h->table, &h->rows[i])))
        i--;
    if (i > 0 && (h->rows[i].filled < 2 || looks_like_units(&h->rows[i])) &&
        !h->rows[i - 1].comment && !may_be_data(h->table, &h->rows[i - 1]) &&
        h->rows[i - 1].filled >= 2 && pt_csv_row_fits(first, &h->rows[i - 1]))
        i--;
    if (i < 0 || h->rows[i].filled < 2)
        return PT_NONE;
    /* More words than columns make a title. */
    return first->start.separator == ' ' && h->rows[i].filled > first->filled ? PT_NONE : i;
}

static pt_status refuse_name(const head *h, const char *name) {
    const pt_csv_table *table = h->table;
    const pt_origin origin = table->choice.origin;
    const char *asked = origin.file && origin.line > 0
                            ? pt_arena_print(table->scratch, " (%s:%d)", origin.file, origin.line)
                            : "";
    if (h->header == PT_NONE)
        return pt_refuse(pt_csv_place(table, &h->rows[h->first]),
                         "no header above this row has the column \"%s\"%s; add one, or give "
                         "columns by number, as in columns = 1, 2",
                         name, asked);
    const pt_csv_row *header = &h->rows[h->header];
    const char *list = "";
    for (int i = 0; i < header->filled && i < MOST_LISTED; i++)
        list = pt_arena_print(table->scratch, "%s%s%s", list, i ? ", " : "",
                              pt_csv_show(table->scratch, header->cells[i]));
    return pt_refuse(pt_csv_place(table, header),
                     "there is no column \"%s\"%s; set columns to names or numbers of these: %s%s",
                     name, asked, list, header->filled > MOST_LISTED ? ", ..." : "");
}

static pt_status choose_by_name(head *h) {
    h->header = find_named_header(h);
    if (h->header == PT_NONE) {
        h->header = find_unnamed_header(h);
        return refuse_name(h, h->names[0] ? h->names[0] : h->names[1]);
    }
    for (int k = 0; k < 2; k++) {
        if (!h->names[k])
            continue;
        const finding found = find_name(h, h->header, h->names[k]);
        if (found.match == PT_CSV_NO_MATCH)
            return refuse_name(h, h->names[k]);
        if (found.rival != PT_NONE)
            return pt_refuse(pt_csv_place(h->table, &h->rows[h->header]),
                             "\"%s\" names both column %d and column %d; add its unit, or give "
                             "its number in columns",
                             h->names[k], found.column + 1, found.rival + 1);
        h->table->column[k] = found.column;
    }
    return pt_ok();
}

/* A sheet may have empty columns to the left of its table, or inside it. */
static void choose_first_two(head *h) {
    int used[2] = {INT32_MAX, INT32_MAX};
    const int header = find_unnamed_header(h);
    for (int i = header == PT_NONE ? h->first : header; i < h->count; i++)
        for (int c = 0; !h->rows[i].comment && c < h->rows[i].filled && c < used[1]; c++) {
            if (h->rows[i].cells[c].length == 0 || c == used[0])
                continue;
            used[1] = c < used[0] ? used[0] : c;
            used[0] = c < used[0] ? c : used[0];
        }
    if (used[1] < INT32_MAX)
        memcpy(h->table->column, used, sizeof used);
}

static pt_status check_columns(const head *h) {
    const pt_csv_table *table = h->table;
    const pt_origin place = pt_csv_place(table, &table->model);
    if (table->column[0] == table->column[1])
        return pt_refuse(place, "columns names column %d twice; choose two different ones",
                         table->column[0] + 1);
    for (int k = 0; k < 2; k++)
        if (table->column[k] >= table->model.count)
            return pt_refuse(place, "there is no column %d; set columns to numbers from 1 to %d",
                             table->column[k] + 1, table->model.count);
    /* Data frames save their row numbers like this. */
    if (table->choice.names.count == 0 && table->has_header && table->column[0] == 0 &&
        table->model.filled > 2 && table->model.cells[0].length == 0)
        return pt_refuse(place, "the first column has no name and may only number the rows; say "
                                "which to read, as in columns = 2, 3");
    if (table->has_header || h->first + 1 == h->count)
        return pt_ok();
    const pt_csv_row *next = &h->rows[h->first + 1];
    if (table->model.cells[0].length > 0 && !begins_with_number(&table->model) &&
        table->column[0] > 0 && table->column[1] > 0 && !next->comment &&
        pt_csv_is_number(next->cells[0]))
        return pt_refuse(place, "this row may be a header or data; give columns by name, with "
                                "numbers in double quotes, or add a header above it");
    return pt_ok();
}

static pt_status find_start(head *h) {
    pt_csv_table *table = h->table;
    for (int i = 0; i < h->header; i++) {
        const pt_csv_row *row = &h->rows[i];
        if (!row->comment && pt_csv_resembles_number(pt_csv_cell_at(row, table->column[0])) &&
            pt_csv_resembles_number(pt_csv_cell_at(row, table->column[1])) &&
            (begins_with_number(row) || pt_csv_row_fits(row, &table->model)))
            return pt_refuse(pt_csv_place(table, row),
                             "this row looks like data, but stands above the header on line %d; "
                             "move it, or begin it with \"# \" to make it a comment",
                             table->model.start.line);
    }
    int start = h->header + 1;
    while (start < h->first && !may_be_data(table, &h->rows[start]))
        start++;
    if (start == h->count)
        return pt_refuse(pt_csv_place(table, &table->model),
                         "no data follow this header; a table needs two rows of numbers");
    table->data = h->rows[start].start;
    return pt_ok();
}

pt_status pt_csv_find_header(pt_csv_table *table) {
    head h = {.table = table, .rows = PT_NEW(table->scratch, pt_csv_row, PT_CSV_HEAD)};
    if (!h.rows)
        return pt_out_of_memory();
    PT_TRY(read_choice(&h));
    pt_csv_cursor cursor = table->top;
    while (h.count < PT_CSV_HEAD && pt_csv_next_row(table->scratch, &cursor, &h.rows[h.count]))
        h.count++;
    h.first = find_numbers(&h, false);
    if (h.first == PT_NONE)
        h.first = find_numbers(&h, true);
    if (h.first == PT_NONE)
        return pt_refuse((pt_origin){table->path, h.count ? h.rows[h.count - 1].start.line : 0},
                         "no row%s has two numbers; a table needs two columns, separated by "
                         "commas, semicolons, tabs or spaces, that start in its first %d rows",
                         h.count ? " up to here" : "", PT_CSV_HEAD);
    if (cursor.separator == ' ')
        regroup_words(&h);
    if (table->choice.names.count == 0)
        choose_first_two(&h);
    if (h.names[0] || h.names[1])
        PT_TRY(choose_by_name(&h));
    else
        h.header = find_unnamed_header(&h);
    table->has_header = h.header != PT_NONE;
    table->model = h.rows[table->has_header ? h.header : h.first];
    PT_TRY(check_columns(&h));
    return find_start(&h);
}
