#include "case/keys.h"

#include <string.h>
#include <strings.h>

const pt_section_kind *pt_section_kind_find(const char *section) {
    const size_t length = strcspn(section, ".");
    const pt_section_kind *kind = NULL;
    for (int row = 0; (kind = pt_section_kind_get(row)); row++)
        if (strlen(kind->name) == length && strncasecmp(kind->name, section, length) == 0)
            break;
    return kind;
}

const pt_key *pt_key_find(const char *section, const char *name) {
    const pt_section_kind *kind = pt_section_kind_find(section);
    for (int k = 0; kind && k < kind->key_count; k++)
        if (kind->any_key || pt_text_same(kind->keys[k].name, name))
            return &kind->keys[k];
    return NULL;
}

pt_words pt_key_choices(pt_arena *arena, const pt_key *key) {
    if (key->choices)
        return pt_text_split(arena, key->choices);
    pt_words names = {0};
    for (int row = 0; key->row_name && key->row_name(row); row++)
        if (PT_RESERVE(arena, names.items, names.count + 1))
            names.items[names.count++] = key->row_name(row);
    return names;
}

const char *pt_key_default_text(pt_arena *arena, const pt_key *key) {
    const pt_words choices = pt_key_choices(arena, key);
    return choices.count > 0 ? choices.items[0] : key->fallback.text;
}

double pt_key_default_number(const pt_key *key, int position) {
    return key->fallback.values[key->count == PT_TWO_VALUES && position == 1];
}

bool pt_key_is_default(pt_arena *arena, const pt_key *key, const cJSON *value) {
    const char *text = key ? pt_key_default_text(arena, key) : NULL;
    if (!text || !value)
        return false;
    if (!key->fallback.text)
        return cJSON_IsString(value) && strcmp(value->valuestring, text) == 0;
    if (!cJSON_IsArray(value))
        return cJSON_GetNumberValue(value) == pt_key_default_number(key, 0);
    int position = 0;
    for (const cJSON *item = value->child; item; item = item->next)
        if (cJSON_GetNumberValue(item) != pt_key_default_number(key, position++))
            return false;
    return position > 0;
}
