#include "results/facts.h"

#include "case/keys.h"
#include "io/json.h"
#include "io/names.h"
#include "io/summary.h"
#include "io/table.h"

#include <string.h>

enum { DIGITS = 5, ALL_DIGITS = 12 };

void pt_facts_warnings(pt_html *html) {
    const pt_words warnings = pt_summary_warnings(&html->file.arena, html->summary);
    const cJSON *run = NULL;
    pt_html_print(html, "<h2 id=\"warnings\">Warnings</h2>\n");
    if (pt_json_text(html->summary, "message")[0])
        pt_html_print(html, "<p class=\"failure\">The run did not finish: %s</p>\n",
                      pt_html_text(html, pt_json_text(html->summary, "message")));
    cJSON_ArrayForEach (run, cJSON_GetObjectItem(html->display, "runs")) {
        if (cJSON_HasObjectItem(run, "message"))
            pt_html_print(html, "<p class=\"failure\">The run with %s failed: %s</p>\n",
                          pt_html_text(html, pt_json_text(run, "label")),
                          pt_html_text(html, pt_json_text(run, "message")));
    }
    pt_html_print(html, warnings.count > 0 ? "<ul class=\"warnings\">\n"
                        : pt_json_has_text(html->summary, "status", "done") ? "<p>None.</p>\n"
                                                                            : "\n");
    for (int k = 0; k < warnings.count; k++)
        pt_html_print(html, "<li>%s</li>\n%s", pt_html_text(html, warnings.items[k]),
                      k + 1 == warnings.count ? "</ul>\n" : "");
}

static const char *value_text(pt_html *html, const cJSON *value) {
    pt_arena *arena = &html->file.arena;
    pt_words items = {0};
    for (const cJSON *item = value->child ? value->child : value; item;
         item = value->child ? item->next : NULL)
        pt_names_add(arena, &items,
                     cJSON_IsString(item) ? item->valuestring
                     : cJSON_IsNumber(item)
                         ? pt_arena_print(arena, "%.*g", ALL_DIGITS, item->valuedouble)
                         : pt_json_print(arena, item));
    return pt_html_text(html, pt_text_join(arena, items, ", "));
}

/* The overview leaves out what is at its default, apart from the main choices. */
static bool is_notable(pt_html *html, const cJSON *section, const cJSON *item) {
    const char *path = pt_arena_print(&html->file.arena, "%s.%s", section->string, item->string);
    return !pt_name_matches(path, "(mesh|table\\..*)\\..*checksum") &&
           (pt_name_matches(path, "model\\.(heat|mechanics|conductivity_law)|mesh\\.size") ||
            !pt_key_is_default(&html->file.arena, pt_key_find(section->string, item->string),
                               item));
}

void pt_facts_case(pt_html *html, const cJSON *resolved) {
    const cJSON *section = NULL, *item = NULL;
    pt_html_print(html, "<h2 id=\"case\">Case</h2>\n");
    if (pt_json_text(html->display, "varied")[0])
        pt_html_print(html, "<p>Varied: <b>%s</b>. The first run has:</p>\n",
                      pt_html_text(html, pt_json_text(html->display, "varied")));
    pt_html_print(html, "<table><tbody>\n");
    cJSON_ArrayForEach (section, resolved) {
        int count = 0;
        cJSON_ArrayForEach (item, section) {
            if (!section->string || !item->string || !is_notable(html, section, item))
                continue;
            if (count++ == 0)
                pt_html_print(html, "<tr><th>%s</th><td>", pt_html_text(html, section->string));
            pt_html_print(html, "%s%s&nbsp;=&nbsp;%s", count > 1 ? "; &ensp;" : "",
                          pt_html_text(html, item->string), value_text(html, item));
        }
        pt_html_print(html, "%s", count > 0 ? "</td></tr>\n" : "");
    }
    pt_html_print(html, "</tbody></table>\n<details><summary>Every value in force</summary><pre>");
    cJSON_ArrayForEach (section, resolved) {
        pt_html_print(html, "%s[%s]\n", section == resolved->child ? "" : "\n",
                      pt_html_text(html, section->string));
        cJSON_ArrayForEach (item, section) {
            pt_html_print(html, "%s = %s\n", pt_html_text(html, item->string),
                          value_text(html, item));
        }
    }
    pt_html_print(html, "</pre></details>\n");
}

