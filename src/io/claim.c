#include "io/claim.h"

#include "io/ledger.h"
#include "io/names.h"
#include "io/script.h"
#include "io/summary.h"
#include "io/vtu.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool is_kept(pt_claim claim, const char *name) {
    const int step = pt_frame_step(name);
    return (step > 0 && step <= claim.kept_steps && !pt_name_ends_with(name, PT_DRAFT_ENDING)) ||
           (claim.kept && pt_name_matches(name, claim.kept));
}

static pt_words files_of(pt_arena *arena, pt_claim claim, const char *pattern) {
    const pt_words all =
        pt_names_matching(arena, pt_names_list(arena, claim.folder),
                          pt_arena_print(arena, "(%s)(\\" PT_DRAFT_ENDING ")?", pattern));
    pt_words names = {0};
    for (int k = 0; k < all.count; k++)
        if (!is_kept(claim, all.items[k]))
            pt_names_add(arena, &names, all.items[k]);
    return names;
}

/* Even --force keeps an edited script, which is then run. The exceptions are a script that the
 * ledger does not show as written by the program, and one rewritten from scratch. */
static bool is_in_the_way(pt_ledger *ledger, pt_claim claim, const char *name) {
    const pt_file_origin origin = pt_ledger_origin(ledger, name);
    if (origin == PT_FILE_EDITED && pt_name_ends_with(name, ".gp"))
        return claim.force &&
               !(pt_ledger_saw_written(ledger, name) && pt_script_is_derived(claim.folder, name));
    return origin != PT_FILE_OWN;
}

static pt_status find_obstacles(pt_ledger *ledger, pt_claim claim, pt_words *obstacles) {
    PT_TRY(pt_ledger_read(ledger, claim.folder));
    pt_arena *arena = &ledger->arena;
    const pt_words names = files_of(arena, claim, claim.written);
    for (int k = 0; k < names.count; k++)
        if (is_in_the_way(ledger, claim, names.items[k]))
            pt_names_add(arena, obstacles, names.items[k]);
    PT_TRY(pt_arena_status(arena));
    if (obstacles->count == 0 || claim.force)
        return pt_ok();
    const bool one = obstacles->count == 1;
    return pt_refuse((pt_origin){claim.folder, 0},
                     "%s would be lost, and peritherm did not write %s as %s; move %s away, or "
                     "replace %s with --force",
                     pt_names_phrase(arena, *obstacles), one ? "this file" : "these files",
                     one ? "it is" : "they are", one ? "it" : "them", one ? "it" : "them");
}

pt_status pt_claim_check(pt_claim claim) {
    pt_ledger ledger = {0};
    pt_words obstacles = {0};
    const pt_status status = claim.force ? pt_ok() : find_obstacles(&ledger, claim, &obstacles);
    pt_arena_release(&ledger.arena);
    return status;
}

static pt_status remove_file(pt_ledger *ledger, const char *name) {
    const char *path = pt_arena_print(&ledger->arena, "%s/%s", ledger->folder, name);
    return unlink(path) == 0 || errno == ENOENT
               ? pt_ok()
               : pt_fail(PT_FAILED, "%s: cannot remove: %s", path, strerror(errno));
}

static pt_status take(pt_ledger *ledger, pt_claim claim) {
    pt_words doomed = {0};
    PT_TRY(find_obstacles(ledger, claim, &doomed));
    pt_arena *arena = &ledger->arena;
    const pt_words old = claim.cleared ? files_of(arena, claim, claim.cleared) : (pt_words){0};
    for (int k = 0; k < old.count; k++)
        if (pt_ledger_origin(ledger, old.items[k]) == PT_FILE_OWN)
            pt_names_add(arena, &doomed, old.items[k]);
    /* In this order, a kill at any point leaves only files that the ledger knows, and no summary of
     * files that are gone. */
    PT_TRY(pt_ledger_save(ledger));
    for (int k = 0; k < doomed.count; k++)
        if (strcmp(doomed.items[k], PT_SUMMARY_NAME) == 0)
            PT_TRY(remove_file(ledger, doomed.items[k]));
    for (int k = 0; k < doomed.count; k++)
        PT_TRY(remove_file(ledger, doomed.items[k]));
    return pt_ledger_save(ledger);
}

pt_status pt_claim_take(pt_claim claim) {
    pt_ledger ledger;
    const pt_status status = take(&ledger, claim);
    pt_arena_release(&ledger.arena);
    return status;
}
