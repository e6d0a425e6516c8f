#include "contact/springs.h"

#include <stdlib.h>
#include <string.h>

/* What a bond's patches make of it. */
typedef struct {
    double weight, share, largest;
    const double *normal; /* of the patch in which it weighs most */
} membership;

static void sum_memberships(const pt_contact *contact, membership *of_crossing,
                            pt_springs *springs) {
    const pt_face_patches *patches = &contact->patches;
    for (pt_index p = 0; p < patches->count; p++) {
        const pt_face_patch *patch = &patches->items[p];
        springs->closed_count += springs->closed[p] = contact->strain[p] <= 0;
        for (pt_index k = patch->first; k < patch->end; k++) {
            membership *m = &of_crossing[patches->members[k].crossing];
            const double weight = fabs(patches->members[k].weight);
            m->weight += weight;
            m->share += weight * patch->stiffening * pt_contact_tangent_share(contact, p);
            m->normal = weight > m->largest ? patch->normal : m->normal;
            m->largest = fmax(m->largest, weight);
        }
    }
}

pt_status pt_springs_take(const pt_contact *contact, pt_springs *springs) {
    pt_arena_release(&springs->arena);
    *springs = (pt_springs){.age = contact ? contact->age : 0};
    if (!contact || contact->patches.count == 0)
        return pt_ok();
    pt_arena *arena = &springs->arena;
    const pt_index n = contact->mesh->node_count;
    pt_index *start = PT_NEW(arena, pt_index, n + 2);
    membership *of_crossing = PT_NEW(arena, membership, contact->crossing_count);
    springs->items = PT_NEW(arena, pt_spring, 2 * contact->bond_count);
    springs->closed = PT_NEW(arena, bool, contact->patches.count);
    PT_TRY(pt_arena_status(arena));
    sum_memberships(contact, of_crossing, springs);
    /* The first pass counts and the second fills in. */
    for (int pass = 0; pass < 2; pass++) {
        for (pt_index k = 0; k < 2 * contact->bond_count; k++) {
            const pt_contact_bond *b = &contact->bonds[k / 2];
            const membership *m = &of_crossing[b->crossing];
            const pt_node ends[] = {b->node, b->bond.other};
            if (!m->normal)
                continue;
            const pt_index place = start[ends[k % 2] + 2 - pass]++;
            if (pass == 0)
                continue;
            pt_spring *spring = &springs->items[place];
            *spring = (pt_spring){ends[1 - k % 2],
                                  b->bond.stiffness * pow(pt_dot(b->bond.direction, m->normal), 2) *
                                      m->share / m->weight};
            memcpy(spring->direction, m->normal, sizeof spring->direction);
        }
        for (pt_index node = 0; pass == 0 && node < n; node++)
            start[node + 2] += start[node + 1];
    }
    springs->start = start;
    return pt_ok();
}

/* Patches that were made anew cannot be matched with the old ones, so only their count is compared.
 */
pt_index pt_springs_count_stale(const pt_springs *springs, const pt_contact *contact) {
    pt_index closed = 0, changed = 0;
    for (pt_index p = 0; contact && p < contact->patches.count; p++) {
        closed += contact->strain[p] <= 0;
        changed += springs->age == contact->age && springs->closed[p] != (contact->strain[p] <= 0);
    }
    return pt_index_max(changed, llabs(closed - springs->closed_count));
}
