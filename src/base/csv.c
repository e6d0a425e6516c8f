/* Reads and checks the rows of a table, once its form is known. */
#include "base/csv_parts.h"
#include "base/encoding.h"
#include "base/files.h"

#include <string.h>

/* As for pt_file_read. Decoding may triple a text, and lines and cells are counted in int. */
enum { LARGEST_TEXT = 1 << 30 };

#define IF_NO_DATA "if the line is no data, begin it with \"# \""

static pt_status decode(pt_arena *scratch, const char *path, const char *bytes, size_t length,
                        char **text) {
    const pt_origin file = {path, 0};
    if (strncmp(bytes, "PK\3\4", 4) == 0 || strncmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0)
        return pt_refuse(file, "this is a workbook or an archive; save the sheet as CSV");
    const pt_status decoded = pt_encoding_normalise_table(scratch, path, bytes, length, text);
    if (decoded.code == PT_BAD_INPUT)
        return pt_refuse(file, "this is not a text file; save the table as CSV");
    PT_TRY(decoded);
    if (strlen(*text) >= LARGEST_TEXT)
        return pt_refuse(file, "the table is over 1 GiB; leave out some rows or columns");
    return pt_ok();
}

/* Two stray quotes, such as ditto marks, would hide the rows between them in one cell. */
static pt_status check_quotes(const pt_csv_table *table, const pt_csv_row *row, int end_line,
                              pt_csv_row *inner) {
    pt_csv_cursor cursor = row->start;
    cursor.one_line = true;
    while (pt_csv_next_row(table->scratch, &cursor, inner) && inner->start.line < end_line)
        if (inner->start.line > row->start.line && !inner->comment &&
            inner->count >= table->model.filled &&
            pt_csv_resembles_number(pt_csv_cell_at(inner, table->column[0])) &&
            pt_csv_resembles_number(pt_csv_cell_at(inner, table->column[1])) &&
            pt_csv_row_has_numbers(inner, false))
            return pt_refuse(pt_csv_place(table, row),
                             "a quote that opens here takes in line %d, which looks like data; "
                             "close the quote or remove it",
                             inner->start.line);
    return pt_ok();
}

static pt_status refuse_ragged(const pt_csv_table *table, const pt_csv_row *row) {
    const bool more = row->filled > table->model.filled;
    const int count = more ? row->filled : row->count;
    const char *remedy = "give every row the same cells and separator";
    if (more && row->start.separator == ',')
        remedy = "if numbers have commas in them, save the file with semicolons between its cells";
    if (row->start.separator == ' ')
        remedy = "give every row the same cells, and quote any text that has spaces";
    return pt_refuse(pt_csv_place(table, row),
                     "this row has %d cell%s, but %s %d has %d; %s; if either line is no part of "
                     "the table, begin it with \"# \"",
                     count, count == 1 ? "" : "s",
                     table->has_header ? "the header on line" : "line", table->model.start.line,
                     table->model.filled, remedy);
}

static pt_status refuse_cell(const pt_csv_table *table, const pt_csv_row *row, int column) {
    const pt_origin place = pt_csv_place(table, row);
    const pt_csv_cell cell = pt_csv_cell_at(row, column);
    const pt_csv_cell heading = pt_csv_cell_at(&table->model, column);
    const char *shown = pt_csv_show(table->scratch, cell);
    const char *name = pt_arena_print(table->scratch, "column %d", column + 1);
    if (table->has_header && heading.length > 0)
        name =
            pt_arena_print(table->scratch, "%s (%s)", name, pt_csv_show(table->scratch, heading));
    if (cell.length == 0)
        return pt_refuse(place, "%s is empty; fill in a number, or remove the row", name);
    const char mark = table->choice.decimal;
    if (mark && pt_csv_is_number(cell) && !pt_csv_number(cell, mark, NULL))
        return pt_refuse(place, "%s in %s is not a number with decimal = %s; correct one of them",
                         shown, name, mark == '.' ? "point" : "comma");
    if (pt_csv_is_number(cell))
        return pt_refuse(place, "%s in %s is beyond 1.8e308; correct it", shown, name);
    const char *remedy = "write a number or remove the row";
    if (row->start.at == table->data.at && !pt_csv_is_placeholder(cell))
        remedy = table->has_header
                     ? "write a number, choose other columns, or put a unit in [brackets]"
                     : "write a number, or set columns to other numbers or to names in this row";
    return pt_refuse(place, "%s in %s is not a number; %s; " IF_NO_DATA, shown, name, remedy);
}

