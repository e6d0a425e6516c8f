/* Looks at a solid from above one corner, in parallel projection. */
#ifndef PT_FIGURES_CAMERA_H
#define PT_FIGURES_CAMERA_H

#include "base/files.h"
#include "figures/canvas.h"

typedef struct {
    pt_tensor axes; /* rows: to the right, up, and towards the eye */
} pt_camera;

/* With this face of the box on top. A plane body is seen as it lies. */
pt_camera pt_camera_over(int dimension, int face);

pt_vertex pt_camera_see(const pt_camera *camera, const double position[PT_AXES], double value);

/* From 0.45 for a surface that the light grazes to 1 for one that faces it. */
double pt_camera_light(const pt_camera *camera, const double normal[PT_AXES]);

/* Corner k of a box has bit a set if it is at the high end of axis a. */
enum { PT_BOX_CORNERS = 8 };
pt_vertex pt_camera_see_corner(const pt_camera *camera, const pt_grid *box, int corner);

/* Sets the variables from which plots/view.gp draws the box and names its axes. */
void pt_camera_describe(const pt_camera *camera, const pt_grid *box, pt_file *script);

#endif
