#include "base/data_table.h"

static const double slack = 1e-3;

/* From the last corner, the slopes that pass near all the rows since form a cone. A corner is kept
 * when the next row leaves it. */
void pt_data_table_find_corners(pt_arena *arena, pt_data_table *table) {
    const double *x = table->x, *y = table->y;
    double least = INFINITY, most = -INFINITY, low = -INFINITY, high = INFINITY;
    for (pt_index k = 0; k < table->count; k++) {
        least = fmin(least, y[k]);
        most = fmax(most, y[k]);
    }
    const double near = slack * (most - least);
    pt_times_add(arena, &table->corners, x[0]);
    for (pt_index k = 1, corner = 0; k < table->count; k++) {
        const double slope = (y[k] - y[corner]) / (x[k] - x[corner]);
        if (slope < low || slope > high) {
            corner = k - 1;
            pt_times_add(arena, &table->corners, x[corner]);
            low = -INFINITY;
            high = INFINITY;
        }
        low = fmax(low, (y[k] - near - y[corner]) / (x[k] - x[corner]));
        high = fmin(high, (y[k] + near - y[corner]) / (x[k] - x[corner]));
    }
    pt_times_add(arena, &table->corners, x[table->count - 1]);
}

double pt_data_table_value(const pt_data_table *table, double x) {
    if (!(x > table->x[0] && x < table->x[table->count - 1]))
        return isnan(x) ? NAN : table->y[x <= table->x[0] ? 0 : table->count - 1];
    pt_index low = 0;
    for (pt_index length = table->count - 1; length > 1; length -= length / 2)
        low += table->x[low + length / 2] <= x ? length / 2 : 0;
    const double share = (x - table->x[low]) / (table->x[low + 1] - table->x[low]);
    return table->y[low] + share * (table->y[low + 1] - table->y[low]);
}

bool pt_data_table_is_beyond(const pt_data_table *table, double x) {
    const double first = table->x[0], last = table->x[table->count - 1];
    return x < first - slack * (last - first) || x > last + slack * (last - first);
}
