/* The bytes of pictures. gnuplot does not report a write that fails, so its pictures are read back.
 */
#ifndef PT_IO_PICTURE_H
#define PT_IO_PICTURE_H

#include "base/arena.h"

/* Whether the bytes are a complete PNG, PDF or SVG file. */
bool pt_picture_is_whole(const char *bytes, size_t length);

typedef struct {
    double x, y;
} pt_inches;

/* Whether the bytes look like the output of a terminal in plots/style.gp, for a figure of this size
 * in inches. A side that is NaN may have any length. A NUL must follow the bytes. */
bool pt_picture_is_plotted(const char *bytes, size_t length, pt_inches size);

typedef struct {
    unsigned char colours[256][3], opacities[256];
} pt_palette;

/* A PNG with a byte for each pixel, from its compressed rows. Its size is 0 if there is no memory.
 */
const unsigned char *pt_picture_make_png(pt_arena *arena, int width, int height,
                                         const pt_palette *palette, const unsigned char *rows,
                                         size_t rows_size, size_t *size);

#endif
