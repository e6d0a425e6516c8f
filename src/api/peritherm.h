/* peritherm as a library: load a case, step it, read its fields.
 *
 *     cc program.c $(pkg-config --cflags --libs peritherm)
 *
 * It writes no files and never exits. Use each simulation from one thread at a time; different
 * simulations may run on different threads. */
#ifndef PERITHERM_H
#define PERITHERM_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PERITHERM_API __attribute__((visibility("default")))

/* The same as the program's exit statuses. peritherm_message tells the cause. */
typedef enum { PERITHERM_OK = 0, PERITHERM_FAILED = 1, PERITHERM_BAD_INPUT = 2 } peritherm_status;

typedef struct peritherm peritherm;

/* What a conductivity law knows at a Gauss point. Later versions may add members at the end. */
typedef struct {
    double axes[3][3];      /* rows are the material's axes */
    double conductivity[3]; /* of the sound material, along them */
    double damage;          /* the broken share of the bonds */
    double directional[3];  /* the same on the worse side of each of the material's axes */
    /* Where cracks part the element's nodes into sides: the gradient of each side's indicator, for
     * all sides but one. */
    int jump_count;
    const double (*jumps)[3];
    /* As the last step left them: the mean of the element, and the widest normal opening of the
     * cracks that part it, or 0. */
    double temperature, opening;
} peritherm_point;

/* `k` comes as the sound tensor, in global axes. Leave it symmetric and not negative, and unchanged
 * where there is no damage. Several threads may call this at once. */
typedef void peritherm_law(const peritherm_point *point, double k[3][3], void *context);

/* A bond's stiffness, up to a factor, at `share` of the horizon, from 0 to 1. It must not be
 * negative. `length` is the case's kernel_length. */
typedef double peritherm_kernel(double share, double length);

/* What a bond force knows of a bond. Later versions may add members at the end. */
typedef struct {
    double stretch;              /* elongation over length, less the thermal strain */
    double length, direction[3]; /* before any deformation */
    double temperature_change;   /* from the reference temperature; the mean of the two ends */
} peritherm_bond;

/* The tension of a bond, over its stiffness times its length. Bond theory's is `stretch`, which
 * gives the case's Young's modulus. It must be 0 at no stretch, and continuous. The library takes
 * its energy and tangent by quadrature and differences, so it is also called at stretches that the
 * bond does not have. Several threads may call this at once. */
typedef double peritherm_model(const peritherm_bond *bond, void *context);

/* NULL if there is no memory. peritherm_destroy takes NULL too. */
PERITHERM_API peritherm *peritherm_create(void);
PERITHERM_API void peritherm_destroy(peritherm *simulation);

/* These four shape the loads that follow. A setting is NAME=VALUE, as for --set. A law, kernel or
 * model takes the place of the case's; NULL gives that back. A model needs theory = bond. */
PERITHERM_API peritherm_status peritherm_set(peritherm *simulation, const char *setting);
PERITHERM_API void peritherm_use_law(peritherm *simulation, peritherm_law *law, void *context);
PERITHERM_API void peritherm_use_kernel(peritherm *simulation, peritherm_kernel *kernel);
PERITHERM_API void peritherm_use_model(peritherm *simulation, peritherm_model *model,
                                       void *context);

/* Begins a case at time 0, in place of any earlier one. */
PERITHERM_API peritherm_status peritherm_load(peritherm *simulation, const char *path);

/* After a failure, results can still be read, but no step can be taken. */
PERITHERM_API peritherm_status peritherm_step(peritherm *simulation);

/* True also when no case is loaded, or a step has failed. */
PERITHERM_API bool peritherm_finished(const peritherm *simulation);

/* A number by its column in history.csv, such as "time" or "probes.top.temperature". */
PERITHERM_API peritherm_status peritherm_result(peritherm *simulation, const char *name,
                                                double *value);

/* Item i has values[i * components] onward. Vectors have 3 components and tensors 9, in 2D too. */
typedef struct {
    size_t count;
    int components;
    bool on_cells;
    const double *values; /* valid until the next step, load or destroy */
} peritherm_array;

/* A field by its name in the VTU files; or "position" of the nodes, or "centre" of the cells. */
PERITHERM_API peritherm_status peritherm_field(peritherm *simulation, const char *name,
                                               peritherm_array *array);

/* The `warnings` of summary.json so far: a load and each step may add some at the end. A text is
 * valid until the next load or destroy, and NULL if `index` is not below the count. */
PERITHERM_API size_t peritherm_warning_count(const peritherm *simulation);
PERITHERM_API const char *peritherm_warning(const peritherm *simulation, size_t index);

/* Of the last call that returned a status; empty if it succeeded. */
PERITHERM_API const char *peritherm_message(const peritherm *simulation);
PERITHERM_API const char *peritherm_version(void);

#ifdef __cplusplus
}
#endif

#endif
