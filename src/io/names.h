/* The names of the files in a folder. */
#ifndef PT_IO_NAMES_H
#define PT_IO_NAMES_H

#include "base/text.h"

/* In the order of strcmp, without folders and hidden files. */
pt_words pt_names_list(pt_arena *arena, const char *folder);

/* The names that start with `prefix`, with the prefix removed. The prefix may select hidden
 * files. */
pt_words pt_names_after(pt_arena *arena, const char *folder, const char *prefix);

/* The names that an extended regular expression matches in full. */
pt_words pt_names_matching(pt_arena *arena, pt_words names, const char *pattern);
bool pt_name_matches(const char *name, const char *pattern);

bool pt_name_ends_with(const char *name, const char *ending);

/* The name without its last extension. */
const char *pt_name_stem(pt_arena *arena, const char *name);

void pt_names_add(pt_arena *arena, pt_words *names, const char *name);

/* "a, b and 3 more", short enough for a message. */
const char *pt_names_phrase(pt_arena *arena, pt_words names);

#endif
