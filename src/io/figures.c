#include "io/figures.h"

#include "io/gnuplot.h"
#include "simulation/fields.h"

#include <fnmatch.h>
#include <string.h>

typedef enum { ALWAYS = 0, HEAT = 1, MECHANICS = 2, DAMAGE = 4 } need;

/* In place of a component. */
enum { MAGNITUDE = -1, VON_MISES = -2 };

typedef struct {
    const char *name, *label, *palette;
    pt_field_id field;
    int component;
    unsigned needs;
} map;

static const map maps[] = {
    {"damage", "damage {/:Italic d}", "damage", PT_DAMAGE, 0, DAMAGE},
    {"temperature", "temperature", "heat", PT_TEMPERATURE, 0, ALWAYS},
    {"displacement", "displacement |{/:Bold u}|", "plain", PT_DISPLACEMENT, MAGNITUDE, MECHANICS},
    {"stress", "von Mises stress", "plain", PT_STRESS, VON_MISES, MECHANICS},
    {"heat_flux", "heat flux |{/:Bold q}|", "plain", PT_HEAT_FLUX, MAGNITUDE, HEAT},
    {"damage_x", "damage {/:Italic d}_1", "damage", PT_DAMAGE_DIRECTIONAL, 0, DAMAGE},
    {"damage_y", "damage {/:Italic d}_2", "damage", PT_DAMAGE_DIRECTIONAL, 1, DAMAGE},
    {"conductivity_x", "conductivity {/:Italic k_x}", "conductivity", PT_CONDUCTIVITY, 0,
     HEAT | DAMAGE},
    {"conductivity_y", "conductivity {/:Italic k_y}", "conductivity", PT_CONDUCTIVITY, 4,
     HEAT | DAMAGE},
};

/* A curve for each column of the history that matches and is not zero at the end. */
typedef struct {
    const char *name, *label, *prefix, *pattern;
    unsigned needs;
} chart;

static const chart charts[] = {
    {"history_temperature", "temperature", "probes.", "probes.*.temperature", HEAT},
    {"history_displacement", "displacement", "probes.", "probes.*.displacement.?", MECHANICS},
    {"history_reaction", "reaction", "boundaries.", "boundaries.*.reaction.?", MECHANICS},
    {"history_energy", "energy", "energy.", "energy.*", MECHANICS},
};

static double shown_value(const pt_mesh *mesh, const pt_field *field, pt_index item,
                          int component) {
    if (component >= 0)
        return pt_field_value(mesh, field, item, component);
    double squares = 0, trace = 0;
    for (int c = 0; c < (component == MAGNITUDE ? PT_AXES : PT_AXES * PT_AXES); c++) {
        const double value = pt_field_value(mesh, field, item, c);
        squares += value * value;
        trace += c % (PT_AXES + 1) == 0 ? value : 0;
    }
    return sqrt(component == MAGNITUDE ? squares : fmax(0, 1.5 * squares - trace * trace / 2));
}

static pt_status write_map(pt_arena *arena, const char *folder, const pt_simulation *simulation,
                           const map *figure) {
    const pt_mesh *mesh = simulation->mesh;
    pt_field field;
    pt_file file;
    PT_TRY(pt_field_get(arena, simulation, figure->field, &field));
    PT_TRY(pt_file_begin(&file, folder, pt_arena_print(arena, "%s.bin", figure->name)));
    double low = INFINITY, high = -INFINITY;
    for (pt_index item = 0; item < (field.on_cells ? mesh->elements.count : mesh->node_count);
         item++) {
        const float value = (float)shown_value(mesh, &field, item, figure->component);
        low = fmin(low, value);
        high = fmax(high, value);
        fwrite(&value, sizeof value, 1, file.stream);
    }
    PT_TRY(pt_file_commit(&file));

    PT_TRY(pt_script_begin(&file, folder, figure->name));
    pt_script_text(&file, "label", figure->label);
    pt_script_text(&file, "colours", figure->palette);
    const pt_grid *grid = &mesh->grid;
    const pt_parameter numbers[] = {
        {"t", simulation->time},
        {"low", low},
        {"high", high},
        {"x0", grid->origin[0]},
        {"y0", grid->origin[1]},
        {"width", grid->size[0]},
        {"height", grid->size[1]},
        {"nx", grid->cells[0]},
        {"ny", grid->cells[1]},
        {"on_nodes", !field.on_cells},
    };
    for (int k = 0; k < PT_COUNT(numbers); k++)
        pt_script_number(&file, numbers[k].name, numbers[k].value);
    return pt_script_commit(&file, "field");
}

static pt_status write_chart(pt_arena *arena, const char *folder, const pt_simulation *simulation,
                             pt_columns history, const chart *figure, bool *written) {
    pt_words titles = {0, PT_NEW(arena, const char *, history.count)};
    const char *columns = "";
    PT_TRY(pt_arena_status(arena));
    for (int c = 0; c < history.count; c++)
        if (fnmatch(figure->pattern, history.items[c].name, 0) == 0 &&
            history.items[c].value != 0) {
            titles.items[titles.count++] = history.items[c].name + strlen(figure->prefix);
            columns = pt_arena_print(arena, "%s %d", columns, c + 1);
        }
    *written = titles.count > 0;
    if (!*written)
        return pt_ok();
    pt_file file;
    PT_TRY(pt_script_begin(&file, folder, figure->name));
    pt_script_text(&file, "label", figure->label);
    pt_script_text(&file, "columns", columns);
    pt_script_texts(&file, "titles", titles);
    pt_script_number(&file, "geometric", simulation->problem->schedule.first > 0);
    return pt_script_commit(&file, "history");
}

pt_status pt_figures_write(pt_arena *arena, const char *folder, const pt_simulation *simulation,
                           pt_columns history, pt_words *names) {
    const unsigned has = (simulation->heat ? HEAT : 0U) | (simulation->mechanics ? MECHANICS : 0U) |
                         (simulation->bonds && simulation->bonds->broken_count > 0 ? DAMAGE : 0U);
    *names = (pt_words){0, PT_NEW(arena, const char *, PT_COUNT(maps) + PT_COUNT(charts))};
    PT_TRY(pt_arena_status(arena));
    for (const map *figure = maps; figure < maps + PT_COUNT(maps); figure++) {
        if (figure->needs & ~has)
            continue;
        pt_arena scratch = {0};
        const pt_status status = write_map(&scratch, folder, simulation, figure);
        pt_arena_release(&scratch);
        PT_TRY(status);
        names->items[names->count++] = figure->name;
    }
    for (const chart *figure = charts; simulation->step > 1 && figure < charts + PT_COUNT(charts);
         figure++) {
        bool written = false;
        if (!(figure->needs & ~has))
            PT_TRY(write_chart(arena, folder, simulation, history, figure, &written));
        if (written)
            names->items[names->count++] = figure->name;
    }
    return pt_ok();
}