static pt_status read_point(const pt_csv_table *table, const pt_csv_row *row, char mark,
                            double point[2]) {
    if (!pt_csv_row_fits(row, &table->model))
        return refuse_ragged(table, row);
    for (int k = 0; k < 2; k++)
        if (!pt_csv_number(pt_csv_cell_at(row, table->column[k]), mark, &point[k]) ||
            !isfinite(point[k]))
            return refuse_cell(table, row, table->column[k]);
    /* The first two columns were taken to be those after some empty ones. */
    for (int c = 0; table->choice.names.count == 0 && c < table->column[1]; c++)
        if (c != table->column[0] && row->cells[c].length > 0)
            return pt_refuse(pt_csv_place(table, row),
                             "column %d is empty above this row; set columns to the two to read",
                             c + 1);
    return pt_ok();
}

/* Checks the last of the points against the one before, which is on `line`. */
static pt_status check_order(const pt_csv_table *table, const pt_csv_row *row, int line,
                             const pt_csv_columns *read) {
    const double *x = read->x;
    const pt_index last = read->count - 1;
    const bool rises = x[last] > x[last - 1], repeats = x[last] == x[last - 1];
    if (!repeats && rises == (x[1] > x[0]))
        return pt_ok();
    const int column = table->column[0];
    const char *shown = pt_csv_show(table->scratch, row->cells[column]);
    if (repeats)
        return pt_refuse(pt_csv_place(table, row),
                         "%s in column %d repeats line %d; remove one of the rows, or move one "
                         "slightly to make a step",
                         shown, column + 1, line);
    return pt_refuse(pt_csv_place(table, row),
                     "column %d %s up to line %d, but then %s to %s; sort the rows by it, or "
                     "correct the value",
                     column + 1, rises ? "falls" : "rises", line, rises ? "rises" : "falls", shown);
}

/* The cell outside the chosen columns that says "Total" or the like, or PT_NONE. */
static int find_summary_label(const pt_csv_table *table, const pt_csv_row *row) {
    static const char *const labels[] = {"total",  "totals",   "subtotal",   "grand",  "sum",
                                         "mean",   "average",  "avg",        "median", "summe",
                                         "gesamt", "ergebnis", "mittelwert", "somme",  "moyenne",
                                         "totale", "suma",     "totaal"};
    for (int c = 0; c < row->filled; c++) {
        pt_csv_cell cell = row->cells[c];
        const char *space = memchr(cell.text, ' ', (size_t)cell.length);
        cell.length = space ? (int)(space - cell.text) : cell.length;
        cell.length -= cell.length > 0 && cell.text[cell.length - 1] == ':';
        for (int i = 0; c != table->column[0] && c != table->column[1] && i < PT_COUNT(labels); i++)
            if (pt_csv_match_name(labels[i], cell) != PT_CSV_NO_MATCH)
                return c;
    }
    return PT_NONE;
}

/* A sum under rising values rises too, so only its label tells it from data. */
static pt_status check_last_row(const pt_csv_table *table, pt_csv_cursor last) {
    pt_csv_cursor first = table->data;
    pt_csv_row row = {0};
    if (!pt_csv_next_row(table->scratch, &first, &row) ||
        find_summary_label(table, &row) != PT_NONE || !pt_csv_next_row(table->scratch, &last, &row))
        return pt_ok();
    const int label = find_summary_label(table, &row);
    if (label == PT_NONE)
        return pt_ok();
    return pt_refuse(pt_csv_place(table, &row),
                     "%s marks a summary of the rows above; remove the row, or reword that cell "
                     "if the row is data",
                     pt_csv_show(table->scratch, row.cells[label]));
}

