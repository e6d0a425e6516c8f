#include "io/ledger.h"

#include "io/history.h"
#include "io/names.h"
#include "io/recognise.h"
#include "io/script.h"

#include <stdlib.h>
#include <string.h>

/* Appended to a script's name in the notes about its lines. No file name can contain it. */
#define LINE_MARK "/"

static void add(pt_ledger *ledger, pt_note note) {
    if (!PT_RESERVE(&ledger->arena, ledger->rows, ledger->count + 1))
        return;
    ledger->rows[ledger->count] = (pt_ledger_row){note, ledger->count};
    ledger->count++;
}

/* Lines that are not notes are skipped. */
static void parse(pt_ledger *ledger, const char *line) {
    if (!line[0] || line[1] != ' ')
        return;
    if (line[0] == PT_NOTE_OPENED || line[0] == PT_NOTE_CLOSED)
        add(ledger, (pt_note){(pt_note_kind)line[0], line + 2});
    char *end = NULL;
    const unsigned long crc = strtoul(line + 1, &end, 16);
    const long long size = strtoll(end, &end, 10);
    if (line[0] == PT_NOTE_WRITTEN && *end == ' ')
        add(ledger, (pt_note){PT_NOTE_WRITTEN, end + 1, {crc, size}});
}

static const char *path_of(pt_ledger *ledger, const char *name) {
    return pt_arena_print(&ledger->arena, "%s/%s", ledger->folder, name);
}

/* Adds a recognised file to the ledger. A script counts as edited, since its original is
 * unknown. */
static void adopt(pt_ledger *ledger, const char *name) {
    pt_arena *arena = &ledger->arena;
    char *script = NULL;
    if (!pt_name_ends_with(name, ".gp") ||
        pt_file_read(arena, path_of(ledger, name), &script, NULL).code != PT_OK) {
        add(ledger, (pt_note){PT_NOTE_WRITTEN, name, pt_checksum_of_file(path_of(ledger, name))});
        return;
    }
    add(ledger, (pt_note){PT_NOTE_WRITTEN, name, {.size = -1}});
    const pt_words lines = pt_recognise_variables(arena, script);
    for (int k = 0; k < lines.count; k++)
        add(ledger, pt_ledger_line_note(arena, name, lines.items[k]));
}

static int compare_rows(const void *first, const void *second) {
    const pt_ledger_row *a = first, *b = second;
    const int order = strcmp(a->note.name, b->note.name);
    return order ? order : a->position - b->position;
}

pt_status pt_ledger_read(pt_ledger *ledger, const char *folder) {
    *ledger = (pt_ledger){.folder = folder};
    pt_arena *arena = &ledger->arena;
    if (pt_file_exists(path_of(ledger, PT_LEDGER_NAME))) {
        char *text = NULL;
        PT_TRY(pt_file_read(arena, path_of(ledger, PT_LEDGER_NAME), &text, NULL));
        const pt_words lines = pt_script_lines(arena, text);
        for (int k = 0; k < lines.count; k++)
            parse(ledger, lines.items[k]);
    } else {
        const pt_words names = pt_recognise_files(arena, folder);
        for (int k = 0; k < names.count; k++)
            adopt(ledger, names.items[k]);
    }
    if (ledger->count > 0)
        qsort(ledger->rows, (size_t)ledger->count, sizeof *ledger->rows, compare_rows);
    return pt_arena_status(arena);
}

pt_status pt_ledger_save(pt_ledger *ledger) {
    pt_file file;
    PT_TRY(pt_file_begin(&file, ledger->folder, PT_LEDGER_NAME));
    fputs("# What peritherm wrote in this folder, and so may replace.\n", file.stream);
    bool wanted = false;
    for (int k = 0; k < ledger->count; k++) {
        const pt_note note = ledger->rows[k].note;
        if (k == 0 || strcmp(note.name, ledger->rows[k - 1].note.name) != 0) {
            const char *name = pt_text_trim(&file.arena, note.name, strcspn(note.name, LINE_MARK));
            wanted =
                pt_file_exists(path_of(ledger, name)) && !pt_recognise_signed(ledger->folder, name);
        }
        if (wanted)
            fputs(pt_note_format(&file.arena, note), file.stream);
    }
    return pt_file_commit(&file);
}

static int first_row(const pt_ledger *ledger, const char *name) {
    int low = 0;
    for (int high = ledger->count; low < high;) {
        const int middle = low + (high - low) / 2;
        if (strcmp(ledger->rows[middle].note.name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_row_of(const pt_ledger *ledger, int row, const char *name) {
    return row < ledger->count && strcmp(ledger->rows[row].note.name, name) == 0;
}

bool pt_ledger_has(const pt_ledger *ledger, pt_note note) {
    for (int k = first_row(ledger, note.name); is_row_of(ledger, k, note.name); k++)
        if (ledger->rows[k].note.kind == PT_NOTE_WRITTEN &&
            pt_checksum_same(ledger->rows[k].note.checksum, note.checksum))
            return true;
    return false;
}

bool pt_ledger_saw_written(const pt_ledger *ledger, const char *name) {
    for (int k = first_row(ledger, name); is_row_of(ledger, k, name); k++)
        if (ledger->rows[k].note.kind == PT_NOTE_WRITTEN && ledger->rows[k].note.checksum.size >= 0)
            return true;
    return false;
}

pt_file_origin pt_ledger_origin(pt_ledger *ledger, const char *name) {
    bool open = false, written = false;
    for (int k = first_row(ledger, name); is_row_of(ledger, k, name); k++) {
        const pt_note_kind kind = ledger->rows[k].note.kind;
        written |= kind == PT_NOTE_WRITTEN;
        open = kind == PT_NOTE_WRITTEN ? open : kind == PT_NOTE_OPENED;
    }
    /* A killed run never records its history as closed, so check the contents too. */
    if (open && strcmp(name, PT_HISTORY_NAME) == 0)
        open = pt_recognise_history(ledger->folder);
    if (open || pt_recognise_signed(ledger->folder, name))
        return PT_FILE_OWN;
    if (!written)
        return PT_FILE_FOREIGN;
    const pt_note present = {PT_NOTE_WRITTEN, name, pt_checksum_of_file(path_of(ledger, name))};
    return pt_ledger_has(ledger, present) ? PT_FILE_OWN : PT_FILE_EDITED;
}

pt_note pt_ledger_line_note(pt_arena *arena, const char *script, const char *line) {
    return (pt_note){PT_NOTE_WRITTEN, pt_arena_print(arena, "%s" LINE_MARK, script),
                     pt_checksum_of_bytes(line, strlen(line))};
}
