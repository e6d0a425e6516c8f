#include "mesh/gmsh.h"

#include "base/text.h"
#include "mesh/scanner.h"

#include <stdlib.h>
#include <string.h>

enum { WORD_SIZE = 64, MOST_GROUPS_OF_ENTITY = 64 };

typedef struct {
    pt_index dimension, tag, physical;
} membership;

/* In place of a physical number, for an entity that partitioning made and that is no part of the
 * model: a boundary between partitions, or copies of a neighbour's elements. */
enum { ARTIFICIAL = -1 };

typedef struct {
    pt_arena *arena;
    pt_scanner scanner;
    pt_mesh_file *file;
    bool binary, modern; /* version 4.1 rather than 2.2 */
    pt_index membership_count;
    membership *memberships;
} reader;

static bool going(const reader *r) {
    return pt_scanner_ok(&r->scanner) && !r->arena->exhausted;
}

static pt_index scan_count(pt_scanner *s) {
    return pt_scanner_check_count(s, pt_scan_size(s));
}

/* Binary data start on the next line. */
static void begin_data(reader *r) {
    pt_scan_line(&r->scanner, r->arena);
    r->scanner.binary = r->binary;
}

static void read_format(reader *r) {
    pt_scanner *s = &r->scanner;
    const double version = pt_scan_double(s);
    r->modern = version == 4.1;
    r->binary = pt_scan_int(s) != 0;
    s->size_bytes =
        r->modern && pt_scan_int(s) == sizeof(int64_t) ? sizeof(int64_t) : sizeof(int32_t);
    if (!r->modern && !(version >= 2 && version <= 2.2))
        pt_scanner_refuse(s, "this is Gmsh format %g; save the mesh as 4.1 or 2.2", version);
    begin_data(r);
    s->swapped = r->binary && pt_scan_int(s) != 1;
    if (r->binary)
        s->origin.line = 0;
}

static void read_names(reader *r) {
    pt_mesh_file *file = r->file;
    for (pt_index k = scan_count(&r->scanner); k > 0 && going(r); k--) {
        const pt_index dimension = pt_scan_int(&r->scanner), physical = pt_scan_int(&r->scanner);
        const char *name = pt_scan_line(&r->scanner, r->arena);
        const size_t length = strlen(name);
        if (length >= 2 && name[0] == '"')
            name = pt_text_trim(r->arena, name + 1, length - 2);
        if (PT_RESERVE(r->arena, file->names, file->name_count + 1))
            file->names[file->name_count++] = (pt_file_name){dimension, physical, name};
    }
}

static void add_membership(reader *r, membership added) {
    if (PT_RESERVE(r->arena, r->memberships, r->membership_count + 1))
        r->memberships[r->membership_count++] = added;
}

/* What follows an entity's tag and partitions. */
static void read_entity(reader *r, int dimension, pt_index tag) {
    pt_scanner *s = &r->scanner;
    for (int c = 0; c < (dimension ? 2 : 1) * PT_AXES; c++)
        pt_scan_double(s);
    for (pt_index p = scan_count(s); p > 0 && going(r); p--)
        add_membership(r, (membership){dimension, tag, llabs(pt_scan_int(s))});
    for (pt_index b = dimension ? scan_count(s) : 0; b > 0 && going(r); b--)
        pt_scan_int(s);
}

static void read_entities(reader *r) {
    pt_scanner *s = &r->scanner;
    pt_index counts[PT_AXES + 1];
    begin_data(r);
    for (int dimension = 0; dimension <= PT_AXES; dimension++)
        counts[dimension] = scan_count(s);
    for (int dimension = 0; dimension <= PT_AXES; dimension++)
        for (pt_index k = 0; k < counts[dimension] && going(r); k++)
            read_entity(r, dimension, pt_scan_int(s));
}