static pt_status read_rows(const pt_csv_table *table, char mark, pt_csv_columns *read) {
    pt_csv_cursor cursor = table->top;
    pt_csv_row row = {0}, inner = {0};
    pt_csv_cursor last = {0};
    while (pt_csv_next_row(table->scratch, &cursor, &row)) {
        if (cursor.line > row.start.line + 1)
            PT_TRY(check_quotes(table, &row, cursor.line, &inner));
        if (row.comment || row.start.at < table->data.at)
            continue;
        double point[2] = {0};
        PT_TRY(read_point(table, &row, mark, point));
        if (!PT_RESERVE(table->scratch, read->x, read->count + 1) ||
            !PT_RESERVE(table->scratch, read->y, read->count + 1))
            return pt_out_of_memory();
        read->x[read->count] = point[0];
        read->y[read->count++] = point[1];
        if (read->count > 1)
            PT_TRY(check_order(table, &row, last.line, read));
        last = row.start;
    }
    if (read->count < 2)
        return pt_refuse((pt_origin){table->path, last.line},
                         "a table needs two rows of numbers; add one, or write a constant in place "
                         "of the table");
    return check_last_row(table, last);
}

static pt_status parse(pt_csv_table *table, const char *bytes, size_t length,
                       pt_csv_columns *read) {
    char *text = NULL, mark = '.';
    PT_TRY(decode(table->scratch, table->path, bytes, length, &text));
    PT_TRY(pt_csv_find_separator(table, text));
    PT_TRY(pt_csv_find_header(table));
    PT_TRY(pt_csv_find_decimal(table, &mark));
    return read_rows(table, mark, read);
}

static pt_status keep_rising(pt_arena *arena, pt_csv_columns read, pt_csv_columns *columns) {
    const pt_index count = read.count;
    double *x = PT_NEW(arena, double, count), *y = PT_NEW(arena, double, count);
    if (!x || !y)
        return pt_out_of_memory();
    for (pt_index i = 0; i < count; i++) {
        const pt_index from = read.x[0] < read.x[count - 1] ? i : count - 1 - i;
        x[i] = read.x[from];
        y[i] = read.y[from];
    }
    *columns = (pt_csv_columns){count, x, y};
    return pt_ok();
}

pt_status pt_csv_parse(pt_arena *arena, const char *path, const char *bytes, size_t length,
                       pt_csv_choice choice, pt_csv_columns *columns) {
    pt_arena scratch = {0};
    pt_csv_table table = {.scratch = &scratch, .path = path, .choice = choice};
    if (!choice.origin.file)
        table.choice.origin = (pt_origin){path, 0};
    pt_csv_columns read = {0};
    *columns = read;
    pt_status status = parse(&table, bytes, length, &read);
    /* To the steps above, a lack of memory looks like the end of the file. */
    if (scratch.exhausted)
        status = pt_out_of_memory();
    if (status.code == PT_OK)
        status = keep_rising(arena, read, columns);
    pt_arena_release(&scratch);
    return status;
}

pt_status pt_csv_read(pt_arena *arena, const char *path, pt_csv_choice choice,
                      pt_csv_columns *columns) {
    pt_arena scratch = {0};
    char *bytes = NULL;
    size_t length = 0;
    *columns = (pt_csv_columns){0};
    pt_status status = pt_file_read(&scratch, path, &bytes, &length);
    if (status.code == PT_OK)
        status = pt_csv_parse(arena, path, bytes, length, choice, columns);
    pt_arena_release(&scratch);
    return status;
}
