#include "figures/load_curves.h"

#include "figures/chart.h"
#include "io/journal.h"
#include "io/table.h"
#include "measures/load_path.h"

#include <string.h>

typedef struct {
    int boundary, axis;
} driver;

/* A record is the time, and then the displacement and the load of each driver. */
typedef struct {
    int count;
    driver *items;
    size_t record_size;
} drivers;

static drivers list_drivers(pt_arena *arena, const pt_simulation *simulation) {
    drivers d = {0};
    for (int k = 0; k < simulation->problem->boundary_count * PT_AXES; k++)
        if (pt_load_path_is_driven(simulation, k / PT_AXES, k % PT_AXES) &&
            PT_RESERVE(arena, d.items, d.count + 1))
            d.items[d.count++] = (driver){k / PT_AXES, k % PT_AXES};
    d.record_size = (1 + 2 * (size_t)d.count) * sizeof(double);
    return d;
}

static pt_status record(pt_arena *arena, const char *folder, const pt_simulation *simulation) {
    const drivers d = list_drivers(arena, simulation);
    double *row = PT_NEW(arena, double, 1 + 2 * d.count);
    PT_TRY(pt_arena_status(arena));
    row[0] = simulation->time;
    pt_load_point point = {0};
    for (int k = 0; k < d.count; k++) {
        if (k == 0 || d.items[k].boundary != d.items[k - 1].boundary)
            PT_TRY(pt_load_path_measure(simulation, d.items[k].boundary, &point));
        row[1 + 2 * k] = point.displacement[d.items[k].axis];
        row[2 + 2 * k] = point.load[d.items[k].axis];
    }
    return d.count == 0 || pt_communicator_rank() > 0
               ? pt_ok()
               : pt_journal_add(folder, PT_LOAD_JOURNAL,
                                (pt_record){simulation->step, d.record_size, (const char *)row});
}

pt_status pt_load_curves_record(const char *folder, const pt_simulation *simulation) {
    pt_arena arena = {0};
    const pt_status status = record(&arena, folder, simulation);
    pt_arena_release(&arena);
    return status;
}

static double number_in(pt_record record, int column) {
    double value = NAN;
    if ((size_t)(column + 1) * sizeof value <= record.size)
        memcpy(&value, record.bytes + (size_t)column * sizeof value, sizeof value);
    return value;
}

static pt_status write_table(const pt_scene *scene, drivers d, pt_records records) {
    pt_file file;
    PT_TRY(pt_file_begin(&file, scene->album->folder, PT_LOAD_FIGURE ".csv"));
    fputs("step,time", file.stream);
    for (int k = 0; k < 2 * d.count; k++) {
        fputc(',', file.stream);
        pt_csv_write_text(
            file.stream,
            pt_arena_print(&file.arena, "boundaries.%s.%s.%c",
                           scene->simulation->problem->boundaries[d.items[k / 2].boundary].name,
                           k % 2 ? "load" : "displacement", "xyz"[d.items[k / 2].axis]));
    }
    for (int r = 0; r < records.count; r++) {
        fprintf(file.stream, "\n%d", records.items[r].step);
        for (int c = 0; c <= 2 * d.count; c++) {
            fputc(',', file.stream);
            pt_csv_write_number(file.stream, number_in(records.items[r], c));
        }
    }
    fputc('\n', file.stream);
    return pt_file_commit(&file);
}

static bool varies(const pt_scene *scene, pt_records records, int column, pt_unit unit) {
    double low = INFINITY, high = -INFINITY;
    for (int r = 0; r < records.count; r++) {
        low = fmin(low, number_in(records.items[r], column));
        high = fmax(high, number_in(records.items[r], column));
    }
    return !pt_noise_hides(&scene->noise, unit, unit == PT_IN_FORCE ? fmin(low, 0) : low,
                           unit == PT_IN_FORCE ? fmax(high, 0) : high);
}

static pt_status write_curves(pt_arena *arena, pt_scene *scene) {
    pt_album *album = scene->album;
    const drivers d = list_drivers(arena, scene->simulation);
    const pt_records records = pt_journal_read(arena, album->folder, PT_LOAD_JOURNAL);
    PT_TRY(pt_arena_status(arena));
    if (d.count == 0 || records.count == 0)
        return pt_ok();
    PT_TRY(write_table(scene, d, records));
    pt_chart chart = {album, PT_CHART_LINES, pt_travel_label, pt_load_label};
    cJSON *curves = cJSON_AddObjectToObject(album->display, "loads");
    for (int k = 0; k < d.count; k++) {
        if (!varies(scene, records, 1 + 2 * k, PT_IN_LENGTH) ||
            !varies(scene, records, 2 + 2 * k, PT_IN_FORCE))
            continue;
        for (int r = 0; r < records.count; r++)
            pt_chart_add(&chart, number_in(records.items[r], 1 + 2 * k),
                         number_in(records.items[r], 2 + 2 * k));
        const char *title = pt_arena_print(
            arena, "%s, along %c", scene->simulation->problem->boundaries[d.items[k].boundary].name,
            "xyz"[d.items[k].axis]);
        pt_chart_end_curve(&chart, title);
        cJSON_AddNumberToObject(curves, title, 2 + 2 * k); /* its first column in the table */
    }
    return pt_chart_write(
        &chart, PT_LOAD_FIGURE,
        "The force on the body at each driven boundary, against the mean displacement there.");
}

pt_status pt_load_curves_write(pt_scene *scene) {
    pt_arena arena = {0};
    const pt_status status = write_curves(&arena, scene);
    pt_arena_release(&arena);
    return status;
}
