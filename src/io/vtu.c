#include "io/vtu.h"

#include "base/files.h"
#include "io/base64.h"
#include "measures/fields.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { BLOCK_BYTES = 1 << 18, HEADER_WORDS = 3, NAME_SIZE = 48 };

#define DEFAULT_ARRAYS "Scalars=\"damage\" Vectors=\"displacement\""
#define GHOSTS "vtkGhostType"

static const int components_of[] = {
    [PT_SCALAR] = 1, [PT_VECTOR] = PT_AXES, [PT_TENSOR] = PT_AXES * PT_AXES};

/* A data array being written. VTK needs the sizes of all compressed blocks before the first
 * block. */
typedef struct {
    pt_arena arena;
    unsigned char *block, *packed;
    size_t filled, packed_size;
    uint64_t *header; /* the count of blocks, their size, the last one's size, their packed sizes */
} array;

static void pack_block(array *a) {
    uLongf size = compressBound(a->filled);
    if (PT_RESERVE(&a->arena, a->packed, (pt_index)(a->packed_size + size)) &&
        PT_RESERVE(&a->arena, a->header, HEADER_WORDS + (pt_index)a->header[0] + 1)) {
        a->arena.exhausted =
            compress2(a->packed + a->packed_size, &size, a->block, a->filled, Z_BEST_SPEED) != Z_OK;
        a->header[HEADER_WORDS + a->header[0]++] = size;
        a->header[2] = a->filled;
        a->packed_size += size;
    }
    a->filled = 0;
}

static array begin_array(pt_file *file, const char *type, const char *name, int components) {
    array a = {0};
    a.block = PT_NEW(&a.arena, unsigned char, BLOCK_BYTES);
    if (PT_RESERVE(&a.arena, a.header, HEADER_WORDS))
        a.header[1] = BLOCK_BYTES;
    fprintf(file->stream, "<DataArray type=\"%s\" Name=\"%s\"", type, name);
    if (components > 1)
        fprintf(file->stream, " NumberOfComponents=\"%d\"", components);
    fputs(" format=\"binary\">\n", file->stream);
    return a;
}

/* `size` divides the size of a block. */
static inline void append(array *a, const void *value, size_t size) {
    if (a->arena.exhausted)
        return;
    memcpy(a->block + a->filled, value, size);
    a->filled += size;
    if (a->filled == BLOCK_BYTES)
        pack_block(a);
}

static void end_array(pt_file *file, array *a) {
    if (a->filled > 0)
        pack_block(a);
    file->arena.exhausted |= a->arena.exhausted;
    if (!a->arena.exhausted) {
        pt_base64_write(file->stream, (const unsigned char *)a->header,
                        (HEADER_WORDS + a->header[0]) * sizeof *a->header);
        pt_base64_write(file->stream, a->packed, a->packed_size);
    }
    fputs("\n</DataArray>\n", file->stream);
    pt_arena_release(&a->arena);
}

static bool is_written(const pt_mesh *mesh, pt_index element) {
    return pt_mesh_owns_cell(mesh, &mesh->elements, element);
}

static pt_field write_field(pt_file *file, const pt_simulation *simulation, pt_field_id id) {
    const pt_mesh *mesh = simulation->mesh;
    pt_arena arena = {0};
    pt_field field;
    file->arena.exhausted |= pt_field_get(&arena, simulation, id, &field).code != PT_OK;
    array a = begin_array(file, "Float64", field.name, components_of[field.rank]);
    for (pt_index item = 0; item < (field.on_cells ? mesh->elements.count : mesh->node_count);
         item++)
        for (int c = 0;
             (!field.on_cells || is_written(mesh, item)) && c < components_of[field.rank]; c++)
            append(&a, &(double){pt_field_value(mesh, &field, item, c)}, sizeof(double));
    end_array(file, &a);
    pt_arena_release(&arena);
    return (pt_field){field.name, field.rank, field.on_cells};
}

/* Marks the points that other ranks own as VTK duplicates, so that each point counts once. */
static void write_ghosts(pt_file *file, const pt_mesh *mesh) {
    const uint8_t duplicate_point = 1;
    array a = begin_array(file, "UInt8", GHOSTS, 1);
    for (pt_index node = 0; node < mesh->node_count; node++)
        append(&a, &(uint8_t){pt_part_owns(mesh->part, node) ? 0 : duplicate_point}, 1);
    end_array(file, &a);
}

