/* The state of a simulation between two steps, in the numbering of the whole mesh, so that any
 * number of ranks can resume it. These functions are collective. */
#ifndef PT_IO_CHECKPOINT_H
#define PT_IO_CHECKPOINT_H

#include "base/files.h"
#include "simulation/simulation.h"

#define PT_CHECKPOINT_NAME "checkpoint"
/* The last state of a finished run, from which it can go on to a later end. */
#define PT_FINAL_STATE_NAME PT_PRIVATE "final"
enum { PT_CHECKPOINT_FORMAT = 2 };

pt_status pt_checkpoint_write(const char *folder, pt_simulation *simulation);
pt_status pt_checkpoint_write_as(const char *folder, const char *name, pt_simulation *simulation);

/* Reads into a simulation of the same case, or of that with a later end, that has taken no step.
 * After a failure, the simulation can only be destroyed. */
pt_status pt_checkpoint_read(const char *folder, pt_simulation *simulation);
pt_status pt_checkpoint_read_as(const char *folder, const char *name, pt_simulation *simulation);

/* Whether the file is sound, and of this case or of that with an earlier end. Not collective. */
bool pt_checkpoint_fits(const char *folder, const char *name, const cJSON *resolved);

#endif
