#include "body/memory.h"
#include "case/effects.h"
#include "cli/commands.h"
#include "fracture/criterion.h"
#include "materials/anisotropy.h"
#include "mesh/joints.h"
#include "mesh/quadrature.h"
#include "simulation/simulation.h"

#include <stdio.h>

static void print(const char *name, double value) {
    printf("%-24s %.10g\n", name, value);
}

static void begin_line(const char *kind, const char *name) {
    char label[PT_MESSAGE_SIZE];
    snprintf(label, sizeof label, "%s%s%s", kind, name ? " " : "", name ? name : "");
    printf("%-24s ", label);
}

static void print_count(pt_index count, const char *noun) {
    printf("%lld %s%s", (long long)count, noun, count == 1 ? "" : "s");
}

static void print_facets(const pt_mesh *mesh, pt_index count, double area) {
    print_count(count, "facet");
    printf(", %s %.10g", mesh->dimension == 2 ? "length" : "area", area);
}

static void describe_group(pt_arena *arena, const pt_mesh *mesh, int g) {
    const pt_group *group = &mesh->groups[g];
    begin_line("group", pt_group_title(arena, mesh, g));
    pt_index stray = 0, midside = 0;
    for (pt_index k = 0; k < group->loose_count; k++) {
        stray += group->loose[k].stray && !group->loose[k].midside;
        midside += group->loose[k].midside;
    }
    const pt_index inner = group->loose_count - stray - midside;
    if (group->kind == PT_GROUP_NODE_SET) {
        print_count(group->nodes.count, "node");
        printf(", ");
        print_count(group->facets.count, "facet");
    } else if (group->dimension >= mesh->dimension)
        print_count(group->elements.count, "element");
    else if (group->dimension < mesh->dimension - 1)
        print_count(inner, group->dimension == 0 ? "node" : "edge");
    else
        print_count(group->facets.count, "facet");
    if (group->dimension == mesh->dimension - 1 && inner > 0)
        printf(", and %lld inside the body", (long long)inner);
    if (stray > 0)
        printf(", and %lld not joined to the body", (long long)stray);
    if (midside > 0)
        printf(", and %lld dropped with the mid-side nodes", (long long)midside);
    printf("\n");
}

static void describe_shapes(const pt_cells *elements) {
    static const char *const names[][2] = {[PT_TRIANGLE] = {"triangle", "triangles"},
                                           [PT_QUADRILATERAL] = {"quadrilateral", "quadrilaterals"},
                                           [PT_TETRAHEDRON] = {"tetrahedron", "tetrahedra"},
                                           [PT_HEXAHEDRON] = {"hexahedron", "hexahedra"},
                                           [PT_PRISM] = {"prism", "prisms"},
                                           [PT_PYRAMID] = {"pyramid", "pyramids"}};
    pt_index counts[PT_COUNT(names)] = {0};
    for (pt_index e = 0; e < elements->count; e++)
        counts[pt_cells_shape(elements, e) - pt_shapes]++;
    begin_line("shapes", NULL);
    for (int kind = PT_TRIANGLE, listed = 0; kind < PT_COUNT(names); kind++)
        if (counts[kind] > 0)
            printf("%s%lld %s", listed++ ? ", " : "", (long long)counts[kind],
                   names[kind][counts[kind] > 1]);
    printf("\n");
}

/* How a mesh differs from its file. */
static void describe_source(const pt_mesh *mesh) {
    const int normal = mesh->source.normal;
    describe_shapes(&mesh->elements);
    if (mesh->source.second_order)
        printf(
            "%-24s second-order elements are read by their corners; mid-side nodes are dropped\n",
            "order");
    if (mesh->dimension == 2 && (normal != 2 || mesh->source.level != 0))
        printf("%-24s %c = %g in the file; x is the file's %c, and y is its %c\n", "mesh plane",
               "xyz"[normal], mesh -> source.level, normal == 0 ? 'y' : 'x',
               normal == 2 ? 'y' : 'z');
    if (mesh->source.unread)
        printf("%-24s only the mesh and its sets are read from the file, not *%s\n", "note",
               mesh->source.unread);
}

