#include "figures/scene.h"

bool pt_scene_is_symmetry(const pt_simulation *simulation, int face) {
    for (int b = 0; b < simulation->problem->boundary_count; b++)
        if (simulation->problem->boundaries[b].symmetry &&
            simulation->body.selections[b].in_face[face] > 0)
            return true;
    return false;
}

/* Between two opposite planes the body repeats without end, so there is no whole to show. */
static void find_mirrors(const pt_simulation *simulation, bool mirrored[PT_FACES]) {
    bool endless = false;
    for (int face = 0; face < PT_FACES; face++) {
        mirrored[face] = pt_scene_is_symmetry(simulation, face);
        endless = endless || (face % 2 && mirrored[face] && mirrored[face - 1]);
    }
    for (int face = 0; endless && face < PT_FACES; face++)
        mirrored[face] = false;
}

pt_scene pt_scene_open(pt_album *album, const pt_simulation *simulation, double peak_energy) {
    pt_scene scene = {album, simulation, pt_noise_estimate(simulation, peak_energy),
                      .writes = pt_communicator_rank() == 0, .field_id = PT_FIELD_COUNT};
    find_mirrors(simulation, scene.mirrored);
    return scene;
}

void pt_scene_release(pt_scene *scene) {
    pt_arena_release(&scene->field_arena);
    scene->field_id = PT_FIELD_COUNT;
}

pt_status pt_scene_hold(pt_scene *scene, pt_field_id id) {
    if (scene->field_id == id)
        return pt_ok();
    pt_scene_release(scene);
    PT_TRY(pt_field_get(&scene->field_arena, scene->simulation, id, &scene->field));
    scene->field_id = id;
    return pt_ok();
}
