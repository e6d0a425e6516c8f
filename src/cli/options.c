#include "cli/options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORKERS = 4096, LONG_ONLY = 256 };

static const struct {
    pt_option option;
    char letter;
    const char *name, *value, *meaning; /* an option without a meaning is left out of --help */
} table[] = {
    {PT_OPTION_OUTPUT, 'o', "output", "DIR", "the folder to write into"},
    {PT_OPTION_SET, 0, "set", "NAME=VALUE", "change a parameter or section.key; may be repeated"},
    {PT_OPTION_VARY, 0, "vary", "NAME=V1,V2", "run with each of these values; may be repeated"},
    {PT_OPTION_JOBS, 'j', "jobs", "N", "the number of runs at a time"},
    {PT_OPTION_THREADS, 0, "threads", "N", "the number of threads of a run"},
    {PT_OPTION_FORMAT, 0, "format", "FORMAT",
     "of figures: png, pdf, svg; of keys: text, markdown, roff"},
    {PT_OPTION_RESUME, 0, "resume", NULL, "go on from the folder's checkpoint"},
    {PT_OPTION_FORCE, 0, "force", NULL, "replace files that are in the way"},
    {PT_OPTION_QUIET, 'q', "quiet", NULL, "print only warnings and errors"},
    {PT_OPTION_IN_SWEEP, 0, "in-sweep", NULL, NULL},
    {PT_OPTION_HELP, 'h', "help", NULL, "print this text"},
};

static pt_status read_count(const char *name, const char *text, int *count) {
    char *end = NULL;
    const long value = strtol(text, &end, 10);
    if (*end || value < 1 || value > MOST_WORKERS)
        return pt_fail(PT_BAD_INPUT, "--%s takes a whole number from 1 to %d, not '%s'", name,
                       MOST_WORKERS, text);
    *count = (int)value;
    return pt_ok();
}

static pt_status append(pt_options *options, pt_words *words, const char *word) {
    if (PT_RESERVE(&options->arena, words->items, words->count + 1))
        words->items[words->count++] = word;
    return pt_arena_status(&options->arena);
}

/* The first is the default. */
static pt_words formats_of(const char *command) {
    static const char *figures[] = {"png", "pdf", "svg"}, *lists[] = {"text", "markdown", "roff"};
    return pt_text_same(command, "keys") ? (pt_words){PT_COUNT(lists), lists}
                                         : (pt_words){PT_COUNT(figures), figures};
}

static pt_status take(pt_options *options, pt_words formats, int row, const char *value) {
    switch (table[row].option) {
    case PT_OPTION_OUTPUT:
        options->output = value;
        return value[0] ? pt_ok() : pt_fail(PT_BAD_INPUT, "the name of the output folder is empty");
    case PT_OPTION_SET:
        return append(options, &options->settings, value);
    case PT_OPTION_VARY:
        return append(options, &options->variations, value);
    case PT_OPTION_JOBS:
        return read_count(table[row].name, value, &options->jobs);
    case PT_OPTION_THREADS:
        return read_count(table[row].name, value, &options->threads);
    case PT_OPTION_FORMAT: {
        const int format = pt_text_find(value, formats);
        if (format == PT_NONE)
            return pt_fail(
                PT_BAD_INPUT, "--format takes %s or %s, not '%s'",
                pt_text_join(&options->arena, (pt_words){formats.count - 1, formats.items}, ", "),
                formats.items[formats.count - 1], value);
        options->format = formats.items[format];
        break;
    }
    case PT_OPTION_FORCE:
        options->force = true;
        break;
    case PT_OPTION_RESUME:
        options->resume = true;
        break;
    case PT_OPTION_QUIET:
        options->quiet = true;
        break;
    case PT_OPTION_IN_SWEEP:
        options->in_sweep = true;
        break;
    case PT_OPTION_HELP:
        options->help = true;
        break;
    }
    return pt_ok();
}

static int code_of(int row) {
    return table[row].letter ? table[row].letter : LONG_ONLY + row;
}

pt_status pt_options_parse(int count, char **arguments, unsigned allowed, pt_options *options) {
    struct option known[PT_COUNT(table) + 1] = {{0}};
    for (int row = 0; row < PT_COUNT(table); row++)
        known[row] =
            (struct option){table[row].name, table[row].value ? required_argument : no_argument,
                            NULL, code_of(row)};
    const pt_words formats = formats_of(arguments[0]);
    options->format = formats.items[0];
    for (int code = 0; (code = getopt_long(count, arguments, ":o:j:qh", known, NULL)) != -1;) {
        int row = 0;
        while (row < PT_COUNT(table) && code_of(row) != code)
            row++;
        if (code == ':')
            return pt_fail(PT_BAD_INPUT, "%s needs a value", arguments[optind - 1]);
        if (row == PT_COUNT(table))
            return pt_fail(PT_BAD_INPUT, "unknown option %s; see 'peritherm %s --help'",
                           optopt ? (char[]){'-', (char)optopt, '\0'} : arguments[optind - 1],
                           arguments[0]);
        if (!(table[row].option & (allowed | PT_OPTION_HELP)))
            return pt_fail(PT_BAD_INPUT, "%s has no option --%s", arguments[0], table[row].name);
        PT_TRY(take(options, formats, row, optarg));
    }
    if (optind + 1 < count)
        return pt_fail(PT_BAD_INPUT, "unexpected '%s'; see 'peritherm %s --help'",
                       arguments[optind + 1], arguments[0]);
    options->operand = optind < count ? arguments[optind] : NULL;
    return pt_ok();
}

void pt_options_describe(unsigned allowed) {
    const int column = 28;
    for (int row = 0; row < PT_COUNT(table); row++) {
        if (!(table[row].option & (allowed | PT_OPTION_HELP)) || !table[row].meaning)
            continue;
        int width = table[row].letter ? printf("  -%c, ", table[row].letter) : printf("      ");
        width += printf("--%s %s", table[row].name, table[row].value ? table[row].value : "");
        printf("%*s%s\n", column - width, "", table[row].meaning);
    }
}

const char *pt_options_folder(pt_options *options, const char *ending) {
    if (options->output)
        return options->output;
    const char *slash = strrchr(options->operand, '/'),
               *name = slash ? slash + 1 : options->operand, *dot = strrchr(name, '.');
    return pt_arena_print(&options->arena, "%.*s%s",
                          (int)(dot ? (size_t)(dot - name) : strlen(name)), name, ending);
}
