/* JSON files. */
#ifndef PT_IO_JSON_H
#define PT_IO_JSON_H

#include "base/text.h"

#include <cJSON.h>

/* NULL if the file is absent or is not JSON. The caller deletes the result. */
cJSON *pt_json_read(const char *folder, const char *name);

pt_status pt_json_write(const char *folder, const char *name, const cJSON *json);

/* Empty if there is no such text. */
const char *pt_json_text(const cJSON *json, const char *key);
bool pt_json_has_text(const cJSON *json, const char *key, const char *text);

/* Copies of the texts in a list, which may be NULL. */
pt_words pt_json_texts(pt_arena *arena, const cJSON *list);

/* On one line. */
const char *pt_json_print(pt_arena *arena, const cJSON *json);

#endif
