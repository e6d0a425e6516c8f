/* What the program says on standard error. */
#ifndef PT_CLI_MESSAGES_H
#define PT_CLI_MESSAGES_H

#include "base/warnings.h"

#define PT_ERROR_PREFIX "peritherm: "
#define PT_WARNING_PREFIX "peritherm: warning: "

/* The first rank prints all but the first `printed` warnings. Returns the total number. */
int pt_messages_print_warnings(const pt_warnings *warnings, int printed);

#endif
