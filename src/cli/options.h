/* The command line. */
#ifndef PT_CLI_OPTIONS_H
#define PT_CLI_OPTIONS_H

#include "base/text.h"

typedef enum {
    PT_OPTION_OUTPUT = 1 << 0,
    PT_OPTION_SET = 1 << 1,
    PT_OPTION_THREADS = 1 << 2,
    PT_OPTION_QUIET = 1 << 3,
    PT_OPTION_FORCE = 1 << 4,
    PT_OPTION_FORMAT = 1 << 5,
    PT_OPTION_HELP = 1 << 6,
    PT_OPTION_VARY = 1 << 7,
    PT_OPTION_JOBS = 1 << 8,
    PT_OPTION_RESUME = 1 << 9,
    PT_OPTION_IN_SWEEP = 1 << 10,
} pt_option;

typedef struct {
    pt_arena arena;
    const char *operand; /* NULL if there is none */
    const char *output, *format;
    pt_words settings, variations;
    int threads, jobs; /* 0 for the default */
    bool quiet, force, resume, help;
    bool in_sweep;       /* then a run leaves its figures undrawn */
    const char *program; /* a path that starts this program again */
} pt_options;

/* arguments[0] is the command's name; `allowed` is a set of pt_option. */
pt_status pt_options_parse(int count, char **arguments, unsigned allowed, pt_options *options);

void pt_options_describe(unsigned allowed);

/* The folder given with -o, or else the operand's file name with `ending` in place of its own. */
const char *pt_options_folder(pt_options *options, const char *ending);

#endif
