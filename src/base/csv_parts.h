/* What the parts of the CSV reader share. */
#ifndef PT_BASE_CSV_PARTS_H
#define PT_BASE_CSV_PARTS_H

#include "base/csv.h"

/* The separator and the header are told from so many rows at the top. */
enum { PT_CSV_HEAD = 2000 };

/* A piece of the text, without its quotes and the blanks around it. */
typedef struct {
    const char *text;
    int length;
    bool quoted;
} pt_csv_cell;

typedef struct {
    const char *at;
    int line;
    char separator; /* ' ' stands for any run of spaces and tabs */
    bool wide_gaps; /* a single space then belongs to its cell */
    bool one_line;  /* a quoted cell cannot hold a line break */
} pt_csv_cursor;

typedef struct {
    pt_csv_cursor start;
    pt_csv_cell *cells;
    int count, filled; /* with and without the empty cells at the end */
    bool comment;      /* the cells are then what follows the # */
} pt_csv_row;

typedef struct {
    pt_arena *scratch;
    const char *path;
    pt_csv_choice choice;
    pt_csv_cursor top, data; /* the first row, and the first that must hold numbers */
    bool declared;           /* the separator comes from a line "sep=" */
    bool has_header;
    pt_csv_row model; /* sets the number of cells: the header, or else the first row of numbers */
    int column[2];
} pt_csv_table;

static inline pt_origin pt_csv_place(const pt_csv_table *table, const pt_csv_row *row) {
    return (pt_origin){table->path, row->start.line};
}

static inline pt_csv_cell pt_csv_cell_at(const pt_csv_row *row, int column) {
    return column < row->count ? row->cells[column] : (pt_csv_cell){"", 0, false};
}

static inline bool pt_csv_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* csv_rows.c */

/* The next row that is not empty, in the cells that `row` has from the last call. False at the end
 * of the text, or if there is no memory. */
bool pt_csv_next_row(pt_arena *arena, pt_csv_cursor *cursor, pt_csv_row *row);

/* Whether `row` has as many cells as `model`, apart from separators at the end. */
bool pt_csv_row_fits(const pt_csv_row *row, const pt_csv_row *model);

/* Whether the row has two numbers; if `loosely`, two cells of which one resembles a number. */
bool pt_csv_row_has_numbers(const pt_csv_row *row, bool loosely);

/* The cell on one short line, for a message. */
const char *pt_csv_show(pt_arena *arena, pt_csv_cell cell);

/* csv_numbers.c */

/* Whether the cell is a number with this decimal mark. `value` may be NULL, and may overflow. */
bool pt_csv_number(pt_csv_cell cell, char mark, double *value);

/* With either mark. */
bool pt_csv_is_number(pt_csv_cell cell);

/* Such as #N/A or NaN. */
bool pt_csv_is_placeholder(pt_csv_cell cell);

/* A number, a mistyped one or a placeholder, as opposed to a name or a unit. */
bool pt_csv_resembles_number(pt_csv_cell cell);

/* csv_names.c */

/* A later kind is a better match. */
typedef enum {
    PT_CSV_NO_MATCH,
    PT_CSV_STEM_ANY_CASE,
    PT_CSV_WHOLE_ANY_CASE,
    PT_CSV_STEM,
    PT_CSV_WHOLE
} pt_csv_match;

/* The stem of a heading is what comes before its unit. Both texts are UTF-8. */
pt_csv_match pt_csv_match_name(const char *name, pt_csv_cell heading);

/* The steps of reading, in their order: csv_separator.c, csv_header.c and csv_decimal.c */

/* Sets `top` and `declared`. */
pt_status pt_csv_find_separator(pt_csv_table *table, const char *text);

/* Sets the rest of the table. */
pt_status pt_csv_find_header(pt_csv_table *table);

pt_status pt_csv_find_decimal(const pt_csv_table *table, char *mark);

#endif
