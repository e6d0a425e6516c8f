#include "parallel/communicator.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef HAVE_MPI
#include <mpi.h>

static bool is_running(void) {
    int started = 0;
    MPI_Initialized(&started);
    return started;
}

int pt_communicator_rank(void) {
    int rank = 0;
    if (is_running())
        MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

int pt_communicator_size(void) {
    int size = 1;
    if (is_running())
        MPI_Comm_size(MPI_COMM_WORLD, &size);
    return size;
}

void pt_communicator_stop(void) {
    if (is_running())
        MPI_Finalize();
}

void pt_communicator_reduce(pt_reduction reduction, pt_index count, double *values) {
    if (is_running())
        MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_DOUBLE,
                      reduction == PT_SUM ? MPI_SUM : MPI_MAX, MPI_COMM_WORLD);
}

pt_status pt_communicator_agree(pt_status status) {
    if (!is_running())
        return status;
    int first = status.code == PT_OK ? INT_MAX : pt_communicator_rank();
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first != INT_MAX)
        MPI_Bcast(&status, sizeof status, MPI_BYTE, first, MPI_COMM_WORLD);
    return status;
}

/* Sends words of eight bytes, so that MPI's int counts allow 16 GB. */
bool pt_communicator_gather(pt_arena *arena, const void **bytes, pt_index *size) {
    const int ranks = pt_communicator_size(), own = (int)(*size / 8);
    int *counts = PT_NEW(arena, int, 2 * ranks), *starts = counts + ranks;
    if (!counts || !is_running())
        return counts;
    MPI_Allgather(&own, 1, MPI_INT, counts, 1, MPI_INT, MPI_COMM_WORLD);
    pt_index total = 0;
    for (int r = 0; r < ranks; total += counts[r++])
        starts[r] = (int)total;
    double *all = PT_NEW(arena, double, total <= INT_MAX ? total : -1);
    if (all)
        MPI_Allgatherv(*bytes, own, MPI_DOUBLE, all, counts, starts, MPI_DOUBLE, MPI_COMM_WORLD);
    *bytes = all;
    *size = 8 * total;
    return all;
}

void pt_communicator_exchange(int width, const pt_index *send_start, const double *send,
                              const pt_index *receive_start, double *receive) {
    const int ranks = pt_communicator_size();
    MPI_Request *requests = malloc(2 * (size_t)ranks * sizeof(MPI_Request));
    if (!requests)
        MPI_Abort(MPI_COMM_WORLD, PT_FAILED);
    int count = 0;
    for (int r = 0; requests && r < ranks; r++) {
        if (receive_start[r + 1] > receive_start[r])
            MPI_Irecv(&receive[width * receive_start[r]],
                      width * (int)(receive_start[r + 1] - receive_start[r]), MPI_DOUBLE, r, 0,
                      MPI_COMM_WORLD, &requests[count++]);
        if (send_start[r + 1] > send_start[r])
            MPI_Isend(&send[width * send_start[r]],
                      width * (int)(send_start[r + 1] - send_start[r]), MPI_DOUBLE, r, 0,
                      MPI_COMM_WORLD, &requests[count++]);
    }
    MPI_Waitall(count, requests, MPI_STATUSES_IGNORE);
    free(requests);
}

/* Aborts all ranks, since the others may be waiting for the one that ran out of memory. */
static void end_all(void) {
    fprintf(stderr, "peritherm: out of memory on rank %d\n", pt_communicator_rank());
    MPI_Abort(MPI_COMM_WORLD, PT_FAILED);
}

static pt_status start(void) {
    int level = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
    pt_arena_on_exhaustion(end_all);
    return pt_ok();
}

#else

int pt_communicator_rank(void) {
    return 0;
}
int pt_communicator_size(void) {
    return 1;
}
void pt_communicator_stop(void) {}
void pt_communicator_reduce(pt_reduction reduction, pt_index count, double *values) {
    (void)reduction, (void)count, (void)values;
}
pt_status pt_communicator_agree(pt_status status) {
    return status;
}

bool pt_communicator_gather(pt_arena *arena, const void **bytes, pt_index *size) {
    (void)arena, (void)bytes, (void)size;
    return true;
}

void pt_communicator_exchange(int width, const pt_index *send_start, const double *send,
                              const pt_index *receive_start, double *receive) {
    (void)width, (void)send_start, (void)send, (void)receive_start, (void)receive;
}

static pt_status start(void) {
    return pt_fail(PT_BAD_INPUT,
                   "this build has no MPI; install libopenmpi-dev and configure again");
}

#endif

pt_launch pt_communicator_launch(pt_launcher launcher) {
    static const char *const variables[PT_LAUNCHER_COUNT] = {[PT_OPEN_MPI] = "OMPI_COMM_WORLD_SIZE",
                                                             [PT_PMI] = "PMI_SIZE",
                                                             [PT_SLURM] = "SLURM_STEP_NUM_TASKS"};
    const char *size = getenv(variables[launcher]);
    return (pt_launch){variables[launcher], size ? strtol(size, NULL, 10) : 0};
}

/* MPI is slow to start, so it is initialised only under a launcher. */
pt_status pt_communicator_start(void) {
    for (pt_launcher launcher = 0; launcher < PT_LAUNCHER_COUNT; launcher++)
        if (pt_communicator_launch(launcher).size > 1)
            return start();
    return pt_ok();
}

bool pt_communicator_any(bool value) {
    double any = value;
    pt_communicator_reduce(PT_MAX, 1, &any);
    return any > 0;
}

double *pt_communicator_deliver(pt_arena *arena, int width, const pt_index *send_start,
                                const double *send, pt_index *count) {
    const int ranks = pt_communicator_size();
    pt_index *start = PT_NEW(arena, pt_index, ranks + 1);
    double *sizes = PT_NEW(arena, double, 2 * ranks);
    if (!start || !sizes)
        return NULL;
    for (int r = 0; r < ranks; r++) {
        start[r + 1] = r + 1;
        sizes[r] = (double)(send_start[r + 1] - send_start[r]);
    }
    pt_communicator_exchange(1, start, sizes, start, sizes + ranks);
    for (int r = 0; r < ranks; r++)
        start[r + 1] = start[r] + (pt_index)sizes[ranks + r];
    double *received = PT_NEW(arena, double, (*count = start[ranks]) * width);
    if (received)
        pt_communicator_exchange(width, send_start, send, start, received);
    return received;
}
