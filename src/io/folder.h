/* The folder that a run writes into. */
#ifndef PT_IO_FOLDER_H
#define PT_IO_FOLDER_H

#include "base/text.h"

#include <cJSON.h>

/* Makes the folder and clears it of an earlier run. A checkpoint, or results of another case, stay
 * and are an error, unless `force` is set. */
pt_status pt_folder_claim(const char *folder, const cJSON *resolved_case, bool force);

bool pt_folder_is_complete(const char *folder, const cJSON *resolved_case);

/* Removes those that the folder's summary lists, with their scripts and data. */
void pt_folder_remove_figures(const char *folder);

/* The figures that a summary lists. Names that could lead out of the folder are dropped. */
pt_words pt_folder_figures(pt_arena *arena, const cJSON *summary);

#endif
