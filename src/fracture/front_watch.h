/* Warnings of tips whose K the mesh cannot resolve. */
#ifndef PT_FRACTURE_FRONT_WATCH_H
#define PT_FRACTURE_FRONT_WATCH_H

#include "base/warnings.h"
#include "fracture/fronts.h"

/* After a step, on all ranks together. */
void pt_fronts_watch(const pt_fronts *fronts, pt_warnings *warnings);

#endif
