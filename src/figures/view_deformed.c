#include "figures/camera.h"
#include "figures/maps.h"
#include "figures/views.h"
#include "mesh/quadrature.h"

enum { MOST_PIXELS = 900, LEAST_PIXELS = 500, PIXELS_PER_CELL = 4 };

typedef struct {
    const pt_simulation *simulation;
    const pt_field *displacement;
    pt_camera camera;
    double gain;
    pt_canvas canvas;
} painter;

/* A place that moves as this node does. */
static pt_vertex moved_with(const painter *p, pt_node node, const double place[PT_AXES]) {
    const pt_mesh *mesh = p->simulation->mesh;
    double position[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        position[a] = place[a] + p->gain * pt_field_value(mesh, p->displacement, node, a);
    return pt_camera_see(&p->camera, position,
                         pt_field_scalar(mesh, p->displacement, node, PT_MAGNITUDE));
}

/* A cell that a crack crosses is not stretched over the opening: each node takes its own corner. */
static void paint_cell(painter *p, const pt_cells *cells, pt_index cell) {
    const pt_mesh *mesh = p->simulation->mesh;
    const pt_sides *sides = &p->simulation->damage->sides;
    const pt_node *nodes = pt_cells_nodes(cells, cell);
    const int count = pt_cells_size(cells, cell);
    pt_vertex corners[PT_FACE_NODES];
    bool cut[PT_FACE_NODES], any = false;
    for (int n = 0; n < count; n++) {
        corners[n] = moved_with(p, nodes[n], mesh->position[nodes[n]]);
        cut[n] = sides->cut && pt_sides_cut(sides, nodes[n], nodes[(n + 1) % count]);
        any = any || cut[n];
    }
    if (!any) {
        pt_canvas_paint(&p->canvas, count, corners);
        return;
    }
    double centre[PT_AXES];
    pt_cell_centre(mesh, cells, cell, centre);
    for (int n = 0; n < count; n++) {
        pt_vertex quarter[] = {
            [0] = corners[n], [2] = moved_with(p, nodes[n], centre), [3] = corners[n]};
        for (int way = 0; way < 2; way++) {
            const int other = (n + (way ? count - 1 : 1)) % count;
            double middle[PT_AXES];
            for (int a = 0; a < PT_AXES; a++)
                middle[a] = (mesh->position[nodes[n]][a] + mesh->position[nodes[other]][a]) / 2;
            pt_vertex *v = &quarter[1 + 2 * way];
            *v = moved_with(p, nodes[n], middle);
            for (int a = 0; a < PT_AXES && !cut[way ? other : n]; a++)
                v->at[a] = (corners[n].at[a] + corners[other].at[a]) / 2;
        }
        pt_canvas_paint(&p->canvas, PT_COUNT(quarter), quarter);
    }
}

/* Pieces that fly off are left out, by the robust scale. The gain is 1, 2 or 5 times a power of 10.
 */
static pt_status choose_gain(pt_arena *arena, painter *p, double *reach) {
    const pt_mesh *mesh = p->simulation->mesh;
    pt_raster moves = {.cells = {(int)mesh->node_count, 1},
                       .values = PT_NEW(arena, double, mesh->node_count)};
    PT_TRY(pt_arena_status(arena));
    for (pt_index node = 0; node < mesh->node_count; node++)
        moves.values[node] = pt_field_scalar(mesh, p->displacement, node, PT_MAGNITUDE);
    *reach = pt_part_max(mesh->part, pt_raster_scale(&moves, 0).high);
    const double *size = mesh->whole.box.size, share = 0.08,
                 wanted = share *
                          fmax(fmax(size[0], size[1]), mesh->dimension == PT_AXES ? size[2] : 0) /
                          *reach,
                 power = pow(10, floor(log10(wanted)));
    /* Only a linear solution may be scaled down. */
    const bool linear = p->simulation->problem->solid.kinematics == pt_kinematics_get(0);
    p->gain = !(isfinite(wanted) && (wanted > 1 || (linear && wanted < 0.25)))
                  ? 1
                  : power * (wanted >= 5 * power   ? 5
                             : wanted >= 2 * power ? 2
                                                   : 1);
    return pt_ok();
}

static pt_status frame(pt_arena *arena, painter *p, double reach) {
    const pt_mesh *mesh = p->simulation->mesh;
    double box[4] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY}; /* −low, high */
    for (pt_index k = -PT_BOX_CORNERS; k < mesh->node_count; k++) {
        const pt_vertex v = k < 0
                                ? pt_camera_see_corner(&p->camera, &mesh->whole.box, (int)(-1 - k))
                                : moved_with(p, (pt_node)k, mesh->position[k]);
        for (int side = 0; side < 4 && v.value <= 2 * reach; side++)
            box[side] = fmax(box[side], side < 2 ? -v.at[side] : v.at[side - 2]);
    }
    pt_part_reduce(mesh->part, PT_MAX, PT_COUNT(box), box);
    const double longest = fmax(box[0] + box[2], box[1] + box[3]),
                 margin = longest * (mesh->dimension == PT_AXES ? 0.1 : 0.02);
    return pt_canvas_make(
        arena, (double[]){-box[0] - margin, -box[1] - margin},
        (double[]){box[2] + margin, box[3] + margin},
        (int)fmin(MOST_PIXELS, fmax(LEAST_PIXELS, PIXELS_PER_CELL * longest / mesh->cell)),
        &p->canvas);
}

