/* Reading whole files, and writing them so that a reader never sees half of one. */
#ifndef PT_BASE_FILES_H
#define PT_BASE_FILES_H

#include "base/arena.h"

#include <stdio.h>

/* The contents end with an added NUL. `length` may be NULL. */
pt_status pt_file_read(pt_arena *arena, const char *path, char **contents, size_t *length);

bool pt_file_exists(const char *path);
bool pt_file_is_regular(const char *path);

/* Appends all of the bytes or none. False, with errno set, if none. */
bool pt_file_append_whole(int descriptor, const char *bytes, size_t length);

/* Makes the folder and its parents. */
pt_status pt_folder_make(const char *path);

typedef struct {
    unsigned long crc;
    long long size; /* -1 if the file cannot be read */
} pt_checksum;

pt_checksum pt_checksum_of_bytes(const char *bytes, size_t length);
pt_checksum pt_checksum_of_file(const char *path);
static inline bool pt_checksum_same(pt_checksum a, pt_checksum b) {
    return a.size >= 0 && a.size == b.size && a.crc == b.crc;
}

/* The prefix of the program's own hidden files. */
#define PT_PRIVATE ".peritherm-"
#define PT_DRAFT_ENDING ".part"

/* A folder's ledger lists the files that the program wrote there (see io/ledger.h). Each note is
 * written before the change that it describes, so the ledger is valid whenever the process is
 * killed. */
#define PT_LEDGER_NAME PT_PRIVATE "files"

typedef enum {
    PT_NOTE_OPENED = '+', /* the file is being written, so any contents are the program's */
    PT_NOTE_CLOSED = '-',
    PT_NOTE_WRITTEN = '=' /* contents with this checksum are the program's */
} pt_note_kind;

typedef struct {
    pt_note_kind kind;
    const char *name;
    pt_checksum checksum;
} pt_note;

/* The note as a line of the ledger. */
const char *pt_note_format(pt_arena *arena, pt_note note);

/* Does nothing in a folder without a ledger. False, with errno set, if it cannot be written. */
bool pt_note_append(const char *folder, pt_note note);

/* A file that is written under a temporary name, and renamed when complete. */
typedef struct {
    pt_arena arena;
    const char *folder, *name, *path, *draft;
    FILE *stream;
    bool edited; /* contains a user's edits, so the ledger must not record it as program output */
} pt_file;

/* After success, end with pt_file_commit, which reports any write error. */
pt_status pt_file_begin(pt_file *file, const char *folder, const char *name);
pt_status pt_file_commit(pt_file *file);

/* In place of pt_file_commit: removes the draft. */
void pt_file_discard(pt_file *file);

pt_status pt_file_write_text(const char *folder, const char *name, const char *text);

#endif
