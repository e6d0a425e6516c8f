#include "study/sweep.h"

#include "base/files.h"
#include "case/case.h"
#include "case/ini.h"
#include "io/json.h"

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

double pt_sweep_result(const pt_sweep *sweep, int run, const char *name) {
    const pt_columns results = sweep->runs[run].results;
    const int column = pt_columns_find(results, name);
    return column == PT_NONE ? NAN : results.items[column].value;
}

const char *pt_sweep_label(pt_sweep *sweep, int run, int omitted) {
    const char *label = "";
    for (int f = 0; f < sweep->factor_count; f++) {
        const pt_factor *factor = &sweep->factors[f];
        if (f != omitted)
            label =
                pt_arena_print(&sweep->arena, "%s%s%s = %s", label, label[0] ? ", " : "",
                               factor->name, factor->values.items[pt_sweep_level(sweep, run, f)]);
    }
    return label;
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

static pt_status add_factor(pt_sweep *sweep, const char *variation) {
    pt_arena *arena = &sweep->arena;
    const pt_origin origin = {pt_arena_print(arena, "--vary %.200s", variation), 0};
    const char *equals = strchr(variation, '=');
    if (!equals || equals == variation)
        return pt_refuse(origin, "expected NAME=V1,V2,...");
    const pt_factor factor = {pt_text_trim(arena, variation, (size_t)(equals - variation)),
                              pt_text_split(arena, equals + 1)};
    for (int k = 0; k < factor.values.count; k++) {
        const char *value = factor.values.items[k] = pt_ini_unquote(arena, factor.values.items[k]);
        if (!value[0] || pt_text_find(value, (pt_words){k, factor.values.items}) != PT_NONE)
            return pt_refuse(origin, "value %d is empty or repeated", k + 1);
    }
    for (int f = 0; f < sweep->factor_count; f++)
        if (pt_text_same(sweep->factors[f].name, factor.name))
            return pt_refuse(origin, "%s is varied twice", factor.name);
    if ((pt_index)sweep->run_count * factor.values.count > MOST_RUNS)
        return pt_refuse(origin, "a sweep has at most %d runs", MOST_RUNS);
    if (!PT_RESERVE(arena, sweep->factors, sweep->factor_count + 1))
        return pt_out_of_memory();
    sweep->factors[sweep->factor_count++] = factor;
    sweep->run_count *= factor.values.count;
    return pt_ok();
}

static const char *with_checksum(pt_arena *arena, const char *name, const char *text) {
    return pt_arena_print(arena, "%.*s-%08lx", LONGEST_FOLDER_NAME, name,
                          crc32(0, (const unsigned char *)text, (unsigned)strlen(text)));
}

/* Made of the values, so that it stays when more are added to the sweep. */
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

static bool has_text(const cJSON *summary, const char *key, const char *text) {
    const char *value = cJSON_GetStringValue(cJSON_GetObjectItem(summary, key));
    return value && strcmp(value, text) == 0;
}

/* The results of a case that has since been edited stay where they are, beside the new ones. */
static void place_run(pt_sweep *sweep, pt_sweep_run *run, const cJSON *resolved) {
    for (int attempt = 0; attempt < 2; attempt++) {
        run->folder = pt_arena_print(&sweep->arena, "%s/%s", sweep->folder, run->folder_name);
        cJSON *summary = pt_json_read(run->folder, "summary.json");
        const bool other =
            summary && !cJSON_Compare(cJSON_GetObjectItem(summary, "case"), resolved, true);
        run->pending = other || !has_text(summary, "status", "done") ||
                       !has_text(summary, "version", PACKAGE_VERSION);
        cJSON_Delete(summary);
        if (!other || attempt > 0)
            return;
        char *text = cJSON_PrintUnformatted(resolved);
        run->folder_name = with_checksum(&sweep->arena, run->folder_name, text ? text : "");
        cJSON_free(text);
    }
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
            pt_arena_print(arena, "%s=%s", sweep->factors[f].name,
                           sweep->factors[f].values.items[pt_sweep_level(sweep, index, f)]);
    run->folder_name =
        folder_name(arena, (pt_words){sweep->factor_count, run->settings.items + settings.count});
    pt_case *problem = NULL;
    const pt_status status = pt_case_load(sweep->path, run->settings, &problem);
    run->message = pt_arena_print(arena, "%s", status.message);
    if (status.code == PT_OK)
        place_run(sweep, run, problem->resolved);
    if (status.code == PT_OK && !run->pending)
        pt_sweep_collect(sweep, run);
    pt_case_destroy(problem);
    return pt_arena_status(arena);
}

pt_status pt_sweep_plan(pt_sweep *sweep, const char *path, const char *folder, pt_words variations,
                        pt_words settings) {
    *sweep = (pt_sweep){.path = path, .folder = folder, .run_count = 1};
    if (variations.count == 0)
        return pt_fail(PT_BAD_INPUT, "a sweep needs at least one --vary NAME=V1,V2,...");
    for (int k = 0; k < variations.count; k++)
        PT_TRY(add_factor(sweep, variations.items[k]));
    if (pt_file_exists(pt_arena_print(&sweep->arena, "%s/history.csv", folder)))
        return pt_refuse((pt_origin){folder, 0},
                         "this folder holds the results of a single run; choose another with -o");
    sweep->runs = PT_NEW(&sweep->arena, pt_sweep_run, sweep->run_count);
    PT_TRY(pt_arena_status(&sweep->arena));
    bool any = false;
    for (int r = 0; r < sweep->run_count; r++) {
        PT_TRY(plan_run(sweep, r, settings));
        any = any || sweep->runs[r].pending || sweep->runs[r].done;
    }
    return any ? pt_folder_make(folder) : pt_fail(PT_BAD_INPUT, "%s", sweep->runs[0].message);
}

void pt_sweep_collect(pt_sweep *sweep, pt_sweep_run *run) {
    cJSON *summary = pt_json_read(run->folder, "summary.json"),
          *resolved = cJSON_DetachItemFromObject(summary, "case");
    run->pending = false;
    run->done = has_text(summary, "status", "done");
    if (run->done) {
        cJSON_DeleteItemFromObject(summary, "format");
        pt_columns_add(&sweep->arena, "parameters", cJSON_GetObjectItem(resolved, "parameters"),
                       &run->results);
        pt_columns_add(&sweep->arena, "", summary, &run->results);
    }
    cJSON_Delete(resolved);
    cJSON_Delete(summary);
}
