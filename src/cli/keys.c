#include "cli/keys.h"

#include "case/keys.h"

#include <stdio.h>
#include <string.h>

/* One key in words, with literal text in backquotes. */
typedef struct {
    const char *name, *values, *fallback, *help; /* `fallback` is empty if there is none */
} description;

typedef struct {
    const char *name;
    void (*begin_section)(const char *title);
    void (*print_key)(const description *key);
} layout;

static const char *describe_type(pt_arena *arena, const pt_key *key) {
    const char *noun = key->type == PT_KEY_FIELD ? "field" : "number";
    if (key->type == PT_KEY_PATH)
        return "a path";
    if (key->type == PT_KEY_NAMES)
        return "a list of names";
    switch (key->count) {
    case PT_ONE_VALUE:
        return pt_arena_print(arena, "a %s", noun);
    case PT_TWO_VALUES:
        return pt_arena_print(arena, "two %ss", noun);
    case PT_PER_AXIS:
        return pt_arena_print(arena, "a %s per axis", noun);
    case PT_ONE_OR_PER_AXIS:
        return pt_arena_print(arena, "a %s, or one per material axis", noun);
    case PT_ONE_OR_PER_PLANE:
        return pt_arena_print(arena, "a %s, or one per material plane", noun);
    case PT_COORDINATES:
        break;
    }
    return "coordinates";
}

static const char *describe_values(pt_arena *arena, const pt_key *key) {
    const pt_words choices = pt_key_choices(arena, key);
    if (choices.count > 0)
        return pt_arena_print(arena, "`%s`", pt_text_join(arena, choices, "`, `"));
    if (!key->range)
        return describe_type(arena, key);
    /* Such a wording, as "a whole number from 0 to 9", has its own noun. */
    if (key->count == PT_ONE_VALUE && strncmp(key->range->wording, "a ", 2) == 0)
        return key->range->wording;
    return pt_arena_print(arena, "%s; %s", describe_type(arena, key), key->range->wording);
}

static description describe(pt_arena *arena, const pt_key *key) {
    const char *text = pt_key_default_text(arena, key),
               *fallback = key->if_absent ? key->if_absent : "";
    const char *locals =
        pt_arena_print(arena, "%s%s%s", key->locals & PT_OF_TEMPERATURE ? ", `temperature`" : "",
                       key->locals & PT_OF_NORMAL ? ", the normal" : "",
                       key->locals & PT_OF_OPENING ? ", `opening`" : "");
    return (description){key->name,
                         pt_arena_print(arena, "%s%s%s", describe_values(arena, key),
                                        locals[0] ? "; may use" : "", locals + (locals[0] != 0)),
                         text ? pt_arena_print(arena, "`%s`", text) : fallback, key->help};
}

static void print_plain(const char *text) {
    for (; *text; text++)
        if (*text != '`')
            putchar(*text);
}

static void begin_text(const char *title) {
    printf("%s\n", title);
}

static void print_text(const description *key) {
    printf("  %-22s ", key->name);
    print_plain(key->values);
    print_plain(key->fallback[0] ? "; default: " : "");
    print_plain(key->fallback);
    printf("\n      ");
    print_plain(key->help);
    printf(".\n");
}

static void begin_markdown(const char *title) {
    printf("## %s\n\n| Key | Values | Default | Meaning |\n|---|---|---|---|\n", title);
}

static void print_markdown(const description *key) {
    printf("| `%s` | %s | %s | %s |\n", key->name, key->values, key->fallback, key->help);
}

static void print_escaped(const char *text) {
    for (bool bold = false; *text; text++)
        if (*text == '`') {
            bold = !bold;
            fputs(bold ? "\\fB" : "\\fR", stdout);
        } else if (*text == '\\')
            fputs("\\e", stdout);
        else if (*text == '-' && bold)
            fputs("\\-", stdout);
        else
            putchar(*text);
}

static void begin_roff(const char *title) {
    printf(".SS \"%s\"\n", title);
}

static void print_roff(const description *key) {
    printf(".TP\n\\fB%s\\fR: ", key->name);
    print_escaped(key->values);
    print_escaped(key->fallback[0] ? "; default: " : "");
    print_escaped(key->fallback);
    printf("\n\\&");
    print_escaped(key->help);
    printf(".\n");
}

static const layout layouts[] = {
    {"text", begin_text, print_text},
    {"markdown", begin_markdown, print_markdown},
    {"roff", begin_roff, print_roff},
};

static const char *title_of(pt_arena *arena, const pt_section_kind *kind) {
    if (kind->naming == PT_NAMED_OR_NOT)
        return pt_arena_print(arena, "[%s] and [%s.NAME]", kind->name, kind->name);
    return pt_arena_print(arena, "[%s%s]", kind->name, kind->naming == PT_NAMED ? ".NAME" : "");
}

/* `wanted` is NULL for all, a section, a key, or both as in --set. */
static bool is_wanted(const char *wanted, const pt_section_kind *kind, const pt_key *key) {
    if (!wanted)
        return true;
    const char *dot = strrchr(wanted, '.');
    const pt_section_kind *section = pt_section_kind_find(wanted);
    if (dot)
        return section == kind && pt_key_find(wanted, dot + 1) == key;
    return section ? section == kind : pt_text_same(wanted, key->name);
}

static pt_status refuse_name(pt_arena *arena, const char *wanted) {
    pt_words names = {0};
    const pt_section_kind *kind = NULL;
    for (int row = 0; (kind = pt_section_kind_get(row)); row++) {
        if (!PT_RESERVE(arena, names.items, names.count + kind->key_count + 1))
            return pt_out_of_memory();
        names.items[names.count++] = kind->name;
        for (int k = 0; !kind->any_key && k < kind->key_count; k++)
            names.items[names.count++] =
                strchr(wanted, '.') ? pt_arena_print(arena, "%s.%s", kind->name, kind->keys[k].name)
                                    : kind->keys[k].name;
    }
    return pt_fail(PT_BAD_INPUT, "there is no section or key '%s'; the nearest is '%s'", wanted,
                   pt_text_nearest(wanted, names));
}

pt_status pt_command_keys(pt_options *options) {
    pt_arena *arena = &options->arena;
    const layout *chosen = layouts;
    for (int k = 0; k < PT_COUNT(layouts); k++)
        if (strcmp(options->format, layouts[k].name) == 0)
            chosen = &layouts[k];
    const pt_section_kind *kind = NULL, *last = NULL;
    for (int row = 0; (kind = pt_section_kind_get(row)); row++)
        for (const pt_key *key = kind->keys; key < kind->keys + kind->key_count; key++) {
            if (!is_wanted(options->operand, kind, key))
                continue;
            if (last && kind != last && chosen->begin_section != begin_roff)
                printf("\n");
            if (kind != last)
                chosen->begin_section(title_of(arena, kind));
            last = kind;
            const description words = describe(arena, key);
            chosen->print_key(&words);
        }
    return last || !options->operand ? pt_arena_status(arena)
                                     : refuse_name(arena, options->operand);
}
