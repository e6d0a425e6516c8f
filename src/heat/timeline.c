#include "heat/timeline.h"

#include "heat/signal.h"

/* Times within this many pt_time_margin of each other count as the same. */
static const double coincident = 4;

/* Tracks the slope of a load at one point. A swing is an interval over which the slope only rises
 * or only falls. A pulse reverses the slope's trend at least twice, even on top of a ramp. Each
 * swing gets a stop in its second half, unless a stop for another point already lies there. */
typedef struct {
    double value, size; /* the last sample, and the largest magnitude so far */
    double slope, next_slope;
    double direction; /* 1 or −1; 0 until there is a slope */
    /* Direction × slope: at the start of the swing, its maximum, and its maximum at a stop. */
    double start, farthest, stopped;
} swing;

/* Takes the next sample. True if a swing has just ended that needs a stop at the previous
 * sample. */
static bool follow_swing(swing *self, double value, double time, double interval) {
    const double rounding = 1e-12, slope = (value - self->value) / interval;
    self->size = fmax(self->size, fabs(value));
    const double noise = (rounding * self->size + 16 * DBL_EPSILON * time * fabs(slope)) / interval;
    self->value = value;
    self->slope = self->next_slope;
    self->next_slope = slope;
    if (self->direction == 0) {
        self->direction = 1;
        self->start = self->farthest = self->stopped = slope - noise;
    }
    if (self->direction * slope + noise >= self->farthest) {
        self->farthest = fmax(self->farthest, self->direction * slope - noise);
        return false;
    }
    const bool unseen = 2 * self->stopped < self->start + self->farthest;
    self->direction = -self->direction;
    self->start = self->stopped = -self->farthest;
    self->farthest = self->direction * slope - noise;
    return unseen;
}

static bool has_between(pt_times times, double from, double to) {
    return pt_times_after(times, from) < pt_times_after(times, to);
}

static void add_turns(pt_arena *arena, const pt_part *part, const pt_signal *signal, swing *swings,
                      pt_timeline *timeline) {
    const double *times = signal->samples.items, anywhen = 0.37 * timeline->end;
    for (pt_index p = 0; p < signal->point_count; p++)
        swings[p] =
            (swing){pt_signal_value(signal, p, 0), fabs(pt_signal_value(signal, p, anywhen))};
    const bool alike =
        signal->load.by_courses || !pt_expression_uses_space(signal->load.expression);
    for (pt_index k = 1; k < signal->samples.count; k++) {
        const double margin = pt_time_margin(times[k], timeline->end) / 2;
        const bool jumps =
            has_between(signal->corners.jumps, times[k - 1] - margin, times[k] + margin);
        bool stop = false;
        for (pt_index p = 0; p < signal->point_count; p++) {
            const double value = pt_signal_value(signal, p, times[k]);
            if (jumps)
                swings[p] = (swing){value, swings[p].size};
            else
                stop |= follow_swing(&swings[p], value, times[k], times[k] - times[k - 1]);
        }
        stop = pt_part_any(alike ? NULL : part, stop);
        if (stop)
            pt_times_add(arena, &timeline->stops, times[k - 1]);
        stop |= k > 1 && has_between(signal->corners.kinks, times[k - 2], times[k - 1]);
        for (pt_index p = 0; stop && p < signal->point_count; p++)
            swings[p].stopped = fmax(swings[p].stopped, swings[p].direction * swings[p].slope);
    }
}

/* The set of fixed nodes can change only when CVODE restarts. So between each two samples, add a
 * jump at the first time that `where` changes at any node. */
