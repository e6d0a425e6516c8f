/* What this version computes differently from version 0.1.0, whose checkpoints it resumes. */
#ifndef PT_IO_REVISIONS_H
#define PT_IO_REVISIONS_H

#include "simulation/simulation.h"

#define PT_REVISIONS_TOPIC "revisions"

/* For a simulation whose steps so far are that version's: warns if its case has any of this. All
 * ranks call it together. */
void pt_revisions_warn(pt_simulation *simulation);

#endif