static pt_status write_view(pt_arena *arena, pt_scene *scene) {
    const pt_mesh *mesh = scene->simulation->mesh;
    const pt_shown *shown = &pt_shown_table[PT_SHOW_DISPLACEMENT];
    const bool solid = mesh->dimension == PT_AXES;
    const int face = solid ? pt_map_most_damaged_face(scene->simulation) : PT_NONE;
    PT_TRY(pt_scene_hold(scene, PT_DISPLACEMENT));
    painter p = {scene->simulation, &scene->field,
                 pt_camera_over(mesh->dimension, face == PT_NONE ? PT_FACES - 1 : face)};
    double reach = 0;
    PT_TRY(choose_gain(arena, &p, &reach));
    if (pt_part_any(mesh->part, !(reach > scene->noise.in[PT_IN_LENGTH])))
        return pt_ok();
    PT_TRY(frame(arena, &p, reach));
    const pt_cells *cells = solid ? &mesh->facets : &mesh->elements;
    for (pt_index cell = 0; cell < cells->count; cell++)
        if (pt_mesh_owns_cell(mesh, cells, cell))
            paint_cell(&p, cells, cell);
    PT_TRY(pt_canvas_join(arena, mesh->part, &p.canvas));
    if (!scene->writes)
        return pt_ok();
    const pt_scale scale = pt_map_scale(shown, &p.canvas.raster);
    /* The steps of a cracked face would speckle it. */
    if (solid && face == PT_NONE)
        pt_canvas_mark_edges(&p.canvas);
    pt_file script;
    PT_TRY(pt_map_begin(scene, PT_DEFORMED_FIGURE, shown, &p.canvas.raster, scale, &script));
    pt_script_number(&script, "gain", p.gain);
    if (solid)
        pt_camera_describe(&p.camera, &mesh->whole.box, &script);
    pt_album_add(scene->album, PT_DEFORMED_FIGURE,
                 pt_arena_print(arena,
                                "The deformed body, with its displacement drawn %g times as large. "
                                "The grey lines are its %s at rest.",
                                p.gain, solid ? "box" : "outline"));
    return pt_script_commit(&script, solid ? "frame colours view" : "frame colours deformed",
                            scene->album->warnings);
}

pt_status pt_view_deformed(pt_scene *scene) {
    pt_arena arena = {0};
    const pt_status status = write_view(&arena, scene);
    pt_arena_release(&arena);
    return status;
}

typedef struct {
    double ends[2][2];
} side;

static pt_status write_outline(pt_arena *arena, const pt_scene *scene) {
    const pt_mesh *mesh = scene->simulation->mesh;
    side *sides = PT_NEW(arena, side, mesh->facets.count);
    PT_TRY(pt_arena_status(arena));
    pt_index count = 0;
    for (pt_index f = 0; f < mesh->facets.count; f++) {
        const double *a = mesh->position[pt_cells_nodes(&mesh->facets, f)[0]],
                     *b = mesh->position[pt_cells_nodes(&mesh->facets, f)[1]];
        if (pt_mesh_owns_cell(mesh, &mesh->facets, f))
            sides[count++] = (side){{{a[0], a[1]}, {b[0], b[1]}}};
    }
    const void *bytes = sides;
    pt_index size = count * (pt_index)sizeof *sides;
    if (mesh->part && !pt_communicator_gather(arena, &bytes, &size))
        return pt_out_of_memory();
    if (!scene->writes)
        return pt_ok();
    pt_file file;
    PT_TRY(pt_file_begin(&file, scene->album->folder, PT_OUTLINE_NAME));
    for (const side *s = bytes; s < (const side *)bytes + size / (pt_index)sizeof *s; s++)
        fprintf(file.stream, "%.10g %.10g\n%.10g %.10g\n\n", s->ends[0][0], s->ends[0][1],
                s->ends[1][0], s->ends[1][1]);
    return pt_file_commit(&file);
}

pt_status pt_view_outline(pt_scene *scene) {
    pt_arena arena = {0};
    const pt_status status = write_outline(&arena, scene);
    pt_arena_release(&arena);
    return status;
}
