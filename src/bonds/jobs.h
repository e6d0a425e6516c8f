/* What the vector loops of both forms can do, and the instruction sets that they are built for. */
#ifndef PT_BONDS_JOBS_H
#define PT_BONDS_JOBS_H

#include "base/types.h"

typedef enum { PT_ROW_TANGENT, PT_ROW_GRADIENT, PT_ROW_ENERGY, PT_ROW_PEAK } pt_row_job;

typedef enum { PT_PORTABLE, PT_AVX2, PT_AVX512 } pt_instructions;

/* The widest set that both this build and this processor have. */
pt_instructions pt_instructions_best(void);

#endif
