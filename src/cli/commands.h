/* The commands of the program, one file each. */
#ifndef PT_CLI_COMMANDS_H
#define PT_CLI_COMMANDS_H

#include "cli/messages.h"
#include "cli/options.h"

pt_status pt_command_run_case(pt_options *options);
pt_status pt_command_check(pt_options *options);
pt_status pt_command_sweep(pt_options *options);
pt_status pt_command_plot(pt_options *options);
pt_status pt_command_example(pt_options *options);

#endif
