/* Keeps a folder's pictures true to its results. */
#ifndef PT_CLI_PICTURES_H
#define PT_CLI_PICTURES_H

#include "base/text.h"
#include "io/ledger.h"

typedef struct {
    const char *folder;
    pt_words figures;
    bool all_as_png;
    bool redrawn; /* pictures of any format that the program drew there before */
    bool force;   /* then those of figures that are no more are removed */
} pt_picture_plan;

/* Results stand without their pictures, so only one that cannot be written whole is an error. Warns
 * of those that still show earlier results. `drawn` tells if the first figure is now a PNG. */
pt_status pt_pictures_update(pt_picture_plan plan, bool *drawn);

/* A script can run any command, so this says when one is not as the program wrote it. */
void pt_pictures_announce(pt_ledger *ledger, const char *figure);

#endif
