/* The container of a checkpoint: a signature, then 64-bit little-endian words, the first of them
 * the format and the last a CRC-32 of all before it. The same calls write a tape and read it. */
#ifndef PT_IO_TAPE_H
#define PT_IO_TAPE_H

#include "base/files.h"

#define PT_TAPE_SIGNATURE "peritherm state\n"

typedef struct {
    pt_arena arena;
    const char *path;
    bool reading;
    FILE *stream; /* NULL on the ranks that do not write */
    pt_file file;
    uint64_t format, words_left; /* of a tape being read */
    unsigned long checksum;
    bool overrun;
} pt_tape;

/* After success, end with pt_tape_commit. Nothing is stored unless `stores` is set. */
pt_status pt_tape_begin(pt_tape *tape, const char *folder, const char *name, uint64_t format,
                        bool stores);
pt_status pt_tape_commit(pt_tape *tape);

/* Checks the whole file. Whatever this returns, end with pt_tape_close. */
pt_status pt_tape_open(pt_tape *tape, const char *folder, const char *name, uint64_t newest_format);
void pt_tape_close(pt_tape *tape);

/* Reading past the end gives zeros and sets `overrun`. */
void pt_tape_reals(pt_tape *tape, pt_index count, double *values);
void pt_tape_counts(pt_tape *tape, pt_index count, pt_index *values);

/* Text that is read lives in `arena`. */
void pt_tape_text(pt_tape *tape, pt_arena *arena, const char **text);

#endif
