/* Decodes text files, whatever encoding and line ends the editor used. */
#ifndef PT_BASE_ENCODING_H
#define PT_BASE_ENCODING_H

#include "base/arena.h"

/* Gives UTF-8 with "\n" line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark.
 * Typographic minus signs, spaces and quotes become plain ones. Bytes of a legacy code page pass
 * through, since they do no harm in a comment. `bytes` ends with an added NUL. */
pt_status pt_encoding_normalise(pt_arena *arena, const char *path, const char *bytes, size_t length,
                                char **text);

/* The same for a table, whose headers are compared with names: bytes that are not UTF-8 are read as
 * Windows-1252. Typographic double quotes stay, and Unicode's line ends count too. */
pt_status pt_encoding_normalise_table(pt_arena *arena, const char *path, const char *bytes,
                                      size_t length, char **text);

#endif
