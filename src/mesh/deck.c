#include "mesh/deck.h"

#include <stdlib.h>
#include <string.h>

/* The nodes and elements of the deck, once sorted, have the same positions in the file. */
typedef struct {
    pt_deck *deck;
    pt_mesh_file *file;
    int dimension;
    bool assembled;     /* if there are no instances, the parts stand where they are */
    pt_node (*ends)[2]; /* of the edge that a mid-side node is on; PT_NONE in a face or inside */
    int *node_stamps, *element_stamps; /* the last set that took each, from 1 */
    uint8_t *taken_faces;              /* by element, a bit for each face that that set took */
    pt_index visits, face_count;
    int stamp;
    const pt_deck_set *set;
    pt_list members;
} resolver;

int pt_deck_find_set(const pt_deck *deck, int scope, pt_deck_kind kind, const char *name) {
    for (int k = deck->set_count - 1; k >= 0; k--)
        if (deck->sets[k].scope == scope && deck->sets[k].kind == kind &&
            pt_text_same(deck->sets[k].name, name))
            return k;
    return PT_NONE;
}

/* Nodes and elements both begin with their label. */
static int by_label(const void *left, const void *right) {
    const pt_deck_label *a = left, *b = right;
    return a->scope != b->scope ? a->scope - b->scope : (a->tag > b->tag) - (a->tag < b->tag);
}

static const pt_deck_label *label_at(const pt_deck *deck, bool of_nodes, pt_index k) {
    return of_nodes ? &deck->nodes[k].label : &deck->elements[k].label;
}

