/* How a stored case differs from the current one. Both are resolved: they list every value in
 * force. A key that only one of them has is compared with its default. */
#ifndef PT_IO_DIFFERENCE_H
#define PT_IO_DIFFERENCE_H

#include "loading/schedule.h"

#include <cJSON.h>

typedef enum {
    PT_COMPARE_OUTPUT = 1 << 0, /* the [output] section */
    PT_COMPARE_ORDER = 1 << 1 /* the order of sections of one kind, as later ones prevail */,
    /* A later end is no difference, nor are the steps to it, nor parameters that no formula has */
    PT_ALLOW_LATER_END = 1 << 2
} pt_comparison;

/* The first few differences in words, with the old and new values, or NULL if there is none.
 * `also` is a set of pt_comparison. */
const char *pt_case_difference(pt_arena *arena, const cJSON *stored, const cJSON *resolved,
                               unsigned also);

/* It has no steps if the stored case is faulty. */
pt_schedule pt_stored_schedule(pt_arena *arena, const cJSON *stored);

bool pt_summary_is_of_case(const cJSON *summary, const cJSON *resolved, unsigned also);

#endif
