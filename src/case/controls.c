#include "case/sections.h"

#include <ctype.h>

static pt_stage read_stage(pt_reader *reader, double start) {
    pt_stage stage = {.end = pt_read_number(reader, "end")};
    stage.steps = (int)pt_read_number(reader, "steps");
    stage.first = pt_read_number(reader, "first");
    if (stage.end <= start || (stage.first > 0 && stage.first <= start))
        pt_reader_refuse(reader, stage.end <= start ? "end" : "first",
                         "%s counts from the start of the run, and must come after the end of the "
                         "stage before (%g)",
                         stage.end <= start ? "end" : "first", start);
    if (stage.first > stage.end || (stage.first == stage.end && stage.steps > 1))
        pt_reader_refuse(reader, "first", "first (%g) must come before end (%g)", stage.first,
                         stage.end);
    return stage;
}

void pt_read_stage(pt_reader *reader, const char *name) {
    pt_schedule *schedule = &reader->problem->schedule;
    const int most_steps = 1000000000;
    pt_reader_require(reader, "end", NULL);
    const pt_stage stage = read_stage(reader, schedule->end);
    if (stage.steps > most_steps - schedule->steps)
        pt_reader_refuse(reader, "steps", "with [stage.%s] the run has over 1e9 steps", name);
    if (pt_reader_ok(reader))
        pt_schedule_add_stage(&reader->problem->arena, schedule, stage);
}

void pt_read_time(pt_reader *reader) {
    pt_schedule *schedule = &reader->problem->schedule;
    pt_reader_enter(reader, "time");
    if (schedule->stage_count == 0) {
        const pt_stage only = read_stage(reader, 0);
        *schedule = (pt_schedule){only.end, only.first, only.steps};
    } else if (reader->section && reader->section->count > 0)
        pt_reader_refuse(reader, reader->section->entries[0].key,
                         "stages take the place of [time]; make it the first [stage.NAME]");
}

void pt_read_solver(pt_reader *reader) {
    pt_tolerances *tolerances = &reader->problem->tolerances;
    pt_reader_enter(reader, "solver");
    tolerances->equilibrium = pt_read_number(reader, "tolerance");
    tolerances->heat = pt_read_number(reader, "heat_tolerance");
    reader->problem->step_safety = pt_read_number(reader, "step_safety");
    reader->problem->local_solves = (int)pt_read_number(reader, "local_solves");
    tolerances->trial = pt_read_number(reader, "trial_tolerance");
    reader->problem->uses_hypre = pt_read_choice(reader, "coarse") == 1;
#ifndef HAVE_HYPRE
    if (reader->problem->uses_hypre)
        pt_reader_refuse(reader, "coarse",
                         "this build has no hypre; install libhypre-dev and configure again");
#endif
}

void pt_read_probe(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    pt_probe probe = {.name = name, .origin = pt_reader_origin(reader, "at")};
    pt_reader_require(reader, "at", NULL);
    pt_read_numbers(reader, "at", probe.at);
    if (PT_RESERVE(&problem->arena, problem->probes, problem->probe_count + 1))
        problem->probes[problem->probe_count++] = probe;
}

static const char *stem_of(pt_arena *arena, const char *name) {
    enum { LONGEST = 100 };
    char stem[LONGEST + 1] = {0};
    for (int k = 0; name[k] && k < LONGEST; k++)
        stem[k] =
            (char)((unsigned char)name[k] <= 'z' && (isalnum(name[k]) || name[k] == '-') ? name[k]
                                                                                         : '_');
    return pt_arena_print(arena, "%s", stem);
}

void pt_read_line(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    pt_line line = {name, stem_of(&problem->arena, name), pt_reader_origin(reader, "from")};
    pt_reader_require(reader, "from", NULL);
    pt_reader_require(reader, "to", NULL);
    pt_read_numbers(reader, "from", line.from);
    pt_read_numbers(reader, "to", line.to);
    line.points = (int)pt_read_number(reader, "points");
    if (pt_distance(line.from, line.to) == 0)
        pt_reader_refuse(reader, "to", "[line.%s] ends where it starts", name);
    for (int k = 0; k < problem->line_count; k++)
        if (pt_text_same(problem->lines[k].stem, line.stem))
            pt_reader_refuse(reader, "from",
                             "[line.%s] and [line.%s] would both write line_%s.csv; rename one",
                             problem->lines[k].name, name, line.stem);
    if (PT_RESERVE(&problem->arena, problem->lines, problem->line_count + 1))
        problem->lines[problem->line_count++] = line;
}

/* The list changes no result, so it stays out of the resolved case. */
static void read_reported(pt_reader *reader) {
    pt_ini_entry *entry = pt_ini_entry_find(reader->section, "parameters");
    if (!entry)
        return;
    entry->is_formula = true;
    const pt_ini_section *parameters = pt_ini_section_find(reader->ini, "parameters");
    const pt_words names = pt_text_split(&reader->problem->arena, entry->value);
    for (int k = 0; k < names.count; k++)
        if (!pt_ini_entry_find(parameters, names.items[k]))
            pt_reader_refuse(reader, "parameters", "the case has no parameter '%s'",
                             names.items[k]);
}

void pt_read_output(pt_reader *reader) {
    pt_reader_enter(reader, "output");
    read_reported(reader);
    enum { BASE_UNITS = 4 };
    if (pt_read_words(reader, "units").count > BASE_UNITS)
        pt_reader_refuse(reader, "units",
                         "units takes those of length, time, temperature and force, in this order, "
                         "such as: m, s, K, N");
    reader->problem->output_every = (int)pt_read_number(reader, "every");
    reader->problem->checkpoint_seconds = pt_read_number(reader, "checkpoint_seconds");
    reader->problem->plots = pt_read_flag(reader, "plots");
}
