#include "io/names.h"

#include <dirent.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void pt_names_add(pt_arena *arena, pt_words *names, const char *name) {
    if (PT_RESERVE(arena, names->items, names->count + 1))
        names->items[names->count++] = name;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

pt_words pt_names_after(pt_arena *arena, const char *folder, const char *prefix) {
    pt_words names = {0};
    DIR *listing = opendir(folder);
    if (!listing)
        return names;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        struct stat facts;
        if ((prefix[0] ? strncmp(entry->d_name, prefix, strlen(prefix)) == 0
                       : entry->d_name[0] != '.') &&
            lstat(pt_arena_print(arena, "%s/%s", folder, entry->d_name), &facts) == 0 &&
            !S_ISDIR(facts.st_mode))
            pt_names_add(arena, &names,
                         pt_arena_print(arena, "%s", entry->d_name + strlen(prefix)));
    }
    closedir(listing);
    if (names.count > 0)
        qsort(names.items, (size_t)names.count, sizeof *names.items, compare_names);
    return names;
}

pt_words pt_names_list(pt_arena *arena, const char *folder) {
    return pt_names_after(arena, folder, "");
}

pt_words pt_names_matching(pt_arena *arena, pt_words names, const char *pattern) {
    pt_words matching = {0};
    regex_t compiled;
    /* The patterns are the program's own, so only memory can be lacking. */
    if (regcomp(&compiled, pt_arena_print(arena, "^(%s)$", pattern), REG_EXTENDED | REG_NOSUB)) {
        arena->exhausted = true;
        return matching;
    }
    for (int k = 0; k < names.count; k++)
        if (regexec(&compiled, names.items[k], 0, NULL, 0) == 0)
            pt_names_add(arena, &matching, names.items[k]);
    regfree(&compiled);
    return matching;
}

bool pt_name_matches(const char *name, const char *pattern) {
    pt_arena arena = {0};
    const bool match = pt_names_matching(&arena, (pt_words){1, &name}, pattern).count > 0;
    pt_arena_release(&arena);
    return match;
}

bool pt_name_ends_with(const char *name, const char *ending) {
    return strlen(name) >= strlen(ending) &&
           strcmp(name + strlen(name) - strlen(ending), ending) == 0;
}

const char *pt_name_stem(pt_arena *arena, const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? pt_arena_print(arena, "%.*s", (int)(dot - name), name) : name;
}

const char *pt_names_phrase(pt_arena *arena, pt_words names) {
    int shown = 0;
    for (size_t length = 0; shown < names.count && length < PT_MESSAGE_SIZE / 3; shown++)
        length += strlen(names.items[shown]) + strlen(", ");
    const char *first = pt_text_join(arena, (pt_words){shown, names.items}, ", ");
    return shown < names.count ? pt_arena_print(arena, "%s and %d more", first, names.count - shown)
                               : first;
}
