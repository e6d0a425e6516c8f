#include "figures/noise.h"

/* What single precision, in which figures keep their data, can tell apart. */
static const double resolution = 1e-6;

typedef struct {
    double temperature, heating, displacement;
} extremes;

static extremes find_extremes(const pt_simulation *simulation) {
    const pt_mesh *mesh = simulation->mesh;
    extremes e = {0};
    for (pt_index node = 0; node < mesh->node_count; node++) {
        const double now = simulation->temperature[node];
        if (!pt_part_owns(mesh->part, node))
            continue;
        e.temperature = fmax(e.temperature, fabs(now));
        e.heating = fmax(e.heating, fabs(now - simulation->reference_temperature[node]));
        for (int a = 0; simulation->mechanics && a < mesh->dimension; a++)
            e.displacement =
                fmax(e.displacement,
                     fabs(simulation->mechanics->displacement[a * mesh->node_count + node]));
    }
    return (extremes){pt_part_max(mesh->part, e.temperature), pt_part_max(mesh->part, e.heating),
                      pt_part_max(mesh->part, e.displacement)};
}

/* The softest and least conducting materials set the scales, so that in doubt a figure is drawn. */
pt_noise pt_noise_estimate(const pt_simulation *simulation, double energy) {
    const pt_case *problem = simulation->problem;
    const pt_mesh *mesh = simulation->mesh;
    const extremes e = find_extremes(simulation);
    double young = INFINITY, conductivity = INFINITY, expansion = 0;
    for (const pt_material *m = problem->materials;
         m < problem->materials + problem->material_count; m++) {
        young = fmin(young, m->solid.young > 0 ? m->solid.young : INFINITY);
        expansion = fmax(expansion, fabs(m->solid.expansion));
        for (int a = 0; a < mesh->dimension; a++)
            conductivity = fmin(conductivity, m->conduction.conductivity[a]);
    }
    young = isfinite(young) ? young : 0;
    const double *size = mesh->whole.box.size, volume = mesh->whole.volume,
                 length = fmax(fmax(size[0], size[1]), mesh->dimension == PT_AXES ? size[2] : 0);
    /* A slender body moves far on little strain, so its displacement counts for less. */
    const double slenderness = 100, share = 10 * fmax(resolution, problem->tolerances.equilibrium),
                 strain = share *
                          fmax(fmax(expansion * e.heating, e.displacement / length / slenderness),
                               young > 0 ? sqrt(2 * energy / (young * volume)) : 0),
                 degrees = fmax(
                     resolution * e.temperature,
                     problem->heat == PT_HEAT_TRANSIENT ? problem->tolerances.heat * e.heating : 0);
    return (pt_noise){{[PT_IN_LENGTH] = strain * length,
                       [PT_IN_DEGREES] = degrees,
                       [PT_IN_FORCE] = young * strain * volume / length,
                       [PT_IN_STRESS] = young * strain,
                       [PT_IN_ENERGY] = young * strain * strain * volume,
                       [PT_IN_POWER] = conductivity * degrees * volume / (length * length),
                       [PT_IN_FLUX] = conductivity * degrees / length,
                       [PT_IN_INTENSITY] = young * strain * sqrt(length)}};
}

/* A gradient magnifies the noise of the field that it is taken of. */
bool pt_noise_hides(const pt_noise *noise, pt_unit unit, double low, double high) {
    const double gain = unit == PT_IN_FLUX || unit == PT_IN_STRESS ? 100 : 1;
    return !(high - low > fmax(noise->in[unit], gain * resolution * fmax(fabs(low), fabs(high))));
}