static void add_switches(pt_arena *arena, const pt_part *part, const pt_signal *signal,
                         swing *swings, pt_timeline *timeline) {
    const double *times = signal->samples.items;
    const bool alike = !pt_expression_uses_space(signal->load.expression);
    for (pt_index k = 0; k < signal->samples.count; k++) {
        double first = INFINITY;
        for (pt_index p = 0; p < signal->point_count; p++) {
            const double before = swings[p].value;
            swings[p].value = pt_signal_value(signal, p, times[k]);
            if (k == 0 || swings[p].value == before)
                continue;
            double low = times[k - 1], high = times[k];
            while (high - low > pt_time_margin(high, timeline->end) / 8 && low < first) {
                const double middle = (low + high) / 2;
                *(pt_signal_value(signal, p, middle) == before ? &low : &high) = middle;
            }
            first = fmin(first, high);
        }
        first = -pt_part_max(alike ? NULL : part, -first);
        if (isfinite(first))
            pt_times_add(arena, &timeline->jumps, first);
    }
}

static pt_status add_load(pt_arena *arena, pt_arena *scratch, const pt_heat_parameters *parameters,
                          const pt_mesh *mesh, pt_load load, pt_timeline *timeline) {
    const bool cvode = parameters->mode == PT_HEAT_TRANSIENT && parameters->theta == 0;
    load.by_courses = !load.is_where && pt_expression_count_courses(load.expression) > 0;
    pt_signal signal;
    PT_TRY(pt_signal_make(scratch, mesh, load, timeline->end, cvode ? INFINITY : PT_SOME_POINTS,
                          &signal));
    swing *swings = PT_NEW(scratch, swing, signal.point_count);
    if (!swings)
        return pt_out_of_memory();
    if (signal.corners.crowded)
        timeline->crowded = load.expression;
    pt_times_add_all(arena, &timeline->jumps, signal.corners.jumps);
    if (signal.corners.stepwise)
        return pt_ok();
    pt_times_add_all(arena, &timeline->stops, signal.corners.kinks);
    pt_times_add_all(arena, &timeline->stops, signal.corners.centres);
    (load.is_where && load.at_nodes ? add_switches : add_turns)(arena, mesh->part, &signal, swings,
                                                                timeline);
    return pt_ok();
}

pt_status pt_timeline_make(pt_arena *arena, const pt_heat_parameters *parameters,
                           const pt_mesh *mesh, const pt_selection *selections,
                           pt_timeline *timeline) {
    *timeline = (pt_timeline){parameters->schedule.end};
    const pt_loads loads = pt_loads_of_heat(arena, parameters, selections);
    for (int k = 0; k < loads.count; k++) {
        pt_arena scratch = {0};
        const pt_status status =
            add_load(arena, &scratch, parameters, mesh, loads.items[k], timeline);
        pt_arena_release(&scratch);
        PT_TRY(status);
    }
    pt_times_tidy(&timeline->jumps, timeline->end, 2);
    pt_times_add_all(arena, &timeline->stops, timeline->jumps);
    pt_times_tidy(&timeline->stops, timeline->end, 0);
    return pt_arena_status(arena);
}

/* The first or last of the jumps that coincide with `time`, or NaN. */
static double jump_near(const pt_timeline *timeline, double time, bool last) {
    const double reach = (coincident + 1) * pt_time_margin(time, timeline->end);
    const pt_index from = pt_times_after(timeline->jumps, time - reach),
                   to = pt_times_after(timeline->jumps, time + reach);
    return from < to ? timeline->jumps.items[last ? to - 1 : from] : NAN;
}

pt_interval pt_timeline_interval(const pt_timeline *timeline, double from, double to) {
    const double end = timeline->end;
    const pt_times stops = timeline->stops;
    const pt_index next = pt_times_after(stops, from + coincident * pt_time_margin(from, end));
    const bool cut =
        next < stops.count && stops.items[next] < to - coincident * pt_time_margin(to, end);
    pt_interval stretch = {from, cut ? stops.items[next] : to};
    const double before = jump_near(timeline, from, true),
                 after = jump_near(timeline, stretch.to, false);
    stretch.earliest = isnan(before) ? -INFINITY : before + pt_time_margin(before, end);
    stretch.latest = isnan(after) ? INFINITY : after - pt_time_margin(after, end);
    /* Restart for a very brief interval too: that resets CVODE's clock to 0, where the shortest
     * steps can be represented. */
    const double brief = 1e-6;
    stretch.restart = !isnan(before) || (cut && stretch.to - from < brief * from);
    return stretch;
}
