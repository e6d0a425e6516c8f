#include "case/overrides.h"

#include "base/encoding.h"
#include "case/formula_names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static int first_mention(const pt_ini_section *section, const char *name) {
    int e = 0;
    while (e < section->count && !pt_formula_mentions(section->entries[e].value, name))
        e++;
    return e;
}

static bool same_value(const char *a, const char *b) {
    char *end_a = NULL, *end_b = NULL;
    const bool equal = strtod(a, &end_a) == strtod(b, &end_b);
    return pt_text_same(a, b) || (equal && *a && *b && !*end_a && !*end_b);
}

static pt_status note_setting(pt_ini *ini, const char *section, pt_ini_entry entry,
                              pt_warnings *warnings) {
    const char *key = entry.key;
    entry.key = pt_arena_print(ini->arena, "%s.%s", section, key);
    pt_ini_entry *earlier = pt_ini_entry_find(&ini->settings, entry.key);
    if (!earlier)
        return pt_ini_entry_insert(ini, &ini->settings, ini->settings.count, entry);
    if (!same_value(earlier->value, entry.value))
        pt_warn_at(warnings, pt_arena_print(ini->arena, "set twice %s", entry.key), entry.origin,
                   "'%s' is set twice on the command line, and the earlier value '%.200s' has no "
                   "effect; give it once",
                   key, earlier->value);
    *earlier = entry;
    return pt_ok();
}

pt_status pt_ini_override(pt_ini *ini, const char *setting, pt_warnings *warnings) {
    pt_arena *arena = ini->arena;
    char *text = NULL;
    PT_TRY(pt_encoding_normalise(arena, "--set", setting, strlen(setting), &text));
    const pt_origin origin = {pt_arena_print(arena, "%s: --set %.200s", ini->path, text), 0};
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return pt_refuse(origin, "expected NAME=VALUE");
    for (const char *c = text; *c; c += pt_text_character_length(c))
        if (pt_text_character_length(c) == 0 || iscntrl((unsigned char)*c))
            return pt_refuse(origin, "byte 0x%02X is not UTF-8 text", (unsigned char)*c);
    const char *name = pt_text_trim(arena, text, (size_t)(equals - text)),
               *dot = strrchr(name, '.');
    const char *section_name = dot ? pt_text_trim(arena, name, (size_t)(dot - name)) : "parameters";
    const pt_ini_entry entry = {
        dot ? dot + 1 : name,
        pt_ini_unquote(arena, pt_text_trim(arena, equals + 1, strlen(equals + 1))), origin};

    pt_ini_section *section = pt_ini_section_find(ini, section_name);
    pt_ini_entry *old = pt_ini_entry_find(section, entry.key);
    PT_TRY(note_setting(ini, section_name, entry, warnings));
    if (old)
        PT_TRY(pt_ini_entry_insert(ini, &ini->replaced, ini->replaced.count, *old));
    if (!entry.value[0]) {
        if (!old)
            return pt_refuse(origin, "there is no such key to remove");
        section->count--;
        memmove(old, old + 1, (size_t)(section->entries + section->count - old) * sizeof *old);
        return pt_ok();
    }
    if (old) {
        *old = (pt_ini_entry){old->key, entry.value, origin};
        return pt_ok();
    }
    if (!section)
        section = pt_ini_section_add(ini, section_name, origin);
    if (!section)
        return pt_out_of_memory();
    return pt_ini_entry_insert(ini, section, first_mention(section, entry.key),
                               (pt_ini_entry){entry.key, entry.value, {origin.file, PT_NONE}});
}

pt_status pt_ini_check_added(const pt_ini *ini) {
    const pt_ini_section *parameters = pt_ini_section_find(ini, "parameters");
    if (!parameters)
        return pt_ok();
    pt_words written = {0, PT_NEW(ini->arena, const char *, parameters->count)};
    PT_TRY(pt_arena_status(ini->arena));
    for (int e = 0; e < parameters->count; e++)
        if (parameters->entries[e].origin.line != PT_NONE)
            written.items[written.count++] = parameters->entries[e].key;
    for (const pt_ini_entry *entry = parameters->entries;
         entry && entry < parameters->entries + parameters->count; entry++) {
        bool used = entry->origin.line != PT_NONE;
        for (int s = 0; s < ini->count; s++)
            used = used || first_mention(&ini->sections[s], entry->key) < ini->sections[s].count;
        if (!used && written.count > 0)
            return pt_refuse(
                entry->origin,
                "the case has no parameter '%s' (the nearest is '%s'); set a key as section.key",
                entry->key, pt_text_nearest(entry->key, written));
        if (!used)
            return pt_refuse(entry->origin,
                             "the case has no parameter '%s'; set a key as section.key",
                             entry->key);
    }
    return pt_ok();
}
