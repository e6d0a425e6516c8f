/* Fields inside cells: interpolation, gradients and integrals. */
#ifndef PT_MESH_QUADRATURE_H
#define PT_MESH_QUADRATURE_H

#include "base/expression.h"
#include "mesh/mesh.h"

/* `weight` comes back as the volume or area per unit of reference cell. */
void pt_cell_point(const pt_mesh *mesh, const pt_cells *cells, pt_index cell,
                   const double local[PT_AXES], pt_point *point);

/* Both return the number of points. For elements, pt_element_gauss_points is faster. */
int pt_cell_gauss_points(const pt_mesh *mesh, const pt_cells *cells, pt_index cell,
                         pt_point points[PT_CELL_POINTS]);
int pt_element_gauss_points(const pt_mesh *mesh, pt_index element, pt_point points[PT_CELL_POINTS]);

void pt_cell_centre(const pt_mesh *mesh, const pt_cells *cells, pt_index cell,
                    double centre[PT_AXES]);

/* The outward unit normal of an element's face, whose nodes are in the order of its shape. */
void pt_face_normal(const pt_mesh *mesh, int count, const pt_node *nodes, double normal[PT_AXES]);

static inline void pt_facet_normal(const pt_mesh *mesh, pt_index facet, double normal[PT_AXES]) {
    pt_face_normal(mesh, pt_cells_size(&mesh->facets, facet), pt_cells_nodes(&mesh->facets, facet),
                   normal);
}

/* Whether a position is in the element, and if so its shape functions there. */
bool pt_element_holds(const pt_mesh *mesh, pt_index element, const double position[PT_AXES],
                      pt_point *point);

/* The element at a position and its shape functions there; PT_NONE outside the body. */
pt_index pt_mesh_locate(const pt_mesh *mesh, const double position[PT_AXES], pt_point *point);

/* Also accepts a position just outside a facet, such as a point on the true curved surface. */
pt_index pt_mesh_locate_near(const pt_mesh *mesh, const double position[PT_AXES], pt_point *point);

/* Lists the nodes within `radius` that have no mark yet, and gives them the mark 1. */
void pt_mesh_mark_near(pt_arena *arena, const pt_mesh *mesh, const double centre[PT_AXES],
                       double radius, pt_node *marks, pt_list *nodes);

/* In 2D, the facet's length. */
double pt_facet_area(const pt_mesh *mesh, pt_index facet);
double pt_element_volume(const pt_mesh *mesh, pt_index element);
double pt_element_value(const pt_mesh *mesh, pt_index element, const pt_point *point,
                        const double *field);
double pt_element_mean(const pt_mesh *mesh, pt_index element, const double *field);
void pt_element_gradient(const pt_mesh *mesh, pt_index element, const pt_point *point,
                         const double *field, double gradient[PT_AXES]);

/* field[i] = f(x_i, t) */
pt_status pt_mesh_sample(const pt_mesh *mesh, const pt_expression *f, double time, double *field);

/* load[i] += ∫ N_i f dV */
pt_status pt_mesh_integrate(const pt_mesh *mesh, const pt_expression *f, double time, double *load);

/* load[i] += ∫ N_i f dA over one facet */
pt_status pt_facet_integrate(const pt_mesh *mesh, pt_index facet, const pt_expression *f,
                             double time, double *load);

#endif
