/* Stress is estimated without a solve, from the thermal strain α (T − T_ref). A free body is
 * stressed only by the part of that strain left after a linear least-squares fit. A body that is
 * held, or has no time to expand, is stressed by all of it. */
#include "simulation/peaks.h"

#include "base/dense.h"
#include "base/vector.h"
#include "heat/signal.h"

#include <stdlib.h>

/* A peak counts as hidden if it exceeds its values at both ends of the step by this fraction of the
 * largest strain at those times. */
static const double hidden_share = 0.15;

#define TOO_COARSE "the coupling steps are too coarse to catch the peak of stress, so %s: "

/* In dynamics, a temperature change is notable above this fraction of the temperature range. */
static const double notable_share = 0.2;

/* A peak lasts while it stays above this fraction of its height. */
static const double lasting_share = 0.95;

/* Each node has gauges for the strain less its linear fit (UNEVEN) and for the whole strain, each
 * with both signs. */
enum { UNEVEN = 0, WHOLE = 2, GAUGES = 4, FIT = PT_AXES + 1 };

typedef struct {
    float first, last, highest;
    /* When the strain peaked and fell off: the time into the step, over the length of the run. */
    float rise, fall;
} gauge;

typedef struct {
    double time, change; /* the largest temperature change at a free node since the step began */
} moment;

struct pt_peaks {
    pt_heat_observer observer;
    pt_arena arena;
    const pt_case *problem;
    const pt_mechanics *mechanics;
    const pt_balance *balance; /* NULL if the temperature is prescribed */
    const pt_mesh *mesh;
    const double *reference_temperature;
    int gauge_count;
    double moments[FIT * FIT];
    double centre[PT_AXES], per_length[PT_AXES]; /* of the box; 0 on an unused axis */
    double expansion;                            /* the largest */
    double prescribed_range;                     /* in dynamics */

    /* The current step */
    double from, to;
    const double *start; /* the temperature at its start */
    pt_index breaks;     /* the number of bonds broken before it */
    gauge *gauges;
    int count;
    moment *course;
};

/* 1, x, y and z, scaled to the box. */
static inline void basis(const pt_peaks *self, pt_index node, double values[FIT]) {
    values[0] = 1;
    for (int a = 0; a < PT_AXES; a++)
        values[a + 1] = (self->mesh->position[node][a] - self->centre[a]) * self->per_length[a];
}

static double strain_at(const pt_peaks *self, const double *temperature, pt_index node) {
    return self->mechanics->expansion[node] *
           (temperature[node] - self->reference_temperature[node]);
}

static void fit(const pt_peaks *self, const double *temperature, double coefficients[FIT]) {
    const pt_mesh *mesh = self->mesh;
    const double singular = 1e-12;
    double sums[FIT] = {0}, values[FIT];
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double weighted = pt_part_owns(mesh->part, node)
                                    ? mesh->volume[node] * strain_at(self, temperature, node)
                                    : 0;
        basis(self, node, values);
        for (int i = 0; i < FIT; i++)
            sums[i] += weighted * values[i];
    }
    pt_part_reduce(mesh->part, PT_SUM, FIT, sums);
    pt_dense_solve(FIT, self->moments, sums, singular, coefficients);
}

static void note_change(pt_peaks *self, double time, const double *temperature) {
    double change = 0;
    for (pt_index node = 0; node < self->mesh->node_count; node++) {
        const double own = fabs(temperature[node] - self->start[node]);
        if (own > change && !(self->balance && self->balance->loads.fixed[node]))
            change = own;
    }
    change = pt_part_max(self->mesh->part, change);
    if (PT_RESERVE(&self->arena, self->course, self->count + 1))
        self->course[self->count++] = (moment){time, change};
}

static void see(pt_heat_observer *observer, double time, const double *temperature) {
    pt_peaks *self = (pt_peaks *)observer;
    const pt_index n = self->mesh->node_count;
    const bool first = self->count == 0;
    const float elapsed = (float)((time - self->from) / self->problem->schedule.end);
    double coefficients[FIT];
    fit(self, temperature, coefficients);
    note_change(self, time, temperature);
    self->to = time;
    PT_PARALLEL_FOR(n)
    for (pt_index node = 0; node < n; node++) {
        double values[FIT];
        basis(self, node, values);
        const double whole = strain_at(self, temperature, node),
                     uneven = whole - coefficients[0] - pt_dot(coefficients + 1, values + 1);
        const float strains[GAUGES] = {(float)uneven, (float)-uneven, (float)whole, (float)-whole};
        for (int k = 0; k < self->gauge_count; k++) {
            gauge *g = &self->gauges[node * self->gauge_count + k];
            if (first)
                *g = (gauge){strains[k], strains[k], strains[k]};
            if (g->last >= lasting_share * g->highest)
                g->fall = elapsed;
            if (strains[k] > g->highest) {
                g->highest = strains[k];
                g->rise = g->fall = elapsed;
            }
            g->last = strains[k];
        }
    }
}

