#include "bonds/grid_rows.h"

#include "bonds/finite.h"

#if defined(PT_LANES_AVX512)
#define pt_row_run pt_row_run_avx512
#elif defined(PT_LANES_AVX2)
#define pt_row_run pt_row_run_avx2
#else
#define pt_row_run pt_row_run_portable
#endif

/* Two vectors share each bond's constants and hide each other's latency. */
enum { VECTORS = 2, STRIDE = VECTORS * PT_LANES, BLOCK_BYTES = PT_GRID_BLOCK / 8 };

/* Compile-time constants, so that each combination becomes a loop without branches. */
typedef struct {
    pt_job job;
    bool with_peak;
    int dimension;
    bool near_end; /* whether the stiffness differs from lane to lane */
    unsigned axes; /* a bit for each axis on which the current bonds have a component */
} variant;

typedef struct {
    pt_lanes displacement[PT_AXES], free_strain, sum[PT_AXES], peak;
} nodes;

/* Locates the intact bits and the factors of one vector of nodes. */
typedef struct {
    int x;
    unsigned lane;
    const uint8_t *intact;
    const float *factors;
} cursor;

PT_INLINE cursor cursor_at(const pt_row *row, int x, unsigned lane) {
    const int block = x / PT_GRID_BLOCK;
    return (cursor){
        x, lane, &row->intact[(pt_index)block * row->bond_count * BLOCK_BYTES],
        &row->factors[(pt_index)pt_class_of(row->blocks, block) * row->bond_count * PT_GRID_BLOCK]};
}

PT_INLINE pt_lanes keep_intact(cursor at, pt_index k, pt_lanes lanes) {
    return pt_lanes_keep((unsigned)at.intact[k * BLOCK_BYTES + at.lane / 8] >> at.lane % 8, lanes);
}

PT_INLINE const pt_row_bond *bond_at(variant v, const pt_row *row, pt_index k) {
    return &(v.near_end ? row->nominal : row->bonds)[k];
}

PT_INLINE pt_lanes factors_at(cursor at, pt_index k) {
    return pt_lanes_widen(&at.factors[k * PT_GRID_BLOCK + at.lane]);
}

/* s = e · (u_j − u_i) − r (θ_i + θ_j) / 2 */
PT_INLINE pt_lanes elongation(variant v, const pt_row *row, const pt_row_bond *bond, pt_index far,
                              const nodes *own) {
    pt_lanes s = {0};
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++) {
        if (!(v.axes >> a & 1))
            continue;
        const pt_lanes step = pt_lanes_load(&row->fields[a][far]) - own->displacement[a];
        const bool first = v.axes % (1U << a) == 0;
        s = first ? bond->direction[a] * step
                  : pt_lanes_multiply_add(pt_lanes_all(bond->direction[a]), step, s);
    }
    if (v.job == PT_JOB_TANGENT)
        return s;
    return pt_lanes_multiply_add(
        pt_lanes_all(-bond->half_length),
        pt_lanes_load(&row->fields[PT_FREE_STRAIN][far]) + own->free_strain, s);
}

PT_INLINE void add_bond(variant v, const pt_row *row, cursor at, pt_index k, nodes *own) {
    const pt_row_bond *bond = bond_at(v, row, k);
    const pt_index far = at.x + row->shifts[k];
    const pt_lanes s = keep_intact(at, k, elongation(v, row, bond, far, own));
    if (v.with_peak)
        own->peak = pt_lanes_max(own->peak, s * bond->inverse_length *
                                                pt_lanes_load(&row->fields[PT_INVERSE_ROOT][far]));
    const pt_lanes weighted = v.near_end ? s * factors_at(at, k) : s;
    if (v.job == PT_JOB_ENERGY || v.job == PT_JOB_DILATATION)
        own->sum[0] = pt_lanes_multiply_add(
            weighted * bond->stiffness,
            v.job == PT_JOB_ENERGY ? s : pt_lanes_all(2 * bond->half_length), own->sum[0]);
    else
#pragma GCC unroll 3
        for (int a = 0; a < v.dimension; a++)
            if (v.axes >> a & 1)
                own->sum[a] =
                    pt_lanes_multiply_add(pt_lanes_all(bond->pull[a]), weighted, own->sum[a]);
}

