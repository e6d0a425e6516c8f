#include "mesh/cards.h"

#include "base/encoding.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_INCLUDED = 1000,
    MOST_INCLUDED_BYTES = 1 << 30,
    LONGEST_LINE = 1 << 26,
    LONGEST_NUMBER = 64,
    LABEL_DIGITS = 15
};

static const char blanks[] = " \t\v\f";

pt_cards pt_cards_open(pt_arena *arena, pt_mesh_input input) {
    return (pt_cards){.arena = arena,
                      .input = input,
                      .status = pt_ok(),
                      .depth = 1,
                      .files = {{input.bytes, {input.path, 0}}},
                      .origin = {input.path, 0}};
}

bool pt_cards_ok(const pt_cards *cards) {
    return cards->status.code == PT_OK && !cards->arena->exhausted;
}

void pt_cards_refuse(pt_cards *cards, const char *format, ...) {
    char cause[PT_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (pt_cards_ok(cards))
        cards->status = pt_refuse(cards->origin, "%s", cause);
}

/* The next line that is neither blank nor a comment, trimmed; its length is 0 at the file's end. */
static const char *take_line(pt_card_file *file, size_t *length) {
    while (*file->at) {
        const char *line = file->at + strspn(file->at, blanks);
        *length = strcspn(line, "\n");
        file->at = line + *length + (line[*length] == '\n');
        file->origin.line++;
        while (*length > 0 && strchr(blanks, line[*length - 1]))
            --*length;
        if (*length > 0 && strncmp(line, "**", 2) != 0)
            return line;
    }
    *length = 0;
    return file->at;
}

static bool append(pt_cards *cards, size_t *used, const char *line, size_t length) {
    if (*used + length > LONGEST_LINE)
        pt_cards_refuse(cards, "the line has more than %d characters", LONGEST_LINE);
    if (!pt_cards_ok(cards) ||
        !PT_RESERVE(cards->arena, cards->text, (pt_index)(*used + length) + 1))
        return false;
    memcpy(cards->text + *used, line, length);
    cards->text[ *used += length] = '\0';
    return true;
}

/* A keyword line that ends with a comma goes on in the next. Some writers leave such a comma
 * before the data, so the next line must look like parameters. */
static bool holds_parameters(const char *line, size_t length) {
    static const char *const flags[] = {"generate", "internal", "unsorted"};
    for (int k = 0; k < PT_COUNT(flags); k++)
        if (strcspn(line, ", \t\n") == strlen(flags[k]) &&
            strncasecmp(line, flags[k], strlen(flags[k])) == 0)
            return true;
    return length > 0 && line[0] != '*' && memchr(line, '=', length);
}

/* In place. */
static void split(pt_cards *cards) {
    pt_words *fields = &cards->fields;
    fields->count = 0;
    for (char *in = cards->text + cards->is_keyword, stop = ','; stop == ','; in++) {
        in += strspn(in, blanks);
        char *start = in, *out = in;
        bool quoted = false;
        for (; *in && (quoted || *in != ','); in++)
            if (*in == '"')
                quoted = !quoted;
            else
                *out++ = *in;
        stop = *in;
        while (out > start && strchr(blanks, out[-1]))
            out--;
        *out = '\0';
        if (PT_RESERVE(cards->arena, fields->items, fields->count + 1))
            fields->items[fields->count++] = start;
    }
    while (fields->count > cards->is_keyword && !fields->items[fields->count - 1][0])
        fields->count--;
}

static bool read_line(pt_cards *cards) {
    size_t length = 0, used = 0;
    const char *line = NULL;
    while (cards->depth > 0 && length == 0) {
        line = take_line(&cards->files[cards->depth - 1], &length);
        cards->depth -= length == 0;
    }
    if (length == 0)
        return false;
    pt_card_file *file = &cards->files[cards->depth - 1];
    cards->origin = file->origin;
    cards->is_keyword = line[0] == '*';
    while (append(cards, &used, line, length)) {
        cards->continues = line[length - 1] == ',';
        if (!cards->is_keyword || !cards->continues)
            break;
        pt_card_file ahead = *file;
        line = take_line(&ahead, &length);
        if (!holds_parameters(line, length))
            break;
        *file = ahead;
    }
    if (pt_cards_ok(cards))
        split(cards);
    return pt_cards_ok(cards);
}

/* An included file may hold data lines alone, so *INCLUDE does not end a keyword's data. */
static bool advance(pt_cards *cards) {
    while (pt_cards_ok(cards) && read_line(cards))
        if (cards->is_keyword && pt_cards_same(cards->fields.items[0], "INCLUDE")) {
            pt_cards_require(cards, "INPUT");
            pt_cards_follow_input(cards);
        } else if (cards->fields.count > 0)
            return true;
    return false;
}

bool pt_cards_next_keyword(pt_cards *cards) {
    while (pt_cards_next_data(cards))
        continue;
    const bool found = cards->held && pt_cards_ok(cards);
    cards->held = false;
    return found;
}

bool pt_cards_next_data(pt_cards *cards) {
    if (cards->held || !advance(cards))
        return false;
    cards->held = cards->is_keyword;
    return !cards->held;
}

bool pt_cards_same(const char *keyword, const char *name) {
    for (;; keyword++, name++) {
        keyword += strspn(keyword, blanks);
        name += strspn(name, blanks);
        if (toupper((unsigned char)*keyword) != *name || !*name)
            return !*keyword && !*name;
    }
}

static bool is_parameter(const char *field, const char *name) {
    const size_t shortest = 3;
    size_t length = strcspn(field, "=");
    while (length > 0 && strchr(blanks, field[length - 1]))
        length--;
    return length >= shortest && strncasecmp(field, name, length) == 0;
}

const char *pt_cards_parameter(pt_cards *cards, const char *name) {
    for (int k = 1; k < cards->fields.count; k++) {
        const char *field = cards->fields.items[k], *equals = strchr(field, '=');
        if (is_parameter(field, name))
            return equals ? pt_text_trim(cards->arena, equals + 1, strlen(equals + 1)) : "";
    }
    return NULL;
}

const char *pt_cards_require(pt_cards *cards, const char *name) {
    const char *value = pt_cards_parameter(cards, name);
    if (!value || !value[0])
        pt_cards_refuse(cards, "*%s needs %s=", cards->fields.items[0], name);
    return value ? value : "";
}

void pt_cards_allow(pt_cards *cards, const char *const *names) {
    for (int k = 1; k < cards->fields.count; k++) {
        const char *const *name = names;
        while (*name && !is_parameter(cards->fields.items[k], *name))
            name++;
        if (!*name && cards->fields.items[k][0])
            pt_cards_refuse(cards, "the parameter '%.80s' of *%s is not read",
                            cards->fields.items[k], cards->fields.items[0]);
    }
}

void pt_cards_follow_input(pt_cards *cards) {
    const char *name = pt_cards_parameter(cards, "INPUT"), *own = cards->origin.file,
               *slash = strrchr(own, '/');
    if (!name)
        return;
    if (!cards->input.read)
        pt_cards_refuse(cards, "other files cannot be included here");
    else if (cards->depth == PT_CARDS_DEPTH || ++cards->included > MOST_INCLUDED)
        pt_cards_refuse(cards,
                        "files are included more than %d deep or %d times; does '%s' include "
                        "itself?",
                        PT_CARDS_DEPTH - 1, MOST_INCLUDED, name);
    if (!cards->input.read || !pt_cards_ok(cards))
        return;
    const char *path = pt_arena_print(
        cards->arena, "%.*s%s", slash && name[0] != '/' ? (int)(slash - own) + 1 : 0, own, name);
    char *bytes = NULL, *text = NULL;
    size_t length = 0;
    pt_status status = cards->input.read(cards->arena, path, &bytes, &length);
    cards->included_bytes += length;
    if (status.code == PT_OK && cards->included_bytes > MOST_INCLUDED_BYTES)
        status = pt_fail(PT_BAD_INPUT, "%s: the included files come to over 1 GiB", path);
    if (status.code == PT_OK)
        status = pt_encoding_normalise(cards->arena, path, bytes, length, &text);
    if (status.code == PT_OK)
        cards->files[cards->depth++] = (pt_card_file){text, {path, 0}};
    else
        pt_cards_refuse(cards, "cannot include %s", status.message);
}

double pt_cards_number(pt_cards *cards, int field) {
    const char *text = field < cards->fields.count ? cards->fields.items[field] : "";
    char copy[LONGEST_NUMBER] = "", *end = NULL;
    /* Fortran writes an exponent with D. */
    size_t length = 0;
    for (; length + 1 < sizeof copy && text[length] && strchr("0123456789+-.eEdD", text[length]);
         length++)
        copy[length] = (char)(strchr("dD", text[length]) ? 'e' : text[length]);
    const double value = strtod(copy, &end);
    if (text[length] || *end || !(fabs(value) < 1e30))
        pt_cards_refuse(cards, "expected a number%s, not '%.40s'%s",
                        text[length] || *end ? "" : " below 1e30", text,
                        text[0] == '<' ? "; *PARAMETER is not read" : "");
    return pt_cards_ok(cards) ? value : 0;
}

bool pt_cards_is_label(const char *text) {
    text += text[0] == '+';
    const size_t digits = strspn(text, "0123456789");
    /* meshio writes the members of some sets as 1.0, 2.0, … */
    const char *rest = text + digits;
    if (rest[0] == '.')
        rest += 1 + strspn(rest + 1, "0");
    return digits > 0 && digits <= LABEL_DIGITS && !rest[0];
}

pt_index pt_cards_label(pt_cards *cards, const char *text) {
    if (pt_cards_is_label(text))
        return strtoll(text, NULL, 10);
    pt_cards_refuse(cards, "expected the number of a node or element, not '%.40s'%s", text,
                    strpbrk(text, "; \t") ? "; values are separated by commas" : "");
    return 0;
}