void pt_facts_of_run(pt_html *html) {
    pt_arena *arena = &html->file.arena;
    pt_columns columns = {0};
    pt_columns_add(arena, "", html->summary, &columns);
    const pt_words round_off =
        pt_json_texts(arena, cJSON_GetObjectItem(html->display, "round_off"));
    const bool timed = !cJSON_IsFalse(cJSON_GetObjectItem(html->display, "timed"));
    pt_html_print(html, "<h2 id=\"numbers\">Key numbers</h2>\n<table><tbody>\n");
    for (const pt_column *c = columns.items; c && c < columns.items + columns.count; c++) {
        const pt_label label = pt_label_of_result(arena, c->name);
        if (label.words == c->name || isnan(c->value) ||
            pt_text_find(c->name, round_off) != PT_NONE ||
            (c->value == 0 && !pt_name_matches(c->name, "errors.*|probes\\..*\\.temperature")) ||
            (!timed && pt_name_matches(c->name, "time|resolution\\.step")))
            continue;
        pt_html_print(html, "<tr><th>%s</th><td class=\"number\">%s</td><td>%s</td></tr>\n",
                      pt_html_label(html, label.words, label.symbol, ""),
                      pt_html_number(html, c->value, DIGITS),
                      pt_html_text(html, html->units.names[label.unit]));
    }
    pt_html_print(html, "</tbody></table>\n<p class=\"aside\">At the last step. Results that are "
                        "zero, or only round-off, are left out.</p>\n");
}

static void write_table(pt_html *html, const cJSON *table) {
    const cJSON *columns = cJSON_GetObjectItem(table, "columns"), *column = NULL, *row = NULL,
                *cell = NULL;
    pt_html_print(html, "<div class=\"wide\"><table><thead><tr>");
    cJSON_ArrayForEach (column, columns) {
        pt_html_print(html, "<th%s>%s</th>",
                      cJSON_HasObjectItem(column, "digits") ? " class=\"number\"" : "",
                      pt_html_label(html, pt_json_text(column, "words"),
                                    pt_json_text(column, "symbol"), pt_json_text(column, "unit")));
    }
    pt_html_print(html, "</tr></thead><tbody>\n");
    cJSON_ArrayForEach (row, cJSON_GetObjectItem(table, "rows")) {
        column = columns ? columns->child : NULL;
        pt_html_print(html, "<tr>");
        cJSON_ArrayForEach (cell, row) {
            const cJSON *digits = cJSON_GetObjectItem(column, "digits");
            pt_html_print(html, "<td%s>%s</td>", digits ? " class=\"number\"" : "",
                          cJSON_IsString(cell)
                              ? pt_html_text(html, cell->valuestring)
                              : pt_html_number(html, cJSON_GetNumberValue(cell),
                                               digits ? -digits->valueint : DIGITS));
            column = column ? column->next : NULL;
        }
        pt_html_print(html, "</tr>\n");
    }
    pt_html_print(html, "</tbody></table></div>\n");
}

void pt_facts_of_sweep(pt_html *html) {
    const cJSON *orders = cJSON_GetObjectItem(html->display, "orders");
    pt_html_print(html, "<h2 id=\"numbers\">Key numbers</h2>\n");
    write_table(html, cJSON_GetObjectItem(html->display, "table"));
    pt_html_print(html, "<p class=\"aside\">For LaTeX: %s. All numbers: %s.</p>\n",
                  pt_html_link(html, "sweep.tex", "sweep.tex"),
                  pt_html_link(html, "sweep.csv", "sweep.csv"));
    if (cJSON_GetArraySize(cJSON_GetObjectItem(orders, "rows")) == 0)
        return;
    pt_html_print(html, "<h2 id=\"convergence\">Convergence</h2>\n");
    write_table(html, orders);
}
