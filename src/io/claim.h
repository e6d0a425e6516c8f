/* Makes room in a folder for what a command will write, and spares all that a user put there. */
#ifndef PT_IO_CLAIM_H
#define PT_IO_CLAIM_H

#include "base/text.h"

/* The patterns are extended regular expressions for whole names. */
typedef struct {
    const char *folder;
    const char *written; /* the files that the command may write; their drafts are implied */
    const char *kept;    /* files that are neither judged nor removed, or NULL */
    int kept_steps;      /* likewise the field files of steps 1 to this */
    const char *cleared; /* the program's own files that are removed, or NULL */
    bool force;
} pt_claim;

/* Refuses, by name, the files in the way that are not as the program wrote them. An edited script
 * is not in the way, since it will be kept. Writes nothing. */
pt_status pt_claim_check(pt_claim claim);

/* The same; then removes what is to be cleared, and with `force` what is in the way. The caller
 * holds the folder's lock. */
pt_status pt_claim_take(pt_claim claim);

#endif
