/* Keeps a folder's pictures consistent with its results. */
#ifndef PT_CLI_PICTURES_H
#define PT_CLI_PICTURES_H

#include "base/text.h"
#include "io/ledger.h"

typedef struct {
    const char *folder;
    pt_words figures;
    bool all_as_png;
    bool redrawn; /* redraw the program's earlier pictures, in any format */
    bool force;   /* also remove the pictures of figures that no longer exist */
} pt_picture_plan;

/* The results are valid without pictures, so the only error is a picture that cannot be written
 * completely. Warns of pictures that still show earlier results. `drawn` says whether the first
 * figure was drawn as a PNG. */
pt_status pt_pictures_update(pt_picture_plan plan, bool *drawn);

/* A script can run any command, so tell the user before running one that may have been edited. */
void pt_pictures_announce(pt_ledger *ledger, const char *figure);

#endif
