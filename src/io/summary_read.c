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
    return pt_names_matching(arena, pt_json_texts(arena, cJSON_GetObjectItem(summary, "figures")),
                             "[A-Za-z0-9_-]+");
}

/* Version 0.1.0 wrote `warning` alone. */
pt_words pt_summary_warnings(pt_arena *arena, const cJSON *summary) {
    pt_words texts = pt_json_texts(arena, cJSON_GetObjectItem(summary, "warnings"));
    if (texts.count == 0 && pt_json_text(summary, "warning")[0])
        pt_names_add(arena, &texts, pt_arena_print(arena, "%s", pt_json_text(summary, "warning")));
    return texts;
}
