#include "io/figures.h"

#include "io/maps.h"
#include "io/names.h"
#include "io/script.h"

#include <fnmatch.h>
#include <string.h>

typedef enum { ALWAYS = 0, HEAT = 1, MECHANICS = 2, DAMAGE = 4, SOLID = 8 } need;

enum { X, Y, Z };

static const struct {
    pt_map map;
    unsigned needs;
} maps[] = {
    {{"damage", "damage {/:Italic d}", "damage", PT_DAMAGE, 0, Z}, DAMAGE},
    {{"temperature", "temperature", "heat", PT_TEMPERATURE, 0, Z}, ALWAYS},
    {{"displacement", "displacement |{/:Bold u}|", "plain", PT_DISPLACEMENT, PT_MAGNITUDE, Z},
     MECHANICS},
    {{"stress", "von Mises stress", "plain", PT_STRESS, PT_VON_MISES, Z}, MECHANICS},
    {{"heat_flux", "heat flux |{/:Bold q}|", "plain", PT_HEAT_FLUX, PT_MAGNITUDE, Z}, HEAT},
    {{"damage_x", "damage {/:Italic d}_1", "damage", PT_DAMAGE_DIRECTIONAL, X, Z}, DAMAGE},
    {{"damage_y", "damage {/:Italic d}_2", "damage", PT_DAMAGE_DIRECTIONAL, Y, Z}, DAMAGE},
    {{"damage_z", "damage {/:Italic d}_3", "damage", PT_DAMAGE_DIRECTIONAL, Z, Y}, DAMAGE | SOLID},
    {{"conductivity_x", "conductivity {/:Italic k_x}", "conductivity", PT_CONDUCTIVITY, 0, Z},
     HEAT | DAMAGE},
    {{"conductivity_y", "conductivity {/:Italic k_y}", "conductivity", PT_CONDUCTIVITY, 4, Z},
     HEAT | DAMAGE},
    {{"conductivity_z", "conductivity {/:Italic k_z}", "conductivity", PT_CONDUCTIVITY, 8, Y},
     HEAT | DAMAGE | SOLID},
    {{"damage_xz", "damage {/:Italic d}", "damage", PT_DAMAGE, 0, Y}, DAMAGE | SOLID},
    {{"damage_yz", "damage {/:Italic d}", "damage", PT_DAMAGE, 0, X}, DAMAGE | SOLID},
    {{"temperature_xz", "temperature", "heat", PT_TEMPERATURE, 0, Y}, SOLID},
    {{"temperature_yz", "temperature", "heat", PT_TEMPERATURE, 0, X}, SOLID},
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

static pt_status write_chart(pt_arena *arena, const char *folder, pt_simulation *simulation,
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
    return pt_script_commit(&file, "history", &simulation->warnings);
}

const char *pt_figures_files(pt_arena *arena, const pt_case *problem, bool drawn) {
    const unsigned may_have = (problem->grid.dimension == PT_AXES ? SOLID : 0U) |
                              (problem->heat != PT_HEAT_OFF ? HEAT : 0U) |
                              (problem->mechanics != PT_MECHANICS_OFF ? MECHANICS : 0U) |
                              (pt_case_has_bonds(problem) ? DAMAGE : 0U);
    const char *picture = drawn ? "|png" : "";
    pt_words patterns = {0};
    for (int k = 0; k < PT_COUNT(maps); k++)
        if (!(maps[k].needs & ~may_have))
            pt_names_add(arena, &patterns,
                         pt_arena_print(arena, "%s\\.(gp|bin%s)", maps[k].map.name, picture));
    for (int k = 0; k < PT_COUNT(charts); k++)
        if (!(charts[k].needs & ~may_have))
            pt_names_add(arena, &patterns,
                         pt_arena_print(arena, "%s\\.(gp%s)", charts[k].name, picture));
    return pt_text_join(arena, patterns, "|");
}

pt_status pt_figures_write(pt_arena *arena, const char *folder, pt_simulation *simulation,
                           pt_columns history, pt_words *names) {
    const unsigned has = (simulation->mesh->dimension == PT_AXES ? SOLID : 0U) |
                         (simulation->heat ? HEAT : 0U) | (simulation->mechanics ? MECHANICS : 0U) |
                         (pt_bonds_count_broken(simulation->bonds) > 0 ? DAMAGE : 0U);
    *names = (pt_words){0, PT_NEW(arena, const char *, PT_COUNT(maps) + PT_COUNT(charts))};
    PT_TRY(pt_arena_status(arena));
    for (int k = 0; k < PT_COUNT(maps); k++)
        if (!(maps[k].needs & ~has)) {
            PT_TRY(pt_part_agree(simulation->mesh->part,
                                 pt_map_write(folder, simulation, &maps[k].map)));
            names->items[names->count++] = maps[k].map.name;
        }
    for (const chart *figure = charts;
         simulation->step > 1 && pt_communicator_rank() == 0 && figure < charts + PT_COUNT(charts);
         figure++) {
        bool written = false;
        if (!(figure->needs & ~has))
            PT_TRY(write_chart(arena, folder, simulation, history, figure, &written));
        if (written)
            names->items[names->count++] = figure->name;
    }
    return pt_ok();
}
