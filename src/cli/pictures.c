#include "cli/pictures.h"

#include "cli/commands.h"
#include "io/gnuplot.h"
#include "io/ledger.h"
#include "io/names.h"

#include <string.h>
#include <unistd.h>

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

static pt_words figures_to_draw(pt_ledger *ledger, pt_picture_plan plan, pt_words old,
                                const char *format) {
    if (plan.all_as_png && strcmp(format, "png") == 0)
        return plan.figures;
    pt_arena *arena = &ledger->arena;
    pt_words figures = {0};
    for (int k = 0; plan.redrawn && k < plan.figures.count; k++) {
        const char *name = pt_arena_print(arena, "%s.%s", plan.figures.items[k], format),
                   *draft = pt_arena_print(arena, "%s" PT_DRAFT_ENDING, name);
        const bool blocked = pt_file_exists(pt_arena_print(arena, "%s/%s", plan.folder, draft)) &&
                             pt_ledger_origin(ledger, draft) != PT_FILE_OWN;
        if (pt_text_find(name, old) != PT_NONE && !blocked)
            pt_names_add(arena, &figures, plan.figures.items[k]);
    }
    return figures;
}

static void settle_stale(pt_arena *arena, pt_picture_plan plan, pt_words old, pt_words drawn) {
    pt_words stale = {0};
    for (int k = 0; k < old.count; k++) {
        const char *name = old.items[k];
        if (plan.force && pt_text_find(pt_name_stem(arena, name), plan.figures) == PT_NONE)
            unlink(pt_arena_print(arena, "%s/%s", plan.folder, name));
        else if (pt_text_find(name, drawn) == PT_NONE)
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
    pt_drawing drawing = {0};
    for (int f = 0; f < PT_COUNT(formats); f++)
        pt_gnuplot_draw(arena, plan.folder, figures_to_draw(ledger, plan, old, formats[f]),
                        formats[f], &drawing);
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