/* A boundary between partitions inherits the groups of the entity that it cuts. */
static void read_partitioned_entities(reader *r) {
    pt_scanner *s = &r->scanner;
    pt_index counts[PT_AXES + 1], own = PT_NONE, *ghosts = NULL, ghost_count = 0;
    bool several = false;
    begin_data(r);
    const pt_index partitions = pt_scan_size(s);
    for (pt_index k = scan_count(s); k > 0 && going(r); k--) {
        if (PT_RESERVE(r->arena, ghosts, ghost_count + 1))
            ghosts[ghost_count++] = pt_scan_int(s);
        pt_scan_int(s);
    }
    for (int dimension = 0; dimension <= PT_AXES; dimension++)
        counts[dimension] = scan_count(s);
    int highest = PT_AXES;
    while (highest > 0 && counts[highest] == 0)
        highest--;
    for (int dimension = 0; dimension <= PT_AXES; dimension++)
        for (pt_index k = 0; k < counts[dimension] && going(r); k++) {
            const pt_index tag = pt_scan_int(s), parent_dimension = pt_scan_int(s);
            pt_scan_int(s);
            for (pt_index p = scan_count(s); p > 0 && going(r); p--) {
                const pt_index partition = pt_scan_int(s);
                own = own == PT_NONE && dimension == highest ? partition : own;
                several = several || (dimension == highest && partition != own);
            }
            if (parent_dimension != dimension)
                add_membership(r, (membership){dimension, tag, ARTIFICIAL});
            read_entity(r, dimension, tag);
        }
    for (pt_index k = 0; k < ghost_count; k++)
        add_membership(r, (membership){highest, ghosts[k], ARTIFICIAL});
    if (partitions > 1 && !several)
        pt_scanner_refuse(s,
                          "the file holds only partition %lld of %lld; save the mesh in one file, "
                          "without -part_split",
                          (long long)own, (long long)partitions);
}

static void read_position(reader *r, pt_file_node *node, pt_index extra) {
    for (int a = 0; a < PT_AXES; a++) {
        node->position[a] = pt_scan_double(&r->scanner);
        if (!(fabs(node->position[a]) < 1e30))
            pt_scanner_refuse(&r->scanner, "node %lld has no finite position",
                              (long long)node->tag);
    }
    for (pt_index k = 0; k < extra && k < PT_AXES; k++)
        pt_scan_double(&r->scanner);
}

static int by_tag(const void *left, const void *right) {
    const pt_index a = ((const pt_file_node *)left)->tag, b = ((const pt_file_node *)right)->tag;
    return (a > b) - (a < b);
}

/* Gives the count of blocks. Version 2.2 is read as one block, of `*count` items. */
static pt_index read_heading(reader *r, pt_index *count) {
    if (!r->modern)
        *count = scan_count(&r->scanner);
    begin_data(r);
    const pt_index blocks = r->modern ? scan_count(&r->scanner) : 1;
    for (int k = 0; r->modern && k < 3; k++)
        pt_scan_size(&r->scanner);
    return blocks;
}

/* In version 2.2 a parametric node's position is followed by its entity and its coordinates on the
 * curve or surface. */
static void skip_parameters(pt_scanner *s) {
    const pt_index dimension = pt_scan_int(s);
    pt_scan_int(s);
    for (pt_index k = 0; dimension < PT_AXES && k < dimension; k++)
        pt_scan_double(s);
}

static void read_node_blocks(reader *r, bool parametric) {
    pt_scanner *s = &r->scanner;
    pt_mesh_file *file = r->file;
    pt_index count = 0;
    if (file->element_count > 0)
        pt_scanner_refuse(s, "nodes must come before the elements");
    for (pt_index block = read_heading(r, &count); block > 0 && going(r); block--) {
        pt_index extra = 0;
        if (r->modern) {
            const pt_index dimension = pt_scan_int(s);
            pt_scan_int(s);
            extra = pt_scan_int(s) ? dimension : 0;
            count = scan_count(s);
        }
        const pt_index first = file->node_count;
        for (pt_index k = 0;
             k < count && going(r) && PT_RESERVE(r->arena, file->nodes, first + k + 1); k++) {
            file->nodes[file->node_count++].tag = pt_scan_size(s);
            if (!r->modern)
                read_position(r, &file->nodes[first + k], 0);
            if (!r->modern && parametric)
                skip_parameters(s);
        }
        for (pt_index k = first; r->modern && k < file->node_count && going(r); k++)
            read_position(r, &file->nodes[k], extra);
    }
    if (file->node_count > 0)
        qsort(file->nodes, (size_t)file->node_count, sizeof *file->nodes, by_tag);
    for (pt_index k = 1; k < file->node_count; k++)
        if (file->nodes[k].tag == file->nodes[k - 1].tag)
            pt_scanner_refuse(s, "node %lld is listed twice", (long long)file->nodes[k].tag);
}