PT_INLINE nodes load_nodes(variant v, const pt_row *row, int x) {
    nodes own = {0};
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++)
        own.displacement[a] = pt_lanes_load(&row->fields[a][x]);
    if (v.job != PT_JOB_TANGENT)
        own.free_strain = pt_lanes_load(&row->fields[PT_FREE_STRAIN][x]);
    return own;
}

PT_INLINE void store(variant v, const pt_row *row, int x, pt_lanes lanes, double *field) {
    if (!v.near_end || x + PT_LANES <= row->length)
        memcpy(&field[x], &lanes, sizeof lanes);
    else if (x < row->length)
        memcpy(&field[x], &lanes, (size_t)(row->length - x) * sizeof(double));
}

PT_INLINE void store_nodes(variant v, const pt_row *row, int x, const nodes *own) {
    if (v.with_peak)
        store(v, row, x, own->peak * pt_lanes_load(&row->fields[PT_INVERSE_ROOT][x]), row->peak);
    if (v.job == PT_JOB_ENERGY || v.job == PT_JOB_DILATATION)
        store(v, row, x, own->sum[0] * (v.job == PT_JOB_ENERGY ? 0.25 : 1), row->result[0]);
    else if (v.job != PT_JOB_PEAK)
#pragma GCC unroll 3
        for (int a = 0; a < v.dimension; a++)
            store(v, row, x, -own->sum[a], row->result[a]);
}

/* `both` is false if the row ends within the first vector. */
PT_INLINE void run_stride(variant v, const pt_row *row, int x, bool both) {
    const unsigned lane = STRIDE % PT_GRID_BLOCK ? (unsigned)x % PT_GRID_BLOCK : 0;
    const cursor first_at = cursor_at(row, x, lane),
                 second_at = {x + PT_LANES, lane + PT_LANES, first_at.intact, first_at.factors};
    nodes first = load_nodes(v, row, x), second = load_nodes(v, row, x + PT_LANES);
    pt_index k = 0;
    const unsigned sets = v.dimension == 2 ? 4 : 8;
#pragma GCC unroll 7
    for (v.axes = 1; v.axes < sets; v.axes++)
        for (; k < row->set_end[v.axes]; k++) {
            if (v.near_end && v.job != PT_JOB_PEAK)
                __builtin_prefetch(&first_at.factors[(k + PT_GRID_AHEAD) * PT_GRID_BLOCK]);
            add_bond(v, row, first_at, k, &first);
            if (both)
                add_bond(v, row, second_at, k, &second);
        }
    store_nodes(v, row, x, &first);
    if (both)
        store_nodes(v, row, x + PT_LANES, &second);
}

/* Two opposite bonds pull with k e e · (u₊ + u₋ − 2 u). */
PT_INLINE void add_pair(variant v, const pt_row *row, pt_index x, pt_index k, pt_index opposite,
                        nodes *own) {
    const pt_row_bond *bond = &row->bonds[k];
    pt_lanes s = {0};
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++) {
        if (!(v.axes >> a & 1))
            continue;
        const pt_lanes back =
            (own->displacement[a] - pt_lanes_load(&row->fields[a][x + row->shifts[k]])) +
            (own->displacement[a] - pt_lanes_load(&row->fields[a][x + row->shifts[opposite]]));
        s = v.axes % (1U << a) == 0
                ? bond->direction[a] * back
                : pt_lanes_multiply_add(pt_lanes_all(bond->direction[a]), back, s);
    }
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++)
        if (v.axes >> a & 1)
            own->sum[a] = pt_lanes_multiply_add(pt_lanes_all(bond->pull[a]), -s, own->sum[a]);
}

