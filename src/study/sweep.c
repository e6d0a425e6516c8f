#include "study/sweep.h"

#include "case/ini.h"
#include "figures/album.h"
#include "io/checkpoint.h"
#include "io/difference.h"
#include "io/json.h"
#include "io/names.h"
#include "io/recognise.h"
#include "io/summary.h"
#include "results/folder.h"

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>
#include <zlib.h>

enum { MOST_RUNS = 100000, LONGEST_FOLDER_NAME = 160 };

int pt_sweep_stride(const pt_sweep *sweep, int factor) {
    int stride = 1;
    for (int f = factor + 1; f < sweep->factor_count; f++)
        stride *= sweep->factors[f].values.count;
    return stride;
}

int pt_sweep_level(const pt_sweep *sweep, int run, int factor) {
    return run / pt_sweep_stride(sweep, factor) % sweep->factors[factor].values.count;
}

const char *pt_sweep_value(const pt_sweep *sweep, int run, int factor) {
    return sweep->factors[factor].values.items[pt_sweep_level(sweep, run, factor)];
}

const char *pt_sweep_shown(const pt_sweep *sweep, int run, int factor) {
    return sweep->factors[factor].shown.items[pt_sweep_level(sweep, run, factor)];
}

double pt_sweep_result(const pt_sweep *sweep, int run, const char *name) {
    const pt_columns results = sweep->runs[run].results;
    const int column = pt_columns_find(results, name);
    return column == PT_NONE ? NAN : results.items[column].value;
}

/* A choice such as "sealed" speaks for itself. */
static const char *describe(pt_sweep *sweep, int run, int omitted, bool in_words) {
    pt_words parts = {0};
    for (int f = 0; f < sweep->factor_count; f++) {
        const char *name = sweep->factors[f].name,
                   *value = (in_words ? pt_sweep_shown : pt_sweep_value)(sweep, run, f);
        if (f == omitted)
            continue;
        pt_names_add(
            &sweep->arena, &parts,
            in_words &&
                    pt_name_matches(
                        name, "model\\.(conductivity_law|theory|kernel)|fracture\\.criterion") &&
                    strcmp(value, "none") != 0
                ? value
                : pt_arena_print(&sweep->arena, "%s = %s",
                                 in_words ? pt_label_of_setting(&sweep->arena, name) : name,
                                 value));
    }
    return pt_text_join(&sweep->arena, parts, ", ");
}

const char *pt_sweep_label(pt_sweep *sweep, int run, int omitted) {
    return describe(sweep, run, omitted, false);
}

const char *pt_sweep_title(pt_sweep *sweep, int run, int omitted) {
    return describe(sweep, run, omitted, true);
}

pt_words pt_sweep_names(pt_sweep *sweep, const char *patterns) {
    const pt_words wanted = pt_text_split(&sweep->arena, patterns);
    pt_words names = {0};
    for (const pt_sweep_run *run = sweep->runs; run < sweep->runs + sweep->run_count; run++)
        for (int c = 0; c < run->results.count; c++) {
            const char *name = run->results.items[c].name;
            bool match = false;
            for (int p = 0; p < wanted.count; p++)
                match = match || fnmatch(wanted.items[p], name, 0) == 0;
            if (match && pt_text_find(name, names) == PT_NONE &&
                PT_RESERVE(&sweep->arena, names.items, names.count + 1))
                names.items[names.count++] = name;
        }
    return names;
}

/* The name in NAME or NAME=VALUE as section.key, so that its spellings compare equal. */
static const char *full_name(pt_arena *arena, const char *setting) {
    const char *name = pt_text_trim(arena, setting, strcspn(setting, "=")),
               *dot = strrchr(name, '.');
    return pt_arena_print(arena, "%s.%s",
                          dot ? pt_text_trim(arena, name, (size_t)(dot - name)) : "parameters",
                          dot ? dot + 1 : name);
}

static void warn_if_set(pt_sweep *sweep, const char *name, pt_words settings) {
    for (int k = 0; k < settings.count; k++)
        if (pt_text_same(full_name(&sweep->arena, settings.items[k]),
                         full_name(&sweep->arena, name)))
            pt_warn(
                &sweep->warnings, pt_arena_print(&sweep->arena, "set %s", name),
                "--set %.200s has no effect, since %.200s is also varied; leave out one of them",
                settings.items[k], name);
}

static pt_words without_common_folder(pt_arena *arena, pt_words paths) {
    size_t common = paths.count > 0 ? strlen(paths.items[0]) : 0;
    for (int k = 0; k < paths.count; k++)
        while (common > 0 && (paths.items[0][common - 1] != '/' ||
                              strncmp(paths.items[0], paths.items[k], common) != 0))
            common--;
    pt_words names = {0};
    for (int k = 0; k < paths.count; k++)
        pt_names_add(arena, &names, paths.items[k] + common);
    return names;
}

