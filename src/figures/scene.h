/* What the figures of a run are made from. */
#ifndef PT_FIGURES_SCENE_H
#define PT_FIGURES_SCENE_H

#include "figures/album.h"
#include "figures/noise.h"
#include "measures/fields.h"

/* All ranks go through the figures together, and the first writes them. */
typedef struct {
    pt_album *album;
    const pt_simulation *simulation;
    pt_noise noise;
    bool writes, has_cracks;
    bool mirrored[PT_FACES]; /* the planes of symmetry behind which the rest of the body lies */
    pt_arena field_arena;    /* of the one field that is held at a time */
    pt_field_id field_id;
    pt_field field;
} pt_scene;

/* Whether a boundary makes this face of the box, or a part of it, a plane of symmetry. */
bool pt_scene_is_symmetry(const pt_simulation *simulation, int face);

/* End with pt_scene_release. */
pt_scene pt_scene_open(pt_album *album, const pt_simulation *simulation, double peak_energy);
void pt_scene_release(pt_scene *scene);

/* Makes it the scene's `field`. */
pt_status pt_scene_hold(pt_scene *scene, pt_field_id id);

#endif
