#include "fracture/criterion.h"

static const pt_criterion table[] = {
    {"stretch", &pt_stretch_method},
    {"front", &pt_front_method, .tracks_tips = true},
};

const pt_criterion *pt_criterion_get(int row) {
    return row < PT_COUNT(table) ? &table[row] : NULL;
}