static pt_status add_factor(pt_sweep *sweep, const char *variation) {
    pt_arena *arena = &sweep->arena;
    const pt_origin origin = {pt_arena_print(arena, "--vary %.200s", variation), 0};
    const char *equals = strchr(variation, '=');
    if (!equals || equals == variation)
        return pt_refuse(origin, "expected NAME=V1,V2,...");
    pt_factor factor = {pt_text_trim(arena, variation, (size_t)(equals - variation)),
                        pt_text_split(arena, equals + 1)};
    for (int k = 0; k < factor.values.count; k++) {
        const char *value = factor.values.items[k] = pt_ini_unquote(arena, factor.values.items[k]);
        if (!value[0] || pt_text_find(value, (pt_words){k, factor.values.items}) != PT_NONE)
            return pt_refuse(origin, "value %d is empty or repeated", k + 1);
    }
    for (int f = 0; f < sweep->factor_count; f++)
        if (pt_text_same(full_name(arena, sweep->factors[f].name), full_name(arena, factor.name)))
            return pt_refuse(origin, "%s is varied twice", factor.name);
    if ((pt_index)sweep->run_count * factor.values.count > MOST_RUNS)
        return pt_refuse(origin, "a sweep has at most %d runs", MOST_RUNS);
    factor.shown = pt_name_ends_with(factor.name, ".file")
                       ? without_common_folder(arena, factor.values)
                       : factor.values;
    if (arena->exhausted || !PT_RESERVE(arena, sweep->factors, sweep->factor_count + 1))
        return pt_out_of_memory();
    sweep->factors[sweep->factor_count++] = factor;
    sweep->run_count *= factor.values.count;
    return pt_ok();
}

static const char *with_checksum(pt_arena *arena, const char *name, const char *text) {
    return pt_arena_print(arena, "%.*s-%08lx", LONGEST_FOLDER_NAME, name,
                          crc32(0, (const unsigned char *)text, (unsigned)strlen(text)));
}

/* The name is made of the run's values, so that it does not change when the sweep is extended. */
static const char *folder_name(pt_arena *arena, pt_words own) {
    const char *exact = pt_text_join(arena, own, "_");
    char *name = PT_NEW(arena, char, (pt_index)strlen(exact) + 1);
    if (!name)
        return "";
    for (size_t i = 0; exact[i]; i++)
        name[i] = (char)(isalnum((unsigned char)exact[i]) || (i > 0 && strchr("=.+-", exact[i]))
                             ? exact[i]
                             : '_');
    return strcmp(name, exact) == 0 && strlen(name) <= LONGEST_FOLDER_NAME
               ? name
               : with_checksum(arena, name, exact);
}

/* A finished run is repeated if another version made it, or if its summary lacks the notes on its
 * figures. */
static void judge_age(pt_sweep *sweep, pt_sweep_run *run, const cJSON *summary) {
    const bool done = pt_json_has_text(summary, "status", "done"),
               current = pt_json_has_text(summary, "version", PACKAGE_VERSION) &&
                         (!done || cJSON_HasObjectItem(summary, PT_DISPLAY_MEMBER));
    run->pending = !done || !current;
    sweep->outdated_count += done && !current;
    if (!done && !current && pt_folder_has_checkpoint(run->folder))
        pt_warn(&sweep->warnings, run->folder,
                "%s goes on from a checkpoint of version %.40s; to have all its steps from this "
                "version, remove that folder",
                run->folder, pt_json_text(summary, "version"));
}

/* If the case has been edited, the old results stay and the run gets a new folder beside them. */
static void place_run(pt_sweep *sweep, pt_sweep_run *run, const cJSON *resolved) {
    run->resolved = pt_json_print(&sweep->arena, resolved);
    run->pending = true;
    for (int attempt = 0; attempt < 2; attempt++) {
        run->folder = pt_arena_print(&sweep->arena, "%s/%s", sweep->folder, run->folder_name);
        cJSON *summary = pt_summary_read(run->folder);
        const bool other = summary && !pt_summary_is_of_case(summary, resolved,
                                                             PT_COMPARE_OUTPUT | PT_COMPARE_ORDER);
        if (summary && !other)
            judge_age(sweep, run, summary);
        cJSON_Delete(summary);
        if (!other || attempt > 0)
            return;
        run->folder_name = with_checksum(&sweep->arena, run->folder_name, run->resolved);
    }
}

/* The checkpoint's step is unknown until it is read, so assume that the field files of all steps
 * are kept. */
static pt_status check_folder(const pt_sweep *sweep, const pt_sweep_run *run,
                              const pt_case *problem) {
    const bool resumed = pt_recognise_signed(run->folder, PT_CHECKPOINT_NAME);
    return pt_folder_check((pt_run_plan){.folder = run->folder,
                                         .problem = problem,
                                         .force = sweep->force,
                                         .resumed = resumed,
                                         .step = resumed ? problem->schedule.steps : 0});
}

