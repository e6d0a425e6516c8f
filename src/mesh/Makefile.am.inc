library_sources += \
    src/mesh/abaqus.c src/mesh/abaqus.h \
    src/mesh/abaqus_types.c src/mesh/abaqus_types.h \
    src/mesh/box_tree.c src/mesh/box_tree.h \
    src/mesh/boxes.c src/mesh/boxes.h \
    src/mesh/build.h \
    src/mesh/cards.c src/mesh/cards.h \
    src/mesh/coverage.c src/mesh/coverage.h \
    src/mesh/deck.c src/mesh/deck.h \
    src/mesh/file.c src/mesh/file.h \
    src/mesh/foreign.c src/mesh/foreign.h \
    src/mesh/gmsh.c src/mesh/gmsh.h \
    src/mesh/grid.c src/mesh/grid.h \
    src/mesh/groups.c src/mesh/groups.h \
    src/mesh/import.c src/mesh/import.h \
    src/mesh/joint_warnings.c \
    src/mesh/joints.c src/mesh/joints.h \
    src/mesh/locate.c \
    src/mesh/mesh.c src/mesh/mesh.h \
    src/mesh/naming.c src/mesh/naming.h \
    src/mesh/partition.c src/mesh/partition.h \
    src/mesh/quadrature.c src/mesh/quadrature.h \
    src/mesh/region.c src/mesh/region.h \
    src/mesh/scanner.c src/mesh/scanner.h \
    src/mesh/shape.c src/mesh/shape.h \
    src/mesh/split.c src/mesh/split.h \
    src/mesh/surface.c
