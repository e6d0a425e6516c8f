#include "base/machine.h"
#include "bench.h"

#include <gsl/gsl_errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *name;
    void (*run)(void);
} benchmarks[] = {
    {"quench", bench_quench},   {"operator", bench_operator}, {"limits", bench_limits},
    {"lammps", bench_lammps},   {"setup", bench_setup},       {"scaling", bench_scaling},
    {"threads", bench_threads}, {"ranks", bench_ranks},       {"shares", bench_shares},
    {"large", bench_large},     {"release", bench_release}};

const char *bench_program;

void bench_require(pt_status status) {
    if (status.code == PT_OK)
        return;
    fprintf(stderr, "bench: %s\n", status.message);
    exit(EXIT_FAILURE);
}

pt_case *bench_load(const char *path, const char *const *settings) {
    char full_path[FILENAME_MAX];
    snprintf(full_path, sizeof full_path, "%s/%s", SOURCE_TREE, path);
    pt_words words = {0, (const char **)settings};
    while (settings[words.count])
        words.count++;
    pt_case *problem = NULL;
    bench_require(pt_case_load(full_path, words, &problem));
    return problem;
}

bench_case bench_open(const char *path, const char *const *settings) {
    bench_case opened = {.problem = bench_load(path, settings)};
    bench_require(pt_simulation_create(opened.problem, &opened.simulation));
    return opened;
}

void bench_close(bench_case opened) {
    pt_simulation_destroy(opened.simulation);
    pt_case_destroy(opened.problem);
}

double bench_run(pt_simulation *simulation) {
    const double start = pt_machine_seconds();
    while (!pt_simulation_finished(simulation))
        bench_require(pt_simulation_step(simulation));
    return pt_machine_seconds() - start;
}

void bench_report(const char *what, double ratio, const char *details, ...) {
    va_list arguments;
    va_start(arguments, details);
    printf("| %-52s | %6.2f | ", what, ratio);
    vprintf(details, arguments);
    puts(" |");
    fflush(stdout);
    va_end(arguments);
}

static void print_hardware(void) {
    char line[256] = "";
    FILE *info = fopen("/proc/cpuinfo", "r");
    while (info && fgets(line, sizeof line, info) && !strstr(line, "model name"))
        line[0] = '\0';
    if (info)
        fclose(info);
    const char *colon = strchr(line, ':');
    printf("Processor:%sMemory: %.0f GB. Compiler: %s.\n\n", colon ? colon + 1 : " unknown\n",
           pt_machine_memory_bytes() / 1e9, __VERSION__);
}

int main(int count, char **arguments) {
    gsl_set_error_handler_off();
    pt_machine_map_large_blocks();
    bench_program = arguments[0];
    if (count > 1 && strcmp(arguments[1], BENCH_AS_RANK) == 0)
        return bench_as_rank();
    if (count > 2 && strcmp(arguments[1], BENCH_AS_SHARE) == 0)
        return bench_as_share(arguments[2]);
    print_hardware();
    printf("| %-52s | %6s | Measured |\n|---|---|---|\n", "Comparison", "Ratio");
    /* Each has a process of its own, and so its own peak of memory. */
    for (int k = 0; k < PT_COUNT(benchmarks); k++) {
        if (count > 1 &&
            pt_text_find(benchmarks[k].name, (pt_words){count - 1, (const char **)arguments + 1}) ==
                PT_NONE)
            continue;
        fflush(stdout);
        pid_t process = fork();
        if (process == 0) {
            pt_threads_set(1);
            benchmarks[k].run();
            return EXIT_SUCCESS;
        }
        if (process < 0 || pt_command_wait(&process) != EXIT_SUCCESS)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
