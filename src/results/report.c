#include "results/report.h"

#include "figures/album.h"
#include "io/json.h"
#include "io/ledger.h"
#include "io/names.h"
#include "io/recognise.h"
#include "io/resources.h"
#include "io/summary.h"
#include "results/animation.h"
#include "results/facts.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char *path_of(pt_html *html, const char *name) {
    return pt_arena_print(&html->file.arena, "%s/%s", html->file.folder, name);
}

/* Pictures are drawn after the summary is written, so an older one shows earlier results. */
static bool is_current(pt_html *html, const char *picture) {
    struct stat own, summary;
    return stat(path_of(html, picture), &own) == 0 &&
           stat(path_of(html, PT_SUMMARY_NAME), &summary) == 0 &&
           (own.st_mtim.tv_sec != summary.st_mtim.tv_sec
                ? own.st_mtim.tv_sec > summary.st_mtim.tv_sec
                : own.st_mtim.tv_nsec >= summary.st_mtim.tv_nsec);
}

static void write_head(pt_html *html, bool sweep) {
    char path[PATH_MAX];
    const char *folder = realpath(html->file.folder, path) ? path : html->file.folder,
               *slash = strrchr(folder, '/'),
               *title = pt_html_text(html, slash ? slash + 1 : folder);
    const cJSON *summary = html->summary;
    pt_html_print(html,
                  PT_REPORT_HEAD
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "img-src data:; style-src 'unsafe-inline'\">\n"
                  "<meta name=\"viewport\" "
                  "content=\"width=device-width\">\n<title>%s</title>\n<style>\n%s</style>\n</"
                  "head>\n<body>\n<h1>%s</h1>\n<p class=\"aside\">",
                  title, pt_resource_text("src/results/report.css"), title);
    const double count =
        cJSON_GetNumberValue(cJSON_GetObjectItem(summary, sweep ? "runs" : "step"));
    pt_html_print(html, "A %s of %.0f %s%s by peritherm %s", sweep ? "sweep" : "run", count,
                  sweep ? "run" : "step", count == 1 ? "" : "s",
                  pt_html_text(html, pt_json_text(summary, "version")));
    if (!sweep)
        pt_html_print(html, ", in %.1f s",
                      cJSON_GetNumberValue(
                          cJSON_GetObjectItem(cJSON_GetObjectItem(summary, "timings"), "total")));
    pt_html_print(html, ". Status: %s.</p>\n", pt_html_text(html, pt_json_text(summary, "status")));
}

static bool write_figure(pt_html *html, const char *name) {
    static const char *const endings[] = {"png", "pdf", "svg", "gp", "csv", "dat"};
    enum { PICTURES = 3 };
    pt_arena *arena = &html->file.arena;
    const cJSON *entry = pt_album_entry(html->summary, name);
    const char *picture = pt_arena_print(arena, "%s.png", name),
               *caption = entry ? pt_json_text(entry, "caption") : name;
    char *bytes = NULL;
    size_t size = 0;
    if (!is_current(html, picture) ||
        pt_file_read(arena, path_of(html, picture), &bytes, &size).code != PT_OK)
        return false;
    pt_html_print(html, "<figure%s>",
                  cJSON_HasObjectItem(entry, "broad") ? " class=\"broad\"" : "");
    pt_html_png(html, caption, (const unsigned char *)bytes, size);
    pt_html_print(html, "<figcaption>%s", pt_html_text(html, caption));
    for (int k = 0; k < PT_COUNT(endings); k++) {
        const char *file = pt_arena_print(arena, "%s.%s", name, endings[k]);
        if (k < PICTURES ? is_current(html, file) : pt_file_is_regular(path_of(html, file)))
            pt_html_print(html, " %s", pt_html_link(html, file, k == 0 ? file : endings[k]));
    }
    pt_html_print(html, "</figcaption></figure>\n");
    return true;
}

static void write_figures(pt_html *html) {
    pt_arena *arena = &html->file.arena;
    const pt_words names = pt_summary_figures(arena, html->summary);
    pt_words undrawn = {0};
    pt_html_print(html, "<h2 id=\"figures\">Figures</h2>\n<div class=\"figures\">\n");
    for (int k = 0; k < names.count; k++)
        if (!write_figure(html, names.items[k]))
            pt_names_add(arena, &undrawn, names.items[k]);
    pt_html_print(html, "</div>\n");
    if (undrawn.count > 0)
        pt_html_print(html,
                      "<p>Not yet drawn: %s. With gnuplot installed, <code>peritherm plot</code> "
                      "on this folder draws them and adds them here.</p>\n",
                      pt_html_text(html, pt_text_join(arena, undrawn, ", ")));
    const cJSON *entry = NULL;
    pt_words reasons = {0};
    cJSON_ArrayForEach (entry, cJSON_GetObjectItem(html->display, "figures")) {
        if (pt_json_text(entry, "omitted")[0])
            pt_names_add(arena, &reasons, pt_json_text(entry, "omitted"));
    }
    if (reasons.count > 0)
        pt_html_print(html, "<p class=\"aside\">Without a figure: %s</p>\n",
                      pt_html_text(html, pt_text_join(arena, reasons, " ")));
}

static void begin_animations(pt_html *html, int frames) {
    pt_html_print(html, "<h2 id=\"animation\">%s</h2>\n<div class=\"figures\">\n",
                  frames > 1 ? "Animation" : "Field");
}

