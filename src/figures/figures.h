/* The figures of a run. */
#ifndef PT_FIGURES_FIGURES_H
#define PT_FIGURES_FIGURES_H

#include "figures/album.h"
#include "simulation/simulation.h"

/* A regular expression for the names of all files that the case's figures may take. */
const char *pt_figures_files(pt_arena *arena, const pt_case *problem, bool drawn);

/* Writes the scripts and data that suit the case, and enters them in the first rank's album. All
 * ranks call it together. `has_cracks` says that cracks.dat has a path. */
pt_status pt_figures_write(pt_album *album, const pt_simulation *simulation, bool has_cracks);

#endif
