#include "bonds/list_rows.h"

#include "bonds/finite.h"

#if defined(PT_LANES_AVX512)
#define pt_list_run pt_list_run_avx512
#elif defined(PT_LANES_AVX2)
#define pt_list_run pt_list_run_avx2
#else
#define pt_list_run pt_list_run_portable
#endif

typedef struct {
    pt_lanes sum[PT_AXES], peak;
} totals;

PT_INLINE void add_finite(const pt_list_pass *list, pt_index node, pt_index first, int dimension,
                          pt_finite_bonds *b, totals *t) {
    if (list->pass.variation) {
        pt_lanes far[PT_VARIED_RECORD];
        const double *own = &list->varied_records[node * PT_VARIED_RECORD];
        pt_lanes_transpose(list->varied_records, PT_VARIED_RECORD, &list->other[first], far);
        for (int a = 0; a < dimension; a++)
            b->varied_step[a] = far[a] - own[a];
        b->varied_free_strain = 0.5 * (far[PT_AXES] + own[PT_AXES]);
    }
    pt_finite_add(&list->pass, dimension, b, t->sum, &t->peak);
}

/* With c = k / r² and s = r · elongation = ξ · (u_j − u_i) − r² (θ_i + θ_j) / 2, the force is c s ξ
 * and the energy c s² / 2: small displacements need no root. */
PT_INLINE void add_bonds(bool tangent, int dimension, const pt_list_pass *list, pt_index node,
                         pt_index first, totals *t) {
    const pt_pass *pass = &list->pass;
    const double *own = &list->records[node * PT_RECORD];
    pt_lanes far[PT_RECORD] = {0}, s = {0}, square = {0};
    pt_finite_bonds b = {0};
    pt_lanes_transpose(list->records, PT_RECORD, &list->other[first], far);
    if (dimension == 3 || !tangent)
        pt_lanes_transpose(list->records + PT_RECORD / 2, PT_RECORD, &list->other[first],
                           far + PT_RECORD / 2);
#pragma GCC unroll 3
    for (int a = 0; a < dimension; a++) {
        b.xi[a] = far[a] - own[a];
        b.step[a] = far[dimension + a] - own[dimension + a];
        s = pt_lanes_multiply_add(b.xi[a], b.step[a], s);
        square = pt_lanes_multiply_add(b.xi[a], b.xi[a], square);
    }
    const pt_lanes c = pt_lanes_max(pt_lanes_widen(&list->coefficient[first]), (pt_lanes){0});
    if (!tangent) {
        b.free_strain = 0.5 * (far[PT_RECORD_FREE_STRAIN] + own[PT_RECORD_FREE_STRAIN]);
        b.inverse_root =
            far[PT_RECORD_INVERSE_ROOT] * (pass->inverse_root && list->critical_ratio
                                               ? pt_lanes_widen(&list->critical_ratio[first])
                                               : pt_lanes_all(1));
        s -= square * b.free_strain;
    }
    if (!tangent && pass->finite) {
        b.inverse_length = pt_lanes_inverse_root(square + DBL_MIN);
        b.length = square * b.inverse_length;
        b.stiffness = c * square;
        add_finite(list, node, first, dimension, &b, t);
        return;
    }
    if (!tangent && pass->inverse_root)
        t->peak = pt_lanes_max(t->peak,
                               (pt_lanes)((pt_lane_flags)(s / (square + DBL_MIN) * b.inverse_root) &
                                          (pt_lane_flags)(c > 0)));
    if (!tangent && pass->job != PT_JOB_GRADIENT)
        t->sum[0] =
            pt_lanes_multiply_add(c * s, pass->job == PT_JOB_ENERGY ? s : square, t->sum[0]);
    else
#pragma GCC unroll 3
        for (int a = 0; a < dimension; a++)
            t->sum[a] = pt_lanes_multiply_add(c * s, b.xi[a], t->sum[a]);
}

PT_INLINE void run_nodes(bool tangent, int dimension, const pt_list_pass *shared, pt_index begin,
                         pt_index end) {
    const pt_list_pass list = *shared;
    const pt_pass *pass = &list.pass;
    for (pt_index node = begin; node < end; node++) {
        totals t = {0};
        for (pt_index first = list.start[node]; first < list.start[node + 1]; first += PT_LANES)
            add_bonds(tangent, dimension, &list, node, first, &t);
        if (!tangent && pass->inverse_root)
            pass->peak[node] = pt_lanes_largest(t.peak) * pass->inverse_root[node];
        if (tangent || pass->job == PT_JOB_GRADIENT)
#pragma GCC unroll 3
            for (int a = 0; a < dimension; a++)
                pass->result[a * list.node_count + node] = -pt_lanes_sum(t.sum[a]) * list.unit;
        else if (pass->job != PT_JOB_PEAK)
            pass->result[node] =
                pt_lanes_sum(t.sum[0]) * list.unit * (pass->job == PT_JOB_ENERGY ? 0.25 : 1);
    }
}

void pt_list_run(const pt_list_pass *list, pt_index begin, pt_index end) {
    if (list->pass.job == PT_JOB_TANGENT)
        list->dimension == 2 ? run_nodes(true, 2, list, begin, end)
                             : run_nodes(true, 3, list, begin, end);
    else
        list->dimension == 2 ? run_nodes(false, 2, list, begin, end)
                             : run_nodes(false, 3, list, begin, end);
}
