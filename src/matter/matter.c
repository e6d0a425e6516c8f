#include "matter/matter.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <string.h>

pt_status pt_matter_init(const pt_mesh *mesh, int count, const pt_material *materials,
                         pt_matter *matter) {
    *matter = (pt_matter){.mesh = mesh, .count = count, .materials = materials};
    uint8_t *labels =
        PT_NEW(&matter->arena, uint8_t, count > 1 || materials->name ? mesh->elements.count : 0);
    PT_TRY(pt_arena_status(&matter->arena));
    if (count == 1 && !materials->name)
        return pt_ok();
    memset(labels, materials->name ? PT_MOST_MATERIALS : 0, (size_t)mesh->elements.count);
    for (int m = materials->name ? 0 : 1; m < count; m++) {
        pt_index taken = 0;
        PT_TRY(pt_region_label_elements(mesh, &materials[m].region, (uint8_t)m, labels, &taken));
        if (taken == 0)
            return pt_refuse(materials[m].region.origin,
                             "[material.%s] selects no element; it takes a group of the body's own "
                             "dimension, and 'where' goes by the elements' centres",
                             materials[m].name);
    }
    for (pt_index element = 0; element < mesh->elements.count; element++)
        if (labels[element] == PT_MOST_MATERIALS) {
            double centre[PT_AXES];
            pt_cell_centre(mesh, &mesh->elements, element, centre);
            return pt_refuse(materials->region.origin,
                             "the element at %s has no material; cover it, or give a complete "
                             "[material] for the rest",
                             pt_mesh_place(mesh, centre).text);
        }
    matter->of_element = count > 1 ? labels : NULL;
    return pt_ok();
}

double pt_matter_peridynamic(const pt_matter *matter, pt_index element) {
    if (!matter->bonded)
        return 1;
    const int count = pt_cells_size(&matter->mesh->elements, element);
    double sum = 0;
    for (int n = 0; n < count; n++)
        sum += fmax(0, matter->bonded[pt_cells_nodes(&matter->mesh->elements, element)[n]]);
    return sum / count;
}

double pt_matter_bonded(const pt_matter *matter, pt_index element) {
    return pt_matter_peridynamic(matter, element) *
           (matter->fitted ? pt_element_mean(matter->mesh, element, matter->fitted) : 1);
}

void pt_matter_lump(const pt_matter *matter, double (*property)(const pt_material *), double *sum) {
    const pt_mesh *mesh = matter->mesh;
    pt_vector_scale(mesh->node_count, matter->of_element ? 0 : property(matter->materials),
                    mesh->volume, sum);
    for (pt_index element = 0; matter->of_element && element < mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        const double value = property(pt_matter_in(matter, element));
        for (int k = 0; k < count * count; k++)
            sum[pt_cells_nodes(&mesh->elements, element)[k % count]] +=
                value * points[k / count].weight * points[k / count].value[k % count];
    }
}
