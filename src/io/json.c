#include "io/json.h"

#include "base/files.h"
#include "io/names.h"

#include <string.h>

cJSON *pt_json_read(const char *folder, const char *name) {
    pt_arena arena = {0};
    char *text = NULL;
    const pt_status status =
        pt_file_read(&arena, pt_arena_print(&arena, "%s/%s", folder, name), &text, NULL);
    cJSON *json = status.code == PT_OK ? cJSON_Parse(text) : NULL;
    pt_arena_release(&arena);
    return json;
}

pt_status pt_json_write(const char *folder, const char *name, const cJSON *json) {
    char *text = cJSON_Print(json);
    if (!text)
        return pt_out_of_memory();
    pt_file file;
    pt_status status = pt_file_begin(&file, folder, name);
    if (status.code == PT_OK) {
        fprintf(file.stream, "%s\n", text);
        status = pt_file_commit(&file);
    }
    cJSON_free(text);
    return status;
}

const char *pt_json_text(const cJSON *json, const char *key) {
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(json, key));
    return text ? text : "";
}

bool pt_json_has_text(const cJSON *json, const char *key, const char *text) {
    return strcmp(pt_json_text(json, key), text) == 0;
}

const char *pt_json_print(pt_arena *arena, const cJSON *json) {
    char *printed = cJSON_PrintUnformatted(json);
    const char *text = pt_arena_print(arena, "%s", printed ? printed : "");
    cJSON_free(printed);
    return text;
}

pt_words pt_json_texts(pt_arena *arena, const cJSON *list) {
    pt_words texts = {0};
    const cJSON *item = NULL;
    cJSON_ArrayForEach (item, list) {
        if (cJSON_IsString(item))
            pt_names_add(arena, &texts, pt_arena_print(arena, "%s", item->valuestring));
    }
    return texts;
}
