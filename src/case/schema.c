#include "case/schema.h"

#include "case/keys.h"

#include <string.h>
#include <strings.h>

const char *pt_schema_name(const pt_ini_section *section, const char *kind) {
    const size_t length = strlen(kind);
    return strncasecmp(section->name, kind, length) == 0 && section->name[length] == '.'
               ? section->name + length + 1
               : NULL;
}

static void append(pt_arena *arena, pt_words *words, const char *word) {
    if (PT_RESERVE(arena, words->items, words->count + 1))
        words->items[words->count++] = word;
}

static pt_status refuse_key(pt_arena *arena, const pt_ini_section *section,
                            const pt_section_kind *kind, const pt_ini_entry *entry) {
    const char *hint = "";
    const pt_section_kind *other = NULL;
    for (int row = 0; !hint[0] && (other = pt_section_kind_get(row)); row++)
        if (!other->any_key && pt_key_find(other->name, entry->key))
            hint = pt_arena_print(arena, ", and [%s%s] has this one", other->name,
                                  other->naming == PT_NAMED ? ".NAME" : "");
    pt_words keys = {0};
    for (int k = 0; k < kind->key_count; k++)
        append(arena, &keys, kind->keys[k].name);
    PT_TRY(pt_arena_status(arena));
    return pt_refuse(entry->origin, "unknown key '%s' in [%s]; the nearest valid one is '%s'%s",
                     entry->key, section->name, pt_text_nearest(entry->key, keys), hint);
}

static pt_status refuse_section(pt_arena *arena, const pt_ini_section *section) {
    pt_words known = {0};
    for (int row = 0; pt_section_kind_get(row); row++)
        append(arena, &known, pt_section_kind_get(row)->name);
    const char *kind =
        pt_arena_print(arena, "%.*s", (int)strcspn(section->name, "."), section->name);
    PT_TRY(pt_arena_status(arena));
    return pt_refuse(section->origin, "unknown section [%s]; the nearest valid one is [%s]",
                     section->name, pt_text_nearest(kind, known));
}

static pt_status check_section(pt_arena *arena, const pt_ini_section *section) {
    const pt_section_kind *kind = pt_section_kind_find(section->name);
    if (!kind)
        return refuse_section(arena, section);
    const char *name = pt_schema_name(section, kind->name);
    if (name ? !name[0] : kind->naming == PT_NAMED)
        return pt_refuse(section->origin, "[%s] needs a name, as in [%s.first]", section->name,
                         kind->name);
    if (kind->naming == PT_UNNAMED && name)
        return pt_refuse(section->origin, "[%s] takes no name; write [%s]", section->name,
                         kind->name);
    for (int e = 0; e < section->count; e++)
        if (!pt_key_find(kind->name, section->entries[e].key))
            return refuse_key(arena, section, kind, &section->entries[e]);
    return pt_ok();
}

pt_status pt_schema_check(const pt_ini *ini) {
    for (int s = 0; s < ini->count; s++)
        PT_TRY(check_section(ini->arena, &ini->sections[s]));
    return pt_ok();
}
