#include "mesh/groups.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* By dimension, and then by the kind of set. */
static const char *const kind_names[] = {"point", "curve", "surface", "volume",
                                         "nset",  "elset", "surface"};

/* BY_ENDING is a set's name without that of its instance. */
typedef enum { NO_MATCH, BUILT_IN, BY_ENDING, BY_NUMBER, BY_FOLDED_NAME, BY_NAME, MATCHES } match;

typedef struct {
    const pt_mesh *mesh;
    const char *name;
    const char *kind; /* one of kind_names; NULL for any */
    pt_use use;
} query;

static bool is_set(const pt_group *group) {
    return group->kind != PT_GROUP_PHYSICAL;
}

static const char *kind_of(const pt_group *group) {
    return kind_names[is_set(group) ? PT_AXES + (int)group->kind : group->dimension];
}

const char *pt_group_title(pt_arena *arena, const pt_mesh *mesh, pt_index group) {
    const pt_group *g = &mesh->groups[group];
    const char *name = mesh->group_names.items[group], *kind = kind_of(g);
    if (is_set(g))
        return pt_arena_print(arena, "%s \"%s\"", kind, name);
    if (g->number == 0)
        return pt_text_same(name, "all") ? "the whole surface"
                                         : pt_arena_print(arena, "the %s face of the box", name);
    return g->unnamed ? pt_arena_print(arena, "%s %s", kind, name)
                      : pt_arena_print(arena, "%s %lld \"%s\"", kind, (long long)g->number, name);
}

static bool is_empty(const pt_group *group) {
    const bool built_in = !is_set(group) && group->number == 0;
    return !built_in &&
           group->nodes.count + group->facets.count + group->elements.count + group->loose_count ==
               0;
}

/* An instance's name is a set too. */
static bool begins_with_instance(const pt_mesh *mesh, const char *name, const char *dot) {
    for (int g = 0; g < mesh->group_names.count; g++)
        if (strlen(mesh->group_names.items[g]) == (size_t)(dot - name) &&
            strncasecmp(mesh->group_names.items[g], name, (size_t)(dot - name)) == 0)
            return true;
    return false;
}

static match match_of(const query *q, pt_index g) {
    const pt_group *group = &q->mesh->groups[g];
    const char *name = q->mesh->group_names.items[g];
    if (q->kind && strcmp(kind_of(group), q->kind) != 0)
        return NO_MATCH;
    if (is_set(group)) {
        const char *dot = strrchr(name, '.');
        return pt_text_same(q->name, name) ? BY_NAME
               : dot && pt_text_same(q->name, dot + 1) && begins_with_instance(q->mesh, name, dot)
                   ? BY_ENDING
                   : NO_MATCH;
    }
    if (group->number == 0)
        return pt_text_same(q->name, name) ? BUILT_IN : NO_MATCH;
    if (!group->unnamed && pt_text_same(q->name, name))
        return strcmp(q->name, name) == 0 ? BY_NAME : BY_FOLDED_NAME;
    char number[sizeof "-9223372036854775808"];
    snprintf(number, sizeof number, "%lld", (long long)group->number);
    return strcmp(q->name, number) == 0 ? BY_NUMBER : NO_MATCH;
}

static bool is_solid(const query *q, pt_index g) {
    return q->mesh->groups[g].dimension >= q->mesh->dimension;
}

static bool serves(const query *q, const pt_group *group) {
    if (q->use == PT_USE_NODES)
        return true;
    if (q->use == PT_USE_FACES)
        return group->kind != PT_GROUP_NODE_SET && group->dimension == q->mesh->dimension - 1;
    if (group->kind == PT_GROUP_NODE_SET)
        return (q->use == PT_USE_SURFACE ? group->facets : group->elements).count > 0;
    return group->dimension == q->mesh->dimension - (q->use == PT_USE_SURFACE);
}

/* The higher the better; 0 if the group is empty or does not match the name. Among equal matches a
 * node set is the first choice for fixed values, and otherwise the last. */
static int rank_of(const query *q, pt_index g) {
    const pt_group *group = &q->mesh->groups[g];
    const int places = PT_AXES + 3, found = (int)match_of(q, g);
    if (found == NO_MATCH || is_empty(group))
        return 0;
    const int place = group->kind == PT_GROUP_NODE_SET ? (q->use == PT_USE_NODES) * (places - 1)
                      : is_solid(q, g)                 ? 1
                                                       : 2 + group->dimension;
    return (serves(q, group) * MATCHES + found) * places + place;
}

/* Whether group g is selected along with the best match: it ranks equally, or it is a point or
 * curve with the same name as that boundary. */
static bool goes_with(const query *q, pt_index g, pt_index best) {
    return rank_of(q, g) == rank_of(q, best) ||
           (rank_of(q, g) > 0 && q->use != PT_USE_ELEMENTS && !is_solid(q, best) &&
            !is_set(&q->mesh->groups[best]) && match_of(q, best) > BY_NUMBER &&
            match_of(q, g) == match_of(q, best) &&
            q->mesh->groups[g].dimension < q->mesh->groups[best].dimension);
}

static bool reaches_inside(const pt_mesh *mesh, const pt_group *group) {
    for (pt_index k = 0; k < group->nodes.count; k++)
        if (!mesh->on_surface[group->nodes.items[k]])
            return true;
    return false;
}

