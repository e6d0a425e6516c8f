#include "io/table.h"

#include "base/text.h"
#include "io/names.h"

#include <stdlib.h>
#include <string.h>

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the summary, which cJSON bounds */
void pt_columns_add(pt_arena *arena, const char *name, const cJSON *json, pt_columns *columns) {
    if ((cJSON_IsNumber(json) || cJSON_IsNull(json)) &&
        PT_RESERVE(arena, columns->items, columns->count + 1))
        columns->items[columns->count++] = (pt_column){name, cJSON_GetNumberValue(json)};
    int axis = 0;
    for (const cJSON *item = json ? json->child : NULL; item; item = item->next)
        if (cJSON_IsObject(json))
            pt_columns_add(arena,
                           pt_arena_print(arena, "%s%s%s", name, name[0] ? "." : "", item->string),
                           item, columns);
        else if (cJSON_IsNumber(item) && axis < PT_AXES)
            pt_columns_add(arena, pt_arena_print(arena, "%s.%c", name, "xyz"[axis++]), item,
                           columns);
}

int pt_columns_find(pt_columns columns, const char *name) {
    for (int k = 0; k < columns.count; k++)
        if (pt_text_same(columns.items[k].name, name))
            return k;
    return PT_NONE;
}

void pt_csv_write_text(FILE *stream, const char *text) {
    char *end = NULL;
    (void)strtod(text, &end);
    const bool formula = *end && strchr("=+-@\t", text[0]), quoted = strpbrk(text, ",\"\r\n");
    fputs(quoted ? "\"" : "", stream);
    fputs(formula ? "'" : "", stream);
    for (const char *c = text; *c; c++)
        fprintf(stream, *c == '"' ? "%c\"" : "%c", *c);
    fputs(quoted ? "\"" : "", stream);
}

void pt_csv_write_number(FILE *stream, double value) {
    char text[32];
    snprintf(text, sizeof text, "%.15g", value);
    if (strtod(text, NULL) != value)
        snprintf(text, sizeof text, "%.17g", value);
    fputs(isnan(value) ? "" : text, stream);
}

/* The next cell of the header without its quotes. `end` gets the character that follows it. */
static const char *read_name(pt_rows *rows, int *end) {
    char *name = NULL;
    int length = 0, c = 0;
    for (bool quoted = false, closed = false;
         (c = getc(rows->stream)) != EOF && (quoted || (c != ',' && c != '\n'));) {
        if ((c != '"' || closed) && PT_RESERVE(&rows->arena, name, length + 1))
            name[length++] = (char)c;
        closed = c == '"' && quoted;
        quoted ^= c == '"';
    }
    *end = c;
    return pt_arena_print(&rows->arena, "%.*s", length, name ? name : "");
}

void pt_rows_open(pt_rows *rows, const char *folder, const char *name) {
    *rows = (pt_rows){0};
    rows->stream = fopen(pt_arena_print(&rows->arena, "%s/%s", folder, name), "r");
    for (int end = ','; rows->stream && end == ',';)
        pt_names_add(&rows->arena, &rows->names, read_name(rows, &end));
    rows->values = PT_NEW(&rows->arena, double, rows->names.count);
}

bool pt_rows_next(pt_rows *rows) {
    char *line = NULL;
    size_t room = 0;
    const bool found = rows->stream && rows->values && getline(&line, &room, rows->stream) > 0;
    const char *cell = line;
    for (int c = 0; found && c < rows->names.count; c++) {
        char *end = NULL;
        const double value = strtod(cell, &end);
        rows->values[c] = end > cell ? value : NAN;
        cell += strcspn(cell, ",");
        cell += *cell == ',';
    }
    free(line);
    return found;
}

void pt_rows_close(pt_rows *rows) {
    if (rows->stream)
        fclose(rows->stream);
    pt_arena_release(&rows->arena);
}
