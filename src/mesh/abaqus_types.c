#include "mesh/abaqus_types.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* A type's name is a family, a number, and letters that do not change the shape. */
static const struct {
    const char *prefix;
    int dimension;
    pt_abaqus_role role;
} families[] = {
    {"C3D", 3, PT_ROLE_CONTINUUM},     {"DC3D", 3, PT_ROLE_CONTINUUM},
    {"DCC3D", 3, PT_ROLE_CONTINUUM},   {"AC3D", 3, PT_ROLE_CONTINUUM},
    {"SC", 3, PT_ROLE_CONTINUUM},      {"CSS", 3, PT_ROLE_CONTINUUM},
    {"CPS", 2, PT_ROLE_CONTINUUM},     {"DC2D", 2, PT_ROLE_CONTINUUM},
    {"DCC2D", 2, PT_ROLE_CONTINUUM},   {"AC2D", 2, PT_ROLE_CONTINUUM},
    {"CPE", 2, PT_ROLE_PLANE_STRAIN},  {"CAX", 2, PT_ROLE_AXISYMMETRIC},
    {"CGAX", 2, PT_ROLE_AXISYMMETRIC}, {"CAXA", 2, PT_ROLE_AXISYMMETRIC},
    {"DCAX", 2, PT_ROLE_AXISYMMETRIC}, {"DCCAX", 2, PT_ROLE_AXISYMMETRIC},
    {"ACAX", 2, PT_ROLE_AXISYMMETRIC}, {"SAX", 1, PT_ROLE_AXISYMMETRIC},
    {"S", 2, PT_ROLE_SHELL},           {"STRI", 2, PT_ROLE_SHELL},
    {"DS", 2, PT_ROLE_SHELL},          {"M3D", 2, PT_ROLE_CONTINUUM},
    {"R3D", 2, PT_ROLE_SHELL},         {"SFM3D", 2, PT_ROLE_SHELL},
    {"T2D", 1, PT_ROLE_CONTINUUM},     {"T3D", 1, PT_ROLE_CONTINUUM},
    {"DC1D", 1, PT_ROLE_CONTINUUM},    {"R2D", 1, PT_ROLE_CONTINUUM},
    {"B", 1, PT_ROLE_CONTINUUM},
};

static const char *const discrete[] = {"MASS",    "ROTARYI", "HEATCAP", "SPRING",
                                       "DASHPOT", "CONN",    "DCOUP",   "GAP"};

static const struct {
    pt_shape_kind kind;
    int node_count;
} layouts[] = {{PT_LINE, 2},          {PT_LINE, 3},          {PT_TRIANGLE, 3},
               {PT_TRIANGLE, 6},      {PT_QUADRILATERAL, 4}, {PT_QUADRILATERAL, 8},
               {PT_QUADRILATERAL, 9}, {PT_TETRAHEDRON, 4},   {PT_TETRAHEDRON, 10},
               {PT_PYRAMID, 5},       {PT_PYRAMID, 13},      {PT_PYRAMID, 14},
               {PT_PRISM, 6},         {PT_PRISM, 15},        {PT_PRISM, 18},
               {PT_HEXAHEDRON, 8},    {PT_HEXAHEDRON, 20},   {PT_HEXAHEDRON, 27}};

/* The number is that of the nodes, except in beams (B21, B32) and in STRI65. */
static int node_count_of(const char *prefix, const char *digits) {
    const int first = digits[0] - '0',
              second = isdigit((unsigned char)digits[1]) ? digits[1] - '0' : PT_NONE;
    if (strcmp(prefix, "B") == 0)
        return second == 2 ? 3 : 2;
    return second == PT_NONE || strcmp(prefix, "STRI") == 0 ? first : 10 * first + second;
}

pt_abaqus_type pt_abaqus_type_find(const char *name) {
    for (int k = 0; k < PT_COUNT(discrete); k++)
        if (strncasecmp(name, discrete[k], strlen(discrete[k])) == 0)
            return (pt_abaqus_type){PT_ROLE_DISCRETE, PT_VERTEX, 0};
    for (int f = 0; f < PT_COUNT(families); f++) {
        const size_t length = strlen(families[f].prefix);
        if (strncasecmp(name, families[f].prefix, length) != 0 ||
            !isdigit((unsigned char)name[length]))
            continue;
        const int count = node_count_of(families[f].prefix, name + length);
        for (int k = 0; k < PT_COUNT(layouts); k++)
            if (layouts[k].node_count == count &&
                pt_shapes[layouts[k].kind].dimension == families[f].dimension)
                return (pt_abaqus_type){families[f].role, layouts[k].kind, count};
    }
    return (pt_abaqus_type){PT_ROLE_UNKNOWN, PT_VERTEX, 0};
}

