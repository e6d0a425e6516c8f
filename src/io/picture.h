/* gnuplot does not report a write that fails, so its pictures are read back. */
#ifndef PT_IO_PICTURE_H
#define PT_IO_PICTURE_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the bytes are a complete PNG, PDF or SVG file. */
bool pt_picture_is_whole(const char *bytes, size_t length);

typedef struct {
    double x, y;
} pt_inches;

/* Whether the bytes look like the output of a terminal in plots/style.gp, for a figure of this size
 * in inches. A NUL must follow the bytes. */
bool pt_picture_is_plotted(const char *bytes, size_t length, pt_inches size);

#endif
