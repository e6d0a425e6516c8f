/* Which of a folder's files the program wrote, according to the ledger that base/files.h keeps. */
#ifndef PT_IO_LEDGER_H
#define PT_IO_LEDGER_H

#include "base/files.h"

typedef enum {
    PT_FILE_OWN,
    PT_FILE_EDITED, /* the program wrote a file of this name, with other contents */
    PT_FILE_FOREIGN
} pt_file_origin;

typedef struct {
    pt_note note;
    int position; /* in the file */
} pt_ledger_row;

typedef struct {
    pt_arena arena;
    const char *folder; /* borrowed */
    int count;
    pt_ledger_row *rows; /* by name, then by position */
} pt_ledger;

/* In a folder without a ledger, files are recognised by their contents (recognise.h). Release the
 * arena even after a failure. */
pt_status pt_ledger_read(pt_ledger *ledger, const char *folder);

/* Rewrites the ledger without the files that are gone. From then on, every file written in the
 * folder is recorded. */
pt_status pt_ledger_save(pt_ledger *ledger);

pt_file_origin pt_ledger_origin(pt_ledger *ledger, const char *name);

/* Whether the ledger has a checksum for this file. False for a script that was only recognised by
 * its contents, which counts as edited. */
bool pt_ledger_saw_written(const pt_ledger *ledger, const char *name);

/* The ledger also lists the lines that set a script's variables, to tell which were edited. */
pt_note pt_ledger_line_note(pt_arena *arena, const char *script, const char *line);
bool pt_ledger_has(const pt_ledger *ledger, pt_note note);

#endif