static void write_mesh(pt_file *file, const pt_mesh *mesh) {
    const pt_cells *elements = &mesh->elements;
    fputs("<Points>\n", file->stream);
    array a = begin_array(file, "Float64", "position", PT_AXES);
    for (pt_index i = 0; i < mesh->node_count * PT_AXES; i++)
        append(&a, &mesh->position[i / PT_AXES][i % PT_AXES], sizeof(double));
    end_array(file, &a);
    fputs("</Points>\n<Cells>\n", file->stream);
    a = begin_array(file, "Int32", "connectivity", 1);
    for (pt_index e = 0; e < elements->count; e++)
        for (int n = 0; is_written(mesh, e) && n < pt_cells_size(elements, e); n++)
            append(&a, &pt_cells_nodes(elements, e)[n], sizeof(pt_node));
    end_array(file, &a);
    a = begin_array(file, "Int64", "offsets", 1);
    for (pt_index e = 0, end = 0; e < elements->count; e++) {
        if (!is_written(mesh, e))
            continue;
        end += pt_cells_size(elements, e);
        append(&a, &end, sizeof end);
    }
    end_array(file, &a);
    a = begin_array(file, "UInt8", "types", 1);
    for (pt_index e = 0; e < elements->count; e++)
        if (is_written(mesh, e))
            append(&a, &(uint8_t){(uint8_t)pt_cells_shape(elements, e)->vtk_type}, 1);
    end_array(file, &a);
    fputs("</Cells>\n", file->stream);
}

static const char *frame_name(int step, bool split, int rank, char name[NAME_SIZE]) {
    snprintf(name, NAME_SIZE,
             !split            ? "fields_%04d.vtu"
             : rank == PT_NONE ? "fields_%04d.pvtu"
                               : "fields_%04d_%d.vtu",
             step, rank);
    return name;
}

const char *pt_frame_name(pt_arena *arena, int step, bool split, int rank) {
    char name[NAME_SIZE];
    return pt_arena_print(arena, "%s", frame_name(step, split, rank, name));
}

int pt_frame_step(const char *name) {
    const size_t prefix = strlen("fields_");
    return strncmp(name, "fields_", prefix) == 0 ? (int)strtol(name + prefix, NULL, 10) : PT_NONE;
}

bool pt_frame_exists(const char *folder, int step, bool split) {
    char name[NAME_SIZE], path[FILENAME_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, frame_name(step, split, PT_NONE, name));
    return pt_file_exists(path);
}

static pt_status write_index(const char *folder, int step, const pt_field fields[PT_FIELD_COUNT]) {
    char name[NAME_SIZE];
    pt_file file;
    PT_TRY(pt_file_begin(&file, folder, frame_name(step, true, PT_NONE, name)));
    fputs("<?xml version=\"1.0\"?>\n<VTKFile type=\"PUnstructuredGrid\" "
          "version=\"1.0\">\n<PUnstructuredGrid GhostLevel=\"0\">\n"
          "<PPoints><PDataArray type=\"Float64\" Name=\"position\" "
          "NumberOfComponents=\"3\"/></PPoints>\n<PPointData " DEFAULT_ARRAYS ">\n"
          "<PDataArray type=\"UInt8\" Name=\"" GHOSTS "\"/>\n",
          file.stream);
    for (int id = 0; id < PT_FIELD_COUNT; id++)
        fprintf(file.stream,
                "%s<PDataArray type=\"Float64\" Name=\"%s\" NumberOfComponents=\"%d\"/>\n",
                id == PT_CONDUCTIVITY ? "</PPointData>\n<PCellData>\n" : "", fields[id].name,
                components_of[fields[id].rank]);
    fputs("</PCellData>\n", file.stream);
    for (int rank = 0; rank < pt_communicator_size(); rank++)
        fprintf(file.stream, "<Piece Source=\"%s\"/>\n", frame_name(step, true, rank, name));
    fputs("</PUnstructuredGrid>\n</VTKFile>\n", file.stream);
    return pt_file_commit(&file);
}

