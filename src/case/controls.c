#include "case/sections.h"

void pt_read_time(pt_reader *reader) {
    pt_schedule *schedule = &reader->problem->schedule;
    pt_reader_enter(reader, "time");
    schedule->end = pt_read_number(reader, "end");
    schedule->steps = (int)pt_read_number(reader, "steps");
    schedule->first = pt_read_number(reader, "first");
    if (schedule->first > schedule->end ||
        (schedule->first == schedule->end && schedule->steps > 1))
        pt_reader_refuse(reader, "first", "first (%g) must come before end (%g)", schedule->first,
                         schedule->end);
}

void pt_read_solver(pt_reader *reader) {
    pt_tolerances *tolerances = &reader->problem->tolerances;
    pt_reader_enter(reader, "solver");
    tolerances->equilibrium = pt_read_number(reader, "tolerance");
    tolerances->heat = pt_read_number(reader, "heat_tolerance");
    reader->problem->step_safety = pt_read_number(reader, "step_safety");
    reader->problem->local_solves = (int)pt_read_number(reader, "local_solves");
    tolerances->trial = pt_read_number(reader, "trial_tolerance");
}

void pt_read_probe(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    pt_probe probe = {.name = name, .origin = pt_reader_origin(reader, "at")};
    pt_reader_require(reader, "at", NULL);
    pt_read_numbers(reader, "at", probe.at);
    if (PT_RESERVE(&problem->arena, problem->probes, problem->probe_count + 1))
        problem->probes[problem->probe_count++] = probe;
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
    reader->problem->output_every = (int)pt_read_number(reader, "every");
    reader->problem->checkpoint_seconds = pt_read_number(reader, "checkpoint_seconds");
    reader->problem->plots = pt_read_flag(reader, "plots");
}
