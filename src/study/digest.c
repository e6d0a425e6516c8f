#include "study/digest.h"

#include "io/names.h"

#include <string.h>

enum {
    MOST_QUANTITIES = 4,
    MOST_ANIMATED = 4,
    VALUE_DIGITS = 5,
    ERROR_DIGITS = 3,
    ORDER_DIGITS = 3
};

static void add_column(const pt_album *album, cJSON *columns, pt_label label, int digits) {
    cJSON *column = cJSON_CreateObject();
    cJSON_AddItemToArray(columns, column);
    cJSON_AddStringToObject(column, "words", label.words);
    cJSON_AddStringToObject(column, "symbol", label.symbol);
    cJSON_AddStringToObject(column, "unit", album->units.names[label.unit]);
    if (digits > 0)
        cJSON_AddNumberToObject(column, "digits", digits);
}

static pt_label plain(const char *words) {
    return (pt_label){words, "", PT_IN_NUMBERS};
}

static void add_text(cJSON *row, const char *text) {
    cJSON_AddItemToArray(row, cJSON_CreateString(text));
}

static void add_number(cJSON *row, double value) {
    cJSON_AddItemToArray(row, isfinite(value) ? cJSON_CreateNumber(value) : cJSON_CreateNull());
}

static void add_order(pt_album *album, cJSON *row, double order) {
    const char *text = pt_arena_print(album->arena, "%.2f", fabs(order));
    add_text(row, isnan(order)      ? "–"
                  : order <= -0.005 ? pt_arena_print(album->arena, "−%s", text)
                                    : text);
}

static cJSON *add_row(cJSON *rows) {
    cJSON *row = cJSON_CreateArray();
    cJSON_AddItemToArray(rows, row);
    return row;
}

/* As the heat that leaves repeats the heat that enters, to the digits of the table. */
static bool repeats_any(const pt_sweep *sweep, pt_words names, const char *name) {
    bool any = false;
    for (int k = 0; k < names.count && !any; k++) {
        any = true;
        for (int r = 0; r < sweep->run_count; r++) {
            const double a = fabs(pt_sweep_result(sweep, r, name)),
                         b = fabs(pt_sweep_result(sweep, r, names.items[k]));
            any = any && (!sweep->runs[r].done || fabs(a - b) <= pow(10, -VALUE_DIGITS) * a);
        }
    }
    return any;
}

static pt_words choose_quantities(pt_sweep *sweep) {
    const pt_words lists[] = {pt_sweep_names(sweep, "errors.*_l2"), pt_orders_observables(sweep)};
    pt_words names = {0};
    for (int telling = 1; telling >= 0 && names.count == 0; telling--)
        for (int l = 0; l < PT_COUNT(lists) && names.count == 0; l++)
            for (int k = 0; k < lists[l].count && names.count < MOST_QUANTITIES; k++)
                if (!telling || (pt_orders_is_telling(sweep, lists[l].items[k]) &&
                                 !repeats_any(sweep, names, lists[l].items[k])))
                    pt_names_add(&sweep->arena, &names, lists[l].items[k]);
    return names;
}

/* The factor that refines comes last, so that each series reads down the rows. */
static int factor_in_column(const pt_sweep *sweep, pt_orders orders, int column) {
    const int last = sweep->factor_count - 1,
              refining = orders.count > 0 ? orders.items->factor : last;
    return column == last ? refining : column + (column >= refining);
}

static int run_in_row(const pt_sweep *sweep, pt_orders orders, int row) {
    int run = 0;
    for (int column = sweep->factor_count - 1; column >= 0; column--) {
        const int f = factor_in_column(sweep, orders, column),
                  levels = sweep->factors[f].values.count;
        run += row % levels * pt_sweep_stride(sweep, f);
        row /= levels;
    }
    return run;
}

