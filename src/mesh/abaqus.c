#include "mesh/abaqus.h"

#include "mesh/cards.h"
#include "mesh/deck.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_UNREAD = 40 };

typedef struct {
    pt_cards cards;
    pt_deck deck;
    pt_mesh_file *file;
    int scope;
    pt_index range_count, copy_count;
    /* x ↦ shift + turn x: of *SYSTEM, and of the open instance */
    struct placement {
        pt_tensor turn;
        double shift[PT_AXES];
    } system, instance;
} reader;

static const struct placement unmoved = {{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, {0}};

static void place(const struct placement *p, double position[PT_AXES]) {
    const double old[PT_AXES] = {position[0], position[1], position[2]};
    for (int a = 0; a < PT_AXES; a++)
        position[a] = p->shift[a] + pt_dot(p->turn.at[a], old);
}

static bool has_room(reader *r, pt_index count, pt_index most, const char *what) {
    if (count >= most)
        pt_cards_refuse(&r->cards, "the model has more than %lld %s", (long long)most, what);
    return pt_cards_ok(&r->cards);
}

static void add_node(reader *r, pt_deck_node node) {
    pt_deck *deck = &r->deck;
    node.label.scope = r->scope;
    if (has_room(r, deck->node_count, PT_DECK_ITEMS, "nodes") &&
        PT_RESERVE(deck->arena, deck->nodes, deck->node_count + 1))
        deck->nodes[deck->node_count++] = node;
}

static void add_element(reader *r, pt_deck_element element) {
    pt_deck *deck = &r->deck;
    element.label.scope = r->scope;
    if (has_room(r, deck->element_count, PT_DECK_ITEMS, "elements") &&
        PT_RESERVE(deck->arena, deck->elements, deck->element_count + 1))
        deck->elements[deck->element_count++] = element;
}

/* A set that is named again grows. PT_NONE if there is no name, or after an error. */
static int open_set(reader *r, pt_deck_kind kind, const char *name, bool internal) {
    pt_deck *deck = &r->deck;
    if (!name || !name[0])
        return PT_NONE;
    const int found = pt_deck_find_set(deck, r->scope, kind, name);
    if (found != PT_NONE || !has_room(r, deck->set_count, PT_DECK_SETS, "sets") ||
        !PT_RESERVE(deck->arena, deck->sets, deck->set_count + 1))
        return found;
    deck->sets[deck->set_count] = (pt_deck_set){name, r->scope, kind, internal};
    return deck->set_count++;
}

static void add_range(reader *r, int set, pt_deck_range range) {
    if (set == PT_NONE)
        return;
    pt_deck_set *s = &r->deck.sets[set];
    if (has_room(r, r->range_count++, PT_DECK_ITEMS, "entries in its sets") &&
        PT_RESERVE(r->deck.arena, s->ranges, s->count + 1))
        s->ranges[s->count++] = range;
}

static void copy_range(reader *r, int set, pt_deck_range range) {
    if (has_room(r, r->copy_count++, PT_DECK_COPIES, "entries that sets take from other sets"))
        add_range(r, set, range);
}

static pt_deck_range single(const reader *r, int scope, pt_index tag) {
    return (pt_deck_range){{scope, tag}, tag, 1, .origin = r->cards.origin};
}

/* For the set of a *NODE or *ELEMENT line, whose numbers mostly follow each other. */
static void add_defined(reader *r, int set, pt_index tag) {
    pt_deck_range *last = set != PT_NONE && r->deck.sets[set].count > 0
                              ? &r->deck.sets[set].ranges[r->deck.sets[set].count - 1]
                              : NULL;
    if (last && !last->element_set && last->first.scope == r->scope && last->step == 1 &&
        last->last + 1 == tag)
        last->last = tag;
    else
        add_range(r, set, single(r, r->scope, tag));
}

/* The coordinates may be followed by a unit normal. Anything else there is likely a decimal
 * comma. */
static void check_normal(pt_cards *cards) {
    double normal[PT_AXES];
    for (int a = 0; a < PT_AXES; a++)
        normal[a] = pt_cards_number(cards, 1 + PT_AXES + a);
    const double square = pt_dot(normal, normal);
    if (cards->fields.count > 1 + 2 * PT_AXES || (square > 0 && fabs(square - 1) > 0.05))
        pt_cards_refuse(cards,
                        "node %s has %d values, which are not a position and a unit normal; a "
                        "decimal mark is a point",
                        cards->fields.items[0], cards->fields.count - 1);
}

static void read_nodes(reader *r) {
    pt_cards *cards = &r->cards;
    pt_cards_allow(cards, (const char *[]){"NSET", "INPUT", "SYSTEM", NULL});
    const char *system = pt_cards_parameter(cards, "SYSTEM");
    const bool cylindrical = system && pt_text_same(system, "C");
    if (system && !cylindrical && !pt_text_same(system, "R"))
        pt_cards_refuse(cards, "SYSTEM=%.20s is not read; give the nodes in system R or C", system);
    const int set = open_set(r, PT_DECK_NODES, pt_cards_parameter(cards, "NSET"), false);
    pt_cards_follow_input(cards);
    while (pt_cards_next_data(cards)) {
        pt_deck_node node = {.label.tag = pt_cards_label(cards, cards->fields.items[0]),
                             .origin = cards->origin};
        double *x = node.position;
        for (int a = 0; a < PT_AXES; a++)
            x[a] = pt_cards_number(cards, 1 + a);
        check_normal(cards);
        if (cylindrical) {
            const double radius = x[0], angle = x[1] * PT_DEGREE;
            x[0] = radius * cos(angle);
            x[1] = radius * sin(angle);
        }
        place(&r->system, x);
        add_node(r, node);
        add_defined(r, set, node.label.tag);
    }
}

/* The nodes go on in the next line after a comma, or after a line that is full. */
static void read_connections(reader *r, const char *type_name, pt_deck_element *element) {
    pt_cards *cards = &r->cards;
    pt_deck *deck = &r->deck;
    const int full_line = 8, wanted = element->type.node_count;
    int count = 0;
    for (int first = 1; pt_cards_ok(cards); first = 0) {
        for (int k = first; k < cards->fields.count; k++, count++)
            if (count < wanted && PT_RESERVE(deck->arena, deck->tags, deck->tag_count + 1))
                deck->tags[deck->tag_count++] = pt_cards_label(cards, cards->fields.items[k]);
        if (count >= wanted || !(cards->continues || cards->fields.count > full_line) ||
            !pt_cards_next_data(cards))
            break;
    }
    /* A beam may have one more node, which gives its orientation. */
    if (wanted > 0 && (count < wanted || count > wanted + (element->type.kind == PT_LINE))) {
        cards->origin = element->origin;
        pt_cards_refuse(cards, "element %lld lists %d nodes, but type %s has %d",
                        (long long)element->label.tag, count, type_name, wanted);
    }
}

static void review_type(reader *r, const char *name, pt_abaqus_type type) {
    if (type.role == PT_ROLE_UNKNOWN)
        pt_cards_refuse(&r->cards,
                        "elements of type %.40s are not read; use plane, solid or heat transfer "
                        "elements, such as CPS4, CPE6, C3D10 or DC3D8",
                        name);
    if (r->deck.typeless)
        return;
    if (type.role == PT_ROLE_AXISYMMETRIC)
        pt_cards_refuse(&r->cards,
                        "elements of type %.40s are axisymmetric, and there is no axisymmetric "
                        "model; revolve the mesh into a solid, or change the type to CPS or CPE "
                        "if the body is plane",
                        name);
    if (type.role == PT_ROLE_PLANE_STRAIN)
        r->file->plane_strain = r->cards.origin;
    if (type.role == PT_ROLE_DISCRETE && r->deck.warnings)
        pt_warn_at(r->deck.warnings, "discrete elements", r->cards.origin,
                   "elements of type %.40s are left out, as are all springs, masses and "
                   "connectors; state what they do as a boundary of the case",
                   name);
}

static void read_elements(reader *r) {
    pt_cards *cards = &r->cards;
    pt_cards_allow(cards, (const char *[]){"TYPE", "ELSET", "INPUT", NULL});
    const char *name = pt_cards_require(cards, "TYPE");
    pt_abaqus_type type = pt_abaqus_type_find(name);
    /* meshio's name for a line of three nodes */
    if (r->deck.typeless && pt_text_same(name, "B33H"))
        type.node_count = 3;
    review_type(r, name, type);
    const int set = open_set(r, PT_DECK_ELEMENTS, pt_cards_parameter(cards, "ELSET"), false);
    pt_cards_follow_input(cards);
    while (pt_cards_next_data(cards)) {
        pt_deck_element element = {.label.tag = pt_cards_label(cards, cards->fields.items[0]),
                                   .origin = cards->origin,
                                   .type = type,
                                   .first = r->deck.tag_count};
        read_connections(r, name, &element);
        add_element(r, element);
        add_defined(r, set, element.label.tag);
    }
}

static int find_scope(const reader *r, bool is_part, const char *name, size_t length) {
    for (int k = 1; k < r->deck.scope_count; k++)
        if (r->deck.scopes[k].is_part == is_part &&
            strncasecmp(r->deck.scopes[k].name, name, length) == 0 &&
            !r->deck.scopes[k].name[length])
            return k;
    return PT_NONE;
}

/* Outside parts and instances, a number or a set's name may begin with "INSTANCE.". */
static const char *enter_instance(const reader *r, const char *text, int *scope) {
    const char *dot = *scope == 0 ? strrchr(text, '.') : NULL;
    const int found = dot ? find_scope(r, false, text, (size_t)(dot - text)) : PT_NONE;
    if (found == PT_NONE)
        return text;
    *scope = found;
    return dot + 1;
}

/* Adds a number, or the present members of a set of this kind. */
static void add_entry(reader *r, int set, pt_deck_kind kind, int scope, const char *entry) {
    const char *text = enter_instance(r, entry, &scope);
    if (pt_cards_is_label(text)) {
        add_range(r, set, single(r, scope, pt_cards_label(&r->cards, text)));
        return;
    }
    const int other = pt_deck_find_set(&r->deck, scope, kind, text);
    if (other == PT_NONE) {
        pt_cards_refuse(&r->cards, "'%.100s' is neither a number nor %s set defined above", entry,
                        kind == PT_DECK_NODES ? "a node" : "an element");
        return;
    }
    for (pt_index k = 0; other != set && k < r->deck.sets[other].count && pt_cards_ok(&r->cards);
         k++)
        copy_range(r, set, r->deck.sets[other].ranges[k]);
}

/* An element's number, or the name of an element set. */
static pt_deck_range elements_named(reader *r, int scope, const char *entry) {
    const char *text = enter_instance(r, entry, &scope);
    const bool is_label = pt_cards_is_label(text);
    pt_deck_range range = single(r, scope, is_label ? pt_cards_label(&r->cards, text) : 0);
    range.element_set = is_label ? NULL : pt_arena_print(r->deck.arena, "%s", text);
    return range;
}

static void generate(reader *r, int set, int scope) {
    pt_cards *cards = &r->cards;
    pt_index values[3] = {0, PT_NONE, 1};
    for (int k = 0; k < cards->fields.count && k < PT_COUNT(values); k++)
        values[k] = pt_cards_label(cards, cards->fields.items[k]);
    if (cards->fields.count > PT_COUNT(values) || values[1] < values[0] || values[2] < 1)
        pt_cards_refuse(cards, "GENERATE takes the first number, the last, which is no smaller, "
                               "and perhaps a positive step");
    add_range(r, set,
              (pt_deck_range){{scope, values[0]}, values[1], values[2], NULL, cards->origin, true});
}

static void read_set(reader *r, pt_deck_kind kind) {
    pt_cards *cards = &r->cards;
    const bool of_nodes = kind == PT_DECK_NODES;
    pt_cards_allow(cards, (const char *[]){"ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED",
                                           of_nodes ? "NSET" : NULL, NULL});
    const char *name = pt_cards_require(cards, of_nodes ? "NSET" : "ELSET"),
               *instance = pt_cards_parameter(cards, "INSTANCE"),
               *elements = of_nodes ? pt_cards_parameter(cards, "ELSET") : NULL;
    const bool generated = pt_cards_parameter(cards, "GENERATE");
    const int scope = instance ? find_scope(r, false, instance, strlen(instance)) : r->scope;
    if (scope == PT_NONE)
        pt_cards_refuse(cards, "there is no instance '%.100s' above", instance);
    /* meshio writes Gmsh's topology as a set, whose numbers are no elements. */
    if (r->deck.typeless && strncmp(name, "gmsh:", strlen("gmsh:")) == 0)
        return;
    const int set = open_set(r, kind, name, pt_cards_parameter(cards, "INTERNAL"));
    if (elements) {
        pt_deck_range range = elements_named(r, scope, elements);
        range.element_set = range.element_set ? range.element_set : elements;
        add_range(r, set, range);
    }
    while (pt_cards_next_data(cards)) {
        if (generated)
            generate(r, set, scope);
        for (int k = 0; !generated && k < cards->fields.count; k++)
            if (cards->fields.items[k][0])
                add_entry(r, set, kind, scope, cards->fields.items[k]);
    }
}

static void read_node_set(reader *r) {
    read_set(r, PT_DECK_NODES);
}

static void read_element_set(reader *r) {
    read_set(r, PT_DECK_ELEMENTS);
}

static void read_face(reader *r, int set) {
    const pt_words fields = r->cards.fields;
    const char *face = fields.count > 1 ? fields.items[1] : "";
    pt_deck_range range = elements_named(r, r->scope, fields.items[0]);
    range.side = (char)toupper((unsigned char)face[0]);
    if ((range.side == 'S' || range.side == 'E') && isdigit((unsigned char)face[1]) && !face[2])
        range.face = face[1] - '0';
    else if (pt_text_same(face, "SPOS") || pt_text_same(face, "SNEG") ||
             strncasecmp(face, "END", strlen("END")) == 0 || pt_text_same(face, "EDGE"))
        range.side = '?';
    else if (range.side)
        pt_cards_refuse(&r->cards, "expected a face such as S1, not '%.40s'", face);
    add_range(r, set, range);
}

static void read_surface(reader *r) {
    pt_cards *cards = &r->cards;
    const char *name = pt_cards_require(cards, "NAME"), *type = pt_cards_parameter(cards, "TYPE");
    const bool of_nodes = type && pt_text_same(type, "NODE");
    if ((type && !of_nodes && !pt_text_same(type, "ELEMENT")) ||
        pt_cards_parameter(cards, "COMBINE") || pt_cards_parameter(cards, "CROP")) {
        if (r->deck.warnings)
            pt_warn_at(r->deck.warnings, "unread surface", cards->origin,
                       "surface %s is left out, as are all that are analytical, combined or "
                       "cropped; to use it, list its faces or nodes",
                       name);
        return;
    }
    const int set = open_set(r, of_nodes ? PT_DECK_NODE_SURFACE : PT_DECK_FACES, name, false);
    while (pt_cards_next_data(cards))
        if (of_nodes)
            add_entry(r, set, PT_DECK_NODES, r->scope, cards->fields.items[0]);
        else
            read_face(r, set);
}

static void read_section(reader *r) {
    const char *elements = pt_cards_parameter(&r->cards, "ELSET");
    if (elements)
        add_range(r, open_set(r, PT_DECK_SECTIONS, "sections", true),
                  elements_named(r, r->scope, elements));
}

static void open_scope(reader *r, bool is_part) {
    pt_deck *deck = &r->deck;
    const char *name = pt_cards_require(&r->cards, "NAME");
    if (r->scope != 0)
        pt_cards_refuse(&r->cards, "'%s' has not ended", deck->scopes[r->scope].name);
    if (find_scope(r, is_part, name, strlen(name)) != PT_NONE)
        pt_cards_refuse(&r->cards, "'%.100s' is defined twice", name);
    if (!has_room(r, deck->scope_count, PT_DECK_SCOPES, "parts and instances") ||
        !PT_RESERVE(deck->arena, deck->scopes, deck->scope_count + 1))
        return;
    r->scope = deck->scope_count++;
    r->instance = r->system = unmoved;
    deck->scopes[r->scope] =
        (pt_deck_scope){name, is_part, {deck->node_count}, {deck->element_count}};
}

static void close_scope(reader *r) {
    pt_deck_scope *scope = &r->deck.scopes[r->scope];
    if (r->scope == 0) {
        pt_cards_refuse(&r->cards, "no part or instance has begun");
        return;
    }
    scope->nodes[1] = r->deck.node_count;
    scope->elements[1] = r->deck.element_count;
    for (pt_index k = scope->nodes[0]; k < scope->nodes[1]; k++)
        place(&r->instance, r->deck.nodes[k].position);
    r->scope = 0;
    r->system = unmoved;
}

static void read_part(reader *r) {
    open_scope(r, true);
}

static void copy_part(reader *r, int part) {
    pt_deck *deck = &r->deck;
    const pt_deck_scope from = deck->scopes[part];
    for (pt_index k = from.nodes[0]; k < from.nodes[1]; k++)
        add_node(r, deck->nodes[k]);
    for (pt_index k = from.elements[0]; k < from.elements[1]; k++)
        add_element(r, deck->elements[k]);
    for (int s = 0; s < deck->set_count && pt_cards_ok(&r->cards); s++) {
        const pt_deck_set set = deck->sets[s];
        const int copy =
            set.scope == part ? open_set(r, set.kind, set.name, set.internal) : PT_NONE;
        for (pt_index k = 0; copy != PT_NONE && k < set.count; k++) {
            pt_deck_range range = set.ranges[k];
            range.first.scope = r->scope;
            copy_range(r, copy, range);
        }
    }
}

static void read_point(pt_cards *cards, int field, double point[PT_AXES]) {
    for (int a = 0; a < PT_AXES; a++)
        point[a] = pt_cards_number(cards, field + a);
}

static void normalise(pt_cards *cards, double vector[PT_AXES]) {
    if (!pt_normalise(vector))
        pt_cards_refuse(cards, "the points of the axes coincide or lie in line");
}

/* About the axis from a to b, after the translation. */
static void read_rotation(reader *r) {
    pt_cards *cards = &r->cards;
    double from[PT_AXES], axis[PT_AXES], *shift = r->instance.shift;
    const double angle = pt_cards_number(cards, 2 * PT_AXES) * PT_DEGREE;
    if (angle == 0)
        return;
    read_point(cards, 0, from);
    read_point(cards, PT_AXES, axis);
    pt_subtract(axis, from, axis);
    normalise(cards, axis);
    struct placement about = {.shift = {from[0], from[1], from[2]}};
    for (int i = 0; i < PT_AXES; i++) {
        const int j = (i + 1) % PT_AXES, k = (i + 2) % PT_AXES;
        const double sheared = axis[i] * axis[j] * (1 - cos(angle));
        about.turn.at[i][i] = cos(angle) + axis[i] * axis[i] * (1 - cos(angle));
        about.turn.at[i][j] = sheared - axis[k] * sin(angle);
        about.turn.at[j][i] = sheared + axis[k] * sin(angle);
    }
    pt_subtract(shift, from, shift);
    place(&about, shift);
    r->instance.turn = about.turn;
}

static void read_instance(reader *r) {
    pt_cards *cards = &r->cards;
    pt_cards_allow(cards, (const char *[]){"NAME", "PART", NULL});
    const char *name = pt_cards_require(cards, "PART");
    const int part = find_scope(r, true, name, strlen(name));
    if (part == PT_NONE)
        pt_cards_refuse(cards, "there is no part '%.100s' above", name);
    open_scope(r, false);
    if (part == PT_NONE || !pt_cards_ok(cards))
        return;
    copy_part(r, part);
    bool turned = false;
    for (int line = 0; pt_cards_next_data(cards); line++)
        if (line == 0 && cards->fields.count <= PT_AXES)
            read_point(cards, 0, r->instance.shift);
        else if (!turned && cards->fields.count == 2 * PT_AXES + 1) {
            read_rotation(r);
            turned = true;
        } else
            pt_cards_refuse(cards, "an instance takes a line of 3 numbers that moves it, and then "
                                   "a line of 7 that turns it");
}

/* An origin; then perhaps a point on the x axis, and on the next line one in the xy plane. */
static void read_system(reader *r) {
    pt_cards *cards = &r->cards;
    double axes[PT_AXES][PT_AXES] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    r->system = unmoved;
    if (!pt_cards_next_data(cards))
        return;
    read_point(cards, 0, r->system.shift);
    if (cards->fields.count <= PT_AXES)
        return;
    read_point(cards, PT_AXES, axes[0]);
    pt_subtract(axes[0], r->system.shift, axes[0]);
    if (pt_cards_next_data(cards)) {
        read_point(cards, 0, axes[1]);
        pt_subtract(axes[1], r->system.shift, axes[1]);
        pt_cross(axes[0], axes[1], axes[2]);
    } else
        axes[0][2] = 0;
    normalise(cards, axes[0]);
    normalise(cards, axes[2]);
    pt_cross(axes[2], axes[0], axes[1]);
    for (int v = 0; v < PT_AXES * PT_AXES; v++)
        r->system.turn.at[v / PT_AXES][v % PT_AXES] = axes[v % PT_AXES][v / PT_AXES];
}

static void read_heading(reader *r) {
    while (pt_cards_next_data(&r->cards))
        r->deck.typeless |= strstr(r->cards.fields.items[0], "written by meshio") != NULL;
}

static void refuse_generator(reader *r) {
    pt_cards_refuse(&r->cards,
                    "*%s makes or moves nodes or elements, and is not read; have the preprocessor "
                    "write them all out",
                    r->cards.fields.items[0]);
}

static void warn_of_constraint(reader *r) {
    if (r->deck.warnings)
        pt_warn_at(r->deck.warnings, "constraint", r->cards.origin,
                   "*%s is not read, nor is any other constraint or contact. Heat and force pass "
                   "only through shared nodes; merge the nodes of parts that are meant to be one",
                   r->cards.fields.items[0]);
}

static void note_unread(reader *r) {
    pt_words *unread = &r->file->unread;
    const char *keyword = r->cards.fields.items[0];
    if (isalpha((unsigned char)keyword[0]) && strncasecmp(keyword, "END", strlen("END")) != 0 &&
        unread->count < MOST_UNREAD && pt_text_find(keyword, *unread) == PT_NONE &&
        PT_RESERVE(r->deck.arena, unread->items, unread->count + 1))
        unread->items[unread->count++] = pt_arena_print(r->deck.arena, "%.40s", keyword);
}

static const struct {
    const char *name;
    void (*read)(reader *r);
    bool unread; /* its effect on the analysis is lost */
} keywords[] = {
    {"HEADING", read_heading},
    {"NODE", read_nodes},
    {"ELEMENT", read_elements},
    {"NSET", read_node_set},
    {"ELSET", read_element_set},
    {"SURFACE", read_surface},
    {"SYSTEM", read_system},
    {"PART", read_part},
    {"END PART", close_scope},
    {"INSTANCE", read_instance},
    {"END INSTANCE", close_scope},
    {"ASSEMBLY", NULL},
    {"PREPRINT", NULL},
    {"SOLID SECTION", read_section, true},
    {"SHELL SECTION", read_section, true},
    {"SHELL GENERAL SECTION", read_section, true},
    {"MEMBRANE SECTION", read_section, true},
    {"BEAM SECTION", read_section, true},
    {"BEAM GENERAL SECTION", read_section, true},
    {"TIE", warn_of_constraint, true},
    {"EQUATION", warn_of_constraint, true},
    {"MPC", warn_of_constraint, true},
    {"COUPLING", warn_of_constraint, true},
    {"KINEMATIC COUPLING", warn_of_constraint, true},
    {"RIGID BODY", warn_of_constraint, true},
    {"EMBEDDED ELEMENT", warn_of_constraint, true},
    {"CONTACT", warn_of_constraint, true},
    {"CONTACT PAIR", warn_of_constraint, true},
    {"NGEN", refuse_generator},
    {"NFILL", refuse_generator},
    {"NCOPY", refuse_generator},
    {"NMAP", refuse_generator},
    {"ELGEN", refuse_generator},
    {"ELCOPY", refuse_generator},
    {"IMPORT", refuse_generator},
    {"IMPERFECTION", refuse_generator},
    {"SYMMETRIC MODEL GENERATION", refuse_generator},
};

static void read_keyword(reader *r) {
    const char *keyword = r->cards.fields.items[0];
    int k = 0;
    while (k < PT_COUNT(keywords) && !pt_cards_same(keyword, keywords[k].name))
        k++;
    /* Without its comma, a keyword of the mesh would pass for an unknown one. */
    if (strchr(keyword, '='))
        pt_cards_refuse(&r->cards, "in '*%.80s', a comma must follow the keyword", keyword);
    if (k == PT_COUNT(keywords) || keywords[k].unread)
        note_unread(r);
    if (k < PT_COUNT(keywords) && keywords[k].read)
        keywords[k].read(r);
}

bool pt_abaqus_recognise(const char *text) {
    static const char *const telling[] = {"*NODE", "*INCLUDE", "*HEADING", "*ELEMENT"};
    for (const char *line = text; *(line += strspn(line, " \t\n")); line += strcspn(line, "\n")) {
        /* LS-DYNA has *NODE too, but begins otherwise. */
        if (strncasecmp(line, "*KEYWORD", strlen("*KEYWORD")) == 0)
            return false;
        for (int k = 0; line[0] == '*' && k < PT_COUNT(telling); k++)
            if (strncasecmp(line, telling[k], strlen(telling[k])) == 0)
                return true;
    }
    return false;
}

pt_status pt_abaqus_parse(pt_arena *arena, pt_mesh_input input, pt_mesh_file *file) {
    *file = (pt_mesh_file){.path = input.path};
    reader r = {.cards = pt_cards_open(arena, input),
                .deck = {.arena = arena, .warnings = input.warnings, .scope_count = 1},
                .file = file,
                .system = unmoved};
    if (!PT_RESERVE(arena, r.deck.scopes, 1))
        return pt_out_of_memory();
    while (pt_cards_next_keyword(&r.cards))
        read_keyword(&r);
    if (r.scope != 0)
        pt_cards_refuse(&r.cards, "the file ends inside '%s'", r.deck.scopes[r.scope].name);
    PT_TRY(r.cards.status);
    PT_TRY(pt_arena_status(arena));
    return pt_deck_resolve(&r.deck, file);
}
