#include "cli/pictures.h"

#include "cli/commands.h"
#include "io/gnuplot.h"
#include "io/ledger.h"
#include "io/names.h"
#include "results/report.h"

#include <string.h>
#include <unistd.h>

#define REPORT_LINE "Report: %s"

static pt_words own_pictures(pt_ledger *ledger) {
    pt_arena *arena = &ledger->arena;
    const pt_words all =
        pt_names_matching(arena, pt_names_list(arena, ledger->folder), ".*\\.(png|pdf|svg)");
    pt_words own = {0};
    for (int k = 0; k < all.count; k++)
        if (pt_ledger_origin(ledger, all.items[k]) == PT_FILE_OWN)
            pt_names_add(arena, &own, all.items[k]);
    return own;
}

static pt_words figures_to_draw(const pt_drawing *drawing, pt_picture_plan plan, pt_words old,
                                const char *format) {
    if (strcmp(format, "png") == 0 ? plan.all_as_png
                                   : strcmp(format, "pdf") == 0 && plan.all_as_pdf)
        return plan.figures;
    pt_arena *arena = &drawing->ledger->arena;
    pt_words figures = {0};
    for (int k = 0; plan.redrawn && k < plan.figures.count; k++) {
        const char *name = pt_arena_print(arena, "%s.%s", plan.figures.items[k], format);
        if (pt_text_find(name, old) != PT_NONE && pt_text_find(name, drawing->pictures) == PT_NONE)
            pt_names_add(arena, &figures, plan.figures.items[k]);
    }
    return figures;
}

void pt_pictures_announce(pt_ledger *ledger, const char *figure) {
    const char *name = pt_arena_print(&ledger->arena, "%s.gp", figure),
               *path = pt_arena_print(&ledger->arena, "%s/%s", ledger->folder, name);
    if (pt_file_exists(path) && pt_ledger_origin(ledger, name) != PT_FILE_OWN)
        fprintf(stderr, "Running %s, which %s edited.\n", path,
                pt_ledger_saw_written(ledger, name) ? "was" : "may have been");
}

static void settle_stale(pt_arena *arena, pt_picture_plan plan, pt_words old, pt_words drawn) {
    pt_words stale = {0};
    for (int k = 0; k < old.count; k++) {
        const char *name = old.items[k];
        if (pt_text_find(name, drawn) != PT_NONE)
            continue;
        if (plan.force && pt_text_find(pt_name_stem(arena, name), plan.figures) == PT_NONE)
            unlink(pt_arena_print(arena, "%s/%s", plan.folder, name));
        else
            pt_names_add(arena, &stale, name);
    }
    if (stale.count > 0)
        fprintf(stderr,
                PT_WARNING_PREFIX "%s: not drawn again, so still of the earlier results: %s\n",
                plan.folder, pt_names_phrase(arena, stale));
}

static pt_status update(pt_ledger *ledger, pt_picture_plan plan, bool *drawn) {
    static const char *const formats[] = {"png", "pdf", "svg"};
    PT_TRY(pt_ledger_read(ledger, plan.folder));
    pt_arena *arena = &ledger->arena;
    const pt_words old = own_pictures(ledger);
    pt_drawing drawing = {ledger, plan.force};
    pt_words announced = {0};
    for (int f = 0; f < PT_COUNT(formats); f++) {
        const pt_words figures = figures_to_draw(&drawing, plan, old, formats[f]);
        for (int k = 0; k < figures.count; k++)
            if (pt_text_find(figures.items[k], announced) == PT_NONE) {
                pt_pictures_announce(ledger, figures.items[k]);
                pt_names_add(arena, &announced, figures.items[k]);
            }
        pt_gnuplot_draw(&drawing, figures, formats[f]);
    }
    if (drawing.undrawn.code != PT_OK)
        fprintf(stderr, PT_WARNING_PREFIX "%s\n", drawing.undrawn.message);
    settle_stale(arena, plan, old, drawing.pictures);
    *drawn = plan.figures.count > 0 &&
             pt_text_find(pt_arena_print(arena, "%s.png", plan.figures.items[0]),
                          drawing.pictures) != PT_NONE;
    PT_TRY(drawing.unwritten);
    return pt_arena_status(arena);
}

pt_status pt_pictures_update(pt_picture_plan plan, bool *drawn) {
    pt_ledger ledger;
    const pt_status status = update(&ledger, plan, drawn);
    pt_arena_release(&ledger.arena);
    return status;
}

pt_status pt_pictures_report(pt_arena *arena, const char *folder, bool force, const char **path) {
    const pt_status status = pt_report_write(folder, force);
    *path = status.code == PT_OK ? pt_arena_print(arena, "%s/" PT_REPORT_NAME, folder) : NULL;
    if (status.code != PT_BAD_INPUT)
        return status;
    fprintf(stderr, PT_WARNING_PREFIX "%s\n", status.message);
    return pt_ok();
}

pt_status pt_pictures_conclude(pt_status outcome, const char *report, bool quiet) {
    if (report && outcome.code != PT_OK)
        return pt_fail(outcome.code, "%s\n" REPORT_LINE, outcome.message, report);
    if (report && !quiet)
        fprintf(stderr, REPORT_LINE "\n", report);
    return outcome;
}
