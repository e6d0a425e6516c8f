#include "figures/camera.h"
#include "figures/maps.h"
#include "figures/views.h"
#include "io/vtu.h"

enum { PIXELS = 1000 };

/* A pixel is the crack's number plus the light on it; plots/view.gp turns that into a colour. */
static pt_status paint(pt_arena *arena, const pt_camera *camera, const pt_grid *box,
                       pt_crack_surfaces surfaces, pt_canvas *canvas) {
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (int k = 0; k < 2 * PT_BOX_CORNERS; k++) {
        const double at = pt_camera_see_corner(camera, box, k / 2).at[k % 2];
        low[k % 2] = fmin(low[k % 2], at);
        high[k % 2] = fmax(high[k % 2], at);
    }
    const double margin = 0.1 * fmax(high[0] - low[0], high[1] - low[1]), below_one = 0.99;
    PT_TRY(pt_canvas_make(arena, (double[]){low[0] - margin, low[1] - margin},
                          (double[]){high[0] + margin, high[1] + margin}, PIXELS, canvas));
    for (const pt_crack_patch *patch = surfaces.items; patch < surfaces.items + surfaces.count;
         patch++) {
        double normal[PT_AXES];
        pt_vertex corners[PT_PATCH_CORNERS];
        pt_crack_patch_area(patch, normal);
        for (int k = 0; k < PT_PATCH_CORNERS; k++)
            corners[k] = pt_camera_see(camera, patch->corners[k],
                                       patch->crack + below_one * pt_camera_light(camera, normal));
        pt_canvas_paint(canvas, PT_PATCH_CORNERS, corners);
    }
    return pt_ok();
}

static pt_status write_view(pt_arena *arena, pt_scene *scene) {
    static const pt_shown shown = {.label = {"cracks", "", PT_IN_NUMBERS}, .palette = "cracks"};
    const pt_grid *box = &scene->simulation->mesh->whole.box;
    const int face = pt_map_most_damaged_face(scene->simulation);
    const pt_camera camera = pt_camera_over(PT_AXES, face == PT_NONE ? PT_FACES - 1 : face);
    pt_crack_surfaces surfaces;
    PT_TRY(pt_crack_surfaces_get(arena, scene->simulation, &surfaces));
    if (!scene->writes || surfaces.count == 0)
        return pt_ok();
    PT_TRY(pt_vtu_write_cracks(scene->album->folder, surfaces));
    pt_canvas canvas;
    pt_file script;
    PT_TRY(paint(arena, &camera, box, surfaces, &canvas));
    PT_TRY(pt_map_begin(scene, PT_SURFACES_FIGURE, &shown, &canvas.raster, (pt_scale){0, 1, 0, 1},
                        &script));
    pt_camera_describe(&camera, box, &script);
    pt_album_add(scene->album, PT_SURFACES_FIGURE,
                 "The crack surfaces in the body's box, with its most damaged face on top. The "
                 "colour changes from one crack to the next.");
    return pt_script_commit(&script, "frame colours view", scene->album->warnings);
}

pt_status pt_view_crack_surfaces(pt_scene *scene) {
    pt_arena arena = {0};
    const pt_status status = write_view(&arena, scene);
    pt_arena_release(&arena);
    return status;
}
