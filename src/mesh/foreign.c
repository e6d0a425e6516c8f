#include "mesh/foreign.h"

#include <string.h>
#include <strings.h>

#define ONLY "Only Gmsh meshes of version 2.2 or 4.1 and Abaqus .inp files are read"

enum { HEAD_SIZE = 4096 };

typedef enum { MESHIO, GMSH, EXPORT, MESH_IT, FILL_IT, UNPACK } remedy;

typedef struct {
    const char *title;
    remedy remedy;
    const char *meshio;    /* its name there */
    const char *endings;   /* each between blanks */
    const char *signature; /* text near the start; after '^', at the very start */
} format;

#define HDF5 "^\x89HDF"

static const format formats[] = {
    {"a legacy VTK file", MESHIO, "vtk", " .vtk ", "^# vtk DataFile"},
    {"a VTK XML (VTU) file", MESHIO, "vtu", " .vtu ", "<VTKFile"},
    {"an XDMF file", MESHIO, "xdmf", " .xdmf .xmf ", "<Xdmf"},
    {"a DOLFIN XML file", MESHIO, "dolfin-xml", "", "<dolfin"},
    {"an Exodus (netCDF) file", MESHIO, "exodus", " .e .exo .ex2 .exii .g .gen .nc ", "^CDF"},
    {"a Salome MED file", MESHIO, "med", " .med .rmed ", NULL},
    {"a CGNS file", MESHIO, "cgns", " .cgns ", "ADF Database Version"},
    {"a MOAB file", MESHIO, "h5m", " .h5m ", NULL},
    {"a Nastran file", MESHIO, "nastran", " .bdf .nas .fem ", "BEGIN BULK"},
    {"a Nastran file", MESHIO, "nastran", "", "\nGRID"},
    {"a Medit file", MESHIO, "medit", " .mesh .meshb ", "MeshVersionFormatted"},
    {"an SU2 file", MESHIO, "su2", " .su2 ", "NDIME="},
    {"an Ansys Fluent mesh", MESHIO, "ansys", " .cas ", "(10 (0 "},
    {"a Netgen file", MESHIO, "netgen", " .vol ", "^mesh3d"},
    {"a Tecplot file", MESHIO, "tecplot", " .tec ", "ZONETYPE"},
    {"a TetGen file", MESHIO, "tetgen", " .node .ele ", NULL},
    {"a PERMAS file", MESHIO, "permas", " .post .dato ", "$ENTER COMPONENT"},
    {"a Kratos file", MESHIO, "mdpa", " .mdpa ", "Begin ModelPartData"},
    {"a FLAC3D file", MESHIO, "flac3d", " .f3grid ", NULL},
    {"an AVS UCD file", MESHIO, "avsucd", " .avs ", NULL},
    {"a UGRID file", MESHIO, "ugrid", " .ugrid ", NULL},
    {"an I-deas universal (UNV) file", GMSH, NULL, " .unv ", "^    -1\n"},
    {"a Gmsh mesh of version 1", GMSH, NULL, "", "^$NOD"},
    {"an Ansys archive", EXPORT, NULL, " .cdb ", "\nNBLOCK"},
    {"an LS-DYNA keyword file", EXPORT, NULL, " .k .key .dyn ", "*KEYWORD"},
    {"a COMSOL file", EXPORT, NULL, " .mphtxt .mphbin .mph ", "Created by COMSOL"},
    {"an Abaqus database", EXPORT, NULL, " .cae .odb ", NULL},
    {"a CalculiX result file", EXPORT, NULL, " .frd ", NULL},
    {"an STL surface", FILL_IT, "stl", " .stl ", "facet normal"},
    {"a PLY surface", FILL_IT, "ply", " .ply ", "^ply\n"},
    {"an OFF surface", FILL_IT, "off", " .off ", "^OFF\n"},
    {"a Wavefront OBJ surface", FILL_IT, "obj", " .obj ", NULL},
    {"a STEP geometry", MESH_IT, NULL, " .step .stp ", "^ISO-10303-21"},
    {"an IGES geometry", MESH_IT, NULL, " .iges .igs ", NULL},
    {"an OpenCASCADE geometry", MESH_IT, NULL, " .brep ", "CASCADE Topology"},
    {"a Gmsh geometry", MESH_IT, NULL, " .geo ", "SetFactory("},
    {"a gzip archive", UNPACK, NULL, " .gz ", "^\x1f\x8b"},
    {"a zip archive", UNPACK, NULL, " .zip ", "^PK\x03\x04"},
};

