#include "cli/commands.h"
#include "io/folder.h"
#include "io/gnuplot.h"
#include "io/json.h"

bool pt_draw_or_warn(const char *folder, pt_words figures) {
    const pt_status status = pt_gnuplot_draw(folder, figures, "png");
    if (status.code != PT_OK)
        fprintf(stderr, "peritherm: warning: %s\n", status.message);
    return status.code == PT_OK && figures.count > 0;
}

pt_status pt_command_plot(pt_options *options) {
    const char *folder = options->operand;
    cJSON *summary = pt_json_read(folder, "summary.json");
    const pt_words figures = pt_folder_figures(&options->arena, summary);
    cJSON_Delete(summary);
    if (figures.count == 0)
        return pt_refuse((pt_origin){folder, 0}, "there are no finished results here to draw");
    PT_TRY(pt_gnuplot_draw(folder, figures, options->format));
    for (int k = 0; k < figures.count && !options->quiet; k++)
        fprintf(stderr, "%s/%s.%s\n", folder, figures.items[k], options->format);
    return pt_ok();
}
