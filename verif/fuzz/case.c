/* Any bytes give a case or a message. */
#include "case/case.h"
#include "fuzz.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    gsl_set_error_handler_off();
    pt_case *problem = NULL;
    const pt_status status =
        pt_case_parse("case.ini", (const char *)bytes, length, (pt_words){0}, &problem);
    if (status.code != PT_OK && !status.message[0])
        abort();
    pt_case_destroy(problem);
    return 0;
}
