#include "damage/interfaces.h"

#include "base/sets.h"
#include "mesh/quadrature.h"
#include "mesh/split.h"

typedef struct {
    pt_arena *arena, scratch;
    const pt_mesh *mesh;
    pt_interfaces *found;
    const pt_interface **of_face; /* by element and face */
    bool *is_on;                  /* by node: whether it is on a face with a conductance */
    double (*centres)[PT_AXES];   /* by interface */
} survey;

typedef struct {
    pt_index element;
    int face;
} face_of;

static int face_nodes(const pt_mesh *mesh, face_of f, pt_node nodes[PT_FACE_NODES]) {
    const pt_shape *shape = pt_cells_shape(&mesh->elements, f.element);
    const int count = pt_shapes[pt_shape_face_kind(shape, f.face)].node_count;
    for (int n = 0; n < count; n++)
        nodes[n] = pt_cells_nodes(&mesh->elements, f.element)[shape->faces[f.face][n]];
    return count;
}

static void face_centre(const pt_mesh *mesh, face_of f, double centre[PT_AXES]) {
    pt_node nodes[PT_FACE_NODES];
    const int count = face_nodes(mesh, f, nodes);
    centre[0] = centre[1] = centre[2] = 0;
    for (int v = 0; v < count * PT_AXES; v++)
        centre[v % PT_AXES] += mesh->position[nodes[v / PT_AXES]][v % PT_AXES] / count;
}

/* The same face in the element behind it; that is PT_NONE on the surface. */
static face_of behind(const pt_mesh *mesh, face_of f) {
    pt_node own[PT_FACE_NODES] = {0}, other[PT_FACE_NODES];
    const int count = face_nodes(mesh, f, own);
    for (pt_index i = mesh->incidence.start[own[0]]; i < mesh->incidence.start[own[0] + 1]; i++) {
        const pt_index element = mesh->incidence.items[i];
        for (int face = 0;
             element != f.element && face < pt_cells_shape(&mesh->elements, element)->face_count;
             face++) {
            int shared = 0;
            for (int n = face_nodes(mesh, (face_of){element, face}, other); n-- > 0;)
                for (int k = 0; k < count; k++)
                    shared += other[n] == own[k];
            if (shared == count)
                return (face_of){element, face};
        }
    }
    return (face_of){PT_NONE};
}

static const pt_interface **slot_of(const survey *s, face_of f) {
    return &s->of_face[f.element * PT_CELL_FACES + f.face];
}

static int face_points(const pt_mesh *mesh, face_of f, pt_point points[PT_CELL_POINTS]) {
    pt_node nodes[PT_FACE_NODES];
    face_nodes(mesh, f, nodes);
    const pt_cells cell = {
        1, &pt_shapes[pt_shape_face_kind(pt_cells_shape(&mesh->elements, f.element), f.face)], NULL,
        nodes};
    return pt_cell_gauss_points(mesh, &cell, 0, points);
}

static void add_source_points(survey *s, const pt_interface *interface, face_of f) {
    pt_node nodes[PT_FACE_NODES];
    pt_point points[PT_CELL_POINTS];
    face_nodes(s->mesh, f, nodes);
    const int count = face_points(s->mesh, f, points);
    pt_interfaces *found = s->found;
    for (int v = 0;
         v < count * count && PT_RESERVE(s->arena, found->points, found->point_count + 1); v++) {
        const pt_point *p = &points[v / count];
        found->points[found->point_count++] =
            (pt_source_point){nodes[v % count],
                              interface->source,
                              p->weight * p->value[v % count],
                              {p->position[0], p->position[1], p->position[2]}};
    }
}

