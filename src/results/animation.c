#include "results/animation.h"

#include "figures/movie.h"
#include "io/picture.h"

enum {
    STOPS = 5,
    CHANNELS = 3,
    COLOURS = PT_MOVIE_LEVELS + 1,
    FRAME_MILLISECONDS = 200,
    LAST_PAUSE = 5
};

/* The palette "heat" of plots/style.gp; and for cracks, a colour that it lacks. */
static const unsigned char stops[STOPS][CHANNELS] = {{0x00, 0x00, 0x04},
                                                     {0x57, 0x10, 0x6e},
                                                     {0xbc, 0x37, 0x54},
                                                     {0xf9, 0x8e, 0x09},
                                                     {0xfc, 0xff, 0xa4}};
static const unsigned char crack_colour[CHANNELS] = {0x2a, 0xd4, 0xff};

typedef struct {
    pt_movie_frame head;
    const unsigned char *layers;
} frame;

typedef struct {
    int count;
    frame *items;
    double low, high;   /* of the colours */
    double least, most; /* of the values */
} film;

static film read_film(pt_arena *arena, const char *folder) {
    const pt_records records = pt_journal_read(arena, folder, PT_MOVIE_JOURNAL);
    film f = {0, PT_NEW(arena, frame, records.count), INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (int k = 0; f.items && k < records.count; k++) {
        frame *next = &f.items[f.count];
        if (!pt_movie_unpack(records.items[k], &next->head, &next->layers))
            continue;
        const pt_scale scale = next->head.scale;
        f.low = fmin(f.low, scale.low);
        f.high = fmax(f.high, scale.high);
        f.least = fmin(f.least, scale.least);
        f.most = fmax(f.most, scale.most);
        f.count++;
    }
    return f;
}

/* A field that is the same everywhere and always is not worth showing. */
static bool is_blank(film f) {
    return f.count == 0 || (!(f.high - f.low > 1e-6 * fmax(fabs(f.low), fabs(f.high))) &&
                            f.items[f.count - 1].head.sizes[1] == 0);
}

int pt_animation_length(const char *folder) {
    pt_arena arena = {0};
    const film f = read_film(&arena, folder);
    const int count = is_blank(f) ? 0 : f.count;
    pt_arena_release(&arena);
    return count;
}

/* Each frame has its own range of values, and its palette puts that on the film's scale. */
static pt_palette field_palette(film f, const pt_movie_frame *head) {
    pt_palette palette = {0};
    for (int k = 1; k < COLOURS; k++) {
        const double value = head->low + (head->high - head->low) * (k - 1) / (PT_MOVIE_LEVELS - 1),
                     place = (STOPS - 1) * fmin(fmax((value - f.low) / (f.high - f.low), 0), 1);
        const int below = (int)fmin(place, STOPS - 2);
        for (int c = 0; c < CHANNELS; c++)
            palette.colours[k][c] = (unsigned char)lround(
                stops[below][c] + (place - below) * (stops[below + 1][c] - stops[below][c]));
        palette.opacities[k] = UINT8_MAX;
    }
    return palette;
}

/* Beside a crack the damage is about 0.4, and it fades over a horizon. */
static pt_palette damage_palette(void) {
    const double clear = 0.1, opaque = 0.35;
    pt_palette palette = {0};
    for (int k = 1; k < COLOURS; k++) {
        const double damage = (k - 1.0) / (PT_MOVIE_LEVELS - 1);
        for (int c = 0; c < CHANNELS; c++)
            palette.colours[k][c] = crack_colour[c];
        palette.opacities[k] =
            (unsigned char)(UINT8_MAX * fmin(fmax((damage - clear) / (opaque - clear), 0), 1));
    }
    return palette;
}

static void write_frame(pt_html *html, film f, int k) {
    const pt_movie_frame *head = &f.items[k].head;
    const pt_palette palettes[] = {field_palette(f, head), damage_palette()};
    const unsigned char *data = f.items[k].layers;
    pt_html_print(html, "<div class=\"frame%s\" style=\"--k:%d\">", k + 1 == f.count ? " last" : "",
                  k);
    for (int layer = 0; layer < PT_MOVIE_LAYERS && head->sizes[layer] > 0; layer++) {
        size_t size = 0;
        const unsigned char *png =
            pt_picture_make_png(&html->file.arena, head->width, head->height, &palettes[layer],
                                data, (size_t)head->sizes[layer], &size);
        pt_html_png(html, layer == 0 ? pt_shown_table[head->shown].label.words : "damage", png,
                    size);
        data += head->sizes[layer];
    }
    if (f.count > 1)
        pt_html_print(html, "<span><i>t</i> = %s %s</span>", pt_html_number(html, head->time, 4),
                      pt_html_text(html, html->units.names[PT_IN_TIME]));
    pt_html_print(html, "</div>\n");
}

static void write_legend(pt_html *html, film f, const char *title) {
    const pt_movie_frame *last = &f.items[f.count - 1].head;
    const pt_label label = pt_shown_table[last->shown].label;
    pt_html_print(html,
                  "<figcaption>%s<span class=\"scale\" style=\"background:linear-gradient(to right",
                  pt_html_number(html, fabs(f.low) < 1e-3 * (f.high - f.low) ? 0 : f.low, 4));
    for (int s = 0; s < STOPS; s++)
        pt_html_print(html, ",#%02x%02x%02x", stops[s][0], stops[s][1], stops[s][2]);
    pt_html_print(html, ")\"></span>%s<br>%s%sThe %s%s%s.", pt_html_number(html, f.high, 4),
                  pt_html_text(html, title), title[0] ? ". " : "",
                  pt_html_label(html, label.words, label.symbol, html->units.names[label.unit]),
                  cJSON_GetNumberValue(cJSON_GetObjectItem(html->display, "dimension")) == PT_AXES
                      ? " in the middle slice across z"
                      : "",
                  last->sizes[1] > 0 ? ", with the damage in blue" : "");
    if (f.least < f.low || f.most > f.high)
        pt_html_print(html, " A few values are off the scale: they range from %s to %s.",
                      pt_html_number(html, f.least, 4), pt_html_number(html, f.most, 4));
    pt_html_print(html, "</figcaption>");
}

/* The first radio button plays all frames in turn, and each of the others holds one. */
void pt_animation_write(pt_html *html, const char *folder, int number, const char *title) {
    const film f = read_film(&html->file.arena, folder);
    if (is_blank(f))
        return;
    const int beats = f.count + LAST_PAUSE;
    pt_html_print(html,
                  "<style>@keyframes beat%d { 0%% { visibility: visible } %.3f%%, 100%% { "
                  "visibility: hidden } }\n"
                  "@keyframes end%d { 0%% { visibility: visible } %.3f%%, 100%% { visibility: "
                  "hidden } }</style>\n"
                  "<figure class=\"movie\" "
                  "style=\"--aspect:%.4f;--beat:%dms;--beats:%d;--play:beat%d;--end:end%d\"><div "
                  "class=\"stage\">",
                  number, 100.0 / beats, number, 100.0 * (LAST_PAUSE + 1) / beats,
                  fmin(fmax(f.items[0].head.aspect, 0.05), 10), FRAME_MILLISECONDS, beats, number,
                  number);
    if (f.count > 1)
        pt_html_print(html,
                      "<input class=\"play\" type=\"radio\" name=\"movie%d\" aria-label=\"play\" "
                      "checked><b>play</b>\n",
                      number);
    for (int k = 0; k < f.count; k++) {
        pt_html_print(html, "<input type=\"radio\" name=\"movie%d\" aria-label=\"frame %d\"%s>",
                      number, k + 1, f.count == 1 ? " checked hidden" : "");
        write_frame(html, f, k);
    }
    pt_html_print(html, "</div>");
    write_legend(html, f, title);
    pt_html_print(html, "</figure>\n");
}