static pt_status describe_mesh(pt_arena *arena, const pt_mesh *mesh) {
    pt_joints joints;
    PT_TRY(pt_joints_survey(mesh, &joints));
    print("pieces", (double)joints.pieces);
    if (joints.pieces > 1)
        printf("%-24s the mesh is %lld separate pieces, between which no heat or force passes\n",
               "note", (long long)joints.pieces);
    const pt_joint *notch = &joints.kinds[PT_JOINT_NOTCH];
    if (notch->found)
        printf("%-24s the mesh has a narrow gap or sharp notch, as at %s; it is not counted as a "
               "crack and gets no K, unless [fracture] has criterion = front\n",
               "note", pt_mesh_place(mesh, notch->place).text);
    for (int g = 0; g < mesh->group_names.count; g++)
        if (mesh->groups[g].number > 0)
            describe_group(arena, mesh, g);
    return pt_ok();
}

/* A `where` that depends on t is shown at the end of the run. */
static void describe_boundary(const char *name, const pt_selection *selection, double end) {
    pt_index nodes = 0, facets = 0;
    double area = 0;
    for (pt_index k = 0; k < selection->nodes.count; k++)
        nodes += pt_selection_has_node(selection, k, end);
    for (pt_index k = 0; k < selection->facets.count; k++)
        if (pt_selection_has_facet(selection, k, end)) {
            facets++;
            area += pt_facet_area(selection->mesh, selection->facets.items[k]);
        }
    begin_line("boundary", name);
    print_count(nodes, "node");
    printf(", ");
    print_facets(selection->mesh, facets, area);
    if (selection->moving)
        printf(" at t = %g", end);
    printf("\n");
}

static void describe_where(const pt_mesh *mesh, const char *key, const pt_expression *where,
                           double end) {
    if (!where)
        return;
    pt_index nodes = 0;
    for (pt_index node = 0; node < mesh->node_count; node++)
        nodes += pt_expression_value(where, mesh->position[node], end) != 0;
    begin_line(key, NULL);
    print_count(nodes, "node");
    if (pt_expression_uses_time(where))
        printf(" at t = %g", end);
    printf("\n");
}

/* Primes mark axes that are turned about z. */
static void print_direction(const pt_key *key, int position, bool turned) {
    static const char *const axes[2][PT_AXES] = {{"x", "y", "z"}, {"x'", "y'", "z"}};
    static const int planes[PT_AXES][2] = {{0, 1}, {0, 2}, {1, 2}};
    if (key->count == PT_ONE_OR_PER_AXIS)
        printf(" along %s", axes[turned][position]);
    else if (key->count == PT_ONE_OR_PER_PLANE)
        printf(" in %s%s", axes[turned][planes[position][0]], axes[turned][planes[position][1]]);
}

static void print_numbers(const pt_key *key, const cJSON *value, bool turned) {
    printf("  %-22s ", key->name);
    if (!cJSON_IsArray(value))
        printf("%.10g", value->valuedouble);
    int position = 0;
    for (const cJSON *item = value->child; item && position < PT_AXES; item = item->next) {
        printf("%s%.10g", position ? ", " : "", item->valuedouble);
        print_direction(key, position++, turned);
    }
    printf("\n");
}

/* The numbers that the user gave, as far as the chosen physics uses them. */
static void describe_constants(pt_arena *arena, const pt_case *problem,
                               const pt_material *material) {
    const pt_section_kind *kind = pt_section_kind_find("material");
    const cJSON *section = cJSON_GetObjectItem(
        problem->resolved,
        material->name ? pt_arena_print(arena, "%s.%s", kind->name, material->name) : kind->name);
    for (const pt_key *key = kind->keys; key < kind->keys + kind->key_count; key++) {
        const cJSON *value = cJSON_GetObjectItem(section, key->name);
        if (value && key->type == PT_KEY_NUMBER && pt_key_has_effect(key, problem) &&
            !pt_key_is_default(arena, key, value))
            print_numbers(key, value, material->conduction.axes.at[0][0] != 1);
    }
}

