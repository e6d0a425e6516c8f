/* JSON files. */
#ifndef PT_IO_JSON_H
#define PT_IO_JSON_H

#include "base/arena.h"

#include <cJSON.h>

/* NULL if the file is absent or is not JSON. The caller deletes the result. */
cJSON *pt_json_read(const char *folder, const char *name);

pt_status pt_json_write(const char *folder, const char *name, const cJSON *json);

/* A section.key in which two resolved cases differ, or NULL. [output] does not count. */
const char *pt_json_case_difference(pt_arena *arena, const cJSON *stored, const cJSON *resolved);

#endif
