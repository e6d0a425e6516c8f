/* The commands of the program, one file each. */
#ifndef PT_CLI_COMMANDS_H
#define PT_CLI_COMMANDS_H

#include "cli/options.h"

pt_status pt_command_run_case(pt_options *options);
pt_status pt_command_check(pt_options *options);
pt_status pt_command_sweep(pt_options *options);
pt_status pt_command_plot(pt_options *options);
pt_status pt_command_example(pt_options *options);

/* Results stand without their figures, so trouble in drawing them is only a warning. */
bool pt_draw_or_warn(const char *folder, pt_words figures);

#endif
