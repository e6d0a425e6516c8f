/* The fields of a step, as files and figures show them. */
#ifndef PT_MEASURES_FIELDS_H
#define PT_MEASURES_FIELDS_H

#include "simulation/simulation.h"

typedef enum { PT_SCALAR, PT_VECTOR, PT_TENSOR } pt_rank;

/* Stored axis by axis, with only the axes that the mesh has; tensors have all nine components. */
typedef struct {
    const char *name;
    pt_rank rank;
    bool on_cells;
    const double *values; /* NULL for zero */
} pt_field;

typedef enum {
    PT_TEMPERATURE,
    PT_DISPLACEMENT,
    PT_DAMAGE,
    PT_DAMAGE_DIRECTIONAL,
    PT_CONDUCTIVITY,
    PT_HEAT_FLUX,
    PT_STRESS,
    PT_FIELD_COUNT
} pt_field_id;

extern const pt_words pt_field_names; /* by id */

/* Works out a field. Its values are the simulation's own, or come from `arena`. */
pt_status pt_field_get(pt_arena *arena, const pt_simulation *simulation, pt_field_id id,
                       pt_field *field);

/* Any of a vector's three or a tensor's nine components. */
double pt_field_value(const pt_mesh *mesh, const pt_field *field, pt_index item, int component);

/* In place of a component: a vector's length, and two measures of a stress. */
enum { PT_MAGNITUDE = -1, PT_VON_MISES = -2, PT_LARGEST_PRINCIPAL = -3 };
double pt_field_scalar(const pt_mesh *mesh, const pt_field *field, pt_index item, int component);

#endif
