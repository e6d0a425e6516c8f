/* The clock, the memory, and other programs. */
#ifndef PT_BASE_MACHINE_H
#define PT_BASE_MACHINE_H

#include "base/status.h"

#include <sys/types.h>

/* Seconds on a clock that never goes back. */
double pt_machine_seconds(void);

double pt_machine_memory_bytes(void);
double pt_machine_peak_bytes(void);

/* Has large arrays mapped afresh, so that their unused room costs nothing and freeing them gives
 * the memory back. This acts on the whole process, so the library leaves it to programs. */
void pt_machine_map_large_blocks(void);

typedef struct {
    const char *const *arguments; /* ends with NULL; the first is looked up on PATH */
    const char *folder;           /* to run in, or NULL */
    const char *log;              /* the file for stdout and stderr, or NULL */
} pt_command;

enum { PT_COMMAND_NOT_FOUND = 127, PT_COMMAND_KILLED = 128 };

/* No shell is involved, so arguments stay text. Returns -1 if no process can be made. */
pid_t pt_command_start(pt_command command);

/* Waits for `*process`, or for any child if that is -1, and sets it to the one that ended. Returns
 * the exit status, or PT_COMMAND_KILLED plus the signal. */
int pt_command_wait(pid_t *process);

/* Polls one process without blocking. `status` is as for pt_command_wait. */
bool pt_command_has_ended(pid_t process, int *status);

int pt_command_run(pt_command command);

#endif
