#include "figures/profiles.h"

#include "figures/chart.h"
#include "figures/shown.h"
#include "io/names.h"
#include "io/table.h"
#include "measures/samples.h"

typedef struct {
    pt_arena arena;
    pt_scene *scene;
    const pt_line *line;
    pt_samples samples;
    pt_words names; /* of the columns */
    double **columns;
} profile;

static double *add_column(profile *p, const char *name) {
    double *values = PT_NEW(&p->arena, double, p->line->points);
    if (!PT_RESERVE(&p->arena, p->columns, p->names.count + 1))
        return NULL;
    p->columns[p->names.count] = values;
    pt_names_add(&p->arena, &p->names, name);
    return values;
}

static void add_field(profile *p, const char *name, int component) {
    double *values = add_column(p, name);
    if (values)
        pt_samples_read(&p->samples, p->scene->simulation->mesh, &p->scene->field, component,
                        values);
}

static pt_status locate(profile *p) {
    const pt_mesh *mesh = p->scene->simulation->mesh;
    add_column(p, "distance");
    for (int a = 0; a < mesh->dimension; a++)
        add_column(p, pt_arena_print(&p->arena, "%c", "xyz"[a]));
    PT_TRY(pt_arena_status(&p->arena));
    for (int k = 0; k < p->line->points; k++) {
        double position[PT_AXES];
        pt_line_point(p->line, k, position);
        p->columns[0][k] = pt_distance(p->line->from, position);
        for (int a = 0; a < mesh->dimension; a++)
            p->columns[1 + a][k] = position[a];
        pt_samples_add(&p->arena, mesh, position, k == 0 || k + 1 == p->line->points, &p->samples);
    }
    return pt_arena_status(&p->arena);
}

/* The components are named as in history.csv. */
static pt_status read_fields(profile *p) {
    const int dimension = p->scene->simulation->mesh->dimension;
    for (const pt_shown *shown = pt_shown_table; shown->column; shown++) {
        PT_TRY(pt_scene_hold(p->scene, shown->field));
        const pt_field *field = &p->scene->field;
        for (int a = 0; field->rank == PT_VECTOR && a < dimension; a++)
            add_field(p, pt_arena_print(&p->arena, "%s.%c", field->name, "xyz"[a]), a);
        for (int a = 0; shown->component == PT_LARGEST_PRINCIPAL && a < PT_AXES; a++)
            for (int b = a; b < (a == 2 ? PT_AXES : dimension); b++)
                add_field(p, pt_arena_print(&p->arena, "%s.%c%c", field->name, "xyz"[a], "xyz"[b]),
                          a * PT_AXES + b);
        add_field(p, shown->column, shown->component);
    }
    return pt_arena_status(&p->arena);
}

static pt_status write_table(profile *p) {
    pt_file file;
    PT_TRY(pt_file_begin(&file, p->scene->album->folder,
                         pt_arena_print(&p->arena, PT_LINE_PREFIX "%s.csv", p->line->stem)));
    fprintf(file.stream, "%s\n", pt_text_join(&p->arena, p->names, ","));
    for (int k = 0; k < p->line->points; k++)
        for (int c = 0; c < p->names.count; c++) {
            pt_csv_write_number(file.stream, p->columns[c][k]);
            fputc(c + 1 < p->names.count ? ',' : '\n', file.stream);
        }
    return pt_file_commit(&file);
}

/* The first that varies is line_NAME, and the others are FIELD_line_NAME. */
static pt_status write_figures(profile *p) {
    pt_album *album = p->scene->album;
    const char *name = pt_arena_print(&p->arena, PT_LINE_PREFIX "%s", p->line->stem);
    cJSON *lines = cJSON_GetObjectItem(album->display, "lines"), *note = cJSON_CreateObject();
    cJSON_AddItemToArray(lines ? lines : cJSON_AddArrayToObject(album->display, "lines"), note);
    cJSON_AddStringToObject(note, "name", p->line->name);
    cJSON_AddStringToObject(note, "file", name);
    bool first = true;
    for (const pt_shown *shown = pt_shown_table; shown < pt_shown_table + PT_MAIN_SHOWN; shown++) {
        pt_chart chart = {album, PT_CHART_LINES, pt_distance_label, shown->label};
        const double *values = p->columns[pt_text_find(shown->column, p->names)];
        for (int k = 0; k < p->line->points; k++)
            pt_chart_add(&chart, p->columns[0][k], values[k]);
        pt_chart_end_curve(&chart, "");
        double low = 0, high = 0;
        pt_chart_range(&chart, &low, &high);
        if (pt_noise_hides(&p->scene->noise, shown->label.unit, low, high)) {
            pt_chart_discard(&chart);
            continue;
        }
        cJSON_AddTrueToObject(note, shown->column);
        PT_TRY(pt_chart_write(&chart,
                              first ? name : pt_arena_print(&p->arena, "%s_%s", shown->name, name),
                              pt_arena_print(&p->arena, "The %s along the line %s.",
                                             shown->label.words, p->line->name)));
        first = false;
    }
    return pt_ok();
}

static pt_status write_profile(profile *p) {
    PT_TRY(locate(p));
    PT_TRY(read_fields(p));
    if (!p->scene->writes)
        return pt_ok();
    PT_TRY(write_table(p));
    return write_figures(p);
}

pt_status pt_profile_write(pt_scene *scene, const pt_line *line) {
    profile p = {.scene = scene, .line = line};
    const pt_status status = write_profile(&p);
    pt_arena_release(&p.arena);
    return status;
}