static void begin_piece(pt_file *file, pt_index points, pt_index cells) {
    fprintf(file->stream,
            "<?xml version=\"1.0\"?>\n"
            "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"%s\" "
            "header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n"
            "<UnstructuredGrid>\n<Piece NumberOfPoints=\"%lld\" NumberOfCells=\"%lld\">\n",
            __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "LittleEndian" : "BigEndian",
            (long long)points, (long long)cells);
}

static pt_status end_piece(pt_file *file) {
    fputs("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n", file->stream);
    return pt_file_commit(file);
}

pt_status pt_vtu_write_cracks(const char *folder, pt_crack_surfaces surfaces) {
    const pt_index points = PT_PATCH_CORNERS * surfaces.count;
    pt_file file;
    PT_TRY(pt_file_begin(&file, folder, PT_CRACK_SURFACES_NAME));
    begin_piece(&file, points, surfaces.count);
    fputs("<Points>\n", file.stream);
    array a = begin_array(&file, "Float64", "position", PT_AXES);
    for (pt_index k = 0; k < points; k++)
        for (int axis = 0; axis < PT_AXES; axis++)
            append(&a, &surfaces.items[k / PT_PATCH_CORNERS].corners[k % PT_PATCH_CORNERS][axis],
                   sizeof(double));
    end_array(&file, &a);
    fputs("</Points>\n<Cells>\n", file.stream);
    a = begin_array(&file, "Int32", "connectivity", 1);
    for (pt_node k = 0; k < points; k++)
        append(&a, &k, sizeof k);
    end_array(&file, &a);
    a = begin_array(&file, "Int64", "offsets", 1);
    for (pt_index end = PT_PATCH_CORNERS; end <= points; end += PT_PATCH_CORNERS)
        append(&a, &end, sizeof end);
    end_array(&file, &a);
    a = begin_array(&file, "UInt8", "types", 1);
    for (pt_index k = 0; k < surfaces.count; k++)
        append(&a, &(uint8_t){(uint8_t)pt_shapes[PT_QUADRILATERAL].vtk_type}, 1);
    end_array(&file, &a);
    fputs("</Cells>\n<CellData Scalars=\"crack\">\n", file.stream);
    a = begin_array(&file, "Int32", "crack", 1);
    for (pt_index k = 0; k < surfaces.count; k++)
        append(&a, &(int32_t){surfaces.items[k].crack}, sizeof(int32_t));
    end_array(&file, &a);
    return end_piece(&file);
}

pt_status pt_vtu_write(const char *folder, const pt_simulation *simulation) {
    const pt_mesh *mesh = simulation->mesh;
    char name[NAME_SIZE];
    pt_field fields[PT_FIELD_COUNT];
    pt_index cells = 0;
    for (pt_index element = 0; element < mesh->elements.count; element++)
        cells += is_written(mesh, element);
    pt_file file;
    PT_TRY(pt_file_begin(
        &file, folder,
        frame_name(simulation->step, pt_communicator_size() > 1, pt_communicator_rank(), name)));
    begin_piece(&file, mesh->node_count, cells);
    write_mesh(&file, mesh);
    fputs("<PointData " DEFAULT_ARRAYS ">\n", file.stream);
    if (mesh->part)
        write_ghosts(&file, mesh);
    for (pt_field_id id = 0; id < PT_FIELD_COUNT; id++) {
        if (id == PT_CONDUCTIVITY)
            fputs("</PointData>\n<CellData>\n", file.stream);
        fields[id] = write_field(&file, simulation, id);
    }
    PT_TRY(end_piece(&file));
    return mesh->part && pt_communicator_rank() == 0 ? write_index(folder, simulation->step, fields)
                                                     : pt_ok();
}

pt_status pt_pvd_write(const char *folder, int count, const pt_frame *frames) {
    char name[NAME_SIZE];
    pt_file file;
    PT_TRY(pt_file_begin(&file, folder, "fields.pvd"));
    fputs("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n",
          file.stream);
    for (int k = 0; k < count; k++)
        fprintf(file.stream, "<DataSet timestep=\"%.15g\" file=\"%s\"/>\n", frames[k].time,
                frame_name(frames[k].step, frames[k].split, PT_NONE, name));
    fputs("</Collection>\n</VTKFile>\n", file.stream);
    return pt_file_commit(&file);
}
