#include "case/sections.h"

void pt_read_time(pt_reader *reader) {
    pt_schedule *schedule = &reader->problem->schedule;
    pt_reader_enter(reader, "time");
    schedule->end = pt_read_number(reader, "end", 1, pt_positive);
    schedule->steps = (int)pt_read_number(reader, "steps", 1,
                                          (pt_range){1, 1e9, true, "a whole number from 1 to 1e9"});
    schedule->first = pt_read_optional(reader, "first", pt_positive);
    if (schedule->first > schedule->end ||
        (schedule->first == schedule->end && schedule->steps > 1))
        pt_reader_refuse(reader, "first", "first (%g) must come before end (%g)", schedule->first,
                         schedule->end);
}

void pt_read_solver(pt_reader *reader) {
    const pt_range range = {1e-13, 0.1, false, "from 1e-13 to 0.1"};
    pt_tolerances *tolerances = &reader->problem->tolerances;
    pt_reader_enter(reader, "solver");
    tolerances->equilibrium = pt_read_number(reader, "tolerance", 1e-10, range);
    tolerances->heat = pt_read_number(reader, "heat_tolerance", 1e-6, range);
    reader->problem->step_safety =
        pt_read_number(reader, "step_safety", 0.4, (pt_range){1e-3, 1, false, "from 0.001 to 1"});
    reader->problem->local_solves = (int)pt_read_number(
        reader, "local_solves", 12, (pt_range){0, 1000, true, "a whole number from 0 to 1000"});
    tolerances->trial =
        pt_read_number(reader, "trial_tolerance", 5e-3, (pt_range){0, 0.1, false, "from 0 to 0.1"});
}

void pt_read_probe(pt_reader *reader, const char *name) {
    pt_case *problem = reader->problem;
    pt_probe probe = {.name = name, .origin = pt_reader_origin(reader, "at")};
    pt_reader_require(reader, "at", NULL);
    pt_read_numbers(reader, "at", problem->grid.dimension, pt_any_number, probe.at);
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
    reader->problem->output_every = (int)pt_read_number(
        reader, "every", 0, (pt_range){0, 1e9, true, "a whole number of steps"});
    reader->problem->checkpoint_seconds = pt_read_number(
        reader, "checkpoint_seconds", 60, (pt_range){0, 1e9, false, "from 0 to 1e9"});
    reader->problem->plots = pt_read_flag(reader, "plots", true);
}
