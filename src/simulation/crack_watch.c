#include "simulation/crack_watch.h"

#include "base/vector.h"
#include "damage/overlap.h"
#include "models/thin.h"

static const char overlap_topic[] = "overlap";

static void watch_transition(pt_simulation *self) {
    const double *bonded = self->body.materials.bonded;
    if (!bonded || pt_warnings_find(&self->warnings, PT_TRANSITION_TOPIC))
        return;
    pt_status found = pt_ok();
    for (pt_index node = 0; node < self->mesh->node_count && found.code == PT_OK; node++)
        if (bonded[node] < 1 && self->bonds->lost[node])
            found = pt_fail(PT_FAILED,
                            "at t = %g a crack has reached the transition to classical elements, "
                            "at %s; those cannot break, so widen peridynamic_where",
                            self->time, pt_mesh_place(self->mesh, self->mesh->position[node]).text);
    pt_part_warn(self->mesh->part, &self->warnings, PT_TRANSITION_TOPIC, found);
}

/* The faces of the box in which a condition of symmetry holds a facet. */
static void find_planes(const pt_simulation *self, bool symmetric[PT_FACES]) {
    double held[PT_FACES] = {0};
    for (int b = 0; b < self->problem->boundary_count; b++) {
        const pt_list facets = self->body.selections[b].facets;
        for (pt_index k = 0; self->problem->boundaries[b].symmetry && k < facets.count; k++)
            if (self->mesh->facet_face[facets.items[k]] != PT_NONE)
                held[self->mesh->facet_face[facets.items[k]]] = 1;
    }
    pt_part_reduce(self->mesh->part, PT_MAX, PT_FACES, held);
    for (int face = 0; face < PT_FACES; face++)
        symmetric[face] = held[face] > 0;
}

/* What rounding and the solver may leave in a displacement. A residual over the nodes' stiffness
 * grows to an error by up to the square of the count of cells across the body. */
static double displacement_error(const pt_simulation *self) {
    const double rounding = 1e-10;
    const pt_mesh *mesh = self->mesh;
    const pt_mechanics *mechanics = self->mechanics;
    const double largest =
        pt_vector_largest(mesh->node_count * mesh->dimension, mechanics->displacement, NULL) +
        pt_vector_largest(mesh->node_count, mechanics->free_strain, NULL) * mesh->cell;
    return rounding * pt_part_max(mesh->part, largest) + self->problem->tolerances.equilibrium *
                                                             mechanics->quasi_static.load_scale *
                                                             pow(pt_mesh_cells_across(mesh), 2);
}

static double least_young(const pt_simulation *self) {
    double young = INFINITY;
    for (int m = 0; m < self->problem->material_count; m++)
        if (self->problem->materials[m].solid.young > 0)
            young = fmin(young, self->problem->materials[m].solid.young);
    return young;
}

/* The root mean square stress of the body. Once bonds have broken, the problem has seen stresses
 * near its strength, however far they have fallen since. */
static double typical_stress(const pt_simulation *self) {
    const double strength_share = 0.25;
    const double young = least_young(self);
    const double strain = sqrt(2 * fmax(0, self->strain_energy) / young / self->mesh->whole.volume);
    return young * fmax(strain, self->mechanics->total_breaks > 0
                                    ? strength_share * self->critical_stretch
                                    : 0);
}

static const char *overlap_advice(const pt_simulation *self, const pt_overlap *overlap) {
    if (!self->problem->contact)
        return "check the sign of the loads, or set contact = yes in [model]";
    if (!overlap->bonded)
        return "mesh the body whole and give it a [crack], or disregard those results";
    return "it needs small sliding, and bonds that carried the load on two layers of nodes behind "
           "each face, so "
           "refine the mesh there, or disregard those results";
}

static void watch_overlap(pt_simulation *self) {
    if (!self->mechanics || self->step == 0 || pt_warnings_find(&self->warnings, overlap_topic))
        return;
    pt_overlap_search search = {.damage = self->damage,
                                .solid = self->solid->nodal,
                                .contact = self->problem->contact,
                                .deformation = &self->mechanics->deformation,
                                .least_depth = displacement_error(self),
                                .least_stress = typical_stress(self)};
    find_planes(self, search.symmetric);
    pt_overlap overlap;
    pt_status found = pt_overlap_find(&search, &overlap);
    if (pt_part_max(self->mesh->part, overlap.depth) == overlap.depth && overlap.what)
        found = pt_fail(
            PT_FAILED,
            "at t = %g the faces of %s pass through each other at %s, overlapping by about %.2g; "
            "%s, so stresses and stress intensities near it are those of a notch wide enough not "
            "to close; %s",
            self->time, overlap.what, pt_mesh_place(self->mesh, overlap.position).text,
            overlap.depth,
            !search.contact  ? "there is no contact"
            : overlap.bonded ? "contact is too soft or absent there"
                             : "contact acts only across broken bonds",
            overlap_advice(self, &overlap));
    pt_part_warn(self->mesh->part, &self->warnings, overlap_topic, found);
}

static void watch_bending(pt_simulation *self) {
    static const char topic[] = "bending";
    const double most_share = 0.05;
    if (!self->mechanics || !self->solid->thin || self->step == 0 ||
        pt_warnings_find(&self->warnings, topic))
        return;
    const pt_mesh *mesh = self->mesh;
    const pt_bending_excess excess =
        pt_bending_excess_measure(self->solid, &self->mechanics->deformation);
    const double energy = pt_part_sum(mesh->part, excess.energy),
                 noise = least_young(self) * mesh->whole.volume *
                         pow(displacement_error(self) / mesh->cell, 2);
    const bool worst_here = pt_part_max(mesh->part, excess.largest) == excess.largest;
    pt_part_warn(
        mesh->part, &self->warnings, topic,
        worst_here && energy > fmax(most_share * self->strain_energy, noise)
            ? pt_fail(
                  PT_FAILED,
                  "at t = %g a thin part bends near %s, and has too few cells for that: under %s "
                  "theory it is too stiff, by about 2 / n² with n cells through its depth, and by "
                  "more if they are flat. Use 8 or more",
                  self->time, pt_mesh_place(mesh, mesh->position[excess.worst]).text,
                  self->solid->model->name)
            : pt_ok());
}

void pt_crack_watch(pt_simulation *simulation) {
    watch_transition(simulation);
    watch_overlap(simulation);
    watch_bending(simulation);
}
