#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>

pt_status pt_fail(pt_code code, const char *format, ...) {
    pt_status status = {.code = code};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(status.message, sizeof status.message, format, arguments);
    va_end(arguments);
    return status;
}

pt_status pt_refuse(pt_origin origin, const char *format, ...) {
    char cause[PT_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (origin.line > 0)
        return pt_fail(PT_BAD_INPUT, "%s:%d: %s", origin.file, origin.line, cause);
    return pt_fail(PT_BAD_INPUT, "%s: %s", origin.file, cause);
}

pt_status pt_out_of_memory(void) {
    return pt_fail(PT_FAILED, "out of memory");
}
