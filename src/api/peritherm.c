#include "api/callbacks.h"
#include "api/own_model.h"
#include "io/summary.h"
#include "io/table.h"
#include "measures/fields.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

struct peritherm {
    pt_arena arena, step_arena; /* the second holds what was read since the last step */
    pt_words settings;
    pt_callbacks callbacks;
    pt_adapter adapter;
    pt_own_force model;
    pt_own_model own_model;
    pt_case *problem;
    pt_simulation *simulation;
    pt_columns results;
    bool failed;
    pt_status last;
    locale_t plain_locale;
};

/* The host's locale may write decimal commas. Gives that of the calling thread. */
static locale_t enter(const peritherm *self) {
    return uselocale(self->plain_locale);
}

static peritherm_status leave(peritherm *self, locale_t outside, pt_status status) {
    uselocale(outside);
    self->last = status;
    return (peritherm_status)status.code;
}

static void forget_readings(peritherm *self) {
    pt_arena_release(&self->step_arena);
    self->step_arena = (pt_arena){0};
    self->results = (pt_columns){0};
}

static void unload(peritherm *self) {
    forget_readings(self);
    pt_simulation_destroy(self->simulation);
    pt_case_destroy(self->problem);
    self->simulation = NULL;
    self->problem = NULL;
    self->failed = false;
}

static pt_status require_case(const peritherm *self) {
    return self->simulation ? pt_ok() : pt_fail(PT_BAD_INPUT, "no case is loaded");
}

peritherm *peritherm_create(void) {
    peritherm *self = calloc(1, sizeof *self);
    if (self && (self->plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0)))
        return self;
    free(self);
    return NULL;
}

void peritherm_destroy(peritherm *simulation) {
    if (!simulation)
        return;
    unload(simulation);
    freelocale(simulation->plain_locale);
    pt_arena_release(&simulation->arena);
    free(simulation);
}

peritherm_status peritherm_set(peritherm *simulation, const char *setting) {
    locale_t outside = enter(simulation);
    pt_words *settings = &simulation->settings;
    if (PT_RESERVE(&simulation->arena, settings->items, settings->count + 1))
        settings->items[settings->count++] = pt_arena_print(&simulation->arena, "%s", setting);
    return leave(simulation, outside, pt_arena_status(&simulation->arena));
}

void peritherm_use_law(peritherm *simulation, peritherm_law *law, void *context) {
    simulation->callbacks.law = law;
    simulation->callbacks.context = context;
}

void peritherm_use_kernel(peritherm *simulation, peritherm_kernel *kernel) {
    simulation->callbacks.kernel = kernel;
}

void peritherm_use_model(peritherm *simulation, peritherm_model *model, void *context) {
    simulation->model.force = model;
    simulation->model.context = context;
}

static pt_status load(peritherm *self, const char *path) {
    PT_TRY(pt_case_load(path, self->settings, &self->problem));
    PT_TRY(pt_callbacks_install(self->callbacks, self->problem, &self->adapter));
    PT_TRY(pt_own_model_install(self->model, self->problem, &self->own_model));
    PT_TRY(pt_simulation_create(self->problem, &self->simulation));
    return pt_callbacks_verdict(&self->adapter);
}

peritherm_status peritherm_load(peritherm *simulation, const char *path) {
    locale_t outside = enter(simulation);
    unload(simulation);
    const pt_status status = load(simulation, path);
    if (status.code != PT_OK)
        unload(simulation);
    return leave(simulation, outside, status);
}

static pt_status step(peritherm *self) {
    PT_TRY(require_case(self));
    if (peritherm_finished(self))
        return pt_fail(PT_BAD_INPUT, self->failed ? "a step has failed" : "the case has ended");
    forget_readings(self);
    self->failed = true;
    const pt_status status = pt_simulation_step(self->simulation);
    PT_TRY(pt_own_model_verdict(&self->own_model, status));
    PT_TRY(pt_callbacks_verdict(&self->adapter));
    self->failed = false;
    return pt_ok();
}

peritherm_status peritherm_step(peritherm *simulation) {
    locale_t outside = enter(simulation);
    return leave(simulation, outside, step(simulation));
}

