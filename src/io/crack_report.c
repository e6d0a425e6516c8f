#include "io/crack_report.h"

#include "base/files.h"
#include "fracture/criterion.h"
#include "measures/crack_lines.h"

typedef struct {
    int count;
    double length, longest;
} tally;

static void count_crack(tally *t, const pt_crack *crack) {
    t->count++;
    t->length += crack->length;
    t->longest = fmax(t->longest, crack->length);
}

static cJSON *add_tally(cJSON *parent, const char *key, tally t) {
    cJSON *object = cJSON_AddObjectToObject(parent, key);
    cJSON_AddNumberToObject(object, "count", t.count);
    cJSON_AddNumberToObject(object, "length", t.length);
    cJSON_AddNumberToObject(object, "longest", t.longest);
    return object;
}

static bool starts_on(const pt_selection *selection, const pt_crack *crack) {
    const pt_mesh *mesh = selection->mesh;
    for (pt_index k = 0; k < selection->facets.count; k++) {
        const pt_node *nodes = pt_cells_nodes(&mesh->facets, selection->facets.items[k]);
        const int count = pt_cells_size(&mesh->facets, selection->facets.items[k]);
        for (int n = 0; n < count; n++)
            if (pt_distance_to_segment(crack->points[0], mesh->position[nodes[n]],
                                       mesh->position[nodes[(n + 1) % count]]) < mesh->cell / 100)
                return true;
    }
    return false;
}

/* In 2D, the crack spacing is the boundary's length over the number of cracks. */
static void add_boundary_cracks(const pt_selection *selection, pt_cracks cracks, cJSON *boundary) {
    const pt_mesh *mesh = selection->mesh;
    tally t = {0};
    double extent = 0;
    for (pt_index k = 0; k < selection->facets.count; k++) {
        const pt_node *ends = pt_cells_nodes(&mesh->facets, selection->facets.items[k]);
        if (pt_part_owns(mesh->part, ends[0]))
            extent += mesh->dimension == 2
                          ? pt_distance(mesh->position[ends[0]], mesh->position[ends[1]])
                          : NAN;
    }
    extent = pt_part_sum(mesh->part, extent);
    for (int c = 0; c < cracks.count; c++)
        if (pt_part_any(mesh->part, starts_on(selection, &cracks.items[c])))
            count_crack(&t, &cracks.items[c]);
    cJSON_AddNumberToObject(add_tally(boundary, "cracks", t), "spacing",
                            t.count ? extent / t.count : NAN);
}

static pt_status describe(const pt_simulation *simulation, pt_cracks cracks, int index, cJSON *list,
                          pt_intensity *largest) {
    static const char *const ends[] = {"start", "tip"};
    const pt_crack *crack = &cracks.items[index];
    const int dimension = simulation->mesh->dimension;
    cJSON *item = cJSON_CreateObject();
    cJSON_AddItemToArray(list, item);
    for (int end = 0; end < 2; end++)
        cJSON_AddItemToObject(
            item, ends[end],
            cJSON_CreateDoubleArray(crack->points[end * (crack->point_count - 1)], dimension));
    cJSON_AddNumberToObject(item, "length", crack->length);
    cJSON *path = cJSON_AddArrayToObject(item, "path"),
          *factors = cJSON_AddObjectToObject(item, "stress_intensity");
    for (int k = 0; k < crack->point_count; k++)
        cJSON_AddItemToArray(path, cJSON_CreateDoubleArray(crack->points[k], dimension));
    for (int end = 0; end < 2; end++) {
        pt_intensity intensity;
        PT_TRY(pt_crack_lines_intensity(simulation, cracks, index, end, &intensity));
        if (isnan(intensity.radius))
            continue;
        cJSON *at_end = cJSON_AddObjectToObject(factors, ends[end]);
        cJSON_AddNumberToObject(at_end, "k1", intensity.opening);
        cJSON_AddNumberToObject(at_end, "k2", intensity.sliding);
        cJSON_AddNumberToObject(at_end, "radius", intensity.radius);
        largest->opening = fmax(largest->opening, intensity.opening);
        largest->sliding = fmax(largest->sliding, fabs(intensity.sliding));
    }
    return pt_ok();
}

static pt_status add_cracks(pt_arena *arena, const pt_simulation *simulation, cJSON *summary) {
    const pt_case *problem = simulation->problem;
    pt_cracks cracks;
    PT_TRY(pt_crack_lines_get(arena, simulation, &cracks));
    cJSON *list = cJSON_AddArrayToObject(summary, "cracks");
    tally all = {0};
    pt_intensity largest = {NAN, NAN, NAN};
    for (int c = 0; c < cracks.count; c++) {
        PT_TRY(describe(simulation, cracks, c, list, &largest));
        count_crack(&all, &cracks.items[c]);
    }
    cJSON *totals = add_tally(summary, "fracture", all);
    cJSON_AddNumberToObject(totals, "k1", largest.opening);
    cJSON_AddNumberToObject(totals, "k2", largest.sliding);
    cJSON_AddNumberToObject(totals, "onset", simulation->onset);
    cJSON_AddNumberToObject(totals, "critical_stretch",
                            simulation->critical_stretch > 0 &&
                                    !problem->fracture.criterion->tracks_tips
                                ? simulation->critical_stretch
                                : NAN);
    for (int b = 0; b < problem->boundary_count; b++)
        add_boundary_cracks(&simulation->body.selections[b], cracks,
                            cJSON_GetArrayItem(cJSON_GetObjectItem(summary, "boundaries"), b));
    return pt_ok();
}

pt_status pt_crack_paths_write(const char *folder, const cJSON *cracks) {
    pt_file file;
    PT_TRY(pt_file_begin(&file, folder, "cracks.dat"));
    const cJSON *crack = NULL, *point = NULL, *coordinate = NULL;
    cJSON_ArrayForEach (crack, cracks) {
        cJSON_ArrayForEach (point, cJSON_GetObjectItem(crack, "path")) {
            cJSON_ArrayForEach (coordinate, point) {
                fprintf(file.stream, "%.10g%c", coordinate->valuedouble,
                        coordinate->next ? ' ' : '\n');
            }
        }
        fputc('\n', file.stream);
    }
    return pt_file_commit(&file);
}

pt_status pt_summary_add_cracks(const pt_simulation *simulation, cJSON *summary) {
    pt_arena arena = {0};
    const pt_status status = add_cracks(&arena, simulation, summary);
    pt_arena_release(&arena);
    return status;
}
