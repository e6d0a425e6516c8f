#include "io/json.h"

#include "base/files.h"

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

/* The first key of `one` that `other` lacks or has otherwise. */
static const char *first_unshared(pt_arena *arena, const cJSON *one, const cJSON *other) {
    const cJSON *section = NULL, *item = NULL;
    cJSON_ArrayForEach (section, one) {
        if (!section->string || strcmp(section->string, "output") == 0)
            continue;
        const cJSON *twin = cJSON_GetObjectItemCaseSensitive(other, section->string);
        cJSON_ArrayForEach (item, section) {
            if (!cJSON_Compare(item, cJSON_GetObjectItemCaseSensitive(twin, item->string), true))
                return pt_arena_print(arena, "%s.%s", section->string,
                                      item->string ? item->string : "");
        }
    }
    return NULL;
}

const char *pt_json_case_difference(pt_arena *arena, const cJSON *stored, const cJSON *resolved) {
    const char *key = first_unshared(arena, resolved, stored);
    return key ? key : first_unshared(arena, stored, resolved);
}