static pt_status plan_run(pt_sweep *sweep, int index, pt_words settings) {
    pt_arena *arena = &sweep->arena;
    pt_sweep_run *run = &sweep->runs[index];
    run->settings =
        (pt_words){0, PT_NEW(arena, const char *, settings.count + sweep->factor_count)};
    PT_TRY(pt_arena_status(arena));
    for (int k = 0; k < settings.count; k++)
        run->settings.items[run->settings.count++] = settings.items[k];
    for (int f = 0; f < sweep->factor_count; f++)
        run->settings.items[run->settings.count++] =
            pt_arena_print(arena, "%s=%s", sweep->factors[f].name, pt_sweep_value(sweep, index, f));
    run->folder_name =
        folder_name(arena, (pt_words){sweep->factor_count, run->settings.items + settings.count});
    pt_case *problem = NULL;
    const pt_status status = pt_case_load(sweep->path, run->settings, &problem);
    run->message = pt_arena_print(arena, "%s", status.message);
    if (status.code == PT_OK && sweep->dimension == 0) {
        sweep->dimension = problem->grid.dimension;
        sweep->plots = problem->plots;
    }
    if (status.code == PT_OK)
        place_run(sweep, run, problem->resolved);
    if (status.code == PT_OK && !run->pending)
        pt_sweep_collect(sweep, run);
    const pt_status folder = run->pending ? check_folder(sweep, run, problem) : pt_ok();
    pt_case_destroy(problem);
    PT_TRY(folder);
    return pt_arena_status(arena);
}

pt_status pt_sweep_plan(pt_sweep *sweep, const char *path, const char *folder, pt_words variations,
                        pt_words settings, bool force) {
    *sweep = (pt_sweep){.path = path, .folder = folder, .force = force, .run_count = 1};
    if (variations.count == 0)
        return pt_fail(PT_BAD_INPUT, "a sweep needs at least one --vary NAME=V1,V2,...");
    for (int k = 0; k < variations.count; k++) {
        PT_TRY(add_factor(sweep, variations.items[k]));
        warn_if_set(sweep, sweep->factors[k].name, settings);
    }
    cJSON *summary = pt_summary_read(folder);
    const bool of_run = cJSON_HasObjectItem(summary, "case");
    cJSON_Delete(summary);
    if (of_run)
        return pt_refuse((pt_origin){folder, 0},
                         "this folder holds the results of a single run; choose another with -o");
    sweep->runs = PT_NEW(&sweep->arena, pt_sweep_run, sweep->run_count);
    PT_TRY(pt_arena_status(&sweep->arena));
    bool any = false;
    for (int r = 0; r < sweep->run_count; r++) {
        PT_TRY(plan_run(sweep, r, settings));
        any = any || sweep->runs[r].pending || sweep->runs[r].done;
    }
    return any ? pt_ok() : pt_fail(PT_BAD_INPUT, "%s", sweep->runs[0].message);
}

void pt_sweep_release(pt_sweep *sweep) {
    pt_warnings_release(&sweep->warnings);
    pt_arena_release(&sweep->arena);
}

void pt_sweep_add_warning(pt_sweep *sweep, pt_sweep_run *run, const char *text) {
    if (pt_text_find(text, run->warnings) == PT_NONE)
        pt_names_add(&sweep->arena, &run->warnings, text);
}

void pt_sweep_collect(pt_sweep *sweep, pt_sweep_run *run) {
    pt_arena *arena = &sweep->arena;
    cJSON *summary = pt_summary_read(run->folder), *planned = cJSON_Parse(run->resolved),
          *resolved = cJSON_DetachItemFromObject(summary, "case");
    const char *change = pt_case_difference(arena, planned, resolved, PT_COMPARE_ORDER);
    run->pending = false;
    run->done = pt_json_has_text(summary, "status", "done") && !change;
    if (summary && change)
        run->message = pt_arena_print(arena, "the case was changed during the sweep: %s", change);
    const pt_words warnings = pt_summary_warnings(arena, summary);
    for (int k = 0; k < warnings.count; k++)
        pt_sweep_add_warning(sweep, run, warnings.items[k]);
    if (run->done) {
        run->round_off = pt_json_texts(
            arena,
            cJSON_GetObjectItem(cJSON_GetObjectItem(summary, PT_DISPLAY_MEMBER), "round_off"));
        cJSON_DeleteItemFromObject(summary, PT_DISPLAY_MEMBER);
        cJSON_DeleteItemFromObject(summary, "format");
        pt_columns_add(arena, "parameters", cJSON_GetObjectItem(resolved, "parameters"),
                       &run->results);
        pt_columns_add(arena, "", summary, &run->results);
    }
    cJSON_Delete(planned);
    cJSON_Delete(resolved);
    cJSON_Delete(summary);
}