static void read_nodes(reader *r) {
    read_node_blocks(r, false);
}

static void read_parametric_nodes(reader *r) {
    read_node_blocks(r, true);
}

/* Gmsh's types by number. The corners come first. */
static const struct {
    pt_shape_kind kind;
    int node_count;
} types[] = {[1] = {PT_LINE, 2},           [2] = {PT_TRIANGLE, 3},      [3] = {PT_QUADRILATERAL, 4},
             [4] = {PT_TETRAHEDRON, 4},    [5] = {PT_HEXAHEDRON, 8},    [6] = {PT_PRISM, 6},
             [7] = {PT_PYRAMID, 5},        [8] = {PT_LINE, 3},          [9] = {PT_TRIANGLE, 6},
             [10] = {PT_QUADRILATERAL, 9}, [11] = {PT_TETRAHEDRON, 10}, [12] = {PT_HEXAHEDRON, 27},
             [13] = {PT_PRISM, 18},        [14] = {PT_PYRAMID, 14},     [15] = {PT_VERTEX, 1},
             [16] = {PT_QUADRILATERAL, 8}, [17] = {PT_HEXAHEDRON, 20},  [18] = {PT_PRISM, 15},
             [19] = {PT_PYRAMID, 13}};

/* The element is left out if `physical_count` is ARTIFICIAL. */
static void read_element(reader *r, pt_index tag, pt_index type, pt_index physical_count,
                         const pt_index *physicals) {
    pt_mesh_file *file = r->file;
    if (type < 1 || type >= PT_COUNT(types)) {
        pt_scanner_refuse(&r->scanner,
                          "element %lld (type %lld) is of third or higher order, or of no known "
                          "shape; mesh with -order 1 or 2",
                          (long long)tag, (long long)type);
        return;
    }
    const int corners = pt_shapes[types[type].kind].node_count;
    pt_file_element element = {
        .tag = tag, .kind = types[type].kind, .second_order = types[type].node_count > corners};
    for (int n = 0; n < types[type].node_count; n++) {
        const pt_file_node key = {.tag = pt_scan_size(&r->scanner)};
        pt_file_node *node = file->node_count ? bsearch(&key, file->nodes, (size_t)file->node_count,
                                                        sizeof key, by_tag)
                                              : NULL;
        if (!node)
            pt_scanner_refuse(&r->scanner, "element %lld has node %lld, which is not listed",
                              (long long)tag, (long long)key.tag);
        else if (n < corners)
            element.nodes[n] = (pt_node)(node - file->nodes);
        else
            node->midside = true;
    }
    if (physical_count == ARTIFICIAL)
        return;
    element.origin = r->scanner.origin;
    for (pt_index p = 0; p < pt_index_max(1, physical_count) &&
                         PT_RESERVE(r->arena, file->elements, file->element_count + 1);
         p++) {
        element.physical = physical_count ? physicals[p] : 0;
        file->elements[file->element_count++] = element;
    }
}

static void read_modern_block(reader *r) {
    pt_scanner *s = &r->scanner;
    const pt_index dimension = pt_scan_int(s), entity = pt_scan_int(s), type = pt_scan_int(s);
    pt_index physicals[MOST_GROUPS_OF_ENTITY], count = 0;
    for (pt_index k = 0; k < r->membership_count && count != ARTIFICIAL; k++) {
        if (r->memberships[k].dimension != dimension || r->memberships[k].tag != entity)
            continue;
        if (r->memberships[k].physical == ARTIFICIAL)
            count = ARTIFICIAL;
        else if (count == MOST_GROUPS_OF_ENTITY)
            pt_scanner_refuse(s, "entity %lld is in over %d physical groups", (long long)entity,
                              MOST_GROUPS_OF_ENTITY);
        else
            physicals[count++] = r->memberships[k].physical;
    }
    for (pt_index k = scan_count(s); k > 0 && going(r); k--)
        read_element(r, pt_scan_size(s), type, count, physicals);
}

