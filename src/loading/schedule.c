#include "loading/schedule.h"

static double time_in(pt_stage stage, double start, int step) {
    if (step == stage.steps)
        return stage.end;
    if (step == 0 || stage.first == 0)
        return start + (stage.end - start) * step / stage.steps;
    return start + (stage.first - start) * pow((stage.end - start) / (stage.first - start),
                                               (step - 1.0) / (stage.steps - 1));
}

double pt_schedule_time(const pt_schedule *schedule, int step) {
    const int past = (int)schedule->past.count, shift = schedule->replaced - past;
    if (step <= past)
        return step > 0 ? schedule->past.items[step - 1] : 0;
    step += shift;
    if (schedule->stage_count == 0)
        return time_in((pt_stage){schedule->end, schedule->first, schedule->steps + shift}, 0,
                       step);
    int k = 0;
    for (; k + 1 < schedule->stage_count && step > schedule->stages[k].steps; k++)
        step -= schedule->stages[k].steps;
    return time_in(schedule->stages[k], k > 0 ? schedule->stages[k - 1].end : 0, step);
}

bool pt_schedule_add_stage(pt_arena *arena, pt_schedule *schedule, pt_stage stage) {
    if (!PT_RESERVE(arena, schedule->stages, schedule->stage_count + 1))
        return false;
    schedule->stages[schedule->stage_count++] = stage;
    schedule->end = stage.end;
    schedule->first = schedule->stages[0].first;
    schedule->steps += stage.steps;
    return true;
}

void pt_schedule_continue(pt_arena *arena, const pt_schedule *earlier, int done,
                          pt_schedule *schedule) {
    const double rounding = 1e-12, now = pt_schedule_time(earlier, done);
    int replaced = 0;
    while (replaced + 1 < schedule->steps &&
           pt_schedule_time(schedule, replaced + 1) <= now * (1 + rounding))
        replaced++;
    for (int step = 1; step <= done; step++)
        pt_times_add(arena, &schedule->past, pt_schedule_time(earlier, step));
    schedule->replaced = replaced;
    schedule->steps += (int)schedule->past.count - replaced;
}