/* Each choice that has an effect, whether it was given or is the default. */
static void describe_choices(pt_arena *arena, const pt_case *problem, const char *section) {
    const pt_section_kind *kind = pt_section_kind_find(section);
    for (const pt_key *key = kind->keys; key < kind->keys + kind->key_count; key++) {
        const char *choice = cJSON_GetStringValue(
            cJSON_GetObjectItem(cJSON_GetObjectItem(problem->resolved, section), key->name));
        if (choice && pt_key_choices(arena, key).count > 0 && pt_key_has_effect(key, problem))
            printf("%-24s %s\n", pt_arena_print(arena, "%s.%s", section, key->name), choice);
    }
}

static void describe_material(pt_arena *arena, const pt_case *problem,
                              const pt_material_map *materials, int m) {
    const pt_mesh *mesh = materials->mesh;
    const pt_material *material = &problem->materials[m];
    pt_index elements = materials->of_element ? 0 : mesh->elements.count;
    double volume = materials->of_element ? 0 : mesh->whole.volume;
    for (pt_index e = 0; materials->of_element && e < mesh->elements.count; e++)
        if (materials->of_element[e] == m) {
            elements++;
            volume += pt_element_volume(mesh, e);
        }
    begin_line("material", material->name);
    print_count(elements, "element");
    printf(", volume %.10g\n", volume);
    describe_constants(arena, problem, material);
}

static void print_range(const char *name, double least, double most) {
    const double rounding = 1e-6;
    if (most > least * (1 + rounding))
        printf("%-24s %.6g to %.6g\n", name, least, most);
}

static pt_status describe_ranges(pt_arena *arena, const pt_bonds *bonds, double critical_stretch) {
    double horizons[2] = {INFINITY, 0}, stretches[2] = {INFINITY, 0};
    pt_bond *family = pt_bonds_new_family(bonds, arena);
    PT_TRY(pt_arena_status(arena));
    for (pt_index node = 0; bonds->horizons && node < bonds->mesh->node_count; node++)
        for (int k = pt_bonds_family(bonds, node, family); k-- > 0;) {
            horizons[0] = fmin(horizons[0], bonds->horizons[node]);
            horizons[1] = fmax(horizons[1], bonds->horizons[node]);
            if (family[k].critical_ratio > 0) {
                stretches[0] = fmin(stretches[0], critical_stretch / family[k].critical_ratio);
                stretches[1] = fmax(stretches[1], critical_stretch / family[k].critical_ratio);
            }
        }
    print_range("range of horizons", horizons[0], horizons[1]);
    print_range("range of critical stretches", stretches[0], stretches[1]);
    return pt_ok();
}

/* The choices in force, and the sizes of the groups, materials and selections. */
static pt_status describe_parts(pt_arena *arena, const pt_simulation *simulation,
                                const pt_bonds *bonds) {
    const pt_case *problem = simulation->problem;
    const pt_mesh *mesh = simulation->mesh;
    const double end = problem->schedule.end;
    if (bonds)
        PT_TRY(describe_ranges(
            arena, bonds,
            problem->fracture.criterion->tracks_tips ? 0 : simulation->critical_stretch));
    describe_choices(arena, problem, "model");
    describe_choices(arena, problem, "fracture");
    if (problem->mesh)
        describe_source(problem->mesh);
    PT_TRY(describe_mesh(arena, mesh));
    for (int m = 0; m < problem->material_count; m++)
        describe_material(arena, problem, &simulation->body.materials, m);
    for (int b = 0; b < problem->boundary_count; b++)
        describe_boundary(problem->boundaries[b].name, &simulation->body.selections[b], end);
    describe_where(mesh, "model.peridynamic_where", problem->peridynamic_where, end);
    describe_where(mesh, "fracture.where", problem->fracture.where, end);
    describe_where(mesh, "exact.where", problem->exact.where, end);
    for (int k = 0; bonds && k < problem->precrack_count; k++) {
        pt_index count = 0;
        PT_TRY(pt_precrack_count_bonds(&problem->precracks[k], bonds, &count));
        begin_line("crack", problem->precracks[k].name);
        printf("cuts ");
        print_count(count, "bond");
        printf("\n");
    }
    return pt_ok();
}