/* Takes a face that lies inside the body and where `where` holds, unless it has been taken. */
static pt_status take(survey *s, const pt_interface *interface, face_of f, pt_index *taken) {
    pt_node nodes[PT_FACE_NODES];
    const int count = face_nodes(s->mesh, f, nodes);
    double inside = 1, centre[PT_AXES];
    for (int n = 0; interface->region.where && inside != 0 && n < count; n++)
        PT_TRY(pt_expression_evaluate(interface->region.where, s->mesh->position[nodes[n]], 0,
                                      &inside));
    const face_of other =
        inside != 0 && *slot_of(s, f) != interface ? behind(s->mesh, f) : (face_of){PT_NONE};
    if (other.element == PT_NONE)
        return pt_ok();
    face_centre(s->mesh, f, centre);
    if (*slot_of(s, f))
        return pt_refuse(
            interface->origin,
            "[interface.%s] and [interface.%s] share the face at %s; give it to one of them",
            (*slot_of(s, f))->name, interface->name, pt_mesh_place(s->mesh, centre).text);
    *slot_of(s, f) = *slot_of(s, other) = interface;
    const bool owned = pt_mesh_owns_cell(s->mesh, &s->mesh->elements, f.element);
    *taken += owned;
    for (int a = 0; owned && a < PT_AXES; a++)
        s->centres[interface - s->found->items][a] += centre[a];
    for (int n = 0; interface->conductance && n < count; n++)
        s->is_on[nodes[n]] = true;
    if (interface->source)
        add_source_points(s, interface, f);
    return pt_ok();
}

/* The face with this centre; its element is PT_NONE if there is none. */
static face_of find_face(const pt_mesh *mesh, const double place[PT_AXES]) {
    pt_point point;
    const pt_index element = pt_mesh_locate(mesh, place, &point);
    for (int face = 0;
         element != PT_NONE && face < pt_cells_shape(&mesh->elements, element)->face_count;
         face++) {
        double centre[PT_AXES];
        face_centre(mesh, (face_of){element, face}, centre);
        if (pt_distance(centre, place) < 1e-4 * mesh->cell)
            return (face_of){element, face};
    }
    return (face_of){PT_NONE};
}

static pt_status take_group(survey *s, const pt_interface *interface, const char *name,
                            pt_index *taken) {
    const pt_mesh *mesh = s->mesh;
    pt_named_part part;
    PT_TRY(pt_groups_find(&s->scratch, mesh, name, PT_USE_FACES, interface->region.origin, &part));
    pt_index faces = 0, misfits = 0;
    for (pt_index g = 0; g < part.groups.count; g++) {
        const pt_group *group = &mesh->groups[part.groups.items[g]];
        for (pt_index k = 0; group->dimension == mesh->dimension - 1 && k < group->loose_count;
             k++) {
            const face_of f = find_face(mesh, group->loose[k].centre);
            misfits += f.element == PT_NONE;
            faces++;
            if (f.element != PT_NONE)
                PT_TRY(take(s, interface, f, taken));
        }
    }
    if (misfits > 0)
        return pt_refuse(interface->region.origin,
                         "%lld of the %lld pieces of '%s' are no faces of the elements; in Gmsh, "
                         "embed it or use BooleanFragments",
                         (long long)misfits, (long long)faces, name);
    return faces > 0 ? pt_ok()
                     : pt_refuse(interface->region.origin,
                                 "'%s' is no %s inside the body, with the same nodes on both "
                                 "sides; for the surface, use a [boundary]. In an Abaqus file, "
                                 "name a *SURFACE or a set of face elements",
                                 name, mesh->dimension == 2 ? "line" : "surface");
}

static pt_status take_all(survey *s, const pt_interface *interface, pt_index *taken) {
    const pt_cells *elements = &s->mesh->elements;
    for (int k = 0; k < interface->region.on.count; k++)
        PT_TRY(take_group(s, interface, interface->region.on.items[k], taken));
    for (pt_index element = 0; interface->region.on.count == 0 && element < elements->count;
         element++)
        for (int face = 0; face < pt_cells_shape(elements, element)->face_count; face++)
            PT_TRY(take(s, interface, (face_of){element, face}, taken));
    return pt_ok();
}

