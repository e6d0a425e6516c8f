#include "study/tables.h"

#include "base/files.h"

#include <string.h>

enum { MOST_LATEX_QUANTITIES = 4 };

static void text_cell(FILE *stream, const char *text) {
    pt_csv_write_text(stream, text);
    fputc(',', stream);
}

static void number_cell(FILE *stream, double value) {
    pt_csv_write_number(stream, value);
    fputc(',', stream);
}

static const char *value_of(const pt_sweep *sweep, int run, int factor) {
    return sweep->factors[factor].values.items[pt_sweep_level(sweep, run, factor)];
}

/* The order between this run and the next coarser one. */
static double local_order(pt_orders orders, int run, const char *quantity) {
    for (const pt_series *s = orders.items; s && s < orders.items + orders.count; s++)
        for (int k = 1; k < s->count; k++)
            if (s->runs[k] == run && strcmp(s->quantity, quantity) == 0 &&
                (s->is_error || k + 1 == s->count)) {
                const double order = s->is_error ? log(s->values[k - 1] / s->values[k]) /
                                                       log(s->sizes[k - 1] / s->sizes[k])
                                                 : s->order;
                return isfinite(order) ? order : NAN;
            }
    return NAN;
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
            text_cell(file.stream, value_of(sweep, r, f));
        text_cell(file.stream, sweep->runs[r].done ? "done" : "failed");
        text_cell(file.stream, sweep->runs[r].folder_name);
        for (int c = 0; c < names.count; c++)
            number_cell(file.stream, pt_sweep_result(sweep, r, names.items[c]));
        for (int c = 0; c < errors.count; c++)
            number_cell(file.stream, local_order(orders, r, errors.items[c]));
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
    fputs("quantity,against,runs,order,limit,method\n", file.stream);
    for (const pt_series *s = orders.items; s && s < orders.items + orders.count; s++) {
        for (int f = 0; f < sweep->factor_count; f++)
            text_cell(file.stream, f == s->factor ? "" : value_of(sweep, s->runs[0], f));
        text_cell(file.stream, s->quantity);
        text_cell(file.stream, s->size_name);
        number_cell(file.stream, s->count);
        number_cell(file.stream, s->order);
        number_cell(file.stream, s->limit);
        fputs(s->is_error ? "fit\n" : "richardson\n", file.stream);
    }
    return pt_file_commit(&file);
}

/* In braces, so that LaTeX does not read a leading [ or * as an argument of the preceding line
 * break. */
static void latex_text(FILE *stream, const char *text) {
    fputc('{', stream);
    for (const char *c = text; *c; c++)
        if (strchr("#$%&_", *c))
            fprintf(stream, *c == '_' ? "\\textunderscore{}" : "\\%c", *c);
        else if (strchr("\\{}^~<>|`\"'", *c))
            fprintf(stream, "\\texttt{\\symbol{%d}}", *c);
        else
            fputc(*c, stream);
    fputc('}', stream);
}

static void latex_number(FILE *stream, double value, int digits) {
    char text[32];
    snprintf(text, sizeof text, digits < 4 ? "%.*e" : "%.*g", digits, value);
    char *exponent = strchr(text, 'e');
    if (isnan(value))
        fputs(" & --", stream);
    else if (exponent)
        fprintf(stream, " & $%.*s \\times 10^{%c%s}$", (int)(exponent - text), text,
                exponent[1] == '-' ? '-' : ' ', exponent + 2 + (exponent[2] == '0'));
    else
        fprintf(stream, " & $%s$", text);
}

static void latex_row(FILE *stream, const pt_sweep *sweep, pt_orders orders, pt_words names,
                      int run) {
    for (int f = 0; f < sweep->factor_count; f++) {
        fputs(f ? " & " : "", stream);
        latex_text(stream, run == PT_NONE ? sweep->factors[f].name : value_of(sweep, run, f));
    }
    for (int c = 0; c < names.count; c++) {
        if (run == PT_NONE) {
            fputs(" & ", stream);
            latex_text(stream, names.items[c]);
            fputs(orders.count ? " & order" : "", stream);
            continue;
        }
        if (sweep->runs[run].done)
            latex_number(stream, pt_sweep_result(sweep, run, names.items[c]),
                         strncmp(names.items[c], "errors.", 7) == 0 ? 2 : 6);
        else
            fputs(" & failed", stream);
        const double order = local_order(orders, run, names.items[c]);
        if (orders.count)
            fprintf(stream, isnan(order) ? " & --" : " & $%.2f$", order);
    }
    fputs(run == PT_NONE ? " \\\\\n\\hline\n" : " \\\\\n", stream);
}

static pt_status write_latex(pt_sweep *sweep, pt_orders orders) {
    pt_words names = pt_sweep_names(sweep, "errors.*_l2");
    if (names.count == 0)
        names = pt_orders_observables(sweep);
    names.count = (int)pt_index_min(names.count, MOST_LATEX_QUANTITIES);
    pt_file file;
    PT_TRY(pt_file_begin(&file, sweep->folder, "sweep.tex"));
    fputs("\\begin{tabular}{", file.stream);
    for (int c = 0; c < sweep->factor_count + names.count * (orders.count ? 2 : 1); c++)
        fputc(c < sweep->factor_count ? 'l' : 'r', file.stream);
    fputs("}\n\\hline\n", file.stream);
    for (int run = PT_NONE; run < sweep->run_count; run++)
        latex_row(file.stream, sweep, orders, names, run);
    fputs("\\hline\n\\end{tabular}\n", file.stream);
    return pt_file_commit(&file);
}

pt_status pt_tables_write(pt_sweep *sweep, pt_orders orders) {
    PT_TRY(write_runs(sweep, orders));
    PT_TRY(write_orders(sweep, orders));
    return write_latex(sweep, orders);
}
