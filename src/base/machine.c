#include "base/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

double pt_machine_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double pt_machine_memory_bytes(void) {
#ifdef _SC_PHYS_PAGES
    const long pages = sysconf(_SC_PHYS_PAGES);
#else
    const long pages = 0;
#endif
    double bytes = pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : INFINITY;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur);
    return bytes;
}

double pt_machine_peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss;
#else
    return 1024.0 * (double)usage.ru_maxrss;
#endif
}

static bool redirect(const char *path, int flags, int target) {
    const int descriptor = open(path, flags | O_CLOEXEC, 0666);
    return descriptor >= 0 && dup2(descriptor, target) >= 0;
}

pid_t pt_command_start(pt_command command) {
    fflush(NULL);
    const pid_t process = fork();
    if (process != 0)
        return process;
    bool ready = redirect("/dev/null", O_RDONLY, STDIN_FILENO);
    if (command.log)
        ready = ready && redirect(command.log, O_WRONLY | O_CREAT | O_TRUNC, STDERR_FILENO) &&
                dup2(STDERR_FILENO, STDOUT_FILENO) >= 0;
    if (ready && (!command.folder || chdir(command.folder) == 0))
        execvp(command.arguments[0], (char *const *)command.arguments);
    _exit(PT_COMMAND_NOT_FOUND);
}

static int exit_status(int outcome) {
    return WIFEXITED(outcome) ? WEXITSTATUS(outcome) : PT_COMMAND_KILLED + WTERMSIG(outcome);
}

bool pt_command_has_ended(pid_t process, int *status) {
    int outcome = 0;
    const pid_t ended = process < 0 ? -1 : waitpid(process, &outcome, WNOHANG);
    *status = ended < 0 ? PT_COMMAND_KILLED : exit_status(outcome);
    return ended != 0;
}

int pt_command_wait(pid_t *process) {
    int outcome = 0;
    pid_t ended = -1;
    do
        ended = waitpid(*process, &outcome, 0);
    while (ended < 0 && errno == EINTR);
    *process = ended;
    if (ended < 0)
        return PT_COMMAND_KILLED;
    return exit_status(outcome);
}

int pt_command_run(pt_command command) {
    pid_t process = pt_command_start(command);
    return process < 0 ? PT_COMMAND_KILLED : pt_command_wait(&process);
}

void pt_machine_map_large_blocks(void) {
#ifdef __GLIBC__
    const int megabyte = 1 << 20;
    mallopt(M_MMAP_THRESHOLD, 4 * megabyte);
    mallopt(M_TRIM_THRESHOLD, 64 * megabyte);
#endif
}
