#include "io/recognise.h"

#include "base/files.h"
#include "io/archive.h"
#include "io/checkpoint.h"
#include "io/history.h"
#include "io/json.h"
#include "io/names.h"
#include "io/picture.h"
#include "io/script.h"
#include "io/summary.h"
#include "io/vtu.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_SIZE = 4096 };

#define VTK_HEAD "<\\?xml version=\"1.0\"\\?>\n<VTKFile type="
#define POSITIONS "DataArray type=\"Float64\" Name=\"position\" .*"
#define HISTORY_HEAD "(step,time,counts\\.nodes,.*)?"
#define NUMBERS "[-+.0-9eainf \n]*"
#define ANYTHING ".*"
#define DRAFTED "summary\\.json|checkpoint|fields\\.pvd|cracks\\.dat|.*\\.(gp|bin)|" PT_FRAME_NAMES

/* What the summary must have for such a file to be the program's. Version 0.1.0 wrote no display.
 */
typedef enum { NOTHING, DISPLAY, FIGURE } evidence;

/* Regular expressions for a file's name and for its first bytes. */
static const struct {
    const char *name, *head;
    evidence needs;
} looks[] = {
    {"history\\.csv", HISTORY_HEAD},
    {"fields\\.pvd", VTK_HEAD "\"Collection\" version=\"0.1\">\n<Collection>\n<DataSet "
                              "timestep=\"[^\"]*\" file=\"fields_.*"},
    {PT_FRAME_NAMES,
     VTK_HEAD "(\"UnstructuredGrid\"[^>]*>\n<UnstructuredGrid>\n<Piece [^>]*>\n<Points>\n<|"
              "\"PUnstructuredGrid\"[^>]*>\n<PUnstructuredGrid [^>]*>\n<PPoints><P)" POSITIONS},
    {"cracks\\.vtu",
     VTK_HEAD
     "\"UnstructuredGrid\"[^>]*>\n<UnstructuredGrid>\n<Piece [^>]*>\n<Points>\n<" POSITIONS,
     DISPLAY},
    {"cracks\\.dat", NUMBERS},
    {"outline\\.dat", NUMBERS, DISPLAY},
    {"line_.*\\.csv", "distance,x,y,(z,)?temperature,displacement\\.x,.*", DISPLAY},
    {"load_displacement\\.csv", "step,time,\"?boundaries\\..*", DISPLAY},
    {"report\\.html", PT_REPORT_HEAD ANYTHING},
    {"sweep\\.csv", ".*,status,folder,.*"},
    {"orders\\.csv", ".*,quantity,against,runs,order,limit,method(,doubt)?\n.*"},
    {"sweep\\.tex", "\\\\begin\\{tabular}\\{l+r*}\n\\\\hline\n\\{.*"},
    {".*\\.(gp|bin)", ANYTHING, FIGURE},
    {".*\\.dat", NUMBERS, FIGURE},
};

/* Up to the first NUL. Bytes beyond ASCII become '?', which any locale can match. */
static bool head_matches(pt_arena *arena, const char *folder, const char *name,
                         const char *pattern) {
    char head[HEAD_SIZE] = {0};
    const char *path = pt_arena_print(arena, "%s/%s", folder, name);
    FILE *stream = pt_file_is_regular(path) ? fopen(path, "rb") : NULL;
    if (!stream)
        return false;
    const size_t length = fread(head, 1, sizeof head - 1, stream);
    fclose(stream);
    for (size_t k = 0; k < length; k++)
        head[k] = (char)((unsigned char)head[k] > '~' ? '?' : head[k]);
    return pt_name_matches(head, pattern);
}

bool pt_recognise_signed(const char *folder, const char *name) {
    pt_arena arena = {0};
    cJSON *summary = strcmp(name, PT_SUMMARY_NAME) == 0 ? pt_summary_read(folder) : NULL;
    const bool own = summary || (strcmp(name, PT_CHECKPOINT_NAME) == 0 &&
                                 head_matches(&arena, folder, name, PT_ARCHIVE_SIGNATURE ANYTHING));
    cJSON_Delete(summary);
    pt_arena_release(&arena);
    return own;
}

bool pt_recognise_history(const char *folder) {
    pt_arena arena = {0};
    const bool own = head_matches(&arena, folder, PT_HISTORY_NAME, HISTORY_HEAD);
    pt_arena_release(&arena);
    return own;
}

/* The summary of a killed run lists no figures, but each script names itself in its first line. */
static bool is_of_figure(pt_arena *arena, const char *folder, const cJSON *summary,
                         const char *name) {
    const char *stem = pt_name_stem(arena, name);
    const bool of_sweep = cJSON_HasObjectItem(summary, "runs");
    if (pt_name_ends_with(name, of_sweep ? ".bin" : ".dat") &&
        !pt_name_matches(name, "(.*line_.*|load_displacement)\\.dat"))
        return false;
    const pt_words listed = pt_summary_figures(arena, summary);
    for (int k = 0; k < listed.count; k++)
        if (strcmp(listed.items[k], stem) == 0)
            return true;
    const cJSON *display = cJSON_GetObjectItem(summary, "display");
    return (listed.count == 0 ||
            cJSON_HasObjectItem(cJSON_GetObjectItem(display, "figures"), stem)) &&
           pt_name_matches(stem, "[A-Za-z0-9_]+") &&
           head_matches(arena, folder, pt_arena_print(arena, "%s.gp", stem),
                        pt_arena_print(arena, PT_SCRIPT_HEAD ANYTHING, stem));
}