/* Whether the user could plausibly have meant the unselected group g instead of the best match. */
static bool is_rival(const query *q, pt_index g, pt_index best) {
    const pt_group *group = &q->mesh->groups[g], *taken = &q->mesh->groups[best];
    const match found = match_of(q, g), chosen = match_of(q, best);
    /* A set of this very name has lost only because it does not suit the use. */
    if (is_set(group) && rank_of(q, g) > 0 && found > chosen)
        return true;
    if (rank_of(q, g) == 0 || is_solid(q, g) != is_solid(q, best))
        return rank_of(q, g) > 0 && q->use == PT_USE_NODES &&
               (is_solid(q, best) || (group->unnamed && !taken->unnamed));
    /* A node set named "all" is mostly the whole body, not its surface. */
    if (is_set(taken) && found == BUILT_IN)
        return q->use == PT_USE_NODES && reaches_inside(q->mesh, taken);
    if (is_set(taken))
        return found == chosen && q->use != PT_USE_ELEMENTS && serves(q, group) &&
               group->facets.count != taken->facets.count;
    if (q->use == PT_USE_SURFACE && group->dimension != taken->dimension)
        return false;
    return found == BY_NUMBER && (chosen == BY_NUMBER || group->unnamed);
}

static pt_index find_best(const query *q) {
    pt_index best = PT_NONE;
    for (int g = 0, top = 0; g < q->mesh->group_names.count; g++)
        if (rank_of(q, g) > top) {
            top = rank_of(q, g);
            best = g;
        }
    return best;
}

static void read_kind(query *q) {
    for (int k = 0; k < PT_COUNT(kind_names) && !q->kind; k++) {
        const size_t length = strlen(kind_names[k]);
        if (strncasecmp(q->name, kind_names[k], length) == 0 && q->name[length] == ' ') {
            q->name += length + strspn(q->name + length, " ");
            q->kind = kind_names[k];
        }
    }
}

static bool is_all_midside(const pt_group *group) {
    bool all = group->nodes.count + group->facets.count + group->elements.count == 0 &&
               group->loose_count > 0;
    for (pt_index k = 0; k < group->loose_count; k++)
        all = all && group->loose[k].midside;
    return all;
}

static pt_status refuse_name(pt_arena *arena, const query *q, const char *name, pt_origin origin) {
    const pt_mesh *mesh = q->mesh;
    const int most_listed = 60;
    pt_words listed = {0};
    for (int g = 0; g < mesh->group_names.count; g++) {
        if (match_of(q, g) != NO_MATCH)
            return pt_refuse(
                origin, "on: the mesh file names %s but puts nothing in it%s",
                pt_group_title(arena, mesh, g),
                is_set(&mesh->groups[g])
                    ? ""
                    : "; Gmsh drops the groups when it writes version 2.2 with -save_all");
        if (listed.count < most_listed &&
            pt_text_find(mesh->group_names.items[g], listed) == PT_NONE &&
            PT_RESERVE(arena, listed.items, listed.count + 1))
            listed.items[listed.count++] = mesh->group_names.items[g];
    }
    return pt_refuse(origin, "on: the mesh has no part '%s' (the nearest is '%s'); it has %s", name,
                     pt_text_nearest(name, mesh->group_names), pt_text_join(arena, listed, ", "));
}

static const char *describe_rival(pt_arena *arena, const query *q, pt_index g, pt_index best) {
    const pt_group *rival = &q->mesh->groups[g], *taken = &q->mesh->groups[best];
    const char *means =
        pt_arena_print(arena, "'%s' is ambiguous, and is taken as %s, not as %s", q->name,
                       pt_group_title(arena, q->mesh, best), pt_group_title(arena, q->mesh, g));
    if (strcmp(kind_of(rival), kind_of(taken)) == 0)
        return pt_arena_print(arena, "%s; give the groups names of their own", means);
    return pt_arena_print(arena, "%s; write '%s %s' or '%s %s'", means, kind_of(taken), q->name,
                          kind_of(rival), q->name);
}

pt_status pt_groups_find(pt_arena *arena, const pt_mesh *mesh, const char *name, pt_use use,
                         pt_origin origin, pt_named_part *part) {
    query q = {mesh, name, NULL, use};
    *part = (pt_named_part){0};
    if (find_best(&q) == PT_NONE)
        read_kind(&q);
    const pt_index best = find_best(&q);
    if (best == PT_NONE)
        return refuse_name(arena, &q, name, origin);
    if (is_all_midside(&mesh->groups[best]))
        return pt_refuse(origin,
                         "on: %s has only mid-side nodes, as at %s. Second-order elements are read "
                         "by their corners; name a corner node",
                         pt_group_title(arena, mesh, best),
                         pt_mesh_place(mesh, mesh->groups[best].loose->centre).text);
    const char *const *names = mesh->group_names.items;
    for (int g = 0; g < mesh->group_names.count; g++) {
        const bool taken = goes_with(&q, g, best);
        if (taken)
            pt_list_add(arena, &part->groups, g);
        if (taken && (is_set(&mesh->groups[g]) ? !pt_text_same(names[g], names[best])
                                               : strcmp(names[g], names[best]) != 0))
            part->doubt = pt_arena_print(
                arena, "'%s' is ambiguous, and is taken as both %s and %s; spell it as one of them",
                q.name, pt_group_title(arena, mesh, best), pt_group_title(arena, mesh, g));
        else if (!taken && is_rival(&q, g, best))
            part->doubt = describe_rival(arena, &q, g, best);
    }
    return pt_arena_status(arena);
}
