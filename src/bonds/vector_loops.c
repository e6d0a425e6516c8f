#include "bonds/vector_loops.h"

static const pt_vector_loops sets[] = {
    [PT_PORTABLE] = {"portable", pt_row_run_portable, pt_list_run_portable, pt_fit_run_portable},
#ifdef HAVE_AVX2
    [PT_AVX2] = {"AVX2", pt_row_run_avx2, pt_list_run_avx2, pt_fit_run_avx2},
#endif
#ifdef HAVE_AVX512
    [PT_AVX512] = {"AVX-512", pt_row_run_avx512, pt_list_run_avx512, pt_fit_run_avx512},
#endif
};

const pt_vector_loops *pt_vector_loops_get(pt_instructions instructions) {
    return &sets[instructions];
}

pt_instructions pt_instructions_best(void) {
#ifdef HAVE_AVX512
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return PT_AVX512;
#endif
#ifdef HAVE_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return PT_AVX2;
#endif
    return PT_PORTABLE;
}