/* The number after this text in a script; NaN if there is none. */
static double number_after(const char *script, const char *text) {
    const char *found = strstr(script, text);
    return found ? strtod(found + strlen(text), NULL) : NAN;
}

/* Repeats the calculation in plots/chart.gp, history.gp and frame.gp. Asking gnuplot would mean
 * running a script of unknown origin. A side that grows to make room for text is left open. */
static pt_inches size_of_figure(pt_arena *arena, const char *script) {
    const double curves = number_after(script, "\narray titles["),
                 aspect = number_after(script, "\nheight = ") / number_after(script, "\nwidth = ");
    if (strstr(script, "\narray folders["))
        return (pt_inches){NAN, NAN};
    if (strstr(script, "\nlogarithmic = ")) {
        const pt_words long_titles =
            pt_names_matching(arena, pt_script_lines(arena, script), "titles\\[[0-9]+] = '.{57,}'");
        return (pt_inches){
            long_titles.count > 0 ? NAN : 5.4,
            strstr(script, "\narray ticks[") ? NAN : 3.6 + 0.19 * (curves < 40 ? curves : 0)};
    }
    if (!isfinite(aspect))
        return (pt_inches){5, 3.3 + 0.17 * curves};
    const double x = aspect > 0.75 ? 3.3 / aspect : aspect > 0.4 ? 4.4 : 5.6;
    return (pt_inches){x < 0.5 ? NAN : x + 2.05, fmax(fmin(x * aspect, 3.3), 1.1) + 0.85};
}

static bool is_drawn_by_script(const char *folder, const char *name) {
    pt_arena arena = {0};
    const char *path = pt_arena_print(&arena, "%s/%s", folder, name),
               *script_path = pt_arena_print(&arena, "%s.gp", pt_name_stem(&arena, path));
    char *script = NULL, *bytes = NULL;
    size_t length = 0;
    const bool drawn = pt_file_is_regular(path) && pt_file_is_regular(script_path) &&
                       pt_file_read(&arena, script_path, &script, NULL).code == PT_OK &&
                       pt_file_read(&arena, path, &bytes, &length).code == PT_OK &&
                       pt_picture_is_plotted(bytes, length, size_of_figure(&arena, script));
    pt_arena_release(&arena);
    return drawn;
}

static bool looks_own(pt_arena *arena, const char *folder, const cJSON *summary, const char *name) {
    if (strcmp(name, "error.txt") == 0)
        return pt_json_text(summary, "message")[0] &&
               head_matches(arena, folder, name, "(step [0-9]+ \\(t = |interrupted after ).*");
    /* A killed run leaves a draft, which may stop at any byte. */
    if (pt_name_ends_with(name, PT_DRAFT_ENDING))
        return pt_json_has_text(summary, "status", "running") &&
               pt_name_matches(pt_name_stem(arena, name), DRAFTED);
    if (pt_name_matches(name, ".*\\.(png|pdf|svg)"))
        return is_of_figure(arena, folder, summary, name) && is_drawn_by_script(folder, name);
    for (int k = 0; k < PT_COUNT(looks); k++)
        if (pt_name_matches(name, looks[k].name))
            return (looks[k].needs != DISPLAY || cJSON_HasObjectItem(summary, "display")) &&
                   (looks[k].needs != FIGURE || is_of_figure(arena, folder, summary, name)) &&
                   head_matches(arena, folder, name, looks[k].head);
    return false;
}

pt_words pt_recognise_files(pt_arena *arena, const char *folder) {
    pt_words own = {0};
    cJSON *summary = pt_summary_read(folder);
    const pt_words names = summary || pt_recognise_signed(folder, PT_CHECKPOINT_NAME)
                               ? pt_names_list(arena, folder)
                               : (pt_words){0};
    for (int k = 0; k < names.count; k++)
        if (looks_own(arena, folder, summary, names.items[k]))
            pt_names_add(arena, &own, names.items[k]);
    cJSON_Delete(summary);
    return own;
}

/* A number with twelve digits was printed by the program, not typed. Labels and palettes are left
 * out: they do not depend on the data, so any difference from the next run's is an edit. Those that
 * version 0.1.0 worded differently are the exception. */
pt_words pt_recognise_variables(pt_arena *arena, const char *script) {
    pt_words lines = pt_script_lines(arena, script);
    int head = 0;
    while (head < lines.count && lines.items[head][0])
        head++;
    lines.count = head;
    return pt_names_matching(
        arena, lines,
        "[a-z0-9_]+ = (-?[0-9.]{13,}(e[-+][0-9]+)?|NaN)|array [a-z]+\\[[0-9]+]|"
        "(axis_names|columns|[xy]_label|(titles|ticks|styles)\\[[0-9]+]) = '.*|"
        "label = '(damage \\{/:Italic d}(_[123])?|(displacement|heat flux) \\|\\{/:Bold "
        "[uq]}\\||conductivity \\{/:Italic k_[xyz]})'");
}
