library_sources += \
    src/weights/fit_rows.c src/weights/fit_rows.h \
    src/weights/grid_axis.c src/weights/grid_axis.h \
    src/weights/grid_surface.c src/weights/grid_surface.h \
    src/weights/grid_weights.c src/weights/grid_weights.h \
    src/weights/kernel.c src/weights/kernel.h \
    src/weights/list_fits.c src/weights/list_fits.h \
    src/weights/list_weights.c src/weights/list_weights.h \
    src/weights/material_points.c src/weights/material_points.h \
    src/weights/moment_fit.c src/weights/moment_fit.h \
    src/weights/patch.c src/weights/patch.h \
    src/weights/stencil.c src/weights/stencil.h
