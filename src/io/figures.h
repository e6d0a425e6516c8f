/* The figures of a run. */
#ifndef PT_IO_FIGURES_H
#define PT_IO_FIGURES_H

#include "io/table.h"
#include "simulation/simulation.h"

/* A regular expression for the names of all files that the case's figures may take. */
const char *pt_figures_files(pt_arena *arena, const pt_case *problem, bool drawn);

/* Writes the scripts and data that suit the case, and lists their names, the most important first.
 * `history` has the columns of history.csv. Warnings about the scripts go to the first rank's
 * simulation. */
pt_status pt_figures_write(pt_arena *arena, const char *folder, pt_simulation *simulation,
                           pt_columns history, pt_words *names);

#endif
