#include "case/ini.h"

#include <ctype.h>
#include <ini.h>
#include <stdio.h>
#include <string.h>

/* inih splits long lines and section names, joins indented lines and gives no line numbers. So it
 * gets only the start of each trimmed line, to find where the value begins; the value itself is
 * taken from the whole line. */
typedef struct {
    pt_ini *ini;
    const char *rest, *line, *buffer;
    pt_origin origin;
    pt_status status;
} feeder;

pt_ini_section *pt_ini_section_find(const pt_ini *ini, const char *name) {
    for (int s = 0; s < ini->count; s++)
        if (pt_text_same(ini->sections[s].name, name))
            return &ini->sections[s];
    return NULL;
}

pt_ini_entry *pt_ini_entry_find(const pt_ini_section *section, const char *key) {
    for (int e = 0; section && e < section->count; e++)
        if (pt_text_same(section->entries[e].key, key))
            return &section->entries[e];
    return NULL;
}

pt_ini_section *pt_ini_section_add(pt_ini *ini, const char *name, pt_origin origin) {
    if (!PT_RESERVE(ini->arena, ini->sections, ini->count + 1))
        return NULL;
    ini->sections[ini->count] = (pt_ini_section){.name = name, .origin = origin};
    return &ini->sections[ini->count++];
}

pt_status pt_ini_entry_insert(pt_ini *ini, pt_ini_section *section, int position,
                              pt_ini_entry entry) {
    if (!PT_RESERVE(ini->arena, section->entries, section->count + 1))
        return pt_out_of_memory();
    for (int e = section->count++; e > position; e--)
        section->entries[e] = section->entries[e - 1];
    section->entries[position] = entry;
    return pt_ok();
}

const char *pt_ini_unquote(pt_arena *arena, const char *text) {
    const size_t length = strlen(text);
    if (length >= 2 && strchr("\"'", text[0]) && strchr(text + 1, text[0]) == text + length - 1)
        return pt_text_trim(arena, text + 1, length - 2);
    return text;
}

/* A # or ; directly after a value and before a number, as in "0,0;1,1", starts no comment. The
 * value is then refused, rather than silently cut short. */
static size_t comment_start(const char *line, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const char *closing =
            strchr(line[0] == '[' && i == 0 ? "[" : "\"'", line[i])
                ? memchr(line + i + 1, line[i] == '[' ? ']' : line[i], length - i - 1)
                : NULL;
        if (closing)
            i = (size_t)(closing - line);
        if (line[i] != '#' && line[i] != ';')
            continue;
        const size_t next = i + 1 + strspn(line + i + 1, " \t");
        const bool glued = i > 0 && !isspace((unsigned char)line[i - 1]) && line[i - 1] != ']';
        if (!glued || next >= length || !strchr("0123456789+-.(", line[next]))
            return i;
    }
    return length;
}

static pt_status open_section(feeder *f) {
    const size_t length = strlen(f->line);
    if (f->line[length - 1] != ']')
        return pt_refuse(f->origin, "a section's name must end with ']', alone on its line");
    const char *name = pt_text_trim(f->ini->arena, f->line + 1, length - 2);
    const pt_ini_section *earlier = pt_ini_section_find(f->ini, name);
    if (earlier)
        return pt_refuse(f->origin, "[%s] is repeated; it began on line %d", name,
                         earlier->origin.line);
    return pt_ini_section_add(f->ini, name, f->origin) ? pt_ok() : pt_out_of_memory();
}

static pt_status check_characters(const feeder *f) {
    for (const char *c = f->line; *c; c += pt_text_character_length(c))
        if (pt_text_character_length(c) == 0 || (iscntrl((unsigned char)*c) && *c != '\t'))
            return pt_refuse(f->origin, "byte 0x%02X is not text; save the file as UTF-8",
                             (unsigned char)*c);
    return pt_ok();
}

static char *feed_line(char *buffer, int size, void *stream) {
    feeder *f = stream;
    if (!*f->rest || f->status.code != PT_OK)
        return NULL;
    const char *start = f->rest + strspn(f->rest, " \t");
    const size_t length = strcspn(start, "\n");
    f->rest = start + length + (start[length] != '\0');
    f->origin.line++;
    f->line = pt_text_trim(f->ini->arena, start, comment_start(start, length));
    f->buffer = buffer;
    f->status = check_characters(f);
    if (f->status.code == PT_OK && f->line[0] == '[')
        f->status = open_section(f);
    snprintf(buffer, (size_t)size, "%.*s\n", size - 3, f->line[0] == '[' ? "" : f->line);
    return f->status.code == PT_OK ? buffer : NULL;
}

static pt_status add_entry(feeder *f, const char *key, const char *value) {
    pt_ini *ini = f->ini;
    if (!ini->sections)
        return pt_refuse(f->origin, "'%s' stands before any [section]", key);
    pt_ini_section *section = &ini->sections[ini->count - 1];
    const pt_ini_entry *earlier = pt_ini_entry_find(section, key);
    if (earlier)
        return pt_refuse(f->origin, "'%s' is repeated in [%s]; line %d has '%s' already", key,
                         section->name, earlier->origin.line, earlier->key);
    const pt_ini_entry entry = {
        pt_arena_print(ini->arena, "%s", key),
        pt_ini_unquote(ini->arena, pt_text_trim(ini->arena, value, strlen(value))), f->origin};
    if (!entry.value[0])
        return pt_refuse(f->origin, "'%s' has no value", key);
    return pt_ini_entry_insert(ini, section, section->count, entry);
}

static int take_entry(void *user, const char *section, const char *key, const char *value) {
    (void)section;
    feeder *f = user;
    const size_t start = (size_t)(value - f->buffer);
    f->status = add_entry(f, key, start < strlen(f->line) ? f->line + start : "");
    return true;
}

pt_status pt_ini_parse(pt_arena *arena, const char *path, const char *text, pt_ini *ini) {
    *ini = (pt_ini){.arena = arena, .path = path};
    feeder f = {.ini = ini, .rest = text, .origin = {path, 0}, .status = pt_ok()};
    const int bad_line = ini_parse_stream(feed_line, &f, take_entry, &f);
    if (bad_line > 0)
        return pt_refuse((pt_origin){path, bad_line}, "expected 'key = value' or '[section]'");
    PT_TRY(f.status);
    return pt_arena_status(arena);
}
