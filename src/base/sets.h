/* Disjoint sets (union-find) on an array of parents. A set's root is its least member. */
#ifndef PT_BASE_SETS_H
#define PT_BASE_SETS_H

#include "base/types.h"

static inline void pt_sets_reset(pt_index count, pt_node *parent) {
    for (pt_index i = 0; i < count; i++)
        parent[i] = (pt_node)i;
}

static inline pt_node pt_sets_find(pt_node *parent, pt_node member) {
    while (parent[member] != member) {
        parent[member] = parent[parent[member]];
        member = parent[member];
    }
    return member;
}

static inline void pt_sets_join(pt_node *parent, pt_node a, pt_node b) {
    a = pt_sets_find(parent, a);
    b = pt_sets_find(parent, b);
    if (a < b)
        parent[b] = a;
    else
        parent[a] = b;
}

/* Replaces each parent by the number of its set, counted from 0, and returns how many there are. */
static inline pt_node pt_sets_number(pt_index count, pt_node *parent) {
    pt_node sets = 0;
    for (pt_index i = 0; i < count; i++)
        parent[i] = parent[i] == i ? sets++ : parent[parent[i]];
    return sets;
}

#endif
