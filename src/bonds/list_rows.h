/* The vector loop over families in lists. list_rows.c is compiled once per instruction set. */
#ifndef PT_BONDS_LIST_ROWS_H
#define PT_BONDS_LIST_ROWS_H

#include "bonds/jobs.h"

/* Families are padded to a multiple of this, with zero-stiffness bonds from the node to itself. */
enum { PT_LIST_BLOCK = 8 };

/* A record holds what a bond needs of its far end, in one cache line. The 2D tangent reads only the
 * first half. */
enum { PT_RECORD = 8, PT_RECORD_FREE_STRAIN = 6, PT_RECORD_INVERSE_ROOT = 7 };

/* The variation of the displacement, padded to three components, and that of the free strain. */
enum { PT_VARIED_RECORD = 4 };

typedef struct {
    pt_pass pass;
    int dimension;
    pt_index node_count;
    const double *records; /* by node: position, displacement, free strain and inverse_root */
    const pt_index *start;
    const pt_node *other;
    const float *coefficient;    /* stiffness / length² in units of `unit`; negative once broken */
    const float *critical_ratio; /* may be NULL */
    double unit;
    const double *varied_records;
} pt_list_pass;

void pt_list_run_portable(const pt_list_pass *list, pt_index begin, pt_index end);
void pt_list_run_avx2(const pt_list_pass *list, pt_index begin, pt_index end);
void pt_list_run_avx512(const pt_list_pass *list, pt_index begin, pt_index end);

#endif
