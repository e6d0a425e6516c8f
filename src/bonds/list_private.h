/* Shared by the list form (list.c) and the fitting of its weights (list_fit.c). */
#ifndef PT_BONDS_LIST_PRIVATE_H
#define PT_BONDS_LIST_PRIVATE_H

#include "bonds/backends.h"
#include "bonds/list.h"

/* Family i is other[start[i] ..], `size[i]` long and sorted; see list_rows.h for the rest. */
typedef struct {
    pt_bonds base;
    const pt_backend *backend;
    pt_index *start;
    int *size;
    pt_node *other;
    float *coefficient, *weakness;
    double unit;
    double *records, *varied_records;
} pt_list_bonds;

/* Where the bond from `node` to `other` is stored, or PT_NONE. */
pt_index pt_list_bonds_find(const pt_list_bonds *bonds, pt_index node, pt_index other);

#endif