static void describe_toughness(const pt_simulation *simulation) {
    const pt_material *material = simulation->problem->materials;
    if (!simulation->problem->fracture.criterion->tracks_tips) {
        if (simulation->critical_stretch > 0)
            print("critical stretch", simulation->critical_stretch);
        return;
    }
    const double energy = material->fracture_energy, strength = material->tensile_strength;
    if (energy > 0)
        print("critical K", sqrt(pt_elasticity_modulus_along(&material->solid, NULL) * energy));
    if (strength > 0)
        print("Irwin's length", material->solid.young * energy / (strength * strength));
}

static pt_status describe(const pt_simulation *simulation) {
    const pt_case *problem = simulation->problem;
    const pt_material *material = problem->materials;
    const pt_bonds *bonds = simulation->solid ? simulation->solid->bonds : NULL;
    printf("%s is valid\n", problem->path);
    for (int k = 0; k < problem->parameters.count; k++)
        printf("parameter %-14s %.10g\n", problem->parameters.items[k].name,
               problem->parameters.items[k].value);
    for (int k = 0; k < problem->parameters.table_count; k++) {
        const pt_data_table *table = &problem->parameters.tables[k];
        const pt_index last = table->count - 1;
        begin_line("table", table->name);
        printf("%lld rows, from (%.10g, %.10g) to (%.10g, %.10g)\n", (long long)table->count,
               table->x[0], table->y[0], table->x[last], table->y[last]);
    }
    print("nodes", (double)simulation->mesh->node_count);
    print("elements", (double)simulation->mesh->elements.count);
    print("steps", problem->schedule.steps);
    if (bonds) {
        print("bonds", (double)bonds->count);
        print("broken bonds", (double)bonds->broken_count);
        print("bonds in a family", bonds->largest_family);
        print("horizon", bonds->settings.kernel.horizon);
    }
    if (bonds && simulation->mechanics) {
        if (!material->solid.anisotropy)
            print("poisson ratio", material->solid.poisson);
        if (!problem->solid.model->needs.own_weights)
            print("micromodulus",
                  pt_kernel_micromodulus(&material->solid, &bonds->settings.kernel));
        describe_toughness(simulation);
        if (simulation->mechanics->velocity)
            print("stable time step", simulation->mechanics->motion.stable_step);
        printf("%-24s %s\n", "instructions", bonds->instructions);
    }
    if (problem->heat == PT_HEAT_TRANSIENT)
        print("diffusivity",
              material->conduction.conductivity[0] / (material->density * material->specific_heat));
    printf("%-24s about %.0f MB\n", "memory", pt_memory_estimate(problem) / 1e6);
    pt_arena arena = {0};
    const pt_status status = describe_parts(&arena, simulation, bonds);
    pt_arena_release(&arena);
    fflush(stdout);
    pt_messages_print_warnings(&simulation->warnings, 0);
    return status;
}

pt_status pt_command_check(pt_options *options) {
    pt_case *problem = NULL;
    pt_simulation *simulation = NULL;
    pt_status status = pt_case_load(options->operand, options->settings, &problem);
    if (status.code == PT_OK)
        status = pt_simulation_create(problem, &simulation);
    if (status.code == PT_OK)
        status = describe(simulation);
    pt_simulation_destroy(simulation);
    pt_case_destroy(problem);
    return status;
}
