/* Warnings: problems that the user should know of, but that do not stop the run. */
#ifndef PT_BASE_WARNINGS_H
#define PT_BASE_WARNINGS_H

#include "base/arena.h"

typedef struct {
    const char *topic; /* tells warnings apart, so that each is given once */
    const char *text;
} pt_warning;

/* A zeroed list is empty. Its arena owns the texts, and tells if memory ran out. */
typedef struct {
    pt_arena arena;
    int count;
    pt_warning *items;
} pt_warnings;

/* Both do nothing if the topic has a warning already. The second writes "file:line: cause". */
void pt_warn(pt_warnings *warnings, const char *topic, const char *format, ...) PT_PRINTF(3, 4);
void pt_warn_at(pt_warnings *warnings, const char *topic, pt_origin origin, const char *format, ...)
    PT_PRINTF(4, 5);

/* The text on this topic, or NULL. */
const char *pt_warnings_find(const pt_warnings *warnings, const char *topic);

void pt_warnings_copy(const pt_warnings *from, pt_warnings *to);
void pt_warnings_release(pt_warnings *warnings);

#endif
