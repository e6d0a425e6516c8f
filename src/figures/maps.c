#include "figures/maps.h"

#include <string.h>

enum { MOST_PIXELS = 700, PIXELS_PER_CELL = 4 };

int pt_map_most_damaged_face(const pt_simulation *simulation) {
    const pt_mesh *mesh = simulation->mesh;
    double sums[PT_FACES] = {0};
    for (pt_index f = 0; f < mesh->facets.count; f++)
        if (mesh->facet_face[f] != PT_NONE && pt_mesh_owns_cell(mesh, &mesh->facets, f))
            for (int n = 0; n < pt_cells_size(&mesh->facets, f); n++)
                sums[mesh->facet_face[f]] +=
                    simulation->damage->scalar[pt_cells_nodes(&mesh->facets, f)[n]];
    pt_part_reduce(mesh->part, PT_SUM, PT_FACES, sums);
    const double tie = 1 + 1e-6;
    int most = PT_NONE;
    for (int face = PT_FACES - 1; face >= 0; face--)
        if (!pt_scene_is_symmetry(simulation, face) &&
            sums[face] > (most == PT_NONE ? 0 : tie * sums[most]))
            most = face;
    return most;
}

/* A grid is shown by its own nodes or cells, and anything else is sampled. gnuplot draws no image
 * of a single row. */
static pt_raster choose_raster(const pt_scene *scene, const pt_map *map, int face) {
    const pt_mesh *mesh = scene->simulation->mesh;
    pt_raster r = pt_raster_plan(mesh, face == PT_NONE ? map->normal : face / 2, PIXELS_PER_CELL,
                                 MOST_PIXELS);
    if (face != PT_NONE)
        r.level = pt_grid_face(&mesh->whole.box, face);
    else if (mesh->is_grid) {
        r.on_nodes = !scene->field.on_cells;
        for (int k = 0; k < 2; k++)
            r.cells[k] = (int)pt_index_max(mesh->whole.box.cells[r.axes[k]], 2 - r.on_nodes);
    }
    return r;
}

static pt_status fill(pt_arena *arena, const pt_scene *scene, int component, pt_map_cache *cache,
                      pt_raster *r) {
    const pt_mesh *mesh = scene->simulation->mesh;
    const pt_raster *last = &cache->raster;
    r->values = PT_NEW(arena, double, pt_raster_pixels(r));
    PT_TRY(pt_arena_status(arena));
    if (mesh->is_grid && mesh->dimension == 2 && !mesh->part &&
        pt_raster_pixels(r) == (r->on_nodes ? mesh->node_count : mesh->elements.count)) {
        for (pt_index p = 0; p < pt_raster_pixels(r); p++)
            r->values[p] = pt_field_scalar(mesh, &scene->field, p, component);
        return pt_ok();
    }
    if (last->normal != r->normal || last->level != r->level || last->on_nodes != r->on_nodes ||
        last->cells[0] != r->cells[0] || last->cells[1] != r->cells[1]) {
        pt_arena_release(&cache->arena);
        cache->raster = *r;
        cache->samples = pt_raster_locate(&cache->arena, mesh, r);
        PT_TRY(pt_arena_status(&cache->arena));
    }
    pt_samples_read(&cache->samples, mesh, &scene->field, component, r->values);
    return pt_ok();
}

/* A hot spot or a thin cooled layer is a result, where the peak of a stress is a singularity. */
pt_scale pt_map_scale(const pt_shown *shown, const pt_raster *raster) {
    const bool bounded = shown->label.unit == PT_IN_NUMBERS || shown->field == PT_CONDUCTIVITY;
    return pt_raster_scale(raster, bounded ? 1 : shown->field == PT_TEMPERATURE ? 0.25 : 0);
}

pt_status pt_map_begin(const pt_scene *scene, const char *name, const pt_shown *shown,
                       const pt_raster *raster, pt_scale scale, pt_file *script) {
    const pt_album *album = scene->album;
    const pt_mesh *mesh = scene->simulation->mesh;
    pt_file data;
    PT_TRY(pt_file_begin(&data, album->folder, pt_arena_print(album->arena, "%s.bin", name)));
    for (pt_index p = 0; p < pt_raster_pixels(raster); p++)
        fwrite(&(float){(float)raster->values[p]}, sizeof(float), 1, data.stream);
    PT_TRY(pt_file_commit(&data));

    PT_TRY(pt_script_begin(script, album->folder, name));
    pt_album_label(album, script, "", shown->label);
    pt_script_text(script, "colours", shown->palette);
    pt_script_text(
        script, "axis_names",
        (char[]){"xyz"[raster->axes[0]], "xyz"[raster->axes[1]], "xyz"[raster->normal], '\0'});
    const bool any = scale.low <= scale.high;
    const pt_parameter numbers[] = {
        {"t", scene->simulation->time},
        {"low", any ? (float)scale.low : 0},
        {"high", any ? (float)scale.high : 1},
        {"x0", raster->origin[0]},
        {"y0", raster->origin[1]},
        {"width", raster->size[0]},
        {"height", raster->size[1]},
        {"nx", raster->cells[0]},
        {"ny", raster->cells[1]},
        {"on_nodes", raster->on_nodes},
        {"sampled", !mesh->is_grid},
        {"sliced", mesh->dimension == PT_AXES},
        {"slice", raster->level},
        {"least", (float)scale.least},
        {"most", (float)scale.most},
        {"timed", pt_simulation_has_time(scene->simulation)},
    };
    for (int k = 0; k < PT_COUNT(numbers); k++)
        pt_script_number(script, numbers[k].name, numbers[k].value);
    pt_album_unit(album, script, "length_unit", PT_IN_LENGTH);
    pt_album_unit(album, script, "time_unit", PT_IN_TIME);
    return pt_ok();
}

