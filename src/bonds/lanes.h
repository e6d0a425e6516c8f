/* A vector of doubles as wide as the instruction set that this file is compiled for. */
#ifndef PT_BONDS_LANES_H
#define PT_BONDS_LANES_H

#include "base/types.h"

#include <string.h>

#if defined(PT_LANES_AVX512)
#include <immintrin.h>
enum { PT_LANES = 8 };
#elif defined(PT_LANES_AVX2)
#include <immintrin.h>
enum { PT_LANES = 4 };
#else
enum { PT_LANES = 2 };
#endif

#define PT_INLINE static inline __attribute__((always_inline))

typedef double pt_lanes __attribute__((vector_size(PT_LANES * sizeof(double))));
typedef int64_t pt_lane_flags __attribute__((vector_size(PT_LANES * sizeof(double))));

PT_INLINE pt_lanes pt_lanes_load(const double *values) {
    pt_lanes lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

PT_INLINE pt_lanes pt_lanes_all(double value) {
    return value - (pt_lanes){0};
}

/* a b + c */
PT_INLINE pt_lanes pt_lanes_multiply_add(pt_lanes a, pt_lanes b, pt_lanes c) {
#if defined(PT_LANES_AVX512)
    return _mm512_fmadd_pd(a, b, c);
#elif defined(PT_LANES_AVX2)
    return _mm256_fmadd_pd(a, b, c);
#else
    return a * b + c;
#endif
}

PT_INLINE pt_lanes pt_lanes_max(pt_lanes a, pt_lanes b) {
#if defined(PT_LANES_AVX512)
    return _mm512_max_pd(a, b);
#elif defined(PT_LANES_AVX2)
    return _mm256_max_pd(a, b);
#else
    const pt_lane_flags first = (pt_lane_flags)(a > b);
    return (pt_lanes)((first & (pt_lane_flags)a) | (~first & (pt_lane_flags)b));
#endif
}

/* Zeroes the lanes whose bit is clear. */
PT_INLINE pt_lanes pt_lanes_keep(unsigned bits, pt_lanes lanes) {
#if defined(PT_LANES_AVX512)
    return _mm512_maskz_mov_pd((__mmask8)bits, lanes);
#elif defined(PT_LANES_AVX2)
    static const pt_lane_flags flags[] = {
        {0, 0, 0, 0},   {-1, 0, 0, 0},   {0, -1, 0, 0},   {-1, -1, 0, 0},
        {0, 0, -1, 0},  {-1, 0, -1, 0},  {0, -1, -1, 0},  {-1, -1, -1, 0},
        {0, 0, 0, -1},  {-1, 0, 0, -1},  {0, -1, 0, -1},  {-1, -1, 0, -1},
        {0, 0, -1, -1}, {-1, 0, -1, -1}, {0, -1, -1, -1}, {-1, -1, -1, -1}};
    return (pt_lanes)(flags[bits % 16] & (pt_lane_flags)lanes);
#else
    static const pt_lane_flags flags[] = {{0, 0}, {-1, 0}, {0, -1}, {-1, -1}};
    return (pt_lanes)(flags[bits % 4] & (pt_lane_flags)lanes);
#endif
}

#endif
