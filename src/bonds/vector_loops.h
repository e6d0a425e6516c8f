/* The vector loops for each instruction set. */
#ifndef PT_BONDS_VECTOR_LOOPS_H
#define PT_BONDS_VECTOR_LOOPS_H

#include "bonds/grid_rows.h"
#include "bonds/list_rows.h"
#include "weights/fit_rows.h"

typedef struct {
    const char *name;
    void (*run_row)(const pt_row *row);
    void (*run_list)(const pt_list_pass *pass, pt_index begin, pt_index end);
    pt_fit_loop *run_fit;
} pt_vector_loops;

const pt_vector_loops *pt_vector_loops_get(pt_instructions instructions);

#endif
