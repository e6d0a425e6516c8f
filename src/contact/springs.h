/* Contact as a preconditioner sees it: each broken bond of a patch becomes a spring along the
 * patch's normal. The springs stay as they were taken while the contact moves on. */
#ifndef PT_CONTACT_SPRINGS_H
#define PT_CONTACT_SPRINGS_H

#include "contact/contact.h"

typedef struct {
    pt_node other;
    double stiffness, direction[PT_AXES];
} pt_spring;

/* Node i has items[start[i] .. start[i + 1]). A zeroed struct has none. */
typedef struct {
    pt_arena arena;
    pt_index *start;
    pt_spring *items;
    pt_index age; /* of the contact's patches */
    bool *closed; /* by patch */
    pt_index closed_count;
} pt_springs;

/* At the contact's last evaluation, in place of those in `springs`. `contact` may be NULL. */
pt_status pt_springs_take(const pt_contact *contact, pt_springs *springs);

/* About how many patches have opened or closed since. */
pt_index pt_springs_count_stale(const pt_springs *springs, const pt_contact *contact);

/* A node's springs, and their count. */
static inline const pt_spring *pt_springs_of(const pt_springs *springs, pt_index node, int *count) {
    *count = springs->start ? (int)(springs->start[node + 1] - springs->start[node]) : 0;
    return *count > 0 ? &springs->items[springs->start[node]] : NULL;
}

#endif