/* The tangent where no bond is broken, in half the operations. */
PT_INLINE void run_pairs(variant v, const pt_row *row, int x) {
    nodes first = load_nodes(v, row, x), second = load_nodes(v, row, x + PT_LANES);
    const unsigned sets = v.dimension == 2 ? 4 : 8;
#pragma GCC unroll 7
    for (v.axes = 1; v.axes < sets; v.axes++)
        for (pt_index k = row->set_end[v.axes - 1], opposite = row->set_end[v.axes] - 1;
             k < opposite; k++, opposite--) {
            add_pair(v, row, x, k, opposite, &first);
            add_pair(v, row, x + PT_LANES, k, opposite, &second);
        }
    store_nodes(v, row, x, &first);
    store_nodes(v, row, x + PT_LANES, &second);
}

/* A bit for each node of a block that has all its bonds. */
PT_INLINE unsigned whole_nodes(const pt_row *row, int x) {
    const uint8_t *bytes = cursor_at(row, x, 0).intact;
    uint8_t all[2 * BLOCK_BYTES];
    uint32_t two_bonds = UINT32_MAX;
    for (pt_index k = 0; k < row->bond_count; k += 2) {
        uint32_t next = 0;
        memcpy(&next, &bytes[k * BLOCK_BYTES], sizeof next);
        two_bonds &= next;
    }
    memcpy(all, &two_bonds, sizeof all);
    return (unsigned)(all[0] & all[2]) | (unsigned)(all[1] & all[3]) << 8;
}

PT_INLINE void run_row(pt_job job, bool with_peak, int dimension, const pt_row *row) {
    const variant middle = {job, with_peak, dimension, false},
                  end = {job, with_peak, dimension, true};
    const unsigned full = (1U << STRIDE) - 1;
    for (int block = 0; block < row->length; block += PT_GRID_BLOCK) {
        const bool near_end = pt_class_of(row->blocks, block / PT_GRID_BLOCK) != row->blocks.middle;
        unsigned whole =
            job == PT_JOB_TANGENT && row->paired && !near_end ? whole_nodes(row, block) : 0;
        for (int x = block; x < block + PT_GRID_BLOCK && x < row->length;
             x += STRIDE, whole >>= STRIDE)
            if (job == PT_JOB_TANGENT && (whole & full) == full)
                run_pairs(middle, row, x);
            else if (!near_end)
                run_stride(middle, row, x, true);
            else if (job == PT_JOB_TANGENT && x + PT_LANES >= row->length)
                run_stride(end, row, x, false);
            else
                run_stride(end, row, x, true);
    }
}

PT_INLINE void run_job(pt_job job, bool with_peak, const pt_row *row) {
    if (row->dimension == 2)
        run_row(job, with_peak, 2, row);
    else
        run_row(job, with_peak, 3, row);
}

PT_INLINE pt_lanes field_at(const pt_row *row, int field, pt_index x) {
    return pt_lanes_load(&row->fields[field][x]);
}

/* The force is k (1 − r (1 + θ) / |y|) y. That has fewer operations than finite.h, and an error of
 * 1e-16 in the stretch, which a solver would notice but a time step does not. */
PT_INLINE void add_moving_bond(variant v, const pt_row *row, cursor at, pt_index k, nodes *own) {
    const pt_row_bond *bond = bond_at(v, row, k);
    const pt_index far = at.x + row->shifts[k];
    pt_lanes y[PT_AXES], square = pt_lanes_all(DBL_MIN);
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++) {
        y[a] = field_at(row, a, far) - own->displacement[a];
        if (v.axes >> a & 1)
            y[a] += bond->xi[a];
        square = pt_lanes_multiply_add(y[a], y[a], square);
    }
    const pt_lanes inverse = pt_lanes_inverse_root(square),
                   free_length =
                       pt_lanes_multiply_add(pt_lanes_all(bond->half_length),
                                             field_at(row, PT_FREE_STRAIN, far) + own->free_strain,
                                             pt_lanes_all(2 * bond->half_length)),
                   excess =
                       keep_intact(at, k, pt_lanes_multiply_add(square, inverse, -free_length));
    own->peak = pt_lanes_max(own->peak,
                             excess * (bond->inverse_length * field_at(row, PT_INVERSE_ROOT, far)));
    const pt_lanes pull =
        excess * inverse *
        (v.near_end ? factors_at(at, k) * bond->stiffness : pt_lanes_all(bond->stiffness));
