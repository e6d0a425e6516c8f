#include "mesh/gmsh.h"

#include "base/encoding.h"
#include "base/text.h"
#include "mesh/scanner.h"

#include <stdlib.h>
#include <string.h>

enum { WORD_SIZE = 64, MOST_GROUPS_OF_ENTITY = 64 };

typedef struct {
    pt_index dimension, tag, physical;
} membership;

typedef struct {
    pt_arena *arena;
    pt_scanner scanner;
    pt_gmsh *file;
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
    pt_gmsh *file = r->file;
    for (pt_index k = scan_count(&r->scanner); k > 0 && going(r); k--) {
        const pt_index dimension = pt_scan_int(&r->scanner), physical = pt_scan_int(&r->scanner);
        const char *name = pt_scan_line(&r->scanner, r->arena);
        const size_t length = strlen(name);
        if (length >= 2 && name[0] == '"')
            name = pt_text_trim(r->arena, name + 1, length - 2);
        if (PT_RESERVE(r->arena, file->names, file->name_count + 1))
            file->names[file->name_count++] = (pt_gmsh_name){dimension, physical, name};
    }
}

static void read_entities(reader *r) {
    pt_scanner *s = &r->scanner;
    pt_index counts[PT_AXES + 1];
    begin_data(r);
    for (int dimension = 0; dimension <= PT_AXES; dimension++)
        counts[dimension] = scan_count(s);
    for (int dimension = 0; dimension <= PT_AXES; dimension++)
        for (pt_index k = 0; k < counts[dimension] && going(r); k++) {
            const pt_index tag = pt_scan_int(s);
            for (int c = 0; c < (dimension ? 2 : 1) * PT_AXES; c++)
                pt_scan_double(s);
            for (pt_index p = scan_count(s);
                 p > 0 && going(r) && PT_RESERVE(r->arena, r->memberships, r->membership_count + 1);
                 p--)
                r->memberships[r->membership_count++] =
                    (membership){dimension, tag, llabs(pt_scan_int(s))};
            for (pt_index b = dimension ? scan_count(s) : 0; b > 0 && going(r); b--)
                pt_scan_int(s);
        }
}

static void read_position(reader *r, pt_gmsh_node *node, pt_index extra) {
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
    const pt_index a = ((const pt_gmsh_node *)left)->tag, b = ((const pt_gmsh_node *)right)->tag;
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
    pt_gmsh *file = r->file;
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

static void read_element(reader *r, pt_index tag, pt_index type, pt_index physical_count,
                         const pt_index *physicals) {
    static const int types[] = {[PT_VERTEX] = 15,       [PT_LINE] = 1,        [PT_TRIANGLE] = 2,
                                [PT_QUADRILATERAL] = 3, [PT_TETRAHEDRON] = 4, [PT_HEXAHEDRON] = 5};
    enum { PRISM = 6, PYRAMID = 7 };
    pt_gmsh *file = r->file;
    int kind = 0;
    while (kind < PT_COUNT(types) && types[kind] != type)
        kind++;
    if (kind == PT_COUNT(types)) {
        pt_scanner_refuse(
            &r->scanner,
            type == PRISM || type == PYRAMID
                ? "element %lld (type %lld) is a prism or a pyramid; use tetrahedra or hexahedra"
                : "element %lld (type %lld) is of second or higher order; mesh with -order 1",
            (long long)tag, (long long)type);
        return;
    }
    pt_gmsh_element element = {.tag = tag, .kind = (pt_shape_kind)kind};
    for (int n = 0; n < pt_shapes[kind].node_count; n++) {
        const pt_gmsh_node key = {.tag = pt_scan_size(&r->scanner)};
        const pt_gmsh_node *node =
            file->node_count
                ? bsearch(&key, file->nodes, (size_t)file->node_count, sizeof key, by_tag)
                : NULL;
        if (!node)
            pt_scanner_refuse(&r->scanner, "element %lld has node %lld, which is not listed",
                              (long long)tag, (long long)key.tag);
        element.nodes[n] = node ? (pt_node)(node - file->nodes) : 0;
    }
    element.line = r->scanner.origin.line;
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
    for (pt_index k = 0; k < r->membership_count; k++) {
        if (r->memberships[k].dimension != dimension || r->memberships[k].tag != entity)
            continue;
        if (count == MOST_GROUPS_OF_ENTITY)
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
    } sections[] = {{"$MeshFormat", read_format},
                    {"$PhysicalNames", read_names},
                    {"$Entities", read_entities},
                    {"$Nodes", read_nodes},
                    {"$ParametricNodes", read_parametric_nodes},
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
    if (pt_text_same(name, "$PartitionedEntities"))
        pt_scanner_refuse(&r->scanner,
                          "the mesh is partitioned; save it whole, or with -format msh22");
    pt_scan_past(&r->scanner, ending);
}

/* Text may be in any encoding; a binary file must stay as it is. */
static bool is_binary(const char *bytes) {
    const char *format = strstr(bytes, "$MeshFormat");
    char *rest = NULL;
    return format && strtod(format + strlen("$MeshFormat"), &rest) > 0 &&
           strtol(rest, NULL, 10) == 1;
}

static pt_status refuse_format(const char *path) {
    return pt_refuse((pt_origin){path, 0},
                     "this is no Gmsh mesh: it does not begin with $MeshFormat. Only Gmsh meshes "
                     "of version 2.2 or 4.1 are read. Convert another format with 'meshio convert "
                     "--output-format gmsh22 IN OUT.msh', or mesh a geometry with 'gmsh -2' or "
                     "'gmsh -3'");
}

pt_status pt_gmsh_parse(pt_arena *arena, const char *path, const char *bytes, size_t length,
                        pt_gmsh *file) {
    *file = (pt_gmsh){.path = path};
    if (!is_binary(bytes)) {
        char *text = NULL;
        const pt_status decoded = pt_encoding_normalise(arena, path, bytes, length, &text);
        if (decoded.code == PT_BAD_INPUT && !strstr(bytes, "$MeshFormat"))
            return refuse_format(path);
        PT_TRY(decoded);
        length = strlen(bytes = text);
    }
    reader r = {
        .arena = arena,
        .file = file,
        .scanner = {.at = bytes, .end = bytes + length, .origin = {path, 1}, .status = pt_ok()}};
    char word[WORD_SIZE];
    pt_scan_word(&r.scanner, word, sizeof word);
    if (!pt_text_same(word, "$MeshFormat") && !pt_text_same(word, "$Comments"))
        return refuse_format(path);
    for (; word[0] && going(&r); pt_scan_word(&r.scanner, word, sizeof word))
        read_section(&r, word);
    PT_TRY(r.scanner.status);
    return pt_arena_status(arena);
}
