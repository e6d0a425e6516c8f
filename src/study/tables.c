#include "study/tables.h"

#include "base/files.h"
#include "figures/labels.h"
#include "io/json.h"
#include "io/names.h"

#include <stdlib.h>
#include <string.h>

static void text_cell(FILE *stream, const char *text) {
    pt_csv_write_text(stream, text);
    fputc(',', stream);
}

static void number_cell(FILE *stream, double value) {
    pt_csv_write_number(stream, value);
    fputc(',', stream);
}

/* Without commas and line ends, so that awk and cut still find the columns of a finished run. */
static const char *warnings_cell(pt_arena *arena, pt_words warnings) {
    const char *text = pt_text_join(arena, warnings, " | ");
    char *cell = PT_NEW(arena, char, (pt_index)strlen(text) + 1);
    for (size_t i = 0; cell && text[i]; i++)
        cell[i] = (char)(text[i] == ',' ? ';' : text[i] == '\n' ? ' ' : text[i]);
    return cell ? cell : "";
}

static pt_status write_runs(pt_sweep *sweep, pt_orders orders) {
    const pt_words names = pt_sweep_names(sweep, "*"),
                   errors = pt_sweep_names(sweep, "errors.*_l2");
    pt_file file;
    PT_TRY(pt_file_begin(&file, sweep->folder, "sweep.csv"));
    for (int f = 0; f < sweep->factor_count; f++)
        text_cell(file.stream, sweep->factors[f].name);
    fputs("status,folder,", file.stream);
    for (int c = 0; c < names.count; c++)
        text_cell(file.stream, names.items[c]);
    for (int c = 0; c < errors.count; c++)
        fprintf(file.stream, "order%s,", strchr(errors.items[c], '.'));
    fputs("warnings,message\n", file.stream);
    for (int r = 0; r < sweep->run_count; r++) {
        for (int f = 0; f < sweep->factor_count; f++)
            text_cell(file.stream, pt_sweep_value(sweep, r, f));
        text_cell(file.stream, sweep->runs[r].done ? "done" : "failed");
        text_cell(file.stream, sweep->runs[r].folder_name);
        for (int c = 0; c < names.count; c++)
            number_cell(file.stream, pt_sweep_result(sweep, r, names.items[c]));
        for (int c = 0; c < errors.count; c++)
            number_cell(file.stream, pt_orders_at_run(orders, r, errors.items[c]));
        text_cell(file.stream, warnings_cell(&file.arena, sweep->runs[r].warnings));
        pt_csv_write_text(file.stream, sweep->runs[r].message);
        fputc('\n', file.stream);
    }
    return pt_file_commit(&file);
}

static pt_status write_orders(const pt_sweep *sweep, pt_orders orders) {
    pt_file file;
    PT_TRY(pt_file_begin(&file, sweep->folder, "orders.csv"));
    for (int f = 0; f < sweep->factor_count; f++)
        text_cell(file.stream, sweep->factors[f].name);
    fputs("quantity,against,runs,order,limit,method,doubt\n", file.stream);
    for (const pt_series *s = orders.items; s && s < orders.items + orders.count; s++) {
        for (int f = 0; f < sweep->factor_count; f++)
            text_cell(file.stream, f == s->factor ? "" : pt_sweep_value(sweep, s->runs[0], f));
        text_cell(file.stream, s->quantity);
        text_cell(file.stream, s->size_name);
        number_cell(file.stream, s->count);
        number_cell(file.stream, s->order);
        number_cell(file.stream, s->limit);
        text_cell(file.stream, s->is_error ? "fit" : "richardson");
        fprintf(
            file.stream, "%s\n",
            warnings_cell(&file.arena, (pt_words){s->doubt != NULL, (const char *[]){s->doubt}}));
    }
    return pt_file_commit(&file);
}

static void latex_number(FILE *stream, double value, int digits) {
    char text[32];
    const bool whole = value == rint(value) && fabs(value) < 1e5,
               small = fabs(value) < (digits < 4 ? 1 : 1e-3);
    snprintf(text, sizeof text,
             whole   ? "%.*f"
             : small ? "%.*e"
                     : "%#.*g",
             whole ? 0 : digits - small, value);
    const char *exponent = strchr(text, 'e');
    if (isnan(value))
        fputs("--", stream);
    else if (exponent)
        fprintf(stream, "$%.*s \\times 10^{%ld}$", (int)(exponent - text), text,
                strtol(exponent + 1, NULL, 10));
    else
        fprintf(stream, "$%.*s$", (int)strlen(text) - pt_name_ends_with(text, "."), text);
}

/* Texts are in braces, so that LaTeX does not read a leading [ or * as an argument of the preceding
 * line break. A head has a line for the quantity, one for its place, and one for its symbol and
 * unit. */
static void latex_head(pt_file *file, const cJSON *column) {
    pt_arena *arena = &file->arena;
    const char *words = pt_markup_text(arena, PT_LATEX, pt_json_text(column, "words")),
               *place = strstr(words, " at "),
               *symbol = pt_markup_symbol(arena, PT_LATEX, pt_json_text(column, "symbol")),
               *unit = pt_markup_text(arena, PT_LATEX, pt_json_text(column, "unit"));
    if (!symbol[0] && !unit[0]) {
        fprintf(file->stream, "{%s}", words);
        return;
    }
    fprintf(file->stream, "\\begin{tabular}[b]{@{}r@{}}{%.*s}\\\\",
            (int)(place ? (size_t)(place - words) : strlen(words)), words);
    if (place)
        fprintf(file->stream, "{%s}\\\\", place + 1);
    fprintf(file->stream, "{%s%s%s%s}\\end{tabular}", symbol, unit[0] ? " (" : "", unit,
            unit[0] ? ")" : "");
}

static pt_status write_latex(const char *folder, const cJSON *table) {
    const cJSON *columns = cJSON_GetObjectItem(table, "columns"), *column = NULL, *row = NULL,
                *cell = NULL;
    pt_file file;
    PT_TRY(pt_file_begin(&file, folder, "sweep.tex"));
    fputs("\\begin{tabular}{", file.stream);
    cJSON_ArrayForEach (column, columns) {
        fputc(cJSON_HasObjectItem(column, "digits") ? 'r' : 'l', file.stream);
    }
    fputs("}\n\\hline\n", file.stream);
    cJSON_ArrayForEach (column, columns) {
        latex_head(&file, column);
        fputs(column->next ? " & " : " \\\\\n\\hline\n", file.stream);
    }
    cJSON_ArrayForEach (row, cJSON_GetObjectItem(table, "rows")) {
        column = columns->child;
        cJSON_ArrayForEach (cell, row) {
            if (cJSON_IsString(cell))
                fprintf(file.stream, "{%s}",
                        pt_markup_text(&file.arena, PT_LATEX, cell->valuestring));
            else
                latex_number(file.stream, cJSON_GetNumberValue(cell),
                             (int)cJSON_GetNumberValue(cJSON_GetObjectItem(column, "digits")));
            fputs(cell->next ? " & " : " \\\\\n", file.stream);
            column = column->next;
        }
    }
    fputs("\\hline\n\\end{tabular}\n", file.stream);
    return pt_file_commit(&file);
}

pt_status pt_tables_write(pt_sweep *sweep, pt_orders orders, const cJSON *digest) {
    PT_TRY(write_runs(sweep, orders));
    PT_TRY(write_orders(sweep, orders));
    return write_latex(sweep->folder, digest);
}
