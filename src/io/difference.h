/* How a stored case differs from the current one. Both are resolved: they list every value in
 * force. A key that only one of them has is compared with its default. */
#ifndef PT_IO_DIFFERENCE_H
#define PT_IO_DIFFERENCE_H

#include "base/arena.h"

#include <cJSON.h>

typedef enum {
    PT_COMPARE_OUTPUT = 1 << 0, /* the [output] section */
    PT_COMPARE_ORDER = 1 << 1   /* the order of sections of one kind, as later ones prevail */
} pt_comparison;

/* The first few differences in words, with the old and new values, or NULL if there is none.
 * `also` is a set of pt_comparison. */
const char *pt_case_difference(pt_arena *arena, const cJSON *stored, const cJSON *resolved,
                               unsigned also);

bool pt_summary_is_of_case(const cJSON *summary, const cJSON *resolved, unsigned also);

#endif
