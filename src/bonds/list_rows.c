#include "bonds/list_rows.h"

#include "bonds/lanes.h"

#include <float.h>

#if defined(PT_LANES_AVX512)
#define pt_list_run pt_list_run_avx512
#elif defined(PT_LANES_AVX2)
#define pt_list_run pt_list_run_avx2
#else
#define pt_list_run pt_list_run_portable
#endif

/* With c = k / r² and s = r · elongation = ξ · (u_j − u_i) − r² (θ_i + θ_j) / 2, the force is c s ξ
 * and the energy c s² / 2: no root is needed. */
PT_INLINE void add_bonds(pt_row_job job, int dimension, const pt_list_pass *pass, pt_index first,
                         const double *own, pt_lanes sum[PT_AXES]) {
    pt_lanes far[PT_RECORD], xi[PT_AXES], s = {0}, square = {0};
    pt_lanes_transpose(pass->records, PT_RECORD, &pass->other[first], far);
    if (dimension == 3 || job != PT_ROW_TANGENT)
        pt_lanes_transpose(pass->records + PT_RECORD / 2, PT_RECORD, &pass->other[first],
                           far + PT_RECORD / 2);
#pragma GCC unroll 3
    for (int a = 0; a < dimension; a++) {
        xi[a] = far[a] - own[a];
        s = pt_lanes_multiply_add(xi[a], far[dimension + a] - own[dimension + a], s);
        square = pt_lanes_multiply_add(xi[a], xi[a], square);
    }
    if (job != PT_ROW_TANGENT)
        s -= 0.5 * square * (far[PT_RECORD_FREE_STRAIN] + own[PT_RECORD_FREE_STRAIN]);
    const pt_lanes c = pt_lanes_max(pt_lanes_widen(&pass->coefficient[first]), (pt_lanes){0});
    if (job == PT_ROW_PEAK) {
        pt_lanes overload = s / (square + DBL_MIN) * far[PT_RECORD_FRAILTY];
        if (pass->weakness)
            overload *= pt_lanes_widen(&pass->weakness[first]);
        sum[0] = pt_lanes_max(sum[0], (pt_lanes)((pt_lane_flags)overload & (pt_lane_flags)(c > 0)));
    } else if (job == PT_ROW_ENERGY)
        sum[0] = pt_lanes_multiply_add(c * s, s, sum[0]);
    else
#pragma GCC unroll 3
        for (int a = 0; a < dimension; a++)
            sum[a] = pt_lanes_multiply_add(c * s, xi[a], sum[a]);
}

PT_INLINE void run_nodes(pt_row_job job, int dimension, const pt_list_pass *shared, pt_index begin,
                         pt_index end) {
    const pt_list_pass pass = *shared;
    for (pt_index node = begin; node < end; node++) {
        const double *own = &pass.records[node * PT_RECORD];
        pt_lanes sum[PT_AXES] = {0};
        for (pt_index first = pass.start[node]; first < pass.start[node + 1]; first += PT_LANES)
            add_bonds(job, dimension, &pass, first, own, sum);
        if (job == PT_ROW_PEAK)
            pass.result[node] = pt_lanes_largest(sum[0]) * own[PT_RECORD_FRAILTY];
        else if (job == PT_ROW_ENERGY)
            pass.result[node] = pt_lanes_sum(sum[0]) * pass.unit / 4;
        else
#pragma GCC unroll 3
            for (int a = 0; a < dimension; a++)
                pass.result[a * pass.node_count + node] = -pt_lanes_sum(sum[a]) * pass.unit;
    }
}

PT_INLINE void run_job(pt_row_job job, const pt_list_pass *pass, pt_index begin, pt_index end) {
    if (pass->dimension == 2)
        run_nodes(job, 2, pass, begin, end);
    else
        run_nodes(job, 3, pass, begin, end);
}

void pt_list_run(const pt_list_pass *pass, pt_index begin, pt_index end) {
    switch (pass->job) {
    case PT_ROW_TANGENT:
        run_job(PT_ROW_TANGENT, pass, begin, end);
        break;
    case PT_ROW_GRADIENT:
        run_job(PT_ROW_GRADIENT, pass, begin, end);
        break;
    case PT_ROW_ENERGY:
        run_job(PT_ROW_ENERGY, pass, begin, end);
        break;
    case PT_ROW_PEAK:
        run_job(PT_ROW_PEAK, pass, begin, end);
        break;
    }
}