/* A single frame is shown only in place of the figures. */
static void write_animations(pt_html *html, bool sweep) {
    const pt_words names = pt_summary_figures(&html->file.arena, html->summary);
    const int least = names.count > 0 && is_current(html, pt_arena_print(&html->file.arena,
                                                                         "%s.png", names.items[0]))
                          ? 2
                          : 1;
    int count = 0;
    const cJSON *run =
        sweep ? cJSON_GetArrayItem(cJSON_GetObjectItem(html->display, "runs"), 0) : html->summary;
    for (; run; run = sweep ? run->next : NULL) {
        const char *folder = sweep ? path_of(html, pt_json_text(run, "folder")) : html->file.folder;
        const int frames =
            !sweep || cJSON_HasObjectItem(run, "animated") ? pt_animation_length(folder) : 0;
        if (frames < least)
            continue;
        if (count == 0)
            begin_animations(html, frames);
        pt_animation_write(html, folder, count++, pt_json_text(run, "label"));
    }
    pt_html_print(html, "%s", count > 0 ? "</div>\n" : "");
}

static void write_data(pt_html *html, pt_ledger *ledger) {
    static const char *const kinds[][2] = {{"summary\\.json", "the results and the case"},
                                           {"history\\.csv", "the results of each step"},
                                           {"sweep\\.csv", "the results of each run"},
                                           {"orders\\.csv", "orders and limits"},
                                           {"sweep\\.tex", "the table, for LaTeX"},
                                           {"fields\\.pvd", "the fields, for ParaView"},
                                           {"cracks\\.dat", "the paths of the cracks"},
                                           {"cracks\\.vtu", "their surfaces, for ParaView"},
                                           {"load_displacement\\.csv", "the driven boundaries"},
                                           {"line_.*\\.csv", "the fields along a line"}};
    pt_arena *arena = &html->file.arena;
    const pt_words all = pt_names_list(arena, html->file.folder);
    pt_html_print(html, "<h2 id=\"data\">Data</h2>\n<ul>\n");
    for (int k = 0; k < PT_COUNT(kinds); k++) {
        const pt_words names = pt_names_matching(arena, all, kinds[k][0]);
        for (int n = 0; n < names.count; n++)
            if (pt_ledger_origin(ledger, names.items[n]) != PT_FILE_FOREIGN || k < 2)
                pt_html_print(html, "<li>%s: %s</li>\n",
                              pt_html_link(html, names.items[n], names.items[n]), kinds[k][1]);
    }
    pt_html_print(html, "</ul>\n");
    const cJSON *runs = cJSON_GetObjectItem(html->display, "runs"), *run = NULL;
    pt_html_print(html, "%s", runs ? "<p>The runs:</p>\n<ul class=\"files\">\n" : "");
    cJSON_ArrayForEach (run, runs) {
        const char *page = pt_arena_print(arena, "%s/" PT_REPORT_NAME, pt_json_text(run, "folder")),
                   *label = pt_json_text(run, "label");
        pt_html_print(html, "<li>%s</li>\n",
                      pt_file_exists(path_of(html, page)) ? pt_html_link(html, page, label)
                                                          : pt_html_text(html, label));
    }
    pt_html_print(html, "%s", runs ? "</ul>\n" : "");
}

static pt_status write_page(pt_ledger *ledger, const char *folder, const cJSON *summary,
                            bool force) {
    PT_TRY(pt_ledger_read(ledger, folder));
    const char *names[] = {PT_REPORT_NAME, PT_REPORT_NAME PT_DRAFT_ENDING};
    for (int k = 0; k < PT_COUNT(names) && !force; k++) {
        const char *path = pt_arena_print(&ledger->arena, "%s/%s", folder, names[k]);
        if (pt_file_exists(path) && pt_ledger_origin(ledger, names[k]) != PT_FILE_OWN)
            return pt_refuse((pt_origin){path, 0},
                             "no report was written, since peritherm did not write this file as it "
                             "is; move it away, or replace it with --force");
    }
    pt_html html = {.summary = summary, .display = cJSON_GetObjectItem(summary, PT_DISPLAY_MEMBER)};
    const bool sweep = cJSON_HasObjectItem(summary, "runs");
    const cJSON *resolved = cJSON_GetObjectItem(sweep ? html.display : summary, "case");
    PT_TRY(pt_file_begin(&html.file, folder, PT_REPORT_NAME));
    html.units = pt_units_of(
        &html.file.arena, resolved,
        cJSON_GetNumberValue(cJSON_GetObjectItem(html.display, "dimension")) == PT_AXES ? PT_AXES
                                                                                        : 2);
    write_head(&html, sweep);
    pt_facts_warnings(&html);
    if (resolved)
        pt_facts_case(&html, resolved);
    if (!sweep)
        pt_facts_of_run(&html);
    else if (html.display)
        pt_facts_of_sweep(&html);
    write_figures(&html);
    write_animations(&html, sweep);
    write_data(&html, ledger);
    pt_html_print(&html, "</body>\n</html>\n");
    return pt_file_commit(&html.file);
}

pt_status pt_report_write(const char *folder, bool force) {
    pt_ledger ledger = {0};
    cJSON *summary = pt_summary_read(folder);
    const pt_status status =
        summary ? write_page(&ledger, folder, summary, force)
                : pt_fail(PT_FAILED, "%s: there is no summary to report on", folder);
    cJSON_Delete(summary);
    pt_arena_release(&ledger.arena);
    return status;
}
