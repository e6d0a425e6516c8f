/* The container of a checkpoint: a signature, then 64-bit little-endian words. The first word is
 * the format, and the last a CRC-32 of the words before it. The same calls write an archive and
 * read it. */
#ifndef PT_IO_ARCHIVE_H
#define PT_IO_ARCHIVE_H

#include "base/files.h"

#define PT_ARCHIVE_SIGNATURE "peritherm state\n"

typedef struct {
    pt_arena arena;
    const char *path;
    bool reading;
    FILE *stream; /* NULL on the ranks that do not write */
    pt_file file;
    uint64_t format, words_left; /* of an archive being read */
    unsigned long checksum;
    bool overrun;
} pt_archive;

/* After success, end with pt_archive_commit. Nothing is stored unless `stores` is set. */
pt_status pt_archive_begin(pt_archive *archive, const char *folder, const char *name,
                           uint64_t format, bool stores);
pt_status pt_archive_commit(pt_archive *archive);

/* Checks the whole file. Whatever this returns, end with pt_archive_close. */
pt_status pt_archive_open(pt_archive *archive, const char *folder, const char *name,
                          uint64_t newest_format);
void pt_archive_close(pt_archive *archive);

/* Reading past the end gives zeros and sets `overrun`. */
void pt_archive_reals(pt_archive *archive, pt_index count, double *values);
void pt_archive_counts(pt_archive *archive, pt_index count, pt_index *values);

/* Text that is read lives in `arena`. */
void pt_archive_text(pt_archive *archive, pt_arena *arena, const char **text);

#endif
