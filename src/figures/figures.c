#include "figures/figures.h"

#include "figures/histories.h"
#include "figures/load_curves.h"
#include "figures/maps.h"
#include "figures/profiles.h"
#include "figures/views.h"
#include "io/names.h"

typedef enum {
    ALWAYS = 0,
    HEAT = 1,
    MECHANICS = 2,
    DAMAGE = 4,
    SOLID = 8,
    PLANE = 16,
    SYMMETRY = 32
} need;

enum { X, Y, Z };

static const struct {
    pt_map map;
    unsigned needs;
} maps[] = {
    {{"damage_surface", PT_SHOW_DAMAGE, Z, PT_MAP_SURFACE}, DAMAGE | SOLID},
    {{"damage_surface_whole", PT_SHOW_DAMAGE, Z, PT_MAP_SURFACE | PT_MAP_WHOLE},
     DAMAGE | SOLID | SYMMETRY},
    {{"damage", PT_SHOW_DAMAGE, Z}, DAMAGE},
    {{"damage_whole", PT_SHOW_DAMAGE, Z, PT_MAP_WHOLE}, DAMAGE | PLANE | SYMMETRY},
    {{"temperature", PT_SHOW_TEMPERATURE, Z}, ALWAYS},
    {{"temperature_cracks", PT_SHOW_TEMPERATURE, Z, PT_MAP_CRACKED}, DAMAGE | PLANE},
    {{"temperature_whole", PT_SHOW_TEMPERATURE, Z, PT_MAP_CRACKED | PT_MAP_WHOLE}, SYMMETRY},
    {{"displacement", PT_SHOW_DISPLACEMENT, Z}, MECHANICS},
    {{"stress_principal", PT_SHOW_PRINCIPAL, Z}, MECHANICS},
    {{"stress_principal_whole", PT_SHOW_PRINCIPAL, Z, PT_MAP_CRACKED | PT_MAP_WHOLE},
     MECHANICS | SYMMETRY},
    {{"stress", PT_SHOW_VON_MISES, Z}, MECHANICS},
    {{"heat_flux", PT_SHOW_HEAT_FLUX, Z}, HEAT},
    {{"damage_x", PT_SHOW_DAMAGE_X, Z}, DAMAGE},
    {{"damage_y", PT_SHOW_DAMAGE_Y, Z}, DAMAGE},
    {{"damage_z", PT_SHOW_DAMAGE_Z, Y}, DAMAGE | SOLID},
    {{"conductivity_x", PT_SHOW_CONDUCTIVITY_X, Z}, HEAT | DAMAGE},
    {{"conductivity_y", PT_SHOW_CONDUCTIVITY_Y, Z}, HEAT | DAMAGE},
    {{"conductivity_z", PT_SHOW_CONDUCTIVITY_Z, Y}, HEAT | DAMAGE | SOLID},
    {{"damage_xz", PT_SHOW_DAMAGE, Y}, DAMAGE | SOLID},
    {{"damage_yz", PT_SHOW_DAMAGE, X}, DAMAGE | SOLID},
    {{"temperature_xz", PT_SHOW_TEMPERATURE, Y}, SOLID},
    {{"temperature_yz", PT_SHOW_TEMPERATURE, X}, SOLID},
};

static const struct {
    pt_history_chart chart;
    unsigned needs;
} charts[] = {
    {{"history_temperature", "probes.*.temperature", {"temperature", "T", PT_IN_DEGREES}}, HEAT},
    {{"history_displacement", "probes.*.displacement.?", {"displacement", "u", PT_IN_LENGTH}},
     MECHANICS},
    {{"history_reaction", "boundaries.*.reaction.?", {"reaction", "R", PT_IN_FORCE}}, MECHANICS},
    {{"history_energy", "energy.*", {"energy", "", PT_IN_ENERGY}}, MECHANICS},
};

static unsigned traits_of(const pt_case *problem, bool damaged) {
    bool symmetric = false;
    for (int b = 0; b < problem->boundary_count; b++)
        symmetric = symmetric || problem->boundaries[b].symmetry;
    return (problem->grid.dimension == PT_AXES ? SOLID : PLANE) |
           (problem->heat != PT_HEAT_OFF ? HEAT : 0U) |
           (problem->mechanics != PT_MECHANICS_OFF ? MECHANICS : 0U) | (damaged ? DAMAGE : 0U) |
           (symmetric ? SYMMETRY : 0U);
}

