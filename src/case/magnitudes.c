/* Material values that are valid one by one may still overflow in the products that the solvers
 * form, and the solvers would then fail with a misleading message. */
#include "case/sections.h"
#include "materials/anisotropy.h"

#include <float.h>

/* The solvers square some products, so these must stay within the square root of the range. */
static const double largest_root = 1e150;

typedef struct {
    const char *key, *name;
    double value;
    bool squared;
} product;

static void warn(pt_reader *reader, const char *key, const char *cause) {
    pt_case *problem = reader->problem;
    pt_warn_at(&problem->warnings,
               pt_arena_print(&problem->arena, "magnitude %s.%s", reader->name, key),
               pt_reader_origin(reader, key), "%s: %s", key, cause);
}

static void check_product(pt_reader *reader, product p) {
    const char *excess = p.value < 1 ? "underflow" : "overflow";
    if (!isfinite(p.value) || p.value == 0)
        pt_reader_refuse(reader, p.key,
                         "%s: %s %ss double precision; check the value, or choose other units",
                         p.key, p.name, excess);
    else if (p.squared ? p.value > largest_root || p.value < 1 / largest_root : !isnormal(p.value))
        warn(reader, p.key,
             pt_arena_print(&reader->problem->arena,
                            "%s is %g, at which the solvers may %s and go wrong; check the value, "
                            "or choose other units",
                            p.name, p.value, excess));
}

static double cell_volume(const pt_case *problem) {
    return pow(pt_case_cell(problem), problem->grid.dimension) * problem->grid.thickness;
}

static void check_constants(pt_reader *reader, const pt_elasticity *solid) {
    const double cell = pt_case_cell(reader->problem),
                 size = cell_volume(reader->problem) / cell / cell;
    const pt_orthotropic *c = solid->anisotropy ? &solid->anisotropy->constants : NULL;
    for (int a = 0; a < (c ? PT_AXES : 1); a++) {
        const double young = c ? c->young[a] : solid->young,
                     expansion = c ? c->expansion[a] : solid->expansion;
        check_product(reader, (product){"young", "the stiffness of a cell", young * size, true});
        if (c && pt_reader_has(reader, "shear"))
            check_product(reader, (product){"shear", "the shear stiffness of a cell",
                                            c->shear[a] * size, true});
        if (expansion != 0)
            check_product(
                reader, (product){"expansion", "the strain of one degree", fabs(expansion), true});
    }
}

/* For an orthotropic solid, solid->young is that of the nearest isotropic one. */
static void check_solid(pt_reader *reader, const pt_material *material) {
    const pt_case *problem = reader->problem;
    const pt_elasticity *solid = &material->solid;
    const double volume = cell_volume(problem);
    check_product(reader,
                  (product){"young",
                            "the bonds' modulus, which is young over a power of the horizon,",
                            pt_kernel_micromodulus(solid, &problem->bonds.kernel)});
    check_constants(reader, solid);
    if (problem->mechanics == PT_MECHANICS_DYNAMIC) {
        check_product(reader,
                      (product){"density", "the mass of a cell", material->density * volume});
        check_product(reader,
                      (product){"density", "young / density", solid->young / material->density});
    }
    /* s0² is about G / (E δ). If that overflows nothing breaks, which is right. */
    const bool by_energy = material->fracture_energy > 0;
    const char *key = by_energy ? "fracture_energy" : "critical_stretch";
    const double stretch =
        by_energy ? sqrt(material->fracture_energy / solid->young / problem->bonds.kernel.horizon)
                  : material->critical_stretch;
    if (!pt_reader_has(reader, key) || (!by_energy && stretch == 0) || stretch >= DBL_EPSILON)
        return;
    if (stretch == 0)
        check_product(reader, (product){key, "fracture_energy / young", stretch});
    else
        warn(reader, key,
             pt_arena_print(&reader->problem->arena,
                            "the critical stretch is about %.1g, which is lost in rounding beside "
                            "any usual strain; check the values and their units",
                            stretch));
}

static void check_conduction(pt_reader *reader, const pt_material *material) {
    const pt_case *problem = reader->problem;
    const double cell = pt_case_cell(problem), volume = cell_volume(problem);
    double largest = 0;
    for (int a = 0; a < problem->grid.dimension; a++)
        largest = fmax(largest, material->conduction.conductivity[a]);
    /* A node's row adds up the conductances of the cells around it. */
    const double cells_at_node = 1 << problem->grid.dimension;
    check_product(reader, (product){"conductivity", "the conductance of a node",
                                    cells_at_node * (largest * (volume / cell / cell))});
    if (problem->heat != PT_HEAT_TRANSIENT)
        return;
    const double capacity = pt_material_capacity(material);
    check_product(reader, (product){"density", "density * specific_heat", capacity});
    check_product(reader, (product){"density", "the heat capacity of a cell", capacity * volume});
    const double fourier = largest / capacity / cell / cell * problem->schedule.end;
    if (isinf(fourier))
        check_product(
            reader, (product){"conductivity",
                              "conductivity / (density * specific_heat) over a cell's size squared",
                              fourier});
    else if (problem->theta == 0 && fourier > 1 / DBL_EPSILON)
        warn(reader, "conductivity",
             pt_arena_print(&reader->problem->arena,
                            "with this density and specific_heat, heat crosses a cell in %.1g of "
                            "the run's time; that is lost in rounding, and CVODE may stall. Check "
                            "the units, or set heat = steady",
                            1 / fourier));
}

void pt_check_magnitudes(pt_reader *reader) {
    pt_case *problem = reader->problem;
    for (int m = 0; pt_reader_ok(reader) && m < problem->material_count; m++) {
        const pt_material *material = &problem->materials[m];
        pt_reader_enter(reader, material->name
                                    ? pt_arena_print(&problem->arena, "material.%s", material->name)
                                    : "material");
        reader->inherited = pt_ini_section_find(reader->ini, "material");
        if (problem->mechanics != PT_MECHANICS_OFF)
            check_solid(reader, material);
        if (problem->heat != PT_HEAT_OFF)
            check_conduction(reader, material);
    }
}
