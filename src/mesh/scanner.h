/* Reads numbers and words from a text or binary Gmsh file. The first error is kept, and later reads
 * return zero. */
#ifndef PT_MESH_SCANNER_H
#define PT_MESH_SCANNER_H

#include "base/arena.h"

typedef struct {
    const char *at, *end; /* a NUL stands at the end */
    pt_origin origin;     /* the line is 0 in a binary file */
    bool binary, swapped; /* how the next numbers are stored */
    int size_bytes;
    pt_status status;
} pt_scanner;

static inline bool pt_scanner_ok(const pt_scanner *scanner) {
    return scanner->status.code == PT_OK;
}
void pt_scanner_refuse(pt_scanner *scanner, const char *format, ...) PT_PRINTF(2, 3);

/* The next word, cut to the buffer; empty at the end of the file. */
void pt_scan_word(pt_scanner *scanner, char *word, size_t size);

/* The rest of the line. */
const char *pt_scan_line(pt_scanner *scanner, pt_arena *arena);

pt_index pt_scan_int(pt_scanner *scanner);
pt_index pt_scan_size(pt_scanner *scanner);
double pt_scan_double(pt_scanner *scanner);

/* Refuses a count of more items than the file has bytes left. */
pt_index pt_scanner_check_count(pt_scanner *scanner, pt_index count);

/* Skips past the next occurrence of `text`. */
void pt_scan_past(pt_scanner *scanner, const char *text);

#endif
