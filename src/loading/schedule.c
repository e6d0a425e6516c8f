#include "loading/schedule.h"

double pt_schedule_time(const pt_schedule *schedule, int step) {
    if (step == schedule->steps)
        return schedule->end;
    if (step == 0 || schedule->first == 0)
        return schedule->end * step / schedule->steps;
    return schedule->first *
           pow(schedule->end / schedule->first, (step - 1.0) / (schedule->steps - 1));
}