static pt_status take_faces(survey *s, const pt_interface *interface) {
    const pt_part *part = s->mesh->part;
    double *centre = s->centres[interface - s->found->items];
    pt_index own = 0;
    PT_TRY(pt_part_agree(part, take_all(s, interface, &own)));
    const double taken = pt_part_sum(part, (double)own);
    pt_part_reduce(part, PT_SUM, PT_AXES, centre);
    /* The centre of a flat interface moves off it, to the side of lesser x, or y, or z. */
    for (int a = 0; a < s->mesh->dimension; a++)
        centre[a] = centre[a] / taken - pow(1e-2, a + 1) * s->mesh->cell;
    return taken > 0 ? pt_ok()
                     : pt_refuse(interface->origin,
                                 "[interface.%s] has no face inside the body; 'where' must hold at "
                                 "all the nodes of a face between two elements",
                                 interface->name);
}

/* The elements round a node that the interfaces do not part. */
typedef struct {
    const pt_interface *interface;
    double outward[PT_AXES]; /* ∫ N n over all its faces on interfaces */
    /* The same, and the area, over those behind which is the side that has the node. */
    double area, vector[PT_AXES];
    double claim; /* the side with the largest has the node */
} side;

static pt_parted_element *parted_of(survey *s, pt_index element) {
    pt_interfaces *found = s->found;
    if (found->place[element] == PT_NONE &&
        PT_RESERVE(s->arena, found->parted, found->parted_count + 1)) {
        found->parted[found->parted_count] = (pt_parted_element){0};
        found->place[element] = (pt_node)found->parted_count++;
    }
    return found->place[element] == PT_NONE ? NULL : &found->parted[found->place[element]];
}

static bool has_node(const pt_mesh *mesh, face_of f, pt_index node) {
    pt_node nodes[PT_FACE_NODES];
    for (int n = face_nodes(mesh, f, nodes); n-- > 0;)
        if (nodes[n] == node)
            return true;
    return false;
}

static const pt_interface *barrier_at(const survey *s, face_of f) {
    return *slot_of(s, f) && (*slot_of(s, f))->conductance ? *slot_of(s, f) : NULL;
}

static void find_sides(const survey *s, pt_index node, pt_list star, pt_node *side_of) {
    pt_sets_reset(star.count, side_of);
    for (pt_node k = 0; k < star.count; k++)
        for (int face = 0; face < pt_cells_shape(&s->mesh->elements, star.items[k])->face_count;
             face++) {
            const face_of f = {star.items[k], face};
            const pt_index other = has_node(s->mesh, f, node) && !barrier_at(s, f)
                                       ? behind(s->mesh, f).element
                                       : PT_NONE;
            for (pt_node j = 0; j < star.count; j++)
                if (star.items[j] == other)
                    pt_sets_join(side_of, k, j);
        }
    pt_sets_number(star.count, side_of);
}

static bool is_foreign(const survey *s, pt_index element, pt_index node) {
    return pt_interfaces_is_foreign(s->found, element,
                                    pt_cells_corner(&s->mesh->elements, element, node));
}

/* An element must keep a node of its own, or the jump could not show in it. */
static void claim(const survey *s, pt_index node, pt_index element, side *own) {
    const pt_mesh *mesh = s->mesh;
    const pt_shape *shape = pt_cells_shape(&mesh->elements, element);
    for (int face = 0; face < shape->face_count; face++) {
        const face_of f = {element, face};
        if (!barrier_at(s, f) || !has_node(mesh, f, node))
            continue;
        pt_node nodes[PT_FACE_NODES];
        double offset[PT_AXES], normal[PT_AXES];
        own->interface = barrier_at(s, f);
        pt_face_normal(mesh, face_nodes(mesh, f, nodes), nodes, normal);
        pt_subtract(mesh->position[node], s->centres[own->interface - s->found->items], offset);
        own->claim += pt_dot(normal, offset);
    }
    const pt_node place = s->found->place[element];
    if (place != PT_NONE &&
        (s->found->parted[place].foreign | 1U << pt_cells_corner(&mesh->elements, element, node)) ==
            (1U << shape->node_count) - 1)
        own->claim = INFINITY;
}

