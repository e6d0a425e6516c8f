/* The ranks of an MPI run. Without MPI, or outside mpirun, the communicator has one rank. All
 * functions but the three getters (rank, size and launch) are collective. */
#ifndef PT_PARALLEL_COMMUNICATOR_H
#define PT_PARALLEL_COMMUNICATOR_H

#include "base/arena.h"

int pt_communicator_rank(void);
int pt_communicator_size(void);

/* Launchers, innermost first: under mpirun, Slurm's tasks are daemons and not ranks. */
typedef enum { PT_OPEN_MPI, PT_PMI, PT_SLURM, PT_LAUNCHER_COUNT } pt_launcher;

typedef struct {
    const char *variable; /* the name of the environment variable */
    long size;            /* how many processes it started; 0 if the variable is not set */
} pt_launch;
pt_launch pt_communicator_launch(pt_launcher launcher);

pt_status pt_communicator_start(void);
void pt_communicator_stop(void);

typedef enum { PT_SUM, PT_MAX } pt_reduction;
void pt_communicator_reduce(pt_reduction reduction, pt_index count, double *values);

bool pt_communicator_any(bool value);

/* Returns on every rank the status of the lowest rank that failed. */
pt_status pt_communicator_agree(pt_status status);

/* Replaces the bytes by those of all ranks in order. False if there is no memory. */
bool pt_communicator_gather(pt_arena *arena, const void **bytes, pt_index *size);

/* Sends values[send_start[r] .. send_start[r + 1]) to each rank r, and likewise receives. Each item
 * is `width` doubles. */
void pt_communicator_exchange(int width, const pt_index *send_start, const double *send,
                              const pt_index *receive_start, double *receive);

/* The same for ranks that do not know what they will receive. Gives the items of all senders in
 * order, and their count; NULL if there is no memory. */
double *pt_communicator_deliver(pt_arena *arena, int width, const pt_index *send_start,
                                const double *send, pt_index *count);

#endif
