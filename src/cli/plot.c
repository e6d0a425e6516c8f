#include "cli/commands.h"
#include "cli/pictures.h"
#include "io/claim.h"
#include "io/gnuplot.h"
#include "io/json.h"
#include "io/lock.h"
#include "io/summary.h"

#include <stdio.h>

static pt_status draw(pt_options *options, pt_ledger *ledger, pt_words figures) {
    pt_arena *arena = &options->arena;
    const char *folder = options->operand,
               *pictures = pt_arena_print(arena, "(%s)\\.%s", pt_text_join(arena, figures, "|"),
                                          options->format);
    PT_TRY(
        pt_claim_take((pt_claim){.folder = folder, .written = pictures, .force = options->force}));
    PT_TRY(pt_ledger_read(ledger, folder));
    for (int k = 0; k < figures.count && !options->quiet; k++)
        pt_pictures_announce(ledger, figures.items[k]);
    pt_drawing drawing = {ledger, options->force};
    pt_gnuplot_draw(&drawing, figures, options->format);
    for (int k = 0; k < drawing.pictures.count && !options->quiet; k++)
        fprintf(stderr, "%s/%s\n", folder, drawing.pictures.items[k]);
    PT_TRY(drawing.unwritten);
    const char *report = NULL;
    PT_TRY(pt_pictures_report(arena, folder, options->force, &report));
    return pt_pictures_conclude(drawing.undrawn, report, options->quiet);
}

pt_status pt_command_plot(pt_options *options) {
    const char *folder = options->operand;
    PT_TRY(pt_lock_check(folder));
    cJSON *summary = pt_json_read(folder, PT_SUMMARY_NAME);
    const pt_words figures = pt_summary_figures(&options->arena, summary);
    const bool finished = cJSON_HasObjectItem(summary, "figures");
    cJSON_Delete(summary);
    if (!finished)
        return pt_refuse((pt_origin){folder, 0}, "there are no finished results here to draw");
    pt_lock lock;
    pt_ledger ledger = {0};
    pt_status status = pt_lock_take(&lock, folder);
    if (status.code == PT_OK)
        status = draw(options, &ledger, figures);
    pt_arena_release(&ledger.arena);
    pt_lock_release(&lock);
    return status;
}
