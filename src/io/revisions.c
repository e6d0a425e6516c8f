#include "io/revisions.h"

#include "io/json.h"
#include "io/names.h"

/* Chains are now read as in mathematics, and these all forgive round-off. A formula that is a
 * constant is stored as its value, so a change to that refuses the checkpoint. */
static bool has_comparison(const pt_simulation *simulation) {
    const char *pattern =
        ".*([<>=]|([Ff]loor|[Cc]eil|[Rr]int|[Ss]ign|FLOOR|CEIL|RINT|SIGN) *\\().*";
    const cJSON *section = NULL, *value = NULL;
    pt_arena arena = {0};
    bool found = false;
    cJSON_ArrayForEach (section, simulation->problem->resolved) {
        cJSON_ArrayForEach (value, section) {
            found |= pt_name_matches(pt_json_print(&arena, value), pattern);
        }
    }
    pt_arena_release(&arena);
    return found;
}

static bool has_varying_heat(const pt_simulation *simulation) {
    const pt_case *problem = simulation->problem;
    return problem->heat == PT_HEAT_TRANSIENT && problem->theta == 0 &&
           simulation->heat->balance.loads.varies;
}

/* A rank's part of a mesh has no groups to tell by. */
static bool has_twin_groups(const pt_simulation *simulation) {
    const pt_mesh *mesh = simulation->mesh;
    if (mesh->part)
        return !mesh->is_grid;
    for (int g = 0; g < mesh->group_names.count; g++)
        for (int h = 0; h < g; h++)
            if (pt_text_same(mesh->group_names.items[g], mesh->group_names.items[h]) ||
                (mesh->groups[g].number != 0 && mesh->groups[g].number == mesh->groups[h].number))
                return true;
    return false;
}

static bool has_substitutes(const pt_simulation *simulation) {
    return simulation->body.materials.fitted;
}

static bool has_classical_elements(const pt_simulation *simulation) {
    const pt_mechanics *mechanics = simulation->mechanics;
    const pt_classical *classical = mechanics ? &mechanics->statics.stiffness.classical : NULL;
    return classical && classical->count > 0;
}

static bool has_grading(const pt_simulation *simulation) {
    return simulation->mechanics && simulation->mechanics->failure.stretch.grading.whole;
}

static bool has_crack_in_plane(const pt_simulation *simulation) {
    return simulation->mechanics &&
           simulation->mechanics->failure.stretch.symmetry.near_nodes.count > 0;
}

static const struct {
    bool (*applies)(const pt_simulation *);
    const char *subject;
} revisions[] = {
    {has_comparison, "comparisons and rounding in formulas"},
    {has_varying_heat, "thermal loads that vary in time"},
    {has_twin_groups, "mesh groups that share a number or name"},
    {has_substitutes, "bonds that fail the patch test"},
    {has_classical_elements, "classical elements"},
    {has_grading, "the strength of a graded mesh"},
    {has_crack_in_plane, "cracks in a plane of symmetry"},
};

void pt_revisions_warn(pt_simulation *simulation) {
    if (simulation->step == 0)
        return;
    /* Otherwise only the next step would see the bonds that the checkpoint broke. */
    if (simulation->mechanics)
        pt_symmetry_survey(&simulation->mechanics->failure.stretch.symmetry);
    pt_arena arena = {0};
    pt_words subjects = {0};
    for (int k = 0; k < PT_COUNT(revisions); k++)
        if (pt_part_any(simulation->mesh->part, revisions[k].applies(simulation)))
            pt_names_add(&arena, &subjects, revisions[k].subject);
    if (subjects.count > 0)
        pt_warn(&simulation->warnings, PT_REVISIONS_TOPIC,
                "the steps up to %d (t = %g) are from a checkpoint of version 0.1.0, which differs "
                "from this version in: %s; the results may mix the two, so run the case anew, with "
                "--force in place of --resume",
                simulation->step, simulation->time, pt_text_join(&arena, subjects, "; "));
    pt_arena_release(&arena);
}
