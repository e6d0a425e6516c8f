#include "bonds/grid_rows.h"

#include "bonds/lanes.h"

#if defined(PT_LANES_AVX512)
#define pt_row_run pt_row_run_avx512
#elif defined(PT_LANES_AVX2)
#define pt_row_run pt_row_run_avx2
#else
#define pt_row_run pt_row_run_portable
#endif

/* Two vectors share each bond's constants and hide each other's latency. */
enum { VECTORS = 2, STRIDE = VECTORS * PT_LANES, BLOCK_BYTES = PT_GRID_BLOCK / 8 };

/* Known when compiling, so that each combination becomes a loop without branches. */
typedef struct {
    pt_row_job job;
    int dimension;
    bool near_end; /* whether the stiffness differs from lane to lane */
    unsigned axes; /* that the bonds in hand have a component on, as bits */
} variant;

typedef struct {
    pt_lanes displacement[PT_AXES], free_strain, sum[PT_AXES];
} nodes;

PT_INLINE int result_count(variant v) {
    return v.job == PT_ROW_TANGENT || v.job == PT_ROW_GRADIENT ? v.dimension : 1;
}

/* s = e · (u_j − u_i) − r (θ_i + θ_j) / 2 */
PT_INLINE pt_lanes elongation(variant v, const pt_row *row, const pt_row_bond *bond, pt_index far,
                              const nodes *own) {
    pt_lanes s = {0};
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++) {
        if (!(v.axes >> a & 1))
            continue;
        const pt_lanes step = pt_lanes_load(&row->displacement[a][far]) - own->displacement[a];
        const bool first = v.axes % (1U << a) == 0;
        s = first ? bond->direction[a] * step
                  : pt_lanes_multiply_add(pt_lanes_all(bond->direction[a]), step, s);
    }
    if (v.job == PT_ROW_TANGENT)
        return s;
    return pt_lanes_multiply_add(pt_lanes_all(-bond->half_length),
                                 pt_lanes_load(&row->free_strain[far]) + own->free_strain, s);
}

PT_INLINE void add_bond(variant v, const pt_row *row, const pt_row_bond *bond, pt_index shift,
                        int x, const uint8_t *intact, unsigned lane, const double *stiffness,
                        nodes *own) {
    const pt_index far = x + shift;
    const pt_lanes s =
        pt_lanes_keep((unsigned)intact[lane / 8] >> lane % 8, elongation(v, row, bond, far, own));
    if (v.job == PT_ROW_PEAK) {
        own->sum[0] =
            pt_lanes_max(own->sum[0], s * bond->inverse_length * pt_lanes_load(&row->frailty[far]));
        return;
    }
    const pt_lanes weighted = v.near_end ? s * pt_lanes_load(&stiffness[lane]) : s;
    if (v.job == PT_ROW_ENERGY) {
        own->sum[0] =
            pt_lanes_multiply_add(v.near_end ? weighted : s * bond->stiffness, s, own->sum[0]);
        return;
    }
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++)
        if (v.axes >> a & 1)
            own->sum[a] =
                pt_lanes_multiply_add(pt_lanes_all(v.near_end ? bond->direction[a] : bond->pull[a]),
                                      weighted, own->sum[a]);
}

PT_INLINE nodes load_nodes(variant v, const pt_row *row, int x) {
    nodes own = {0};
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++)
        own.displacement[a] = pt_lanes_load(&row->displacement[a][x]);
    if (v.job != PT_ROW_TANGENT)
        own.free_strain = pt_lanes_load(&row->free_strain[x]);
    return own;
}

PT_INLINE void store_nodes(variant v, const pt_row *row, int x, const nodes *own) {
#pragma GCC unroll 3
    for (int a = 0; a < result_count(v); a++) {
        pt_lanes result =
            v.job == PT_ROW_TANGENT || v.job == PT_ROW_GRADIENT ? -own->sum[a] : own->sum[a];
        if (v.job == PT_ROW_PEAK)
            result *= pt_lanes_load(&row->frailty[x]);
        if (v.job == PT_ROW_ENERGY)
            result /= 4;
        if (!v.near_end || x + PT_LANES <= row->length)
            memcpy(&row->result[a][x], &result, sizeof result);
        else if (x < row->length)
            memcpy(&row->result[a][x], &result, (size_t)(row->length - x) * sizeof(double));
    }
}

PT_INLINE void run_stride(variant v, const pt_row *row, int x) {
    const uint8_t *intact =
        &row->intact[(pt_index)(x / PT_GRID_BLOCK) * row->bond_count * BLOCK_BYTES];
    const unsigned lane = STRIDE % PT_GRID_BLOCK ? (unsigned)x % PT_GRID_BLOCK : 0,
                   next = lane + PT_LANES;
    nodes first = load_nodes(v, row, x), second = load_nodes(v, row, x + PT_LANES);
    const double *stiffness =
        &row->stiffness[(pt_index)pt_class_of(row->blocks, x / PT_GRID_BLOCK) * row->bond_count *
                        PT_GRID_BLOCK];
    int k = 0;
#pragma GCC unroll 7
    for (v.axes = 1; v.axes < 1U << v.dimension; v.axes++)
        for (; k < row->set_end[v.axes]; k++, intact += BLOCK_BYTES, stiffness += PT_GRID_BLOCK) {
            add_bond(v, row, &row->bonds[k], row->shifts[k], x, intact, lane, stiffness, &first);
            add_bond(v, row, &row->bonds[k], row->shifts[k], x + PT_LANES, intact, next, stiffness,
                     &second);
        }
    store_nodes(v, row, x, &first);
    store_nodes(v, row, x + PT_LANES, &second);
}

PT_INLINE void run_row(pt_row_job job, int dimension, const pt_row *row) {
    for (int x = 0; x < row->length; x += STRIDE)
        if (pt_class_of(row->blocks, x / PT_GRID_BLOCK) != row->blocks.middle)
            run_stride((variant){job, dimension, true, 0}, row, x);
        else
            run_stride((variant){job, dimension, false, 0}, row, x);
}

PT_INLINE void run_job(pt_row_job job, const pt_row *row) {
    if (row->dimension == 2)
        run_row(job, 2, row);
    else
        run_row(job, 3, row);
}

void pt_row_run(const pt_row *row) {
    switch (row->job) {
    case PT_ROW_TANGENT:
        run_job(PT_ROW_TANGENT, row);
        break;
    case PT_ROW_GRADIENT:
        run_job(PT_ROW_GRADIENT, row);
        break;
    case PT_ROW_ENERGY:
        run_job(PT_ROW_ENERGY, row);
        break;
    case PT_ROW_PEAK:
        run_job(PT_ROW_PEAK, row);
        break;
    }
}
