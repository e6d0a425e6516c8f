/* Draws figures by running their scripts. A picture takes its name only if it is whole. */
#ifndef PT_IO_GNUPLOT_H
#define PT_IO_GNUPLOT_H

#include "base/text.h"
#include "io/ledger.h"

/* Set the first two members. Each status is the first of its kind. */
typedef struct {
    pt_ledger *ledger;   /* borrowed: the folder's, whose arena holds the list */
    bool force;          /* a picture may replace a user's file */
    pt_status unwritten; /* a picture was cut short, or could not be written */
    pt_status undrawn;   /* gnuplot is missing, a script has an error, or a file is in the way */
    pt_words pictures;   /* the names of the files that were drawn */
} pt_drawing;

/* Several at a time. `format` is png, pdf or svg; an edited script may choose another, and other
 * names. */
void pt_gnuplot_draw(pt_drawing *drawing, pt_words figures, const char *format);

#endif
