library_sources += \
    src/mesh/box_tree.c src/mesh/box_tree.h \
    src/mesh/build.h \
    src/mesh/coverage.c src/mesh/coverage.h \
    src/mesh/gmsh.c src/mesh/gmsh.h \
    src/mesh/grid.c src/mesh/grid.h \
    src/mesh/groups.c src/mesh/groups.h \
    src/mesh/import.c src/mesh/import.h \
    src/mesh/joint_warnings.c \
    src/mesh/joints.c src/mesh/joints.h \
    src/mesh/locate.c \
    src/mesh/mesh.c src/mesh/mesh.h \
    src/mesh/quadrature.c src/mesh/quadrature.h \
    src/mesh/region.c src/mesh/region.h \
    src/mesh/scanner.c src/mesh/scanner.h \
    src/mesh/shape.c src/mesh/shape.h \
    src/mesh/split.c src/mesh/split.h \
    src/mesh/surface.c
