/* A sweep's main results as tables for people, which the report and sweep.tex both show.
 *
 * A table has "columns", each with its "words", "symbol", "unit" and for numbers "digits"; and
 * "rows" of texts and numbers. */
#ifndef PT_STUDY_DIGEST_H
#define PT_STUDY_DIGEST_H

#include "figures/album.h"
#include "study/comparisons.h"

/* Adds the "table", the "orders" and the "runs" to the album's display. */
void pt_digest_add(pt_sweep *sweep, pt_orders orders, const pt_compared *compared, pt_album *album);

#endif