static const char *caption_of(pt_arena *arena, const pt_map *map, const pt_raster *r, bool solid) {
    const char *words = pt_shown_table[map->shown].label.words,
               *axis = map->shown >= PT_SHOW_CONDUCTIVITY_X
                           ? pt_arena_print(arena, " along %c",
                                            'x' + (int)map->shown - PT_SHOW_CONDUCTIVITY_X)
                       : map->shown >= PT_SHOW_DAMAGE_X
                           ? pt_arena_print(arena, " across material axis %d",
                                            1 + (int)map->shown - PT_SHOW_DAMAGE_X)
                           : "";
    return pt_arena_print(
        arena, "The %s%s%s%s%s.", words, axis,
        map->options & PT_MAP_SURFACE ? " on the most damaged face"
        : solid ? pt_arena_print(arena, " in the middle slice across %c", "xyz"[r->normal])
                : "",
        map->options & PT_MAP_CRACKED ? ", with the cracks" : "",
        map->options & PT_MAP_WHOLE ? ", completed by its mirror images" : "");
}

/* A sweep lays the maps of its runs side by side by these notes. */
static void enter(pt_scene *scene, const pt_map *map, const pt_raster *r, int face,
                  pt_scale scale) {
    pt_album *album = scene->album;
    const pt_shown *shown = &pt_shown_table[map->shown];
    const pt_unit unit = shown->label.unit;
    const char *caption =
        caption_of(album->arena, map, r, scene->simulation->mesh->dimension == PT_AXES);
    const bool round_off = fmax(fabs(scale.least), fabs(scale.most)) <= scene->noise.in[unit];
    cJSON *entry =
        !pt_noise_hides(&scene->noise, unit, scale.least, scale.most)
            ? pt_album_add(album, map->name, caption)
            : pt_album_omit(album, map->name,
                            map->options || scale.least > scale.most
                                ? ""
                                : pt_arena_print(album->arena, "%.*s is uniform, at %.5g%s%s.",
                                                 (int)strlen(caption) - 1, caption,
                                                 round_off ? 0 : scale.most,
                                                 album->units.names[unit][0] ? " " : "",
                                                 album->units.names[unit]));
    const pt_parameter notes[] = {
        {"low", scale.low},    {"high", scale.high},      {"least", scale.least},
        {"most", scale.most},  {"x0", r->origin[0]},      {"y0", r->origin[1]},
        {"width", r->size[0]}, {"height", r->size[1]},    {"nx", r->cells[0]},
        {"ny", r->cells[1]},   {"on_nodes", r->on_nodes}, {"normal", r->normal},
        {"face", face}};
    for (int k = 0; k < PT_COUNT(notes); k++)
        cJSON_AddNumberToObject(entry, notes[k].name, notes[k].value);
}

static pt_status write_map(pt_arena *arena, pt_scene *scene, const pt_map *map,
                           pt_map_cache *cache) {
    const pt_shown *shown = &pt_shown_table[map->shown];
    const int face =
        map->options & PT_MAP_SURFACE ? pt_map_most_damaged_face(scene->simulation) : PT_NONE;
    if ((map->options & PT_MAP_SURFACE) && face == PT_NONE)
        return pt_ok();
    PT_TRY(pt_scene_hold(scene, shown->field));
    pt_raster r = choose_raster(scene, map, face);
    PT_TRY(fill(arena, scene, shown->component, cache, &r));
    if (!scene->writes)
        return pt_ok();
    const pt_scale scale = pt_map_scale(shown, &r);
    double planes[2] = {NAN, NAN};
    for (int side = 0; (map->options & PT_MAP_WHOLE) && side < 4; side++)
        if (scene->mirrored[2 * r.axes[side / 2] + side % 2]) {
            planes[side / 2] = r.origin[side / 2] + (side % 2) * r.size[side / 2];
            pt_raster_mirror(arena, side / 2, side % 2, &r);
        }
    PT_TRY(pt_arena_status(arena));
    if ((map->options & PT_MAP_WHOLE) && isnan(planes[0]) && isnan(planes[1]))
        return pt_ok();
    pt_map drawn = *map;
    if (!scene->has_cracks || scene->simulation->mesh->dimension == PT_AXES)
        drawn.options &= ~(unsigned)PT_MAP_CRACKED;
    pt_file script;
    PT_TRY(pt_map_begin(scene, map->name, shown, &r, scale, &script));
    pt_script_number(&script, "cracked", (drawn.options & PT_MAP_CRACKED) != 0);
    pt_script_number(&script, "mirror_x", planes[0]);
    pt_script_number(&script, "mirror_y", planes[1]);
    enter(scene, &drawn, &r, face, scale);
    return pt_script_commit(&script, "frame colours field", scene->album->warnings);
}

pt_status pt_map_write(pt_scene *scene, const pt_map *map, pt_map_cache *cache) {
    pt_arena arena = {0};
    const pt_status status = write_map(&arena, scene, map, cache);
    pt_arena_release(&arena);
    return status;
}
