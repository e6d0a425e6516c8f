/* gnuplot does not report a write that fails, so its pictures are read back. */
#ifndef PT_IO_PICTURE_H
#define PT_IO_PICTURE_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the bytes are a PNG, PDF or SVG file that goes on to its proper end. */
bool pt_picture_is_whole(const char *bytes, size_t length);

#endif
