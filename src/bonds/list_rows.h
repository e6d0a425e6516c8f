/* The vector loop over families in lists. list_rows.c is compiled once per instruction set. */
#ifndef PT_BONDS_LIST_ROWS_H
#define PT_BONDS_LIST_ROWS_H

#include "bonds/jobs.h"

/* Families are filled up to a multiple of this, with bonds of no stiffness to the node itself. */
enum { PT_LIST_BLOCK = 8 };

/* What a bond needs of its far end, in one cache line. A plane's tangent needs only half of it. */
enum { PT_RECORD = 8, PT_RECORD_FREE_STRAIN = 6, PT_RECORD_INVERSE_ROOT = 7 };

/* The variation of the displacement, filled up to three, and of the free strain. */
enum { PT_VARIED_RECORD = 4 };

typedef struct {
    pt_pass pass;
    int dimension;
    pt_index node_count;
    const double *records; /* position, displacement, and the two above */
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
