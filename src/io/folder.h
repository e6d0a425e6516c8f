/* The folder that a run writes into. */
#ifndef PT_IO_FOLDER_H
#define PT_IO_FOLDER_H

#include "base/text.h"

#include <cJSON.h>

/* Makes the folder and clears it of an earlier run. Results of another case stay, and are an
 * error, unless `force` is set. */
pt_status pt_folder_claim(const char *folder, const cJSON *resolved_case, bool force);

/* Removes those that the folder's summary lists, with their scripts and data. */
void pt_folder_remove_figures(const char *folder);

/* The figures that a summary lists. Names that could lead out of the folder are dropped. */
pt_words pt_folder_figures(pt_arena *arena, const cJSON *summary);

#endif
