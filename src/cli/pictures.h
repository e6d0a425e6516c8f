/* Keeps a folder's pictures consistent with its results. */
#ifndef PT_CLI_PICTURES_H
#define PT_CLI_PICTURES_H

#include "base/text.h"
#include "io/ledger.h"

typedef struct {
    const char *folder;
    pt_words figures;
    bool all_as_png;
    bool all_as_pdf;
    bool redrawn; /* redraw the program's earlier pictures, in any format */
    bool force;   /* also remove the pictures of figures that no longer exist */
} pt_picture_plan;

/* The results are valid without pictures, so the only error is a picture that cannot be written
 * completely. Warns of pictures that still show earlier results. `drawn` says whether the first
 * figure was drawn as a PNG. */
pt_status pt_pictures_update(pt_picture_plan plan, bool *drawn);

/* Writes the folder's report, and gives its path. If a user's file is in the way, it warns and
 * gives NULL. */
pt_status pt_pictures_report(pt_arena *arena, const char *folder, bool force, const char **path);

/* Names the report, if there is one, as the last line: of the failure's message, or printed unless
 * `quiet`. */
pt_status pt_pictures_conclude(pt_status outcome, const char *report, bool quiet);

/* A script can run any command, so tell the user before running one that may have been edited. */
void pt_pictures_announce(pt_ledger *ledger, const char *figure);

#endif
