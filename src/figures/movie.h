/* The frames of the report's animation: a field with the damage on top, at some of the steps. */
#ifndef PT_FIGURES_MOVIE_H
#define PT_FIGURES_MOVIE_H

#include "figures/raster.h"
#include "figures/shown.h"
#include "io/journal.h"

#define PT_MOVIE_JOURNAL "frames"

typedef struct {
    pt_arena arena;
    pt_raster raster; /* its values are NULL until the first frame */
    pt_samples samples;
} pt_movie;

/* Keeps a frame in the folder's journal if this step is one of the chosen. All ranks call it
 * together. No result depends on it, so a frame that cannot be written is left out. */
void pt_movie_record(pt_movie *movie, const char *folder, const pt_simulation *simulation);

enum { PT_MOVIE_LAYERS = 2, PT_MOVIE_LEVELS = 255 };

/* A layer is the data of a PNG with a byte for each pixel: 0 outside the body, and then from 1 for
 * `low` to 255 for `high`. The second layer is the damage, from 0 to 1. */
typedef struct {
    double time, low, high, aspect;
    pt_scale scale; /* that the frame would get alone */
    int32_t shown, width, height;
    int32_t sizes[PT_MOVIE_LAYERS]; /* 0 for a body without damage */
} pt_movie_frame;

/* False if the record is no frame. The layers follow each other from `layers` on. */
bool pt_movie_unpack(pt_record record, pt_movie_frame *frame, const unsigned char **layers);

#endif