/* At a junction a node may belong to neither side of a face. The face's other nodes then take over
 * its share of the area. */
static void measure_face(const survey *s, pt_index node, face_of f, side *own) {
    pt_node nodes[PT_FACE_NODES] = {0};
    pt_point points[PT_CELL_POINTS];
    double normal[PT_AXES], share = 0, all = 0, held = 0;
    pt_face_normal(s->mesh, face_nodes(s->mesh, f, nodes), nodes, normal);
    const pt_index other = behind(s->mesh, f).element;
    const int count = face_points(s->mesh, f, points);
    for (int v = 0; v < count * count; v++) {
        const pt_node corner = nodes[v % count];
        const double area = points[v / count].weight * points[v / count].value[v % count];
        share += corner == node ? area : 0;
        all += area;
        held += is_foreign(s, f.element, corner) && is_foreign(s, other, corner) ? 0 : area;
    }
    const bool borders_owner = !is_foreign(s, other, node);
    if (borders_owner || !own->interface)
        own->interface = barrier_at(s, f);
    own->area += borders_owner ? share * all / held : 0;
    for (int a = 0; a < PT_AXES; a++) {
        own->outward[a] += share * normal[a];
        own->vector[a] += borders_owner ? share * normal[a] : 0;
    }
}

/* ∫ ∇χ · direction over an element, where χ is 1 on these nodes. */
static double project(const pt_mesh *mesh, pt_index element, unsigned nodes,
                      const double direction[PT_AXES]) {
    pt_point points[PT_CELL_POINTS];
    const int count = pt_element_gauss_points(mesh, element, points);
    double sum = 0;
    for (int v = 0; v < count * count; v++)
        sum += nodes >> v % count & 1 ? points[v / count].weight *
                                            pt_dot(points[v / count].gradient[v % count], direction)
                                      : 0;
    return sum;
}

static pt_list star_of(const pt_mesh *mesh, pt_index node) {
    return (pt_list){mesh->incidence.start[node + 1] - mesh->incidence.start[node],
                     &mesh->incidence.items[mesh->incidence.start[node]]};
}

/* Gives the node to one of its sides. */
static void assign_node(survey *s, pt_index node) {
    const pt_list star = star_of(s->mesh, node);
    pt_node *side_of = PT_NEW(&s->scratch, pt_node, star.count), owner = 0;
    side *sides = PT_NEW(&s->scratch, side, star.count);
    if (!side_of || !sides)
        return;
    find_sides(s, node, star, side_of);
    for (pt_index k = 0; k < star.count; k++)
        claim(s, node, star.items[k], &sides[side_of[k]]);
    for (pt_index k = 0; k < star.count; k++)
        owner = sides[side_of[k]].claim > sides[owner].claim ? side_of[k] : owner;
    for (pt_index k = 0; k < star.count; k++) {
        pt_parted_element *parted =
            side_of[k] != owner && sides[side_of[k]].interface ? parted_of(s, star.items[k]) : NULL;
        if (parted)
            parted->foreign |= 1U << pt_cells_corner(&s->mesh->elements, star.items[k], node);
    }
}

/* Whether some element has both nodes as its own. */
static bool are_on_one_side(const survey *s, pt_index node, pt_index other) {
    const pt_list star = star_of(s->mesh, node);
    for (pt_index k = 0; k < star.count; k++)
        if (pt_cells_corner(&s->mesh->elements, star.items[k], other) != PT_NONE &&
            !is_foreign(s, star.items[k], node) && !is_foreign(s, star.items[k], other))
            return true;
    return false;
}

