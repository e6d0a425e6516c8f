library_sources += \
    src/bonds/backends.c src/bonds/backends.h \
    src/bonds/bonds.c src/bonds/bonds.h \
    src/bonds/finite.h \
    src/bonds/fit.c src/bonds/fit.h \
    src/bonds/gauss.c src/bonds/gauss.h \
    src/bonds/grid.c src/bonds/grid.h \
    src/bonds/grid_axis.c src/bonds/grid_axis.h \
    src/bonds/grid_operator.c \
    src/bonds/grid_private.h \
    src/bonds/grid_rows.c src/bonds/grid_rows.h \
    src/bonds/grid_surface.c src/bonds/grid_surface.h \
    src/bonds/grid_weights.c src/bonds/grid_weights.h \
    src/bonds/jobs.h \
    src/bonds/kernel.c src/bonds/kernel.h \
    src/bonds/kinship.c src/bonds/kinship.h \
    src/bonds/lanes.h \
    src/bonds/layers.c src/bonds/layers.h \
    src/bonds/list.c src/bonds/list.h \
    src/bonds/list_fit.c \
    src/bonds/list_private.h \
    src/bonds/list_rows.c src/bonds/list_rows.h \
    src/bonds/patch.c src/bonds/patch.h \
    src/bonds/patch_test.c src/bonds/patch_test.h \
    src/bonds/precrack.c src/bonds/precrack.h \
    src/bonds/reference.c src/bonds/reference.h \
    src/bonds/search.c src/bonds/search.h \
    src/bonds/sites.c src/bonds/sites.h \
    src/bonds/solid.c src/bonds/solid.h \
    src/bonds/stencil.c src/bonds/stencil.h
