#include "io/script.h"

#include "io/ledger.h"
#include "io/names.h"
#include "io/resources.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

pt_status pt_script_begin(pt_file *script, const char *folder, const char *name) {
    pt_arena arena = {0};
    const pt_status status = pt_file_begin(script, folder, pt_arena_print(&arena, "%s.gp", name));
    pt_arena_release(&arena);
    PT_TRY(status);
    fprintf(script->stream, PT_SCRIPT_HEAD "\nset encoding utf8\n", name);
    pt_script_text(script, "name", name);
    return pt_ok();
}

void pt_script_number(pt_file *script, const char *variable, double value) {
    /* Always with a decimal point, or gnuplot would use integer division. */
    fprintf(script->stream, isfinite(value) ? "%s = %#.12g\n" : "%s = NaN\n", variable, value);
}

/* Between single quotes gnuplot substitutes nothing. A quote in the text is concatenated as an
 * escape, because gnuplot's parsers disagree about doubled quotes. */
static void write_quoted(FILE *stream, const char *text) {
    fputc('\'', stream);
    for (const char *c = text; *c; c++)
        if (*c == '\'')
            fputs("' . \"\\047\" . '", stream);
        else if (*c == '\\')
            fputs("' . \"\\134\" . '", stream);
        else
            fputc(iscntrl((unsigned char)*c) ? ' ' : *c, stream);
    fputs("'\n", stream);
}

void pt_script_text(pt_file *script, const char *variable, const char *text) {
    fprintf(script->stream, "%s = ", variable);
    write_quoted(script->stream, text);
}

void pt_script_texts(pt_file *script, const char *array, pt_words texts) {
    fprintf(script->stream, "array %s[%d]\n", array, texts.count);
    for (int k = 0; k < texts.count; k++)
        pt_script_text(script, pt_arena_print(&script->arena, "%s[%d]", array, k + 1),
                       texts.items[k]);
}

static pt_words split_lines(pt_arena *arena, const char *text) {
    pt_words lines = {0};
    for (const char *line = text; *line;) {
        const size_t length = strcspn(line, "\n");
        pt_names_add(arena, &lines, pt_arena_print(arena, "%.*s", (int)length, line));
        line += length + (line[length] != '\0');
    }
    return lines;
}

static int length_without_space(const char *line) {
    size_t length = strlen(line);
    while (length > 0 && isspace((unsigned char)line[length - 1]))
        length--;
    return (int)length;
}

static const char *without_space(pt_arena *arena, const char *line) {
    return pt_arena_print(arena, "%.*s", length_without_space(line), line);
}

pt_words pt_script_lines(pt_arena *arena, const char *text) {
    const pt_words lines = split_lines(arena, text);
    for (int k = 0; k < lines.count; k++)
        lines.items[k] = without_space(arena, lines.items[k]);
    return lines;
}

bool pt_script_is_derived(const char *folder, const char *name) {
    pt_arena arena = {0};
    char *text = NULL;
    const bool derived =
        pt_file_read(&arena, pt_arena_print(&arena, "%s/%s", folder, name), &text, NULL).code ==
            PT_OK &&
        strstr(text, "begin_figure");
    pt_arena_release(&arena);
    return derived;
}

/* The length of "low" in "low = 1", and of "array titles" in "array titles[2]"; else 0. */
static size_t key_length(const char *line) {
    if (strncmp(line, "array ", strlen("array ")) == 0)
        return strcspn(line, "[");
    const size_t length = strcspn(line, " =");
    return line[length + strspn(line + length, " ")] == '=' ? length : 0;
}

/* The first of the lines that sets the same variable as this one, or PT_NONE. */
static int find_setting(pt_words lines, const char *line) {
    const size_t length = key_length(line);
    for (int k = 0; length > 0 && k < lines.count; k++)
        if (key_length(lines.items[k]) == length && strncmp(lines.items[k], line, length) == 0)
            return k;
    return PT_NONE;
}

/* Returns the edited script, with new values in the lines that the user has not changed. */
static const char *merge(pt_ledger *ledger, const char *name, const char *edited, pt_words fresh) {
    pt_arena *arena = &ledger->arena;
    const pt_words lines = split_lines(arena, edited);
    pt_words merged = {0};
    for (int k = 0; k < lines.count; k++) {
        const char *line = without_space(arena, lines.items[k]),
                   *end = lines.items[k] + strlen(line);
        const bool first = find_setting(lines, line) == k,
                   own = first && pt_ledger_has(ledger, pt_ledger_line_note(arena, name, line));
        int twin = first && fresh.items ? find_setting(fresh, line) : PT_NONE;
        if (!own || twin != PT_NONE)
            pt_names_add(arena, &merged,
                         pt_arena_print(arena, "%s%s", own ? fresh.items[twin] : line, end));
        /* A new variable, such as the title of one more curve, goes after the one that precedes it
         * in the fresh script. */
        while (twin != PT_NONE && ++twin < fresh.count &&
               find_setting(lines, fresh.items[twin]) == PT_NONE)
            pt_names_add(arena, &merged, pt_arena_print(arena, "%s%s", fresh.items[twin], end));
    }
    return pt_arena_print(arena, "%s%s", pt_text_join(arena, merged, "\n"),
                          pt_name_ends_with(edited, "\n") ? "\n" : "");
}

