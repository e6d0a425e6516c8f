#include "base/times.h"

#include <stdlib.h>

void pt_times_add(pt_arena *arena, pt_times *times, double time) {
    if (PT_RESERVE(arena, times->items, times->count + 1))
        times->items[times->count++] = time;
}

void pt_times_add_all(pt_arena *arena, pt_times *times, pt_times more) {
    for (pt_index k = 0; k < more.count; k++)
        pt_times_add(arena, times, more.items[k]);
}

static int compare(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

void pt_times_tidy(pt_times *times, double end, double margins) {
    if (times->count == 0)
        return;
    qsort(times->items, (size_t)times->count, sizeof *times->items, compare);
    pt_index kept = 0;
    for (pt_index k = 0; k < times->count; k++) {
        const double time = times->items[k];
        if (time >= 0 && time <= end &&
            (kept == 0 || time - times->items[kept - 1] > margins * pt_time_margin(time, end)))
            times->items[kept++] = time;
    }
    times->count = kept;
}

pt_index pt_times_after(pt_times times, double time) {
    pt_index low = 0, high = times.count;
    while (low < high) {
        const pt_index middle = low + (high - low) / 2;
        if (times.items[middle] > time)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

double pt_times_sample(pt_index k, pt_index count) {
    const double golden = 0.6180339887498949, turns = golden * (double)k;
    return k >= count ? 1 : ((double)k + (turns - floor(turns)) / 4) / (double)count;
}
