#include "materials/material_map.h"

#include "base/vector.h"
#include "mesh/quadrature.h"

#include <string.h>

static pt_status check_cover(const pt_mesh *mesh, const pt_material *items, const uint8_t *labels) {
    for (pt_index element = 0; element < mesh->elements.count; element++)
        if (labels[element] == PT_MOST_MATERIALS) {
            double centre[PT_AXES];
            pt_cell_centre(mesh, &mesh->elements, element, centre);
            return pt_refuse(items->region.origin,
                             "the element at %s has no material; cover it, or give a complete "
                             "[material] for the rest",
                             pt_mesh_place(mesh, centre).text);
        }
    return pt_ok();
}

pt_status pt_material_map_init(const pt_mesh *mesh, int count, const pt_material *items,
                               pt_material_map *materials) {
    *materials = (pt_material_map){.mesh = mesh, .count = count, .items = items};
    uint8_t *labels =
        PT_NEW(&materials->arena, uint8_t, count > 1 || items->name ? mesh->elements.count : 0);
    PT_TRY(pt_arena_status(&materials->arena));
    if (count == 1 && !items->name)
        return pt_ok();
    memset(labels, items->name ? PT_MOST_MATERIALS : 0, (size_t)mesh->elements.count);
    for (int m = items->name ? 0 : 1; m < count; m++) {
        pt_index taken = 0;
        PT_TRY(pt_region_label_elements(mesh, &items[m].region, (uint8_t)m, labels, &taken));
        if (taken == 0)
            return pt_refuse(items[m].region.origin,
                             "[material.%s] selects no element; it takes a group of the body's own "
                             "dimension, and 'where' is tested at the elements' centres",
                             items[m].name);
    }
    PT_TRY(pt_part_agree(mesh->part, check_cover(mesh, items, labels)));
    materials->of_element = count > 1 ? labels : NULL;
    return pt_ok();
}

double pt_material_peridynamic_share(const pt_material_map *materials, pt_index element) {
    if (!materials->bonded)
        return 1;
    const int count = pt_cells_size(&materials->mesh->elements, element);
    double sum = 0;
    for (int n = 0; n < count; n++)
        sum += fmax(0, materials->bonded[pt_cells_nodes(&materials->mesh->elements, element)[n]]);
    return sum / count;
}

double pt_material_bonded_share(const pt_material_map *materials, pt_index element) {
    return pt_material_peridynamic_share(materials, element) *
           (materials->fitted ? pt_element_mean(materials->mesh, element, materials->fitted) : 1);
}

void pt_material_map_lump(const pt_material_map *materials, double (*property)(const pt_material *),
                          double *sum) {
    const pt_mesh *mesh = materials->mesh;
    pt_vector_scale(mesh->node_count, materials->of_element ? 0 : property(materials->items),
                    mesh->volume, sum);
    for (pt_index element = 0; materials->of_element && element < mesh->elements.count; element++) {
        pt_point points[PT_CELL_POINTS];
        const int count = pt_element_gauss_points(mesh, element, points);
        const double value = property(pt_material_in(materials, element));
        for (int k = 0; k < count * count; k++)
            sum[pt_cells_nodes(&mesh->elements, element)[k % count]] +=
                value * points[k / count].weight * points[k / count].value[k % count];
    }
}