static bool is_held(const pt_case *problem) {
    bool held = false;
    for (int b = 0; b < problem->boundary_count; b++)
        for (int a = 0; a < PT_AXES; a++)
            held |= problem->boundaries[b].symmetry || problem->boundaries[b].displacement[a];
    return held;
}

/* The most that a prescribed temperature changes at one place during the run. */
static pt_status measure_prescribed(pt_peaks *self) {
    pt_arena arena = {0};
    pt_signal signal;
    const pt_status status =
        pt_signal_make(&arena, self->mesh, (pt_load){self->problem->initial_temperature},
                       self->problem->schedule.end, PT_SOME_POINTS, &signal);
    double range = 0;
    for (pt_index point = 0; status.code == PT_OK && point < signal.point_count; point++) {
        const double start = pt_signal_value(&signal, point, 0);
        for (pt_index k = 0; k < signal.samples.count; k++)
            range =
                fmax(range, fabs(pt_signal_value(&signal, point, signal.samples.items[k]) - start));
    }
    self->prescribed_range = pt_part_max(self->mesh->part, range);
    pt_arena_release(&arena);
    return status;
}

pt_status pt_peaks_create(const pt_case *problem, const pt_heat *heat,
                          const pt_mechanics *mechanics, const double *reference_temperature,
                          pt_peaks **created) {
    pt_peaks *self = *created = calloc(1, sizeof *self);
    if (!self)
        return pt_out_of_memory();
    const pt_mesh *mesh = mechanics->bonds->mesh;
    *self = (pt_peaks){.observer = {see},
                       .problem = problem,
                       .mechanics = mechanics,
                       .balance = heat ? &heat->balance : NULL,
                       .mesh = mesh,
                       .reference_temperature = reference_temperature,
                       .gauge_count = is_held(problem) || problem->mechanics == PT_MECHANICS_DYNAMIC
                                          ? GAUGES
                                          : WHOLE};
    for (int a = 0; a < mesh->dimension; a++) {
        self->centre[a] = mesh->whole.box.origin[a] + mesh->whole.box.size[a] / 2;
        self->per_length[a] = 1 / mesh->whole.box.size[a];
    }
    for (pt_index node = 0; node < mesh->node_count; node++) {
        double values[FIT];
        basis(self, node, values);
        for (int i = 0; pt_part_owns(mesh->part, node) && i < FIT; i++)
            for (int j = 0; j < FIT; j++)
                self->moments[i * FIT + j] += mesh->volume[node] * values[i] * values[j];
    }
    pt_part_reduce(mesh->part, PT_SUM, PT_COUNT(self->moments), self->moments);
    self->expansion =
        pt_part_max(mesh->part, pt_vector_largest(mesh->node_count, mechanics->expansion, NULL));
    if (!heat && problem->mechanics == PT_MECHANICS_DYNAMIC)
        PT_TRY(measure_prescribed(self));
    self->gauges = PT_NEW(&self->arena, gauge, mesh->node_count * self->gauge_count);
    return pt_arena_status(&self->arena);
}

void pt_peaks_destroy(pt_peaks *peaks) {
    if (peaks)
        pt_arena_release(&peaks->arena);
    free(peaks);
}

pt_heat_observer *pt_peaks_start(pt_peaks *peaks, double time, const double *temperature) {
    peaks->from = time;
    peaks->start = temperature;
    peaks->breaks = peaks->mechanics->total_breaks;
    peaks->count = 0;
    see(&peaks->observer, time, temperature);
    return &peaks->observer;
}

/* Rounds up to two significant digits. */
static double round_up(double count) {
    const double unit = pow(10, fmax(0, floor(log10(count)) - 1));
    return ceil(count / unit) * unit;
}

