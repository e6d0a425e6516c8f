/* Splits the text of a table into rows and cells. */
#include "base/csv_parts.h"

#include <string.h>

enum { LONGEST_SHOWN = 40, LONGEST_UNIT = 40 };

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static bool ends_line(char c) {
    return c == '\n' || c == '\0';
}

static const char *skip_padding(const char *at, char separator) {
    while (*at == ' ' || (*at == '\t' && separator != '\t'))
        at++;
    return at;
}

static pt_csv_cell trimmed(const char *text, const char *end, bool quoted) {
    while (text < end && (is_blank(*text) || *text == '\n'))
        text++;
    while (end > text && (is_blank(end[-1]) || end[-1] == '\n'))
        end--;
    return (pt_csv_cell){text, (int)(end - text), quoted};
}

/* False if the quote does not close at the end of a cell: it is then a character like any other. */
static bool take_quoted(pt_csv_cursor *cursor, pt_csv_cell *cell) {
    const bool plain = *cursor->at == '"';
    if (!plain && (*cursor->at != "\u201C"[0] || strncmp(cursor->at, "\u201C", 3) != 0))
        return false;
    const size_t size = plain ? 1 : 3;
    const char *text = cursor->at + size, *end = text;
    int breaks = 0;
    for (;; end++) {
        if (!*end || (*end == '\n' && (cursor->one_line || !plain)))
            return false;
        breaks += *end == '\n';
        if (plain && end[0] == '"' && end[1] == '"')
            end++;
        else if (plain ? *end == '"' : strncmp(end, "\u201D", 3) == 0)
            break;
        else if (!plain && strncmp(end, "\u201C", 3) == 0)
            return false;
    }
    const char *next = skip_padding(end + size, cursor->separator);
    if (!ends_line(*next) &&
        (cursor->separator == ' ' ? next == end + size : *next != cursor->separator))
        return false;
    *cell = trimmed(text, end, true);
    cursor->at = next;
    cursor->line += breaks;
    return true;
}

/* The bracket that closes the one at `at`, or else `at`. */
static const char *skip_brackets(const char *at) {
    int depth = 0;
    for (int i = 0; i < LONGEST_UNIT && !ends_line(at[i]); i++) {
        depth += (at[i] == '(' || at[i] == '[') - (at[i] == ')' || at[i] == ']');
        if (depth <= 0)
            return at + i;
    }
    return at;
}

/* Between spaces, a name keeps the unit in brackets that follows it. */
static const char *end_of_word(const char *at, bool wide_gaps) {
    const bool is_name = !strchr("([+-.0123456789", *at);
    for (;;) {
        while (!ends_line(*at) && !is_blank(*at))
            at = skip_brackets(at) + 1;
        const char *next = skip_padding(at, ' ');
        const bool joined =
            wide_gaps ? *at == ' ' && next == at + 1 : is_name && (*next == '(' || *next == '[');
        if (!joined || ends_line(*next))
            return at;
        at = next;
    }
}

static pt_csv_cell take_cell(pt_csv_cursor *cursor) {
    pt_csv_cell cell;
    const char *text = cursor->at = skip_padding(cursor->at, cursor->separator), *end = text;
    if (take_quoted(cursor, &cell))
        return cell;
    if (cursor->separator == ' ')
        end = end_of_word(text, cursor->wide_gaps);
    else
        while (!ends_line(*end) && *end != cursor->separator)
            end++;
    cursor->at = skip_padding(end, cursor->separator);
    return trimmed(text, end, false);
}

static bool split(pt_arena *arena, pt_csv_cursor *cursor, pt_csv_row *row) {
    row->count = row->filled = 0;
    for (;;) {
        if (!PT_RESERVE(arena, row->cells, row->count + 1))
            return false;
        const pt_csv_cell cell = take_cell(cursor);
        row->cells[row->count++] = cell;
        if (cell.length > 0)
            row->filled = row->count;
        if (ends_line(*cursor->at))
            break;
        cursor->at += cursor->separator != ' ';
    }
    cursor->at += *cursor->at == '\n';
    cursor->line++;
    return true;
}

/* A row of data may begin with # too: "#N/A,1.5", or "#3,300,1.5" for the third sample. */
static bool is_comment(const pt_csv_row *row) {
    const pt_csv_cell first = row->cells[0];
    if (first.length > 1 && is_blank(first.text[1]))
        return true;
    if (row->start.separator == ' ' && strspn(first.text, "#") == (size_t)first.length)
        return true;
    int numbers = 0;
    for (int i = 1; i < row->filled; i++)
        numbers += pt_csv_resembles_number(row->cells[i]);
    return !pt_csv_is_placeholder(first) && (numbers == 0 || (numbers == 1 && row->filled > 3));
}

bool pt_csv_next_row(pt_arena *arena, pt_csv_cursor *cursor, pt_csv_row *row) {
    while (*cursor->at) {
        row->start = *cursor;
        row->comment = false;
        const char *first = skip_padding(cursor->at, cursor->separator);
        if (*first == '#') {
            pt_csv_cursor line = *cursor;
            line.one_line = true;
            if (!split(arena, &line, row))
                return false;
            row->comment = is_comment(row);
        }
        if (row->comment) {
            cursor->at = first + strspn(first, "#");
            cursor->one_line = true;
        }
        if (!split(arena, cursor, row))
            return false;
        cursor->one_line = row->start.one_line;
        if (row->filled > 0)
            return true;
    }
    return false;
}

bool pt_csv_row_fits(const pt_csv_row *row, const pt_csv_row *model) {
    if (row->filled <= model->filled)
        return row->count >= model->filled;
    /* A spreadsheet pads all rows alike if one has a remark beside it. After a comma, digits may
     * be the rest of a number instead. */
    const pt_csv_cell extra = row->cells[model->filled];
    return row->count == model->count &&
           !(row->start.separator == ',' && !extra.quoted && pt_csv_is_number(extra));
}

bool pt_csv_row_has_numbers(const pt_csv_row *row, bool loosely) {
    int numbers = 0;
    for (int i = 0; i < row->filled && numbers < 2; i++)
        numbers +=
            loosely ? pt_csv_resembles_number(row->cells[i]) : pt_csv_is_number(row->cells[i]);
    return !row->comment && row->count >= 2 && numbers >= (loosely ? 1 : 2);
}

const char *pt_csv_show(pt_arena *arena, pt_csv_cell cell) {
    char shown[LONGEST_SHOWN];
    int length = cell.length < LONGEST_SHOWN ? cell.length : LONGEST_SHOWN;
    while (length > 0 && length < cell.length && (cell.text[length] & 0xC0) == 0x80)
        length--;
    for (int i = 0; i < length; i++)
        shown[i] = (char)((unsigned char)cell.text[i] < ' ' ? ' ' : cell.text[i]);
    return pt_arena_print(arena, "\"%.*s%s\"", length, shown, length < cell.length ? "..." : "");
}
