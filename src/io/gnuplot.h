/* Draws figures by running their scripts. A picture gets its final name only if it is complete. */
#ifndef PT_IO_GNUPLOT_H
#define PT_IO_GNUPLOT_H

#include "base/text.h"
#include "io/ledger.h"

/* The caller sets the first two members. Each status holds the first failure of its kind. */
typedef struct {
    pt_ledger *ledger;   /* borrowed: the folder's ledger, whose arena holds `pictures` */
    bool force;          /* a picture may replace a user's file */
    pt_status unwritten; /* a picture was cut short, or could not be written */
    pt_status undrawn;   /* gnuplot is missing, a script has an error, or a file is in the way */
    pt_words pictures;   /* the names of the files that were drawn */
} pt_drawing;

/* Draws several figures at a time. `format` is png, pdf or svg; an edited script may choose another
 * format and other file names. */
void pt_gnuplot_draw(pt_drawing *drawing, pt_words figures, const char *format);

#endif