int pt_abaqus_face(pt_shape_kind kind, int face, int corners[PT_FACE_NODES]) {
    /* Nodes count from 1 here, as in the manual. */
    static const char *const faces[][PT_CELL_FACES] = {
        [PT_TRIANGLE] = {"12", "23", "31"},
        [PT_QUADRILATERAL] = {"12", "23", "34", "41"},
        [PT_TETRAHEDRON] = {"123", "142", "243", "341"},
        [PT_HEXAHEDRON] = {"1234", "5876", "1562", "2673", "3784", "4851"},
        [PT_PRISM] = {"123", "465", "1452", "2563", "3641"},
        [PT_PYRAMID] = {"1234", "152", "253", "354", "451"}};
    const char *digits = face >= 1 && face <= PT_CELL_FACES ? faces[kind][face - 1] : NULL;
    int count = 0;
    for (; digits && digits[count]; count++)
        corners[count] = digits[count] - '1';
    return count;
}

/* The nodes around a face, without those that repeat the one before. */
static int distinct_around(const pt_node face[PT_FACE_NODES], pt_node *distinct) {
    int count = 0;
    for (int n = 0; n < PT_FACE_NODES; n++)
        if (face[n] != face[(n + 1) % PT_FACE_NODES])
            distinct[count++] = face[n];
    return count;
}

/* A brick seen from one face. `top` holds the node across from each of `base`. */
static pt_shape_kind collapse_onto(const pt_node base[PT_FACE_NODES],
                                   const pt_node top[PT_FACE_NODES], pt_node nodes[PT_CELL_NODES]) {
    const int below = distinct_around(base, nodes), above = distinct_around(top, nodes + below);
    if (below >= 3 && above == 0) {
        nodes[below] = top[0];
        return below == 3 ? PT_TETRAHEDRON : PT_PYRAMID;
    }
    bool alike = below == 3;
    for (int n = 0; n < PT_FACE_NODES; n++)
        alike = alike && (base[n] == base[(n + 1) % PT_FACE_NODES]) ==
                             (top[n] == top[(n + 1) % PT_FACE_NODES]);
    return alike ? PT_PRISM : PT_HEXAHEDRON;
}

pt_shape_kind pt_abaqus_collapse(pt_shape_kind kind, pt_node nodes[PT_CELL_NODES]) {
    static const int opposite[PT_AXES][2][PT_FACE_NODES] = {
        {{0, 1, 2, 3}, {4, 5, 6, 7}}, {{0, 1, 5, 4}, {3, 2, 6, 7}}, {{0, 3, 7, 4}, {1, 2, 6, 5}}};
    pt_node kept[PT_CELL_NODES] = {0};
    int distinct = 0;
    for (int n = 0; (kind == PT_HEXAHEDRON || kind == PT_PRISM || kind == PT_PYRAMID) &&
                    n < pt_shapes[kind].node_count;
         n++) {
        int k = 0;
        while (k < distinct && kept[k] != nodes[n])
            k++;
        kept[k] = nodes[n];
        distinct += k == distinct;
    }
    if (distinct == pt_shapes[PT_TETRAHEDRON].node_count) {
        memcpy(nodes, kept, sizeof kept);
        return PT_TETRAHEDRON;
    }
    pt_shape_kind found =
        kind == PT_QUADRILATERAL && distinct_around(nodes, kept) == 3 ? PT_TRIANGLE : kind;
    for (int view = 0; found == PT_HEXAHEDRON && view < 2 * PT_AXES; view++) {
        pt_node ends[2][PT_FACE_NODES];
        for (int k = 0; k < PT_CELL_NODES; k++)
            ends[k / PT_FACE_NODES][k % PT_FACE_NODES] =
                nodes[opposite[view / 2][k / PT_FACE_NODES][k % PT_FACE_NODES]];
        found = collapse_onto(ends[view % 2], ends[1 - view % 2], kept);
    }
    if (found != kind)
        memcpy(nodes, kept, sizeof kept);
    return found;
}
