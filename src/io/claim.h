/* Clears a folder for the files that a command will write, without touching the user's files. */
#ifndef PT_IO_CLAIM_H
#define PT_IO_CLAIM_H

#include "base/text.h"

/* The patterns are extended regular expressions for whole names. */
typedef struct {
    const char *folder;
    const char *written; /* the files that the command may write; their drafts are implied */
    const char *kept;    /* files that are neither checked nor removed, or NULL */
    int kept_steps;      /* the field files of steps 1 to this are kept too */
    const char *cleared; /* the program's own files that are removed, or NULL */
    bool force;
} pt_claim;

/* Refuses, naming them, the files that would be overwritten and that the program did not write or
 * the user has changed. An edited script is no obstacle, since it will be kept. Writes nothing. */
pt_status pt_claim_check(pt_claim claim);

/* Checks as pt_claim_check does, then removes the `cleared` files and, with `force`, the obstacles.
 * The caller holds the folder's lock. */
pt_status pt_claim_take(pt_claim claim);

#endif
