/* Pictures of one field over the body, or over a slice of a solid. */
#ifndef PT_FIGURES_MAPS_H
#define PT_FIGURES_MAPS_H

#include "figures/raster.h"
#include "figures/scene.h"
#include "figures/shown.h"

typedef enum {
    PT_MAP_PLAIN = 0,
    PT_MAP_CRACKED = 1, /* with the cracks' paths on top */
    PT_MAP_WHOLE = 2,   /* with the mirror images */
    PT_MAP_SURFACE = 4  /* of the most damaged face of a solid, in place of a slice */
} pt_map_option;

typedef struct {
    const char *name;
    pt_shown_id shown;
    int normal; /* the axis that the picture looks along */
    unsigned options;
} pt_map;

/* The pixels of the last map, since locating them in a mesh takes longer than all the rest. */
typedef struct {
    pt_arena arena;
    pt_raster raster;
    pt_samples samples;
} pt_map_cache;

pt_status pt_map_write(pt_scene *scene, const pt_map *map, pt_map_cache *cache);

/* The face of the box whose nodes have the most damage, apart from planes of symmetry; PT_NONE if
 * none has any. All ranks call it together. */
int pt_map_most_damaged_face(const pt_simulation *simulation);

/* Writes NAME.bin, and begins NAME.gp with the variables that plots/frame.gp reads. */
pt_status pt_map_begin(const pt_scene *scene, const char *name, const pt_shown *shown,
                       const pt_raster *raster, pt_scale scale, pt_file *script);

pt_scale pt_map_scale(const pt_shown *shown, const pt_raster *raster);

#endif
