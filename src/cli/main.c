#include "base/machine.h"
#include "base/vector.h"
#include "cli/commands.h"
#include "cli/keys.h"
#include "cli/launcher.h"
#include "parallel/communicator.h"

#include <gsl/gsl_errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The running program's own file, on Linux. */
#define OWN_FILE "/proc/self/exe"

typedef struct {
    const char *name, *operand, *purpose;
    unsigned options;
    pt_status (*run)(pt_options *options);
} command;

static const command commands[] = {
    {"run", "CASE", "Run a case and write its results.",
     PT_OPTION_OUTPUT | PT_OPTION_SET | PT_OPTION_THREADS | PT_OPTION_QUIET | PT_OPTION_FORCE |
         PT_OPTION_RESUME | PT_OPTION_IN_SWEEP,
     pt_command_run_case},
    {"check", "CASE", "Validate a case; print its sizes, constants and the memory it needs.",
     PT_OPTION_SET, pt_command_check},
    {"sweep", "CASE", "Run a case for all combinations of some values, and find the orders.",
     PT_OPTION_VARY | PT_OPTION_OUTPUT | PT_OPTION_SET | PT_OPTION_JOBS | PT_OPTION_THREADS |
         PT_OPTION_QUIET | PT_OPTION_FORCE,
     pt_command_sweep},
    {"plot", "DIR", "Draw the figures of a folder of results again.",
     PT_OPTION_FORMAT | PT_OPTION_QUIET | PT_OPTION_FORCE, pt_command_plot},
    {"example", "[NAME]", "List the examples, or copy one here.", PT_OPTION_FORCE,
     pt_command_example},
    {"keys", "[NAME]", "List the keys of a case file, or those of one section or name.",
     PT_OPTION_FORMAT, pt_command_keys},
};

static void print_usage(FILE *stream) {
    fputs("Usage: peritherm COMMAND [OPTION]...\nSimulate thermal fracture by finite elements and "
          "peridynamics.\n\n",
          stream);
    for (const command *c = commands; c < commands + PT_COUNT(commands); c++)
        fprintf(stream, "  %-8s%-8s%s\n", c->name, c->operand, c->purpose);
    fputs("\n'peritherm COMMAND --help' lists a command's options; --version prints the version.\n"
          "Exit status: 0 done, 1 the run failed, 2 bad input or usage.\n",
          stream);
}

static pt_status dispatch(const command *chosen, int count, char **arguments, pt_options *options) {
    PT_TRY(pt_options_parse(count, arguments, chosen->options, options));
    if (options->help) {
        printf("Usage: peritherm %s %s [OPTION]...\n%s\n\n", chosen->name, chosen->operand,
               chosen->purpose);
        pt_options_describe(chosen->options);
        return pt_ok();
    }
    if (!options->operand && chosen->operand[0] != '[')
        return pt_fail(PT_BAD_INPUT, "usage: peritherm %s %s [OPTION]...", chosen->name,
                       chosen->operand);
    if (chosen->run == pt_command_run_case && !options->in_sweep)
        PT_TRY(pt_launcher_check());
    if (pt_communicator_size() > 1 && chosen->run != pt_command_run_case)
        return pt_fail(PT_BAD_INPUT, "only 'run' is split among ranks; start '%s' without mpirun",
                       chosen->name);
    /* Under MPI each rank has one thread, unless the user asks for more. */
    if (options->threads > 0 || (pt_communicator_size() > 1 && !getenv("OMP_NUM_THREADS")))
        pt_threads_set(options->threads > 0 ? options->threads : 1);
    return chosen->run(options);
}

/* GNU's OpenMP spins for milliseconds at each barrier, which slows a run a hundredfold when other
 * programs want the cores. It reads its settings only at start-up, hence the restart. */
static void shorten_spinning(char **arguments) {
    if (pt_threads_count() > 1 && !getenv("GOMP_SPINCOUNT") && !getenv("OMP_WAIT_POLICY") &&
        setenv("GOMP_SPINCOUNT", "1500", 0) == 0) {
        char path[PATH_MAX];
        if (realpath(OWN_FILE, path))
            execv(path, arguments);
    }
}

int main(int count, char **arguments) {
    shorten_spinning(arguments);
    gsl_set_error_handler_off();
    pt_machine_map_large_blocks();
    /* A limit on file sizes then gives an error, as a full disk does. */
    signal(SIGXFSZ, SIG_IGN);
    if (count < 2) {
        print_usage(stderr);
        return PT_BAD_INPUT;
    }
    if (strcmp(arguments[1], "--version") == 0) {
        puts("peritherm " PACKAGE_VERSION);
        return PT_OK;
    }
    if (pt_text_find(arguments[1], (pt_words){3, (const char *[]){"--help", "-h", "help"}}) !=
        PT_NONE) {
        print_usage(stdout);
        return PT_OK;
    }
    const char *names[PT_COUNT(commands)];
    for (int k = 0; k < PT_COUNT(commands); k++)
        names[k] = commands[k].name;
    const pt_words known = {PT_COUNT(commands), names};
    const int chosen = pt_text_find(arguments[1], known);
    char path[PATH_MAX];
    pt_options options = {.program = realpath(OWN_FILE, path) ? path : arguments[0]};
    pt_status status = pt_communicator_start();
    if (status.code == PT_OK)
        status = chosen == PT_NONE
                     ? pt_fail(PT_BAD_INPUT, "unknown command '%s'; the nearest is '%s'",
                               arguments[1], pt_text_nearest(arguments[1], known))
                     : dispatch(&commands[chosen], count - 1, arguments + 1, &options);
    if (status.code != PT_OK && pt_communicator_rank() == 0)
        fprintf(stderr, PT_ERROR_PREFIX "%s\n", status.message);
    pt_communicator_stop();
    pt_arena_release(&options.arena);
    return (int)status.code;
}
