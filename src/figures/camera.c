#include "figures/camera.h"

#include "base/dense.h"
#include "io/script.h"

pt_camera pt_camera_over(int dimension, int face) {
    if (dimension < PT_AXES)
        return (pt_camera){pt_tensor_turned_axes(0)};
    const double azimuth = 25 * PT_DEGREE, elevation = 52 * PT_DEGREE, sense = face % 2 ? 1 : -1;
    const int up = face / 2;
    pt_camera camera = {0};
    double *right = camera.axes.at[0], *eye = camera.axes.at[2], top[PT_AXES] = {0};
    top[up] = sense;
    eye[up] = sense * sin(elevation);
    eye[(up + 1) % PT_AXES] = cos(elevation) * sin(azimuth);
    eye[(up + 2) % PT_AXES] = -cos(elevation) * cos(azimuth);
    pt_cross(top, eye, right);
    pt_normalise(right);
    pt_cross(eye, right, camera.axes.at[1]);
    return camera;
}

pt_vertex pt_camera_see(const pt_camera *camera, const double position[PT_AXES], double value) {
    pt_vertex vertex = {.value = value};
    pt_tensor_apply(&camera->axes, position, vertex.at);
    return vertex;
}

double pt_camera_light(const pt_camera *camera, const double normal[PT_AXES]) {
    const double lamp[PT_AXES] = {-0.48, 0.36, 0.8}, ambient = 0.45;
    pt_vertex seen = pt_camera_see(camera, normal, 0);
    pt_normalise(seen.at);
    return ambient + (1 - ambient) * fabs(pt_dot(seen.at, lamp));
}

pt_vertex pt_camera_see_corner(const pt_camera *camera, const pt_grid *box, int corner) {
    double position[PT_AXES] = {0};
    for (int a = 0; a < box->dimension; a++)
        position[a] = pt_grid_face(box, 2 * a + (corner >> a & 1));
    return pt_camera_see(camera, position, 0);
}

void pt_camera_describe(const pt_camera *camera, const pt_grid *box, pt_file *script) {
    pt_arena *arena = &script->arena;
    for (int a = 0; a < PT_AXES; a++) {
        pt_script_number(script, pt_arena_print(arena, "box_from_%d", a), box->origin[a]);
        pt_script_number(script, pt_arena_print(arena, "box_size_%d", a), box->size[a]);
        for (int row = 0; row < PT_AXES; row++)
            pt_script_number(script, pt_arena_print(arena, "view_%d%d", row, a),
                             camera->axes.at[row][a]);
    }
}
