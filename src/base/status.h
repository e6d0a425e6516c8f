/* The outcome of a call, with the message that the user reads if it went wrong. */
#ifndef PT_BASE_STATUS_H
#define PT_BASE_STATUS_H

#include <stdbool.h>

#define PT_PRINTF(string, first) __attribute__((__format__(__printf__, string, first)))

/* The values are the program's exit statuses. */
typedef enum { PT_OK = 0, PT_FAILED = 1, PT_BAD_INPUT = 2 } pt_code;

enum { PT_MESSAGE_SIZE = 768 };

typedef struct {
    pt_code code;
    char message[PT_MESSAGE_SIZE];
} pt_status;

/* Where the user wrote a value. Line 0 stands for the whole file, or for the command line. */
typedef struct {
    const char *file; /* borrowed */
    int line;
} pt_origin;

/* Only the first byte of the message is set: this is called in loops over nodes. */
static inline pt_status pt_ok(void) {
    pt_status status;
    status.code = PT_OK;
    status.message[0] = '\0';
    return status;
}

pt_status pt_fail(pt_code code, const char *format, ...) PT_PRINTF(2, 3);

/* Bad input, reported as "file:line: cause". */
pt_status pt_refuse(pt_origin origin, const char *format, ...) PT_PRINTF(2, 3);

pt_status pt_out_of_memory(void);

#define PT_TRY(call)                                                                               \
    do {                                                                                           \
        const pt_status pt_tried = (call);                                                         \
        if (pt_tried.code != PT_OK)                                                                \
            return pt_tried;                                                                       \
    } while (false)

#endif