bool peritherm_finished(const peritherm *simulation) {
    return !simulation->simulation || simulation->failed ||
           pt_simulation_finished(simulation->simulation);
}

static pt_status find_result(peritherm *self, const char *name, double *value) {
    PT_TRY(require_case(self));
    if (self->results.count == 0) {
        cJSON *results = cJSON_CreateObject();
        const pt_status status = pt_summary_add_results(self->simulation, results);
        if (status.code == PT_OK)
            pt_columns_add(&self->step_arena, "", results, &self->results);
        cJSON_Delete(results);
        PT_TRY(status);
    }
    PT_TRY(pt_arena_status(&self->step_arena));
    for (int c = 0; c < self->results.count; c++)
        if (strcmp(self->results.items[c].name, name) == 0) {
            *value = self->results.items[c].value;
            return pt_ok();
        }
    return pt_fail(PT_BAD_INPUT, "there is no result '%s'; see the header of history.csv", name);
}

peritherm_status peritherm_result(peritherm *simulation, const char *name, double *value) {
    locale_t outside = enter(simulation);
    return leave(simulation, outside, find_result(simulation, name, value));
}

static pt_status list_places(peritherm *self, bool of_cells, peritherm_array *array) {
    const pt_mesh *mesh = self->simulation->mesh;
    const pt_index count = of_cells ? mesh->elements.count : mesh->node_count;
    double *values = PT_NEW(&self->step_arena, double, PT_AXES *count);
    for (pt_index i = 0; values && i < count; i++) {
        const int size = of_cells ? pt_cells_size(&mesh->elements, i) : 1;
        for (int n = 0; n < size; n++)
            for (int a = 0; a < PT_AXES; a++)
                values[PT_AXES * i + a] +=
                    mesh->position[of_cells ? pt_cells_nodes(&mesh->elements, i)[n] : i][a] / size;
    }
    *array = (peritherm_array){(size_t)count, PT_AXES, of_cells, values};
    return pt_arena_status(&self->step_arena);
}

static pt_status find_field(peritherm *self, const char *name, peritherm_array *array) {
    PT_TRY(require_case(self));
    if (strcmp(name, "position") == 0 || strcmp(name, "centre") == 0)
        return list_places(self, name[0] == 'c', array);
    const int id = pt_text_find(name, pt_field_names);
    if (id == PT_NONE)
        return pt_fail(PT_BAD_INPUT, "there is no field '%s'; the nearest is '%s'", name,
                       pt_text_nearest(name, pt_field_names));
    const pt_mesh *mesh = self->simulation->mesh;
    pt_field field;
    PT_TRY(pt_field_get(&self->step_arena, self->simulation, (pt_field_id)id, &field));
    const pt_index count = field.on_cells ? mesh->elements.count : mesh->node_count;
    const int width = field.rank == PT_SCALAR   ? 1
                      : field.rank == PT_VECTOR ? PT_AXES
                                                : PT_AXES * PT_AXES;
    double *values = PT_NEW(&self->step_arena, double, width *count);
    for (pt_index k = 0; values && k < width * count; k++)
        values[k] = pt_field_value(mesh, &field, k / width, (int)(k % width));
    *array = (peritherm_array){(size_t)count, width, field.on_cells, values};
    return pt_arena_status(&self->step_arena);
}

peritherm_status peritherm_field(peritherm *simulation, const char *name, peritherm_array *array) {
    locale_t outside = enter(simulation);
    return leave(simulation, outside, find_field(simulation, name, array));
}

size_t peritherm_warning_count(const peritherm *simulation) {
    return simulation->simulation ? (size_t)simulation->simulation->warnings.count : 0;
}

const char *peritherm_warning(const peritherm *simulation, size_t index) {
    return index < peritherm_warning_count(simulation)
               ? simulation->simulation->warnings.items[index].text
               : NULL;
}

const char *peritherm_message(const peritherm *simulation) {
    return simulation->last.message;
}

const char *peritherm_version(void) {
    return PACKAGE_VERSION;
}