static void group_foreign_nodes(const survey *s, pt_index element, pt_parted_element *parted) {
    const pt_node *nodes = pt_cells_nodes(&s->mesh->elements, element);
    const int count = pt_cells_size(&s->mesh->elements, element);
    pt_node sets[PT_CELL_NODES];
    unsigned members[PT_CELL_NODES] = {0};
    pt_sets_reset(count, sets);
    for (int m = 0; m < count; m++)
        for (int n = 0; n < m; n++)
            if ((parted->foreign >> m & parted->foreign >> n & 1) &&
                are_on_one_side(s, nodes[m], nodes[n]))
                pt_sets_join(sets, m, n);
    pt_sets_number(count, sets);
    for (int n = 0; n < count; n++)
        members[sets[n]] |= parted->foreign & 1U << n;
    for (int k = 0; k < count; k++)
        if (members[k])
            parted->sides[parted->side_count++].nodes = members[k];
}

/* Shares the node's area among the elements in which it is foreign. */
static void measure_node(survey *s, pt_index node) {
    const pt_mesh *mesh = s->mesh;
    const pt_list star = star_of(mesh, node);
    pt_node *side_of = PT_NEW(&s->scratch, pt_node, star.count);
    side *sides = PT_NEW(&s->scratch, side, star.count);
    if (!side_of || !sides)
        return;
    find_sides(s, node, star, side_of);
    for (pt_index k = 0; k < star.count; k++)
        for (face_of f = {star.items[k]};
             f.face < pt_cells_shape(&mesh->elements, f.element)->face_count; f.face++)
            if (barrier_at(s, f) && has_node(mesh, f, node) && is_foreign(s, f.element, node))
                measure_face(s, node, f, &sides[side_of[k]]);
    for (pt_index k = 0; k < star.count; k++) {
        if (!is_foreign(s, star.items[k], node))
            continue;
        const side *own = &sides[side_of[k]];
        const unsigned bit = 1U << pt_cells_corner(&mesh->elements, star.items[k], node);
        pt_foreign_side *foreign = s->found->parted[s->found->place[star.items[k]]].sides;
        while (!(foreign->nodes & bit))
            foreign++;
        if (own->area > 0 || !foreign->interface)
            foreign->interface = own->interface;
        /* Over a side, ∫ ∇N is `outward`. */
        const double whole = pt_dot(own->vector, own->outward);
        foreign->area +=
            whole > 0 ? project(mesh, star.items[k], bit, own->vector) * own->area / whole : 0;
        for (int a = 0; a < PT_AXES; a++)
            foreign->normal[a] += own->vector[a];
    }
}

static void scale_normal(const pt_mesh *mesh, pt_index element, pt_foreign_side *foreign) {
    const double longest = 4, length = sqrt(pt_dot(foreign->normal, foreign->normal)),
                 scale = fmin(
                     fabs(foreign->area / project(mesh, element, foreign->nodes, foreign->normal)),
                     longest / length);
    for (int a = 0; length > 0 && a < PT_AXES; a++)
        foreign->normal[a] *= scale;
}

static void part_elements(survey *s) {
    const pt_mesh *mesh = s->mesh;
    const pt_node *place = s->found->place;
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (s->is_on[node])
            assign_node(s, node);
    for (pt_index element = 0; element < mesh->elements.count; element++)
        if (place[element] != PT_NONE)
            group_foreign_nodes(s, element, &s->found->parted[place[element]]);
    for (pt_index node = 0; node < mesh->node_count; node++)
        if (s->is_on[node])
            measure_node(s, node);
    for (pt_index element = 0; element < mesh->elements.count; element++)
        for (int k = 0;
             place[element] != PT_NONE && k < s->found->parted[place[element]].side_count; k++)
            scale_normal(mesh, element, &s->found->parted[place[element]].sides[k]);
}