static bool has_signature(pt_mesh_input input, const char *signature) {
    if (!signature)
        return false;
    const bool anchored = signature[0] == '^';
    const size_t length = strlen(signature += anchored);
    for (size_t at = 0; at + length <= input.length && at < (anchored ? 1 : HEAD_SIZE); at++)
        if (memcmp(input.bytes + at, signature, length) == 0)
            return true;
    return false;
}

static bool has_ending(const char *path, const char *endings) {
    const char *ending = strrchr(path, '.');
    const size_t length = ending ? strlen(ending) : 0;
    for (const char *at = strchr(endings, '.'); ending && at; at = strchr(at + 1, '.'))
        if (strncasecmp(at, ending, length) == 0 && at[length] == ' ')
            return true;
    return false;
}

/* The contents count for more than the name. Several formats are HDF5 inside, and only the name
 * tells those apart. */
static const format *identify(pt_mesh_input input) {
    for (int k = 0; k < PT_COUNT(formats); k++)
        if (has_signature(input, formats[k].signature))
            return &formats[k];
    for (int k = 0; k < PT_COUNT(formats); k++)
        if (has_ending(input.path, formats[k].endings))
            return &formats[k];
    return NULL;
}

static pt_status refuse_known(const char *path, const format *f) {
    const pt_origin origin = {path, 0};
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    switch (f->remedy) {
    case MESHIO:
        return pt_refuse(origin,
                         "this is %s. " ONLY ". Convert it with 'meshio convert --input-format %s "
                         "--output-format gmsh22 %s OUT.msh'",
                         f->title, f->meshio, name);
    case GMSH:
        return pt_refuse(origin, "this is %s. " ONLY ". Convert it with 'gmsh %s -save -o OUT.msh'",
                         f->title, name);
    case FILL_IT:
        return pt_refuse(origin,
                         "this is %s, without volume elements. " ONLY ". Mesh its inside with "
                         "Gmsh; or, if it is a plane body, convert it with 'meshio convert "
                         "--input-format %s --output-format gmsh22 %s OUT.msh'",
                         f->title, f->meshio, name);
    case MESH_IT:
        return pt_refuse(origin,
                         "this is %s, not a mesh. Mesh it with 'gmsh -2 %s -o OUT.msh', or with -3 "
                         "for a solid",
                         f->title, name);
    case UNPACK:
        return pt_refuse(origin, "this is %s; unpack it first", f->title);
    default:
        return pt_refuse(origin,
                         "this is %s, which meshio cannot convert. " ONLY
                         ". Export the mesh as an Abaqus or Nastran file",
                         f->title);
    }
}

pt_status pt_foreign_refuse(pt_mesh_input input) {
    const pt_origin origin = {input.path, 0};
    const format *known = identify(input);
    if (input.length == 0)
        return pt_refuse(origin, "the file is empty");
    if (known)
        return refuse_known(input.path, known);
    if (has_signature(input, HDF5))
        return pt_refuse(origin,
                         "this is an HDF5 file, such as MED, Exodus, CGNS or the data of an XDMF "
                         "file. " ONLY ". Convert it with 'meshio convert --input-format med "
                         "--output-format gmsh22 IN OUT.msh', naming its format in place of med");
    return pt_refuse(origin,
                     "this is no Gmsh mesh and no Abaqus file: it neither begins with $MeshFormat "
                     "nor has a *NODE line. " ONLY ". Convert another format with 'meshio convert "
                     "--output-format gmsh22 IN OUT.msh', or mesh a geometry with 'gmsh -2' or "
                     "'gmsh -3'");
}
