#include "figures/album.h"

#include "io/names.h"

pt_album pt_album_open(pt_arena *arena, const char *folder, pt_warnings *warnings,
                       const cJSON *resolved_case, int dimension) {
    const pt_album album = {arena, folder, warnings, pt_units_of(arena, resolved_case, dimension),
                            .display = cJSON_CreateObject()};
    cJSON_AddNumberToObject(album.display, "dimension", dimension);
    cJSON_AddObjectToObject(album.display, "figures");
    return album;
}

static cJSON *add_entry(pt_album *album, const char *name, const char *key, const char *text) {
    cJSON *entry = cJSON_AddObjectToObject(cJSON_GetObjectItem(album->display, "figures"), name);
    cJSON_AddStringToObject(entry, key, text);
    return entry;
}

cJSON *pt_album_add(pt_album *album, const char *name, const char *caption) {
    pt_names_add(album->arena, &album->names, pt_arena_print(album->arena, "%s", name));
    return add_entry(album, name, "caption", caption);
}

cJSON *pt_album_omit(pt_album *album, const char *name, const char *reason) {
    return add_entry(album, name, "omitted", reason);
}

void pt_album_describe(const pt_album *album, cJSON *summary) {
    cJSON *names = cJSON_AddArrayToObject(summary, "figures");
    for (int k = 0; k < album->names.count; k++)
        cJSON_AddItemToArray(names, cJSON_CreateString(album->names.items[k]));
    cJSON_AddItemReferenceToObject(summary, PT_DISPLAY_MEMBER, album->display);
}

const cJSON *pt_album_entry(const cJSON *summary, const char *name) {
    return cJSON_GetObjectItemCaseSensitive(
        cJSON_GetObjectItem(cJSON_GetObjectItem(summary, PT_DISPLAY_MEMBER), "figures"), name);
}

void pt_album_unit(const pt_album *album, pt_file *script, const char *variable, pt_unit unit) {
    pt_script_text(script, variable,
                   pt_markup_text(&script->arena, PT_GNUPLOT, album->units.names[unit]));
}

void pt_album_label(const pt_album *album, pt_file *script, const char *prefix, pt_label label) {
    pt_arena *arena = &script->arena;
    pt_script_text(script, pt_arena_print(arena, "%slabel", prefix),
                   pt_markup_text(arena, PT_GNUPLOT, label.words));
    pt_script_text(script, pt_arena_print(arena, "%ssymbol", prefix),
                   pt_markup_symbol(arena, PT_GNUPLOT, label.symbol));
    pt_album_unit(album, script, pt_arena_print(arena, "%sunit", prefix), label.unit);
}
