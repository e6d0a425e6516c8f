#include "io/json.h"
#include "io/names.h"
#include "io/summary.h"

cJSON *pt_summary_read(const char *folder) {
    cJSON *summary = pt_json_read(folder, PT_SUMMARY_NAME);
    if (cJSON_IsNumber(cJSON_GetObjectItem(summary, "format")) &&
        pt_json_text(summary, "status")[0] &&
        (cJSON_IsObject(cJSON_GetObjectItem(summary, "case")) ||
         cJSON_HasObjectItem(summary, "failed_runs")))
        return summary;
    cJSON_Delete(summary);
    return NULL;
}

pt_words pt_summary_figures(pt_arena *arena, const cJSON *summary) {
    pt_words names = {0};
    const cJSON *figure = NULL;
    cJSON_ArrayForEach (figure, cJSON_GetObjectItem(summary, "figures")) {
        const char *name = cJSON_GetStringValue(figure);
        if (name && pt_name_matches(name, "[A-Za-z0-9_-]+"))
            pt_names_add(arena, &names, pt_arena_print(arena, "%s", name));
    }
    return names;
}

/* Version 0.1.0 wrote `warning` alone. */
pt_words pt_summary_warnings(pt_arena *arena, const cJSON *summary) {
    pt_words texts = {0};
    const cJSON *warning = NULL;
    cJSON_ArrayForEach (warning, cJSON_GetObjectItem(summary, "warnings")) {
        if (cJSON_IsString(warning))
            pt_names_add(arena, &texts, pt_arena_print(arena, "%s", warning->valuestring));
    }
    if (texts.count == 0 && pt_json_text(summary, "warning")[0])
        pt_names_add(arena, &texts, pt_arena_print(arena, "%s", pt_json_text(summary, "warning")));
    return texts;
}
