/* Draws figures by running their scripts. A picture takes its name only if it is whole. */
#ifndef PT_IO_GNUPLOT_H
#define PT_IO_GNUPLOT_H

#include "base/text.h"

/* A zeroed outcome is a good one. Each status is the first of its kind. */
typedef struct {
    pt_status unwritten; /* a picture was cut short, or could not be written */
    pt_status undrawn;   /* gnuplot is missing, or a script has an error */
    pt_words pictures;   /* the names of the files that were drawn */
} pt_drawing;

/* Several at a time. `format` is png, pdf or svg. Adds to `drawing`, whose list is in `arena`. */
void pt_gnuplot_draw(pt_arena *arena, const char *folder, pt_words figures, const char *format,
                     pt_drawing *drawing);

#endif
