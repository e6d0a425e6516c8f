#include "cli/messages.h"

#include "parallel/communicator.h"

#include <stdio.h>

int pt_messages_print_warnings(const pt_warnings *warnings, int printed) {
    for (int k = printed; k < warnings->count && pt_communicator_rank() == 0; k++)
        fprintf(stderr, PT_WARNING_PREFIX "%s\n", warnings->items[k].text);
    return warnings->count;
}
