/* A case file as text: sections and keys, each with the place where it was written. */
#ifndef PT_CASE_INI_H
#define PT_CASE_INI_H

#include "base/text.h"

typedef struct {
    const char *key, *value;
    pt_origin origin;
    bool is_formula, is_default; /* noted when the value is read */
} pt_ini_entry;

/* Whether it comes from the command line. */
static inline bool pt_ini_is_setting(const pt_ini_entry *entry) {
    return entry->origin.line <= 0;
}

typedef struct {
    const char *name;
    pt_origin origin;
    int count;
    pt_ini_entry *entries;
} pt_ini_section;

typedef struct {
    pt_arena *arena; /* borrowed; owns all that follows */
    const char *path;
    int count;
    pt_ini_section *sections;
    pt_ini_section settings; /* the command line's last value for each SECTION.KEY */
    pt_ini_section replaced; /* the entries that the command line changed or removed */
} pt_ini;

/* Refuses lines that are not INI, and repeated sections and keys. `text` is UTF-8. */
pt_status pt_ini_parse(pt_arena *arena, const char *path, const char *text, pt_ini *ini);

/* NULL if there is none. */
pt_ini_section *pt_ini_section_find(const pt_ini *ini, const char *name);
pt_ini_entry *pt_ini_entry_find(const pt_ini_section *section, const char *key);

/* NULL if there is no memory. */
pt_ini_section *pt_ini_section_add(pt_ini *ini, const char *name, pt_origin origin);
pt_status pt_ini_entry_insert(pt_ini *ini, pt_ini_section *section, int position,
                              pt_ini_entry entry);

/* Without the quotes, if the whole text stands in one pair. */
const char *pt_ini_unquote(pt_arena *arena, const char *text);

#endif
