#include "figures/movie.h"

#include "figures/maps.h"

#include <string.h>
#include <zlib.h>

enum { MOST_FRAMES = 30, MOST_PIXELS = 480, PIXELS_PER_CELL = 2 };

static bool is_chosen(const pt_simulation *simulation) {
    const pt_index step = simulation->step, steps = simulation->schedule.steps;
    return step == 1 || step * MOST_FRAMES / steps > (step - 1) * MOST_FRAMES / steps;
}

static pt_shown_id choose_field(const pt_simulation *simulation) {
    const pt_expression *given = simulation->problem->initial_temperature;
    return simulation->heat || !simulation->mechanics || pt_expression_uses_time(given)
               ? PT_SHOW_TEMPERATURE
               : PT_SHOW_DISPLACEMENT;
}

/* Rows go from the top, and each starts with the byte that says "no filter". */
static int32_t pack(pt_arena *arena, const pt_raster *r, double low, double high,
                    unsigned char *packed, uLongf room) {
    const pt_index row = r->cells[0] + 1, size = row * r->cells[1];
    unsigned char *bytes = PT_NEW(arena, unsigned char, size);
    for (pt_index p = 0; bytes && p < pt_raster_pixels(r); p++) {
        const double share = high > low ? fmin(fmax((r->values[p] - low) / (high - low), 0), 1) : 0;
        bytes[(r->cells[1] - 1 - p / r->cells[0]) * row + 1 + p % r->cells[0]] =
            (unsigned char)(isnan(r->values[p]) ? 0 : 1.5 + share * (PT_MOVIE_LEVELS - 1));
    }
    return bytes && compress2(packed, &room, bytes, (uLong)size, Z_BEST_SPEED) == Z_OK
               ? (int32_t)room
               : 0;
}

/* Other frames may widen the film's scale, so outliers are kept while the rest has enough levels.
 */
static void choose_range(pt_scale scale, pt_movie_frame *frame) {
    const double reach = 3 * (scale.high - scale.low);
    frame->scale = scale;
    frame->low = fmax(scale.least, scale.low - reach);
    frame->high = fmin(scale.most, scale.high + reach);
}

static void record(pt_arena *arena, pt_movie *movie, const char *folder,
                   const pt_simulation *simulation) {
    const pt_raster *r = &movie->raster;
    pt_movie_frame frame = {simulation->time, .aspect = r->size[1] / r->size[0],
                            .shown = (int32_t)choose_field(simulation), r->cells[0], r->cells[1]};
    const uLong room = compressBound((uLong)(r->cells[0] + 1) * (uLong)r->cells[1]);
    unsigned char *bytes =
        PT_NEW(arena, unsigned char, (pt_index)(sizeof frame + PT_MOVIE_LAYERS * room));
    const int layers = pt_bonds_count_broken(simulation->bonds) > 0 ? PT_MOVIE_LAYERS : 1;
    size_t size = sizeof frame;
    for (int layer = 0; bytes && layer < layers; layer++) {
        const pt_shown *shown = &pt_shown_table[layer == 0 ? frame.shown : PT_SHOW_DAMAGE];
        pt_field field;
        if (pt_field_get(arena, simulation, shown->field, &field).code != PT_OK)
            return;
        pt_samples_read(&movie->samples, simulation->mesh, &field, shown->component, r->values);
        if (pt_communicator_rank() > 0)
            continue;
        if (layer == 0)
            choose_range(pt_map_scale(shown, r), &frame);
        frame.sizes[layer] = pack(arena, r, layer == 0 ? frame.low : 0, layer == 0 ? frame.high : 1,
                                  bytes + size, room);
        size += (size_t)frame.sizes[layer];
    }
    if (!bytes || frame.sizes[0] == 0)
        return;
    memcpy(bytes, &frame, sizeof frame);
    pt_journal_add(folder, PT_MOVIE_JOURNAL,
                   (pt_record){simulation->step, size, (const char *)bytes});
}

void pt_movie_record(pt_movie *movie, const char *folder, const pt_simulation *simulation) {
    if (!simulation->problem->plots || !is_chosen(simulation))
        return;
    if (!movie->raster.values) {
        movie->raster = pt_raster_plan(simulation->mesh, 2, PIXELS_PER_CELL, MOST_PIXELS);
        movie->samples = pt_raster_locate(&movie->arena, simulation->mesh, &movie->raster);
        movie->raster.values = PT_NEW(&movie->arena, double, pt_raster_pixels(&movie->raster));
    }
    pt_arena arena = {0};
    if (!movie->arena.exhausted)
        record(&arena, movie, folder, simulation);
    pt_arena_release(&arena);
}

bool pt_movie_unpack(pt_record record, pt_movie_frame *frame, const unsigned char **layers) {
    if (record.size < sizeof *frame)
        return false;
    memcpy(frame, record.bytes, sizeof *frame);
    *layers = (const unsigned char *)record.bytes + sizeof *frame;
    return frame->shown >= 0 && frame->shown < PT_SHOWN_COUNT && frame->sizes[0] > 0 &&
           frame->sizes[1] >= 0 &&
           sizeof *frame + (size_t)frame->sizes[0] + (size_t)frame->sizes[1] == record.size;
}
