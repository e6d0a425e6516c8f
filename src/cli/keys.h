/* The command that lists the keys of a case file, for the terminal and for the manual. */
#ifndef PT_CLI_KEYS_H
#define PT_CLI_KEYS_H

#include "cli/options.h"

pt_status pt_command_keys(pt_options *options);

#endif
