/* gnuplot does not report a write that fails, so its pictures are read back. */
#ifndef PT_IO_PICTURE_H
#define PT_IO_PICTURE_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the bytes are a PNG, PDF or SVG file that goes on to its proper end. */
bool pt_picture_is_whole(const char *bytes, size_t length);

typedef struct {
    double x, y;
} pt_inches;

/* Whether the bytes have the marks of one of the terminals in plots/style.gp, and the size that it
 * gives a figure of this many inches. A NUL must follow the bytes. */
bool pt_picture_is_plotted(const char *bytes, size_t length, pt_inches size);

#endif
