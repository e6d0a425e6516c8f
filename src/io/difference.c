#include "io/difference.h"

#include "base/text.h"
#include "case/formula_names.h"
#include "case/keys.h"
#include "io/json.h"
#include "io/names.h"

#include <string.h>

enum { MOST_NAMED = 3, LONGEST_VALUE = 60 };

static const cJSON *member(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

/* A long value is cut down to the part around `focus`. */
static const char *excerpt(pt_arena *arena, const char *text, size_t focus) {
    const size_t length = strlen(text), start = length > LONGEST_VALUE && focus > LONGEST_VALUE / 2
                                                    ? focus - LONGEST_VALUE / 2
                                                    : 0;
    return pt_arena_print(arena, "%s%.*s%s", start ? "..." : "", LONGEST_VALUE, text + start,
                          length - start > LONGEST_VALUE ? "..." : "");
}

static void add_change(pt_arena *arena, pt_words *found, const char *section, const char *key,
                       const cJSON *old, const cJSON *new) {
    const char *before = old ? pt_json_print(arena, old) : "not set",
               *after = new ? pt_json_print(arena, new) : "not set";
    size_t common = 0;
    while (before[common] && before[common] == after[common])
        common++;
    pt_names_add(arena, found,
                 pt_arena_print(arena, "%s.%s differs (was %s, is now %s)", section, key,
                                excerpt(arena, before, common), excerpt(arena, after, common)));
}

static bool is_checksum(const cJSON *section, const cJSON *item) {
    return strcmp(section->string, "mesh") == 0 && strstr(item->string, "checksum");
}

/* Version 0.1.0 stored no checksum of the groups. */
static void compare_meshes(pt_arena *arena, pt_words *found, const cJSON *old, const cJSON *new) {
    static const struct {
        const char *key, *part;
    } checksums[] = {{"checksum", "nodes or elements"}, {"groups_checksum", "physical groups"}};
    for (int k = 0; k < PT_COUNT(checksums); k++) {
        const cJSON *before = member(old, checksums[k].key), *after = member(new, checksums[k].key);
        if (before && after && !cJSON_Compare(before, after, true)) {
            pt_names_add(arena, found,
                         pt_arena_print(arena, "the mesh %.100s differs in its %s (mesh.%s)",
                                        pt_json_text(new, "file"), checksums[k].part,
                                        checksums[k].key));
            return;
        }
    }
}

static bool is_of_time(const cJSON *section) {
    return section->string && (strcmp(section->string, "time") == 0 ||
                               strncmp(section->string, "stage.", strlen("stage.")) == 0);
}

pt_schedule pt_stored_schedule(pt_arena *arena, const cJSON *stored) {
    const double most_steps = 1e9;
    pt_schedule schedule = {0};
    const cJSON *section = NULL;
    cJSON_ArrayForEach (section, stored) {
        const double end = cJSON_GetNumberValue(member(section, "end")),
                     first = cJSON_GetNumberValue(member(section, "first")),
                     steps = cJSON_GetNumberValue(member(section, "steps"));
        if (is_of_time(section) && end > schedule.end && steps >= 1 &&
            steps + schedule.steps <= most_steps)
            pt_schedule_add_stage(arena, &schedule,
                                  (pt_stage){end, first > schedule.end ? first : 0, (int)steps});
    }
    return schedule;
}

/* Its other uses are resolved to numbers, which are compared themselves. */
static bool is_in_a_formula(const cJSON *resolved, const char *parameter) {
    const cJSON *section = NULL, *item = NULL;
    cJSON_ArrayForEach (section, resolved) {
        cJSON_ArrayForEach (item, section) {
            for (const cJSON *value = item->child ? item->child : item; value;
                 value = item->child ? value->next : NULL)
                if (cJSON_IsString(value) && pt_formula_mentions(value->valuestring, parameter))
                    return true;
        }
    }
    return false;
}

static bool is_compared(const cJSON *section, unsigned also) {
    return section->string && cJSON_IsObject(section) &&
           !((also & PT_ALLOW_LATER_END) && is_of_time(section)) &&
           ((also & PT_COMPARE_OUTPUT) || strcmp(section->string, "output") != 0);
}

static bool is_label(const cJSON *section, const cJSON *item) {
    return strcmp(section->string, "output") == 0 && strcmp(item->string, "units") == 0;
}

/* A key that one case lacks counts as its default, so cases stored before it existed still match.
 */
static bool is_same(pt_arena *arena, const cJSON *section, const cJSON *item, const cJSON *other) {
    if (is_checksum(section, item) || is_label(section, item))
        return true;
    return other ? cJSON_Compare(other, item, true)
                 : pt_key_is_default(arena, pt_key_find(section->string, item->string), item);
}

static void compare_values(pt_arena *arena, pt_words *found, const cJSON *stored,
                           const cJSON *resolved, unsigned also) {
    const cJSON *section = NULL, *item = NULL;
    cJSON_ArrayForEach (section, resolved) {
        if (!is_compared(section, also))
            continue;
        cJSON_ArrayForEach (item, section) {
            const cJSON *old = member(member(stored, section->string), item->string);
            if (old && (also & PT_ALLOW_LATER_END) && strcmp(section->string, "parameters") == 0 &&
                !is_in_a_formula(resolved, item->string))
                continue;
            if (!is_same(arena, section, item, old))
                add_change(arena, found, section->string, item->string, old, item);
        }
    }
    cJSON_ArrayForEach (section, stored) {
        if (!is_compared(section, also))
            continue;
        cJSON_ArrayForEach (item, section) {
            if (!member(member(resolved, section->string), item->string) &&
                !is_same(arena, section, item, NULL))
                add_change(arena, found, section->string, item->string, item, NULL);
        }
    }
}

/* The name of the next [kind.NAME] after this one, or "". */
static const char *next_of_kind(const cJSON *section) {
    const char *dot = section ? strchr(section->string, '.') : NULL;
    for (const cJSON *next = dot ? section->next : NULL; next; next = next->next)
        if (strncmp(next->string, section->string, (size_t)(dot - section->string) + 1) == 0)
            return next->string;
    return "";
}

static void compare_order(pt_arena *arena, pt_words *found, const cJSON *stored,
                          const cJSON *resolved, unsigned also) {
    const cJSON *section = NULL;
    cJSON_ArrayForEach (section, resolved) {
        const char *next = is_compared(section, also) ? next_of_kind(section) : "";
        if (next[0] && strcmp(next, next_of_kind(member(stored, section->string))) != 0) {
            pt_names_add(arena, found,
                         pt_arena_print(arena,
                                        "the order of the sections differs ([%s] now follows [%s])",
                                        next, section->string));
            return;
        }
    }
}

const char *pt_case_difference(pt_arena *arena, const cJSON *stored, const cJSON *resolved,
                               unsigned also) {
    pt_words found = {0};
    if (!(pt_stored_schedule(arena, resolved).end > pt_stored_schedule(arena, stored).end))
        also &= ~(unsigned)PT_ALLOW_LATER_END;
    compare_meshes(arena, &found, member(stored, "mesh"), member(resolved, "mesh"));
    compare_values(arena, &found, stored, resolved, also);
    if (found.count == 0 && (also & PT_COMPARE_ORDER))
        compare_order(arena, &found, stored, resolved, also);
    if (found.count <= MOST_NAMED)
        return found.count > 0 || arena->exhausted ? pt_text_join(arena, found, ", ") : NULL;
    return pt_arena_print(arena, "%s, and %d more",
                          pt_text_join(arena, (pt_words){MOST_NAMED, found.items}, ", "),
                          found.count - MOST_NAMED);
}

bool pt_summary_is_of_case(const cJSON *summary, const cJSON *resolved, unsigned also) {
    pt_arena arena = {0};
    const bool same = !pt_case_difference(&arena, member(summary, "case"), resolved, also);
    pt_arena_release(&arena);
    return same;
}