#pragma GCC unroll 3
    for (int a = 0; a < v.dimension; a++)
        own->sum[a] = pt_lanes_multiply_add(pull, y[a], own->sum[a]);
}

PT_INLINE void run_moving_nodes(variant v, const pt_row *row, int x) {
    const cursor at = cursor_at(row, x, (unsigned)x % PT_GRID_BLOCK);
    nodes own = load_nodes(v, row, x);
    pt_index k = 0;
    const unsigned sets = v.dimension == 2 ? 4 : 8;
#pragma GCC unroll 7
    for (v.axes = 1; v.axes < sets; v.axes++)
        for (; k < row->set_end[v.axes]; k++)
            add_moving_bond(v, row, at, k, &own);
    store_nodes(v, row, x, &own);
}

/* The forces and the peak together, which only dynamics asks for. */
PT_INLINE void run_moving(int dimension, const pt_row *row) {
    for (int x = 0; x < row->length; x += PT_LANES)
        if (pt_class_of(row->blocks, x / PT_GRID_BLOCK) != row->blocks.middle)
            run_moving_nodes((variant){PT_JOB_GRADIENT, true, dimension, true}, row, x);
        else
            run_moving_nodes((variant){PT_JOB_GRADIENT, true, dimension, false}, row, x);
}

/* One loop serves all other jobs. */
PT_INLINE void run_finite(int dimension, const pt_row *row) {
    const pt_pass pass = *row->pass;
    for (int x = 0; x < row->length; x += PT_LANES) {
        const cursor at = cursor_at(row, x, (unsigned)x % PT_GRID_BLOCK);
        nodes own = {0};
        for (pt_index k = 0; k < row->bond_count; k++) {
            const pt_index far = x + row->shifts[k];
            pt_finite_bonds b = {
                .length = pt_lanes_all(2 * row->nominal[k].half_length),
                .inverse_length = pt_lanes_all(row->nominal[k].inverse_length),
                .stiffness = keep_intact(at, k, factors_at(at, k) * row->nominal[k].stiffness),
                .free_strain =
                    0.5 * (field_at(row, PT_FREE_STRAIN, far) + field_at(row, PT_FREE_STRAIN, x)),
                .varied_free_strain = 0.5 * (field_at(row, PT_VARIED_FREE_STRAIN, far) +
                                             field_at(row, PT_VARIED_FREE_STRAIN, x)),
                .inverse_root = field_at(row, PT_INVERSE_ROOT, far),
            };
            for (int a = 0; a < dimension; a++) {
                b.xi[a] = pt_lanes_all(row->nominal[k].xi[a]);
                b.step[a] = field_at(row, a, far) - field_at(row, a, x);
                b.varied_step[a] =
                    field_at(row, PT_VARIED + a, far) - field_at(row, PT_VARIED + a, x);
            }
            pt_finite_add(&pass, dimension, &b, own.sum, &own.peak);
        }
        store_nodes((variant){pass.job, pass.inverse_root != NULL, dimension, true}, row, x, &own);
    }
}

void pt_row_run(const pt_row *row) {
    const pt_job job = row->pass->job;
    const bool with_peak = row->pass->inverse_root != NULL;
    if (row->pass->finite && job == PT_JOB_GRADIENT && with_peak && !row->pass->variation)
        row->dimension == 2 ? run_moving(2, row) : run_moving(3, row);
    else if (row->pass->finite)
        row->dimension == 2 ? run_finite(2, row) : run_finite(3, row);
    else if (job == PT_JOB_TANGENT)
        run_job(PT_JOB_TANGENT, false, row);
    else if (job == PT_JOB_GRADIENT)
        with_peak ? run_job(PT_JOB_GRADIENT, true, row) : run_job(PT_JOB_GRADIENT, false, row);
    else if (job == PT_JOB_DILATATION)
        with_peak ? run_job(PT_JOB_DILATATION, true, row) : run_job(PT_JOB_DILATATION, false, row);
    else if (job == PT_JOB_ENERGY)
        run_job(PT_JOB_ENERGY, false, row);
    else
        run_job(PT_JOB_PEAK, true, row);
}
