/* Pictures of one field over the body, or over a slice through the middle of a solid. */
#ifndef PT_IO_MAPS_H
#define PT_IO_MAPS_H

#include "measures/fields.h"

/* In place of a component. */
enum { PT_MAGNITUDE = -1, PT_VON_MISES = -2 };

typedef struct {
    const char *name, *label, *palette;
    pt_field_id field;
    int component;
    int normal; /* the axis that the picture looks along */
} pt_map;

pt_status pt_map_write(const char *folder, pt_simulation *simulation, const pt_map *map);

#endif
