/* A hidden file with records of some steps, from which figures are made at the end. Unlike memory,
 * it outlasts an interruption. */
#ifndef PT_IO_JOURNAL_H
#define PT_IO_JOURNAL_H

#include "base/arena.h"

typedef struct {
    int step;
    size_t size;
    const char *bytes;
} pt_record;

typedef struct {
    int count;
    pt_record *items;
} pt_records;

/* Drops the records of all later steps, and one that was cut short. */
pt_status pt_journal_rewind(const char *folder, const char *name, int step);

pt_status pt_journal_add(const char *folder, const char *name, pt_record record);

/* None if there is no such file. */
pt_records pt_journal_read(pt_arena *arena, const char *folder, const char *name);

#endif
