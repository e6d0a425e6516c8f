/* The figures of a run or a sweep while they are written, and what the summary says of them. */
#ifndef PT_FIGURES_ALBUM_H
#define PT_FIGURES_ALBUM_H

#include "figures/labels.h"
#include "io/script.h"

#define PT_DISPLAY_MEMBER "display"

typedef struct {
    pt_arena *arena;       /* borrowed */
    const char *folder;    /* borrowed */
    pt_warnings *warnings; /* borrowed; for those about edited scripts */
    pt_units units;
    pt_words names; /* of the figures to draw, the most important first */
    cJSON *display; /* owned; becomes the summary's member of this name */
} pt_album;

pt_album pt_album_open(pt_arena *arena, const char *folder, pt_warnings *warnings,
                       const cJSON *resolved_case, int dimension);

/* Both give the figure's entry, for further notes. The report gives the reason for an omission,
 * unless that is empty. */
cJSON *pt_album_add(pt_album *album, const char *name, const char *caption);
cJSON *pt_album_omit(pt_album *album, const char *name, const char *reason);

/* Gives a summary the list of "figures", and a reference to the display. */
void pt_album_describe(const pt_album *album, cJSON *summary);

/* The entry of a figure in a stored summary, or NULL. */
const cJSON *pt_album_entry(const cJSON *summary, const char *name);

/* Sets PREFIXlabel, PREFIXsymbol and PREFIXunit in a script. */
void pt_album_label(const pt_album *album, pt_file *script, const char *prefix, pt_label label);

/* Sets a variable of a script to the name of a unit. */
void pt_album_unit(const pt_album *album, pt_file *script, const char *variable, pt_unit unit);

#endif
