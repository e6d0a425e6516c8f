#include "io/maps.h"

#include "io/script.h"
#include "mesh/quadrature.h"

enum { MOST_PIXELS = 700, PIXELS_PER_CELL = 4 };

/* A grid is shown by its own nodes or cells, and any other mesh is sampled. */
typedef struct {
    int axes[2], cells[2];
    bool on_nodes;
} raster;

static double shown_value(const pt_mesh *mesh, const pt_field *field, pt_index item,
                          int component) {
    if (component >= 0)
        return pt_field_value(mesh, field, item, component);
    double squares = 0, trace = 0;
    for (int c = 0; c < (component == PT_MAGNITUDE ? PT_AXES : PT_AXES * PT_AXES); c++) {
        const double value = pt_field_value(mesh, field, item, c);
        squares += value * value;
        trace += c % (PT_AXES + 1) == 0 ? value : 0;
    }
    return sqrt(component == PT_MAGNITUDE ? squares : fmax(0, 1.5 * squares - trace * trace / 2));
}

static raster choose_raster(const pt_mesh *mesh, const pt_field *field, int normal) {
    raster r = {.axes = {normal == 0, normal == 2 ? 1 : 2},
                .on_nodes = mesh->is_grid && !field->on_cells};
    const double *size = mesh->whole.box.size,
                 pixel = fmax(mesh->cell / PIXELS_PER_CELL,
                              fmax(size[r.axes[0]], size[r.axes[1]]) / MOST_PIXELS);
    for (int k = 0; k < 2; k++)
        r.cells[k] = mesh->is_grid ? mesh->whole.box.cells[r.axes[k]]
                                   : (int)fmax(2, ceil(size[r.axes[k]] / pixel));
    return r;
}

/* Returns −∞ outside this rank's elements. */
static double sample(const pt_mesh *mesh, const pt_field *field, const pt_map *map, const raster *r,
                     const int pixel[2]) {
    if (mesh->is_grid && mesh->dimension == 2 && !mesh->part)
        return shown_value(mesh, field, pixel[0] + (pt_index)pixel[1] * (r->cells[0] + r->on_nodes),
                           map->component);
    double position[PT_AXES], value = 0;
    const pt_grid *box = &mesh->whole.box;
    position[map->normal] = box->origin[map->normal] + box->size[map->normal] / 2;
    for (int k = 0; k < 2; k++)
        position[r->axes[k]] = box->origin[r->axes[k]] + box->size[r->axes[k]] *
                                                             (pixel[k] + (r->on_nodes ? 0 : 0.5)) /
                                                             r->cells[k];
    pt_point point;
    const pt_index element = pt_mesh_locate(mesh, position, &point);
    bool near_own = false;
    for (int n = 0; element != PT_NONE && n < pt_cells_size(&mesh->elements, element); n++)
        near_own =
            near_own || pt_part_owns(mesh->part, pt_cells_nodes(&mesh->elements, element)[n]);
    if (!near_own || field->on_cells)
        return near_own ? shown_value(mesh, field, element, map->component) : -INFINITY;
    for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++)
        value +=
            point.value[n] *
            shown_value(mesh, field, pt_cells_nodes(&mesh->elements, element)[n], map->component);
    return value;
}

static pt_status write_map(pt_arena *arena, const char *folder, pt_simulation *simulation,
                           const pt_map *map) {
    const pt_mesh *mesh = simulation->mesh;
    pt_field field;
    pt_file file;
    PT_TRY(pt_field_get(arena, simulation, map->field, &field));
    const raster r = choose_raster(mesh, &field, map->normal);
    const pt_index width = r.cells[0] + r.on_nodes, pixels = width * (r.cells[1] + r.on_nodes);
    double *values = PT_NEW(arena, double, pixels), low = INFINITY, high = -INFINITY;
    PT_TRY(pt_arena_status(arena));
    for (pt_index k = 0; k < pixels; k++)
        values[k] = sample(mesh, &field, map, &r, (int[]){(int)(k % width), (int)(k / width)});
    pt_part_reduce(mesh->part, PT_MAX, pixels, values);
    if (pt_communicator_rank() > 0)
        return pt_ok();
    PT_TRY(pt_file_begin(&file, folder, pt_arena_print(arena, "%s.bin", map->name)));
    for (pt_index k = 0; k < pixels; k++) {
        const float value = isinf(values[k]) ? NAN : (float)values[k];
        low = fmin(low, value);
        high = fmax(high, value);
        fwrite(&value, sizeof value, 1, file.stream);
    }
    PT_TRY(pt_file_commit(&file));

    const pt_grid *grid = &mesh->whole.box;
    PT_TRY(pt_script_begin(&file, folder, map->name));
    pt_script_text(&file, "label", map->label);
    pt_script_text(&file, "colours", map->palette);
    pt_script_text(&file, "axis_names",
                   (char[]){"xyz"[r.axes[0]], "xyz"[r.axes[1]], "xyz"[map->normal], '\0'});
    const pt_parameter numbers[] = {
        {"t", simulation->time},
        {"low", low <= high ? low : 0},
        {"high", low <= high ? high : 1},
        {"x0", grid->origin[r.axes[0]]},
        {"y0", grid->origin[r.axes[1]]},
        {"width", grid->size[r.axes[0]]},
        {"height", grid->size[r.axes[1]]},
        {"nx", r.cells[0]},
        {"ny", r.cells[1]},
        {"on_nodes", r.on_nodes},
        {"sampled", !mesh->is_grid},
        {"sliced", mesh->dimension == 3},
        {"slice", grid->origin[map->normal] + grid->size[map->normal] / 2},
    };
    for (int k = 0; k < PT_COUNT(numbers); k++)
        pt_script_number(&file, numbers[k].name, numbers[k].value);
    return pt_script_commit(&file, "field", &simulation->warnings);
}

pt_status pt_map_write(const char *folder, pt_simulation *simulation, const pt_map *map) {
    pt_arena arena = {0};
    const pt_status status = write_map(&arena, folder, simulation, map);
    pt_arena_release(&arena);
    return status;
}
