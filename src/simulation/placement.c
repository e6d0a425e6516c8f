#include "simulation/placement.h"

#include "mesh/quadrature.h"

pt_status pt_placement_make(const pt_case *problem, pt_warnings *warnings, pt_body *body) {
    (void)warnings;
    body->selections = PT_NEW(&body->arena, pt_selection, problem->boundary_count);
    body->probes = PT_NEW(&body->arena, pt_probe_site, problem->probe_count);
    PT_TRY(pt_arena_status(&body->arena));
    for (int b = 0; b < problem->boundary_count; b++) {
        const pt_boundary *boundary = &problem->boundaries[b];
        PT_TRY(
            pt_selection_make(&body->arena, body->mesh, &boundary->region, &body->selections[b]));
        if (body->selections[b].nodes.count == 0)
            return pt_refuse(boundary->origin, "[boundary.%s] selects no node of the body",
                             boundary->name);
    }
    for (int p = 0; p < problem->probe_count; p++) {
        const pt_probe *probe = &problem->probes[p];
        body->probes[p].element =
            pt_mesh_locate_near(body->mesh, probe->at, &body->probes[p].point);
        body->probes[p].arrival = NAN;
        if (body->probes[p].element == PT_NONE)
            return pt_refuse(probe->origin, "probe %s at %s is outside the body", probe->name,
                             pt_mesh_place(body->mesh, probe->at).text);
    }
    return pt_ok();
}
