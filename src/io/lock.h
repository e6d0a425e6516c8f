/* Keeps a second writer out of a folder. The system drops the lock when its process ends. */
#ifndef PT_IO_LOCK_H
#define PT_IO_LOCK_H

#include "base/arena.h"

/* A zeroed lock is not held. */
typedef struct {
    pt_arena arena;
    const char *path; /* NULL unless it is held */
    int descriptor;
} pt_lock;

/* Makes the folder if need be. Whatever this returns, end with pt_lock_release. */
pt_status pt_lock_take(pt_lock *lock, const char *folder);
void pt_lock_release(pt_lock *lock);

/* Refuses as pt_lock_take would, and writes nothing. The holder must not call it: closing the file
 * would release the lock. */
pt_status pt_lock_check(const char *folder);

#endif
