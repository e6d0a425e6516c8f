/* A vector of doubles as wide as the instruction set that this file is compiled for. */
#ifndef PT_BASE_LANES_H
#define PT_BASE_LANES_H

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

PT_INLINE pt_lanes pt_lanes_root(pt_lanes a) {
#if defined(PT_LANES_AVX512)
    return _mm512_sqrt_pd(a);
#elif defined(PT_LANES_AVX2)
    return _mm256_sqrt_pd(a);
#else
    return (pt_lanes){sqrt(a[0]), sqrt(a[1])};
#endif
}

/* These two are right to an ulp or two. AVX-512 refines an estimate in less time than it divides.
 */
PT_INLINE pt_lanes pt_lanes_inverse(pt_lanes a) {
#if defined(PT_LANES_AVX512)
    const pt_lanes x = _mm512_rcp14_pd(a), e = _mm512_fnmadd_pd(a, x, pt_lanes_all(1)),
                   y = _mm512_fmadd_pd(x, e, x);
    return _mm512_fmadd_pd(y, e * e, y);
#else
    return 1 / a;
#endif
}

PT_INLINE pt_lanes pt_lanes_inverse_root(pt_lanes a) {
#if defined(PT_LANES_AVX512)
    const pt_lanes x = _mm512_rsqrt14_pd(a), e = _mm512_fnmadd_pd(a * x, x, pt_lanes_all(1));
    const pt_lanes series = _mm512_fmadd_pd(
        _mm512_fmadd_pd(e, pt_lanes_all(0.3125), pt_lanes_all(0.375)), e, pt_lanes_all(0.5));
    return _mm512_fmadd_pd(x * e, series, x);
#else
    return 1 / pt_lanes_root(a);
#endif
}

/* To nine digits, with the argument clipped to ±80. */
PT_INLINE pt_lanes pt_lanes_exp(pt_lanes a) {
    /* Adding `shift` leaves the nearest whole number in the low bits. */
    const double limit = 80, shift = 0x1.8p52, log2 = 0.6931471805599453;
    a = -pt_lanes_max(-pt_lanes_max(a, pt_lanes_all(-limit)), pt_lanes_all(-limit));
    const pt_lanes shifted = a * (1 / log2) + shift, r = a - (shifted - shift) * log2;
    static const double series[] = {1 / 5040.0, 1 / 720.0, 1 / 120.0, 1 / 24.0, 1 / 6.0, 0.5, 1, 1};
    pt_lanes sum = pt_lanes_all(1 / 40320.0);
#pragma GCC unroll 8
    for (int k = 0; k < PT_COUNT(series); k++)
        sum = pt_lanes_multiply_add(sum, r, pt_lanes_all(series[k]));
    return sum * (pt_lanes)((((pt_lane_flags)shifted + 1023) & 2047) << 52);
}

PT_INLINE pt_lanes pt_lanes_widen(const float *values) {
#if defined(PT_LANES_AVX512)
    return _mm512_cvtps_pd(_mm256_loadu_ps(values));
#elif defined(PT_LANES_AVX2)
    return _mm256_cvtps_pd(_mm_loadu_ps(values));
#else
    return (pt_lanes){values[0], values[1]};
#endif
}

PT_INLINE double pt_lanes_sum(pt_lanes lanes) {
#if defined(PT_LANES_AVX512)
    return _mm512_reduce_add_pd(lanes);
#elif defined(PT_LANES_AVX2)
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
#else
    return lanes[0] + lanes[1];
#endif
}

PT_INLINE double pt_lanes_largest(pt_lanes lanes) {
    double largest = lanes[0];
    for (int lane = 1; lane < PT_LANES; lane++)
        largest = lanes[lane] > largest ? lanes[lane] : largest;
    return largest;
}

/* out[c][lane] = records[stride · index[lane] + c] for four c. Whole loads and shuffles are several
 * times as fast as the processor's gathers. */
PT_INLINE void pt_lanes_transpose(const double *records, pt_index stride, const pt_node *index,
                                  pt_lanes out[4]) {
#if defined(PT_LANES_AVX512)
    __m512d rows[4];
#pragma GCC unroll 4
    for (int k = 0; k < 4; k++) {
        const int lane = k / 2 * 4 + k % 2;
        rows[k] = _mm512_insertf64x4(
            _mm512_castpd256_pd512(_mm256_loadu_pd(&records[stride * index[lane]])),
            _mm256_loadu_pd(&records[stride * index[lane + 2]]), 1);
    }
    const __m512d even[] = {_mm512_unpacklo_pd(rows[0], rows[1]),
                            _mm512_unpacklo_pd(rows[2], rows[3])};
    const __m512d odd[] = {_mm512_unpackhi_pd(rows[0], rows[1]),
                           _mm512_unpackhi_pd(rows[2], rows[3])};
    out[0] = _mm512_shuffle_f64x2(even[0], even[1], 0x88);
    out[1] = _mm512_shuffle_f64x2(odd[0], odd[1], 0x88);
    out[2] = _mm512_shuffle_f64x2(even[0], even[1], 0xDD);
    out[3] = _mm512_shuffle_f64x2(odd[0], odd[1], 0xDD);
#elif defined(PT_LANES_AVX2)
#pragma GCC unroll 2
    for (int c = 0; c < 4; c += 2) {
        const __m256d first =
            _mm256_loadu2_m128d(&records[stride * index[2] + c], &records[stride * index[0] + c]);
        const __m256d second =
            _mm256_loadu2_m128d(&records[stride * index[3] + c], &records[stride * index[1] + c]);
        out[c] = _mm256_unpacklo_pd(first, second);
        out[c + 1] = _mm256_unpackhi_pd(first, second);
    }
#else
    for (int c = 0; c < 4; c++)
        out[c] = (pt_lanes){records[stride * index[0] + c], records[stride * index[1] + c]};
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