const char *pt_steps_advice(pt_arena *arena, const pt_schedule *schedule, double time,
                            double length) {
    const double per_decade = 20, lead = 30, end = schedule->end,
                 equal = round_up(fmax(end / length, 2.0 * schedule->steps)),
                 first = pow(10, floor(log10(fmax(time, length) / lead))),
                 growing = round_up(fmax(per_decade * log10(end / first),
                                         log(end / first) / log1p(length / fmax(time, length))));
    if (schedule->stage_count > 0)
        return pt_arena_print(arena, "Give the stage round t = %g steps shorter than %.2g", time,
                              length);
    if (growing < equal)
        return pt_arena_print(arena, "Set [time] first = %g and steps = %.0f", first, growing);
    return pt_arena_print(arena, "Set [time] steps = %.0f%s", equal,
                          schedule->first > 0 ? ", without first" : "");
}

/* A generous factor by which a bond's stretch may exceed the gauged strain: through lateral
 * restraint, at a hole or notch, or at the tip of a crack. */
static double concentration(const pt_peaks *self) {
    const double restraint = 1.5, hole = 3;
    const pt_grid *box = &self->mesh->whole.box;
    const double size = fmax(box->size[0], fmax(box->size[1], box->size[2]));
    const bool cracked = self->problem->precrack_count > 0 || self->mechanics->total_breaks > 0;
    return fmax(self->mesh->is_grid ? restraint : hole,
                cracked ? sqrt(size / self->problem->bonds.kernel.horizon) : 0);
}

/* The temperature range. The solvers' range refers to the mean temperature, which a cooled surface
 * far outruns, so the ambient temperatures are included. */
static double range_of(const pt_peaks *self) {
    if (!self->balance)
        return self->prescribed_range;
    const pt_exchange exchange = self->balance->loads.exchange;
    double range = self->balance->range;
    for (pt_index node = 0; node < self->mesh->node_count; node++)
        if (pt_part_owns(self->mesh->part, node) && exchange.film[node] > 0)
            range = fmax(range,
                         fabs(exchange.supply[node] / exchange.film[node] - self->balance->datum));
    return pt_part_max(self->mesh->part, range);
}

/* Whether the coupling step spans several dynamic time steps, so that shortening it would resolve
 * more. */
static bool has_inner_steps(const pt_peaks *self) {
    const double resolvable = 3;
    return self->problem->mechanics == PT_MECHANICS_DYNAMIC &&
           self->to - self->from >= resolvable * self->mechanics->motion.stable_step;
}

/* A strain applied over a time τ excites a vibration of period P with at most P / (π τ) of its
 * amplitude. The longest P is about four times the time that a wave takes to cross the body. */
static bool sends_waves(const pt_peaks *self, double strain, double duration) {
    const pt_grid *box = &self->mesh->whole.box;
    const double crossings = 10, size = fmax(box->size[0], fmax(box->size[1], box->size[2])),
                 crossing = self->mechanics->motion.stable_step * size / self->mesh->cell;
    return duration < crossings * crossing &&
           strain > notable_share * self->expansion * range_of(self);
}

static const char *harm_of(const pt_peaks *self) {
    return self->problem->mechanics == PT_MECHANICS_DYNAMIC
               ? "the motion and any cracks may be wrong"
               : "cracks may be wrong or missing";
}

/* Whether the peak could break a bond by itself, or together with other loads. */
static bool matters(const pt_peaks *self, double highest, double hidden, double critical_stretch) {
    if (critical_stretch == 0)
        return false;
    const double near = 0.7, notable = 0.2, overload = concentration(self) / critical_stretch,
                 loaded = pt_failure_last_overload(&self->mechanics->failure);
    return overload * hidden > notable &&
           (overload * highest > near || loaded + overload * hidden > 1);
}

static pt_status describe(pt_peaks *self, const gauge *g, double shown) {
    const pt_schedule *schedule = &self->problem->schedule;
    const pt_index node = (g - self->gauges) / self->gauge_count;
    const double time = self->from + g->rise * schedule->end,
                 lasting = (g->fall - g->rise) * schedule->end;
    return pt_fail(PT_FAILED,
                   TOO_COARSE
                   "at %s the thermal stress peaks near t = %.2g, and the ends of the step, "
                   "t = %g and %g, show %.0f %% of it. %s",
                   harm_of(self), pt_mesh_place(self->mesh, self->mesh->position[node]).text, time,
                   self->from, self->to, 100 * shown / g->highest,
                   pt_steps_advice(&self->arena, schedule, time, lasting / 2));
}

