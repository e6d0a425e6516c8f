#include "simulation/crack_watch.h"

static void watch_transition(pt_simulation *self) {
    const double *bonded = self->body.matter.bonded;
    if (!bonded || pt_warnings_find(&self->warnings, PT_TRANSITION_TOPIC))
        return;
    pt_status found = pt_ok();
    for (pt_index node = 0; node < self->mesh->node_count && found.code == PT_OK; node++)
        if (bonded[node] < 1 && self->bonds->lost[node])
            found = pt_fail(PT_FAILED,
                            "at t = %g a crack has reached the transition to classical elements, "
                            "at %s; those cannot break, so widen peridynamic_where",
                            self->time, pt_mesh_place(self->mesh, self->mesh->position[node]).text);
    pt_part_warn(self->mesh->part, &self->warnings, PT_TRANSITION_TOPIC, found);
}

void pt_crack_watch(pt_simulation *simulation) {
    watch_transition(simulation);
}