const char *pt_figures_files(pt_arena *arena, const pt_case *problem, bool drawn) {
    const unsigned may_have = traits_of(problem, pt_case_has_bonds(problem));
    const char *picture = drawn ? "|png" : "";
    pt_words patterns = {0};
    for (int k = 0; k < PT_COUNT(maps); k++)
        if (!(maps[k].needs & ~may_have))
            pt_names_add(arena, &patterns,
                         pt_arena_print(arena, "%s\\.(gp|bin%s)", maps[k].map.name, picture));
    for (int k = 0; k < PT_COUNT(charts); k++)
        if (!(charts[k].needs & ~may_have))
            pt_names_add(arena, &patterns,
                         pt_arena_print(arena, "%s\\.(gp%s)", charts[k].chart.name, picture));
    if (may_have & MECHANICS)
        pt_names_add(arena, &patterns,
                     pt_arena_print(arena,
                                    PT_DEFORMED_FIGURE "\\.(gp|bin%s)|" PT_LOAD_FIGURE
                                                       "\\.(gp|dat|csv%s)",
                                    picture, picture));
    if (may_have & PLANE)
        pt_names_add(arena, &patterns, "outline\\.dat");
    else if (may_have & DAMAGE)
        pt_names_add(
            arena, &patterns,
            pt_arena_print(arena, "cracks\\.vtu|" PT_SURFACES_FIGURE "\\.(gp|bin%s)", picture));
    for (int k = 0; k < problem->line_count; k++)
        pt_names_add(
            arena, &patterns,
            pt_arena_print(
                arena,
                PT_LINE_PREFIX
                "%s\\.csv|((displacement|damage|heat_flux|stress_principal)_)?" PT_LINE_PREFIX
                "%s\\.(gp|dat%s)",
                problem->lines[k].stem, problem->lines[k].stem, picture));
    return pt_text_join(arena, patterns, "|");
}

static pt_status write_fields(pt_scene *scene, unsigned has, pt_map_cache *cache) {
    const pt_case *problem = scene->simulation->problem;
    const pt_part *part = scene->simulation->mesh->part;
    if (has & PLANE)
        PT_TRY(pt_part_agree(part, pt_view_outline(scene)));
    else if (has & DAMAGE)
        PT_TRY(pt_part_agree(part, pt_view_crack_surfaces(scene)));
    for (int k = 0; k < PT_COUNT(maps); k++) {
        const pt_map *map = &maps[k].map;
        if ((maps[k].needs & ~has) || (map->options == PT_MAP_CRACKED && !scene->has_cracks))
            continue;
        PT_TRY(pt_part_agree(part, pt_map_write(scene, map, cache)));
        if (map->shown == PT_SHOW_DISPLACEMENT)
            PT_TRY(pt_part_agree(part, pt_view_deformed(scene)));
    }
    for (int k = 0; k < problem->line_count; k++)
        PT_TRY(pt_part_agree(part, pt_profile_write(scene, &problem->lines[k])));
    return pt_ok();
}

/* The report and the sweeps leave these results out. */
static void list_round_off(const pt_scene *scene, const pt_history_ranges *ranges) {
    cJSON *list = cJSON_AddArrayToObject(scene->album->display, "round_off");
    for (int c = 0; c < ranges->names.count; c++) {
        const char *name = ranges->names.items[c];
        const pt_unit unit = pt_label_of_result(scene->album->arena, name).unit;
        if (ranges->last[c] != 0 && fabs(ranges->last[c]) <= scene->noise.in[unit])
            cJSON_AddItemToArray(list, cJSON_CreateString(name));
    }
}

static pt_status write_histories(pt_scene *scene, unsigned has, const pt_history_ranges *ranges) {
    list_round_off(scene, ranges);
    PT_TRY(pt_load_curves_write(scene));
    for (int k = 0; scene->simulation->step > 1 && k < PT_COUNT(charts); k++)
        if (!(charts[k].needs & ~has))
            PT_TRY(pt_history_chart_write(scene, &charts[k].chart, ranges));
    return pt_ok();
}

pt_status pt_figures_write(pt_album *album, const pt_simulation *simulation, bool has_cracks) {
    const unsigned has =
        traits_of(simulation->problem, pt_bonds_count_broken(simulation->bonds) > 0);
    const pt_history_ranges ranges = pt_communicator_rank() == 0
                                         ? pt_history_ranges_read(album->arena, album->folder)
                                         : (pt_history_ranges){0};
    const int energy = pt_text_find("energy.strain", ranges.names);
    pt_scene scene = pt_scene_open(
        album, simulation, ranges.most && energy != PT_NONE ? fmax(0, ranges.most[energy]) : 0);
    cJSON_AddBoolToObject(album->display, "timed", pt_simulation_has_time(simulation));
    scene.has_cracks = has_cracks;
    pt_map_cache cache = {0};
    pt_status status = write_fields(&scene, has, &cache);
    if (status.code == PT_OK && scene.writes)
        status = write_histories(&scene, has, &ranges);
    pt_arena_release(&cache.arena);
    pt_scene_release(&scene);
    return status;
}