/* The position of the first that is not before `label`. */
static pt_index seek(const pt_deck *deck, bool of_nodes, pt_deck_label label) {
    pt_index low = 0, high = of_nodes ? deck->node_count : deck->element_count;
    while (low < high) {
        const pt_index middle = (low + high) / 2;
        if (by_label(label_at(deck, of_nodes, middle), &label) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_placed(const resolver *r, int scope) {
    return !r->assembled || !r->deck->scopes[scope].is_part;
}

static bool later_line(pt_origin a, pt_origin b) {
    return a.file == b.file && a.line > b.line;
}

static pt_status list_nodes(resolver *r) {
    pt_deck *deck = r->deck;
    pt_index count = 0;
    if (deck->node_count > 0)
        qsort(deck->nodes, (size_t)deck->node_count, sizeof *deck->nodes, by_label);
    for (pt_index k = 0; k < deck->node_count; k++) {
        const pt_deck_node *node = &deck->nodes[k], *last = &deck->nodes[count ? count - 1 : 0];
        const bool repeated = count > 0 && by_label(node, last) == 0;
        if (repeated && pt_distance(node->position, last->position) > 0)
            return pt_refuse(later_line(last->origin, node->origin) ? last->origin : node->origin,
                             "node %lld is listed twice, at different places",
                             (long long)node->label.tag);
        if (!repeated && is_placed(r, node->label.scope))
            deck->nodes[count++] = *node;
    }
    r->file->node_count = deck->node_count = count;
    r->file->nodes = PT_NEW(deck->arena, pt_file_node, count);
    r->ends = pt_arena_allocate(deck->arena, count, sizeof *r->ends);
    r->node_stamps = PT_NEW(deck->arena, int, count);
    PT_TRY(pt_arena_status(deck->arena));
    for (pt_index k = 0; k < count; k++) {
        r->file->nodes[k].tag = deck->nodes[k].label.tag;
        memcpy(r->file->nodes[k].position, deck->nodes[k].position, sizeof deck->nodes->position);
    }
    return pt_ok();
}

static pt_status find_nodes(const resolver *r, const pt_deck_element *element,
                            pt_node nodes[PT_ABAQUS_NODES]) {
    const pt_deck *deck = r->deck;
    for (int n = 0; n < element->type.node_count; n++) {
        const pt_deck_label label = {element->label.scope, deck->tags[element->first + n]};
        nodes[n] = (pt_node)seek(deck, true, label);
        if (nodes[n] == deck->node_count || by_label(&deck->nodes[nodes[n]], &label) != 0)
            return pt_refuse(element->origin, "element %lld has node %lld, which is not listed",
                             (long long)element->label.tag, (long long)label.tag);
    }
    return pt_ok();
}

/* Abaqus lists a line's middle node second, and meshio third. This puts it last. */
static void put_ends_first(const pt_mesh_file *file, pt_node nodes[PT_ABAQUS_NODES]) {
    const double *first = file->nodes[nodes[0]].position;
    if (pt_distance(first, file->nodes[nodes[2]].position) >
        pt_distance(first, file->nodes[nodes[1]].position)) {
        const pt_node middle = nodes[1];
        nodes[1] = nodes[2];
        nodes[2] = middle;
    }
}

static pt_status list_element(resolver *r, const pt_deck_element *element,
                              pt_file_element *listed) {
    const pt_shape *shape = &pt_shapes[element->type.kind];
    pt_node nodes[PT_ABAQUS_NODES] = {0};
    PT_TRY(find_nodes(r, element, nodes));
    if (element->type.kind == PT_LINE && element->type.node_count == 3)
        put_ends_first(r->file, nodes);
    for (int n = shape->node_count; n < element->type.node_count; n++) {
        const int edge = n - shape->node_count;
        r->file->nodes[nodes[n]].midside = true;
        for (int end = 0; end < 2; end++)
            r->ends[nodes[n]][end] =
                edge < shape->edge_count ? nodes[shape->edges[edge][end]] : PT_NONE;
    }
    *listed = (pt_file_element){.tag = element->label.tag,
                                .origin = element->origin,
                                .second_order = element->type.node_count > shape->node_count};
    memcpy(listed->nodes, nodes, sizeof listed->nodes);
    listed->kind = pt_abaqus_collapse(element->type.kind, listed->nodes);
    return pt_ok();
}

static pt_status sort_elements(resolver *r) {
    pt_deck *deck = r->deck;
    pt_index count = 0;
    if (deck->element_count > 0)
        qsort(deck->elements, (size_t)deck->element_count, sizeof *deck->elements, by_label);
    for (pt_index k = 0; k < deck->element_count; k++) {
        const pt_deck_element *element = &deck->elements[k],
                              *last = &deck->elements[count ? count - 1 : 0];
        if (count > 0 && by_label(element, last) == 0)
            return pt_refuse(later_line(last->origin, element->origin) ? last->origin
                                                                       : element->origin,
                             "element %lld is listed twice", (long long)element->label.tag);
        if (!is_placed(r, element->label.scope))
            continue;
        r->dimension = (int)pt_index_max(r->dimension, pt_shapes[element->type.kind].dimension);
        deck->elements[count++] = *element;
    }
    deck->element_count = count;
    if (r->dimension < 2 || deck->node_count == 0)
        return pt_refuse((pt_origin){r->file->path, 0}, "the file has no %s%s",
                         deck->node_count ? "plane or solid elements" : "nodes",
                         r->assembled ? " in its instances" : "");
    return pt_ok();
}

static bool is_body(const resolver *r, pt_index element) {
    return pt_shapes[r->deck->elements[element].type.kind].dimension == r->dimension;
}

static pt_status list_elements(resolver *r) {
    const pt_deck *deck = r->deck;
    pt_mesh_file *file = r->file;
    r->element_stamps = PT_NEW(deck->arena, int, deck->element_count);
    r->taken_faces = PT_NEW(deck->arena, uint8_t, deck->element_count);
    if (!PT_RESERVE(deck->arena, file->elements, deck->element_count))
        return pt_out_of_memory();
    file->element_count = deck->element_count;
    for (pt_index e = 0; e < deck->element_count; e++) {
        const pt_deck_element *element = &deck->elements[e];
        PT_TRY(list_element(r, element, &file->elements[e]));
        if (element->type.role == PT_ROLE_SHELL && is_body(r, e) && !deck->typeless &&
            deck->warnings)
            pt_warn_at(deck->warnings, "shells", element->origin,
                       "shell elements, such as %lld, are taken as a plane body, which does not "
                       "bend out of its plane; for that, mesh the sheet as a solid",
                       (long long)element->label.tag);
    }
    for (pt_index e = 0; e < deck->element_count; e++)
        for (int n = 0; is_body(r, e) && n < pt_shapes[file->elements[e].kind].node_count; n++)
            file->nodes[file->elements[e].nodes[n]].midside = false;
    return pt_ok();
}

static void take(resolver *r, int *stamps, pt_index member) {
    if (stamps[member] != r->stamp)
        pt_list_add(r->deck->arena, &r->members, member);
    stamps[member] = r->stamp;
}

/* Face 0 is the element itself. */
static bool is_new_face(resolver *r, pt_index e, int face) {
    const unsigned taken = r->element_stamps[e] == r->stamp ? r->taken_faces[e] : 0;
    r->element_stamps[e] = r->stamp;
    r->taken_faces[e] = (uint8_t)(taken | 1U << face);
    return !(taken >> face & 1);
}

/* The face becomes an element of lower dimension, as a boundary is in a Gmsh file. */
static pt_status add_face(resolver *r, const pt_deck_range *range, pt_index e) {
    const pt_deck_element *element = &r->deck->elements[e];
    pt_mesh_file *file = r->file;
    int corners[PT_FACE_NODES], count = 0;
    const int listed = pt_abaqus_face(element->type.kind, range->face, corners);
    if (listed == 0)
        return pt_refuse(range->origin, "element %lld has no face %c%d",
                         (long long)element->label.tag, range->side, range->face);
    if (!is_new_face(r, e, range->face))
        return pt_ok();
    pt_node nodes[PT_ABAQUS_NODES] = {0};
    PT_TRY(find_nodes(r, element, nodes));
    pt_file_element face = {.tag = element->label.tag, .origin = range->origin};
    for (int n = 0; n < listed; n++)
        if (nodes[corners[n]] != nodes[corners[(n + 1) % listed]])
            face.nodes[count++] = nodes[corners[n]];
    if (count < r->dimension)
        return pt_ok();
    if (++r->face_count > PT_DECK_ITEMS)
        return pt_refuse(range->origin, "the surfaces have more than %d faces", PT_DECK_ITEMS);
    face.kind = count == 2 ? PT_LINE : count == 3 ? PT_TRIANGLE : PT_QUADRILATERAL;
    if (PT_RESERVE(r->deck->arena, file->elements, file->element_count + 1) &&
        pt_list_add(r->deck->arena, &r->members, file->element_count))
        file->elements[file->element_count++] = face;
    return pt_arena_status(r->deck->arena);
}

static pt_status take_face(resolver *r, const pt_deck_range *range, pt_index e) {
    const pt_deck_element *element = &r->deck->elements[e];
    /* CalculiX numbers the faces of a shell otherwise than Abaqus numbers its edges. */
    const bool unclear = range->side == '?' || (range->side == 'S' && r->dimension == 2 &&
                                                element->type.role == PT_ROLE_SHELL);
    if (!is_body(r, e) || !range->side) {
        if (element->type.role != PT_ROLE_DISCRETE && is_new_face(r, e, 0))
            pt_list_add(r->deck->arena, &r->members, e);
    } else if (!unclear)
        return add_face(r, range, e);
    else if (r->deck->warnings)
        pt_warn_at(
            r->deck->warnings, "sides of shells", range->origin,
            "surface %s holds a side of element %lld that is no face of a solid and no edge "
            "of a plane body, and all such sides are left out; list edges, or use a node set",
            r->set->name, (long long)element->label.tag);
    return pt_ok();
}

/* `range` is the entry of the current set that leads to element e. */
static pt_status take_element(resolver *r, const pt_deck_range *range, pt_index e) {
    const pt_deck_element *element = &r->deck->elements[e];
    const bool discrete = element->type.role == PT_ROLE_DISCRETE;
    if (r->set->kind == PT_DECK_FACES)
        return take_face(r, range, e);
    if (r->set->kind == PT_DECK_SECTIONS) {
        if (!is_body(r, e) && !discrete && r->deck->warnings)
            pt_warn_at(r->deck->warnings, "members", element->origin,
                       "element %lld has a section, but is of lower dimension than the body. Such "
                       "beams, trusses and shells are left out; mesh them as part of the body",
                       (long long)element->label.tag);
    } else if (r->set->kind != PT_DECK_ELEMENTS) {
        pt_node nodes[PT_ABAQUS_NODES] = {0};
        PT_TRY(find_nodes(r, element, nodes));
        for (int n = 0; n < element->type.node_count; n++)
            take(r, r->node_stamps, nodes[n]);
    } else if (!discrete)
        take(r, r->element_stamps, e);
    return pt_ok();
}

static pt_status take_numbers(resolver *r, const pt_deck_range *entry, const pt_deck_range *range,
                              bool of_nodes) {
    const pt_deck *deck = r->deck;
    const pt_index first = seek(deck, of_nodes, range->first),
                   end = seek(deck, of_nodes, (pt_deck_label){range->first.scope, range->last + 1});
    if ((r->visits += 1 + end - first) > PT_DECK_MEMBERS)
        return pt_refuse(entry->origin, "the sets have more than %d members", PT_DECK_MEMBERS);
    if (first == end && deck->warnings)
        pt_warn_at(deck->warnings, "absent member", range->origin,
                   "a set holds %s %lld%s, which the file does not list. Such members are left "
                   "out; check that the mesh is complete",
                   of_nodes ? "node" : "element", (long long)range->first.tag,
                   range->generated ? " and more" : "");
    for (pt_index k = first; k < end; k++)
        if ((label_at(deck, of_nodes, k)->tag - range->first.tag) % range->step != 0)
            continue;
        else if (of_nodes)
            take(r, r->node_stamps, k);
        else
            PT_TRY(take_element(r, entry, k));
    return pt_ok();
}

static bool holds_nodes(const pt_deck_set *set) {
    return set->kind == PT_DECK_NODES || set->kind == PT_DECK_NODE_SURFACE;
}

static pt_status take_range(resolver *r, const pt_deck_range *range) {
    if (!range->element_set)
        return take_numbers(r, range, range, holds_nodes(r->set));
    const int found =
        pt_deck_find_set(r->deck, range->first.scope, PT_DECK_ELEMENTS, range->element_set);
    if (found == PT_NONE)
        return r->set->kind == PT_DECK_SECTIONS
                   ? pt_ok()
                   : pt_refuse(range->origin, "'%.100s' is neither a number nor an element set",
                               range->element_set);
    pt_deck_set *elements = &r->deck->sets[found];
    elements->hidden |= elements->internal && r->set->kind == PT_DECK_FACES;
    for (pt_index k = 0; k < elements->count; k++)
        PT_TRY(take_numbers(r, range, &elements->ranges[k], false));
    return pt_ok();
}

/* A mid-side node is implied by the ends of its edge. The others stay, to be warned of. */
static void drop_implied_nodes(resolver *r) {
    const pt_file_node *nodes = r->file->nodes;
    bool has_corner = false;
    pt_index count = 0;
    for (pt_index k = 0; k < r->members.count; k++)
        has_corner = has_corner || !nodes[r->members.items[k]].midside;
    for (pt_index k = 0; k < r->members.count; k++) {
        const pt_node node = r->members.items[k], *ends = r->ends[node];
        const bool implied = ends[0] == PT_NONE ? has_corner
                                                : r->node_stamps[ends[0]] == r->stamp &&
                                                      r->node_stamps[ends[1]] == r->stamp;
        if (!nodes[node].midside || !implied)
            r->members.items[count++] = node;
    }
    r->members.count = count;
}

static void add_set(resolver *r, const char *name, pt_group_kind kind) {
    pt_mesh_file *file = r->file;
    if (PT_RESERVE(r->deck->arena, file->sets, file->set_count + 1))
        file->sets[file->set_count++] = (pt_file_set){name, kind, r->members};
}

static pt_status list_set(resolver *r, const pt_deck_set *set) {
    r->set = set;
    r->stamp++;
    r->members = (pt_list){0};
    for (pt_index k = 0; k < set->count; k++)
        PT_TRY(take_range(r, &set->ranges[k]));
    if (holds_nodes(set))
        drop_implied_nodes(r);
    if (set->kind != PT_DECK_SECTIONS)
        add_set(r,
                set->scope ? pt_arena_print(r->deck->arena, "%s.%s",
                                            r->deck->scopes[set->scope].name, set->name)
                           : set->name,
                holds_nodes(set)             ? PT_GROUP_NODE_SET
                : set->kind == PT_DECK_FACES ? PT_GROUP_FACE_SET
                                             : PT_GROUP_ELEMENT_SET);
    return pt_arena_status(r->deck->arena);
}

/* An instance's name stands for its elements. */
static void list_instance(resolver *r, int scope) {
    const pt_deck *deck = r->deck;
    r->members = (pt_list){0};
    for (pt_index e = seek(deck, false, (pt_deck_label){scope, 0});
         e < deck->element_count && deck->elements[e].label.scope == scope; e++)
        if (is_body(r, e))
            pt_list_add(deck->arena, &r->members, e);
    if (r->members.count > 0 &&
        pt_deck_find_set(deck, 0, PT_DECK_ELEMENTS, deck->scopes[scope].name) == PT_NONE)
        add_set(r, deck->scopes[scope].name, PT_GROUP_ELEMENT_SET);
}

pt_status pt_deck_resolve(pt_deck *deck, pt_mesh_file *file) {
    resolver r = {.deck = deck, .file = file};
    for (int scope = 1; scope < deck->scope_count; scope++)
        r.assembled = r.assembled || !deck->scopes[scope].is_part;
    PT_TRY(list_nodes(&r));
    PT_TRY(sort_elements(&r));
    PT_TRY(list_elements(&r));
    /* Surfaces come first, since they hide the sets that they are made of. */
    for (int pass = 0; pass < 2; pass++)
        for (const pt_deck_set *set = deck->sets; set && set < deck->sets + deck->set_count; set++)
            if ((set->kind == PT_DECK_FACES) == (pass == 0) && is_placed(&r, set->scope) &&
                !set->hidden)
                PT_TRY(list_set(&r, set));
    for (int scope = 1; scope < deck->scope_count; scope++)
        list_instance(&r, scope);
    return pt_arena_status(deck->arena);
}
