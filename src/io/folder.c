#include "io/folder.h"

#include "base/files.h"
#include "io/checkpoint.h"
#include "io/json.h"

#include <dirent.h>
#include <fnmatch.h>
#include <string.h>

pt_words pt_folder_figures(pt_arena *arena, const cJSON *summary) {
    pt_words names = {0};
    const cJSON *figure = NULL;
    cJSON_ArrayForEach (figure, cJSON_GetObjectItem(summary, "figures")) {
        const char *name = cJSON_GetStringValue(figure);
        if (name && !strchr(name, '/') && PT_RESERVE(arena, names.items, names.count + 1))
            names.items[names.count++] = pt_arena_print(arena, "%s", name);
    }
    return names;
}

void pt_folder_remove_figures(const char *folder) {
    static const char *const endings[] = {"gp", "bin", "dat", "png", "pdf", "svg"};
    pt_arena arena = {0};
    cJSON *summary = pt_json_read(folder, "summary.json");
    const pt_words figures = pt_folder_figures(&arena, summary);
    for (int k = 0; k < figures.count * PT_COUNT(endings); k++)
        remove(pt_arena_print(&arena, "%s/%s.%s", folder, figures.items[k / PT_COUNT(endings)],
                              endings[k % PT_COUNT(endings)]));
    cJSON_Delete(summary);
    pt_arena_release(&arena);
}

static bool is_of_case(const cJSON *summary, const cJSON *resolved_case) {
    pt_arena arena = {0};
    const bool same =
        !pt_json_case_difference(&arena, cJSON_GetObjectItem(summary, "case"), resolved_case);
    pt_arena_release(&arena);
    return same;
}

static void clear(pt_arena *arena, const char *folder) {
    remove(pt_arena_print(arena, "%s/" PT_CHECKPOINT_NAME, folder));
    pt_folder_remove_figures(folder);
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        if (fnmatch("fields_[0-9][0-9][0-9]*[0-9].*vtu", entry->d_name, 0) == 0 ||
            strcmp(entry->d_name, "fields.pvd") == 0)
            remove(pt_arena_print(arena, "%s/%s", folder, entry->d_name));
    closedir(listing);
}

pt_status pt_folder_claim(const char *folder, const cJSON *resolved_case, bool force) {
    static const char *const marks[] = {"summary.json", "history.csv", "fields.pvd", "sweep.csv"};
    pt_arena arena = {0};
    cJSON *summary = pt_json_read(folder, "summary.json");
    bool occupied = false;
    for (int k = 0; k < PT_COUNT(marks); k++)
        occupied |= pt_file_exists(pt_arena_print(&arena, "%s/%s", folder, marks[k]));
    const bool same = is_of_case(summary, resolved_case),
               unfinished =
                   pt_file_exists(pt_arena_print(&arena, "%s/" PT_CHECKPOINT_NAME, folder)),
               allowed = force || (!unfinished &&
                                   (!occupied || cJSON_Compare(cJSON_GetObjectItem(summary, "case"),
                                                               resolved_case, true)));
    if (allowed)
        clear(&arena, folder);
    cJSON_Delete(summary);
    pt_arena_release(&arena);
    if (!allowed && same && unfinished)
        return pt_refuse((pt_origin){folder, 0}, "this folder holds an unfinished run; go on with "
                                                 "--resume, or start again with --force");
    if (!allowed)
        return pt_refuse((pt_origin){folder, 0},
                         "this folder holds the results of another case; choose another with -o, "
                         "or replace them with --force");
    return pt_folder_make(folder);
}

bool pt_folder_is_complete(const char *folder, const cJSON *resolved_case) {
    cJSON *summary = pt_json_read(folder, "summary.json");
    const char *status = cJSON_GetStringValue(cJSON_GetObjectItem(summary, "status"));
    const bool complete =
        status && strcmp(status, "done") == 0 && is_of_case(summary, resolved_case);
    cJSON_Delete(summary);
    return complete;
}