static void add_table(pt_sweep *sweep, pt_orders orders, pt_album *album) {
    const pt_words names = choose_quantities(sweep);
    cJSON *table = cJSON_AddObjectToObject(album->display, "table"),
          *columns = cJSON_AddArrayToObject(table, "columns"),
          *rows = cJSON_AddArrayToObject(table, "rows");
    bool ordered[MOST_QUANTITIES] = {0};
    for (int f = 0; f < sweep->factor_count; f++)
        add_column(album, columns,
                   plain(pt_label_of_setting(
                       album->arena, sweep->factors[factor_in_column(sweep, orders, f)].name)),
                   0);
    for (int q = 0; q < names.count; q++) {
        add_column(album, columns, pt_label_of_result(album->arena, names.items[q]),
                   pt_name_matches(names.items[q], "errors\\..*") ? ERROR_DIGITS : VALUE_DIGITS);
        for (int r = 0; r < sweep->run_count && !ordered[q]; r++)
            ordered[q] = !isnan(pt_orders_at_run(orders, r, names.items[q]));
        if (ordered[q])
            add_column(album, columns, plain("order"), ORDER_DIGITS);
    }
    for (int k = 0; k < sweep->run_count; k++) {
        const int run = run_in_row(sweep, orders, k);
        cJSON *row = add_row(rows);
        for (int f = 0; f < sweep->factor_count; f++)
            add_text(row, pt_sweep_shown(sweep, run, factor_in_column(sweep, orders, f)));
        for (int q = 0; q < names.count; q++) {
            if (sweep->runs[run].done)
                add_number(row, pt_sweep_result(sweep, run, names.items[q]));
            else
                add_text(row, "failed");
            if (ordered[q])
                add_order(album, row, pt_orders_at_run(orders, run, names.items[q]));
        }
    }
}

static void add_orders(pt_sweep *sweep, pt_orders orders, pt_album *album) {
    static const char *const heads[] = {"result", "series", "finest value",
                                        "order",  "limit",  "remark"};
    static const int digits[] = {0, 0, VALUE_DIGITS, ORDER_DIGITS, VALUE_DIGITS, 0};
    cJSON *table = cJSON_AddObjectToObject(album->display, "orders"),
          *columns = cJSON_AddArrayToObject(table, "columns"),
          *rows = cJSON_AddArrayToObject(table, "rows");
    for (int c = 0; c < PT_COUNT(heads); c++)
        add_column(album, columns, plain(heads[c]), digits[c]);
    for (const pt_series *s = orders.items; s && s < orders.items + orders.count; s++) {
        if (!pt_orders_is_telling(sweep, s->quantity))
            continue;
        const pt_label label = pt_label_of_result(album->arena, s->quantity);
        const char *unit = album->units.names[label.unit],
                   *title = pt_sweep_title(sweep, s->runs[0], s->factor);
        const char *below = s->is_error ? NULL : strchr(label.symbol, '_'); /* an axis or a mode */
        cJSON *row = add_row(rows);
        add_text(row, pt_arena_print(album->arena, "%s%s%s%s%s%s", label.words, below ? ", " : "",
                                     below ? below + 1 : "", unit[0] ? " (" : "", unit,
                                     unit[0] ? ")" : ""));
        add_text(row,
                 pt_arena_print(album->arena, "%s%sby %s", title, title[0] ? ", " : "",
                                pt_label_of_setting(album->arena, sweep->factors[s->factor].name)));
        add_number(row, s->values[s->count - 1]);
        add_order(album, row, s->doubt ? NAN : s->order);
        add_number(row, s->is_error ? NAN : s->limit);
        add_text(row, s->doubt ? s->doubt : "");
    }
}

static void add_runs(pt_sweep *sweep, const pt_compared *compared, pt_album *album) {
    cJSON *runs = cJSON_AddArrayToObject(album->display, "runs");
    for (int r = 0; r < sweep->run_count; r++) {
        cJSON *run = cJSON_CreateObject();
        cJSON_AddItemToArray(runs, run);
        cJSON_AddStringToObject(run, "label", pt_sweep_title(sweep, r, PT_NONE));
        cJSON_AddStringToObject(run, "folder", sweep->runs[r].folder_name);
        if (!sweep->runs[r].done)
            cJSON_AddStringToObject(run, "message", sweep->runs[r].message);
        for (int k = (int)pt_index_max(0, compared->count - MOST_ANIMATED); k < compared->count;
             k++)
            if (compared->runs[k] == r)
                cJSON_AddTrueToObject(run, "animated");
    }
    pt_words varied = {0};
    for (int f = 0; f < sweep->factor_count; f++)
        pt_names_add(album->arena, &varied,
                     pt_arena_print(album->arena, "%s = %s", sweep->factors[f].name,
                                    pt_text_join(album->arena, sweep->factors[f].values, ", ")));
    cJSON_AddStringToObject(album->display, "varied", pt_text_join(album->arena, varied, "; "));
}

void pt_digest_add(pt_sweep *sweep, pt_orders orders, const pt_compared *compared,
                   pt_album *album) {
    add_table(sweep, orders, album);
    add_orders(sweep, orders, album);
    add_runs(sweep, compared, album);
}