static pt_status place(survey *s) {
    const pt_mesh *mesh = s->mesh;
    pt_interfaces *found = s->found;
    s->of_face = PT_NEW(&s->scratch, const pt_interface *, mesh->elements.count *PT_CELL_FACES);
    s->is_on = PT_NEW(&s->scratch, bool, mesh->node_count);
    s->centres = pt_arena_allocate(&s->scratch, found->count, sizeof *s->centres);
    PT_TRY(pt_arena_status(&s->scratch));
    bool resists = false;
    for (int k = 0; k < found->count; k++) {
        PT_TRY(take_faces(s, &found->items[k]));
        resists = resists || found->items[k].conductance;
    }
    found->place = resists ? PT_NEW(s->arena, pt_node, mesh->elements.count) : NULL;
    for (pt_index element = 0; found->place && element < mesh->elements.count; element++)
        found->place[element] = PT_NONE;
    if (found->place)
        part_elements(s);
    PT_TRY(pt_arena_status(&s->scratch));
    return pt_arena_status(s->arena);
}

pt_status pt_interfaces_place(pt_arena *arena, const pt_mesh *mesh, int count,
                              const pt_interface *items, pt_interfaces *interfaces) {
    *interfaces = (pt_interfaces){count, items};
    survey s = {.arena = arena, .mesh = mesh, .found = interfaces};
    const pt_status status = count > 0 ? place(&s) : pt_ok();
    pt_arena_release(&s.scratch);
    return status;
}

pt_status pt_interfaces_restrict(pt_arena *arena, const pt_interfaces *whole,
                                 const pt_mesh *whole_mesh, const pt_mesh *part,
                                 pt_interfaces *interfaces) {
    *interfaces =
        (pt_interfaces){whole->count, whole->items,
                        whole->place ? PT_NEW(arena, pt_node, part->elements.count) : NULL};
    for (pt_index element = 0;
         whole->place && interfaces->place && element < whole_mesh->elements.count; element++) {
        const pt_index local = pt_mesh_local_cell(part, &whole_mesh->elements, element, false);
        if (local == PT_NONE)
            continue;
        interfaces->place[local] = PT_NONE;
        if (whole->place[element] != PT_NONE &&
            PT_RESERVE(arena, interfaces->parted, interfaces->parted_count + 1)) {
            interfaces->parted[interfaces->parted_count] = whole->parted[whole->place[element]];
            interfaces->place[local] = (pt_node)interfaces->parted_count++;
        }
    }
    for (pt_index k = 0; k < whole->point_count; k++) {
        pt_source_point point = whole->points[k];
        point.node = (pt_node)pt_part_local(part->part, point.node);
        if (point.node != PT_NONE &&
            PT_RESERVE(arena, interfaces->points, interfaces->point_count + 1))
            interfaces->points[interfaces->point_count++] = point;
    }
    return pt_arena_status(arena);
}

pt_node pt_interfaces_find_bearer(const pt_interfaces *interfaces, const pt_mesh *mesh,
                                  const pt_cells *cells, pt_index cell, int corner) {
    const pt_node *nodes = pt_cells_nodes(cells, cell), node = nodes[corner];
    const int count = pt_cells_size(cells, cell);
    const pt_index element =
        !interfaces->place ? PT_NONE
        : cells == &mesh->elements
            ? cell
            : pt_cells_find(&mesh->elements, mesh->incidence, count, nodes, PT_NONE);
    if (element == PT_NONE ||
        !pt_interfaces_is_foreign(interfaces, element,
                                  pt_cells_corner(&mesh->elements, element, node)))
        return node;
    pt_node nearest = node;
    double least = INFINITY;
    for (int n = 0; n < pt_cells_size(&mesh->elements, element); n++) {
        const pt_node other = pt_cells_nodes(&mesh->elements, element)[n];
        const double distance = pt_distance(mesh->position[node], mesh->position[other]),
                     tie = 1e-9;
        if (!pt_interfaces_is_foreign(interfaces, element, n) && distance < least * (1 - tie)) {
            least = distance;
            nearest = other;
        }
    }
    return nearest;
}