/* Version 2.2. In a text file each element has its own type and tag count; in a binary file a run
 * of elements shares them. */
static void read_old_elements(reader *r, pt_index count) {
    pt_scanner *s = &r->scanner;
    for (pt_index run = 0, type = 0, tags = 0; count > 0 && going(r); count--, run--) {
        if (r->binary && run <= 0) {
            type = pt_scan_int(s);
            run = pt_scan_int(s);
            tags = scan_count(s);
        }
        const pt_index tag = pt_scan_int(s);
        if (!r->binary) {
            type = pt_scan_int(s);
            tags = scan_count(s);
        }
        const pt_index physical = tags > 0 ? llabs(pt_scan_int(s)) : 0;
        for (pt_index k = 1; k < tags && going(r); k++)
            pt_scan_int(s);
        read_element(r, tag, type, 1, &physical);
    }
}

static void read_elements(reader *r) {
    pt_index count = 0;
    for (pt_index block = read_heading(r, &count); block > 0 && going(r); block--)
        if (r->modern)
            read_modern_block(r);
        else
            read_old_elements(r, count);
}

static void read_section(reader *r, const char *name) {
    static const struct {
        const char *name;
        void (*read)(reader *r);
    } sections[] = {
        {"$MeshFormat", read_format}, {"$PhysicalNames", read_names},
        {"$Entities", read_entities}, {"$PartitionedEntities", read_partitioned_entities},
        {"$Nodes", read_nodes},       {"$ParametricNodes", read_parametric_nodes},
        {"$Elements", read_elements}};
    const char *ending = pt_arena_print(r->arena, "$End%s", name + 1);
    for (int k = 0; k < PT_COUNT(sections); k++) {
        /* The entities of version 2.2 have another form, and its elements name their own groups. */
        if (!pt_text_same(name, sections[k].name) ||
            (sections[k].read == read_entities && !r->modern))
            continue;
        sections[k].read(r);
        char word[WORD_SIZE];
        pt_scan_word(&r->scanner, word, sizeof word);
        r->scanner.binary = false;
        if (!pt_text_same(word, ending))
            pt_scanner_refuse(&r->scanner, "expected %s, not '%s'", ending, word);
        return;
    }
    if (name[0] != '$')
        pt_scanner_refuse(&r->scanner, "expected a section, not '%s'", name);
    pt_scan_past(&r->scanner, ending);
}

bool pt_gmsh_is_binary(const char *bytes) {
    const char *format = strstr(bytes, "$MeshFormat");
    char *rest = NULL;
    return format && strtod(format + strlen("$MeshFormat"), &rest) > 0 &&
           strtol(rest, NULL, 10) == 1;
}

static pt_scanner scanner_of(const char *path, const char *bytes, size_t length) {
    return (pt_scanner){.at = bytes, .end = bytes + length, .origin = {path, 1}, .status = pt_ok()};
}

bool pt_gmsh_recognise(const char *bytes) {
    pt_scanner scanner = scanner_of("", bytes, strlen(bytes));
    char word[WORD_SIZE];
    pt_scan_word(&scanner, word, sizeof word);
    return pt_text_same(word, "$MeshFormat") || pt_text_same(word, "$Comments");
}

pt_status pt_gmsh_parse(pt_arena *arena, pt_mesh_input input, pt_mesh_file *file) {
    *file = (pt_mesh_file){.path = input.path};
    reader r = {
        .arena = arena, .file = file, .scanner = scanner_of(input.path, input.bytes, input.length)};
    char word[WORD_SIZE];
    pt_scan_word(&r.scanner, word, sizeof word);
    for (; word[0] && going(&r); pt_scan_word(&r.scanner, word, sizeof word))
        read_section(&r, word);
    PT_TRY(r.scanner.status);
    return pt_arena_status(arena);
}