static void find_hidden_peak(pt_peaks *peaks, double critical_stretch, pt_warnings *warnings) {
    const pt_part *part = peaks->mesh->part;
    for (int kind = UNEVEN; kind < peaks->gauge_count; kind += 2) {
        const gauge *worst = NULL;
        double at_ends = 0, hidden = 0, shown = 0;
        for (pt_index node = 0; node < peaks->mesh->node_count; node++)
            for (int k = kind; pt_part_owns(part, node) && k < kind + 2; k++) {
                const gauge *g = &peaks->gauges[node * peaks->gauge_count + k];
                const double ends = fmaxf(0, fmaxf(g->first, g->last));
                at_ends = fmax(at_ends, ends);
                if (g->highest - ends > hidden) {
                    hidden = g->highest - ends;
                    shown = ends;
                    worst = g;
                }
            }
        const double most = pt_part_max(part, hidden);
        const bool here = worst && hidden == most;
        if (most <= hidden_share * pt_part_max(part, at_ends))
            continue;
        const double lasting =
            pt_part_max(part, here ? worst->fall - worst->rise : 0) * peaks->problem->schedule.end;
        const bool stresses = kind == UNEVEN || is_held(peaks->problem);
        if ((stresses && matters(peaks, pt_part_max(part, here ? worst->highest : 0), most,
                                 critical_stretch)) ||
            (has_inner_steps(peaks) && sends_waves(peaks, most, lasting / (1 - lasting_share))))
            pt_part_warn(part, warnings, PT_PEAKS_TOPIC,
                         here ? describe(peaks, worst, shown) : pt_ok());
    }
}

/* The first time at which the temperature change reaches this fraction of the step's total. */
static double time_of(const pt_peaks *self, double share) {
    const double change = share * self->course[self->count - 1].change;
    const moment *m = self->course + 1;
    while (m->change < change)
        m++;
    return m[-1].time +
           (m->time - m[-1].time) * (change - m[-1].change) / (m->change - m[-1].change);
}

/* Cracks that start within a step should relieve the stress and redirect the heat for the rest of
 * that step. */
static bool outruns_cracks(const pt_peaks *self, double change, double critical_stretch) {
    const double much = 0.5, far_beyond = 2;
    if (!self->balance || self->mechanics->total_breaks == self->breaks ||
        change <= much * range_of(self))
        return false;
    double growth = 0;
    for (pt_index node = 0; node < self->mesh->node_count; node++) {
        const gauge *g = &self->gauges[node * self->gauge_count + UNEVEN];
        if (!self->balance->loads.fixed[node])
            growth = fmax(growth, fabsf(g->last - g->first));
    }
    return pt_part_max(self->mesh->part, growth) > far_beyond * critical_stretch;
}

/* Dynamics spreads a temperature change over the whole step, and so loses the waves of a sudden
 * one. */
static bool softens_shock(const pt_peaks *self, double change, double rise,
                          double critical_stretch) {
    const double sudden = 0.5, strain = self->expansion * change;
    if (!has_inner_steps(self) || rise > sudden * (self->to - self->from))
        return false;
    return (critical_stretch > 0 && concentration(self) * strain > critical_stretch) ||
           sends_waves(self, strain, rise);
}

void pt_peaks_judge(pt_peaks *peaks, double critical_stretch, pt_warnings *warnings) {
    find_hidden_peak(peaks, critical_stretch, warnings);
    const double change = peaks->count > 1 ? peaks->course[peaks->count - 1].change : 0;
    if (!(change > 0))
        return;
    const double early = time_of(peaks, 0.1), rise = time_of(peaks, 0.9) - early, parts = 10;
    const bool shock = softens_shock(peaks, change, rise, critical_stretch);
    if (shock || outruns_cracks(peaks, change, critical_stretch))
        pt_warn(warnings, PT_PEAKS_TOPIC,
                TOO_COARSE
                "the temperature changes by %.3g within the step from t = %g to %g, %s. %s",
                harm_of(peaks), change, peaks->from, peaks->to,
                shock ? "so suddenly as to send waves" : "while bonds break",
                pt_steps_advice(&peaks->arena, &peaks->problem->schedule, early,
                                fmax(rise / parts, peaks->mechanics->motion.stable_step)));
}