static const char *plain_text(pt_arena *arena, const char *text) {
    return without_space(arena, pt_text_join(arena, pt_script_lines(arena, text), "\n"));
}

/* Whether a script is the fresh one but for having an unchanged template of version 0.1.0. */
static bool is_only_older(pt_arena *arena, const char *script, const char *head) {
    static const unsigned long released[] = {0xf1f21f53, 0xf98de715, 0x8dc32c1a};
    const char *text = plain_text(arena, script),
               *start = pt_arena_print(arena, "%s\n\n", plain_text(arena, head));
    if (strncmp(text, start, strlen(start)) != 0)
        return false;
    const pt_checksum body =
        pt_checksum_of_bytes(text + strlen(start), strlen(text) - strlen(start));
    for (int k = 0; k < PT_COUNT(released); k++)
        if (body.crc == released[k])
            return true;
    return false;
}

/* Whether two lines hold the same numbers, however these are written. */
static bool same_numbers(const char *a, const char *b) {
    const char *digits = "0123456789";
    for (;;) {
        char *end_a = NULL, *end_b = NULL;
        a += strcspn(a, digits);
        b += strcspn(b, digits);
        if (!*a || !*b)
            return *a == *b;
        if (strtod(a, &end_a) != strtod(b, &end_b))
            return false;
        a = end_a;
        b = end_b;
    }
}

/* These variables say how the data are laid out, so with other values the picture is wrong. */
static void warn_of_layout(const pt_file *script, pt_words kept, pt_words fresh,
                           pt_warnings *warnings) {
    for (int k = 0; k < kept.count; k++) {
        const char *line = kept.items[k];
        const int twin = find_setting(fresh, line);
        if (twin != PT_NONE && pt_name_matches(line, "(nx|ny|on_nodes|columns) *=.*") &&
            !same_numbers(line, fresh.items[twin]))
            pt_warn_at(warnings, script->path, (pt_origin){script->path, k + 1},
                       "this edited script keeps %.100s, but the new data have %.100s, so its "
                       "picture may be wrong; correct the line, or delete the script and run again",
                       line, fresh.items[twin]);
    }
}

/* Completes a draft that so far holds only the variables. */
static pt_status complete(pt_file *script, pt_ledger *ledger, const char *templates,
                          pt_warnings *warnings) {
    pt_arena *arena = &script->arena;
    char *head = NULL, *present = NULL;
    if (fflush(script->stream) != 0)
        return pt_fail(PT_FAILED, "%s: cannot write: %s", script->path, strerror(errno));
    PT_TRY(pt_file_read(arena, script->draft, &head, NULL));
    const pt_words variables = pt_script_lines(arena, head);
    const char *text = head;
    for (const char *name = pt_arena_print(arena, "style %s", templates); *name;
         name += strspn(name, " ")) {
        const int length = (int)strcspn(name, " ");
        const char *part = pt_resource_text(pt_arena_print(arena, "plots/%.*s.gp", length, name));
        text = pt_arena_print(arena, "%s\n%s", text, part ? part : "");
        name += length;
    }
    if (pt_file_is_regular(script->path))
        PT_TRY(pt_ledger_read(ledger, script->folder));
    if (ledger->folder && pt_ledger_origin(ledger, script->name) == PT_FILE_EDITED) {
        PT_TRY(pt_file_read(arena, script->path, &present, NULL));
        const char *merged = merge(ledger, script->name, present, variables);
        const pt_note original = {PT_NOTE_WRITTEN, script->name,
                                  pt_checksum_of_bytes(text, strlen(text))};
        script->edited = strcmp(plain_text(arena, merged), plain_text(arena, text)) != 0 &&
                         !is_only_older(arena, merged, head);
        text = script->edited ? merged : text;
        warn_of_layout(script, pt_script_lines(arena, text), variables, warnings);
        /* Record the unedited text, so that the file is known from now on as an edit of the
         * program's script. */
        if (!pt_note_append(script->folder, original))
            return pt_fail(PT_FAILED, "%s: cannot write: %s", script->path, strerror(errno));
    }
    for (int k = 0; k < variables.count; k++) {
        const pt_note note = pt_ledger_line_note(arena, script->name, variables.items[k]);
        if (key_length(variables.items[k]) > 0 && !pt_ledger_has(ledger, note) &&
            !pt_note_append(script->folder, note))
            return pt_fail(PT_FAILED, "%s: cannot write: %s", script->path, strerror(errno));
    }
    script->stream = freopen(script->draft, "wb", script->stream);
    if (!script->stream)
        return pt_fail(PT_FAILED, "%s: cannot write: %s", script->path, strerror(errno));
    fputs(text, script->stream);
    return pt_arena_status(&ledger->arena);
}

pt_status pt_script_commit(pt_file *script, const char *templates, pt_warnings *warnings) {
    pt_ledger ledger = {0};
    const pt_status status = complete(script, &ledger, templates, warnings);
    pt_arena_release(&ledger.arena);
    if (status.code == PT_OK)
        return pt_file_commit(script);
    pt_file_discard(script);
    return status;
}
