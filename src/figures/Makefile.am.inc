library_sources += \
    src/figures/album.c src/figures/album.h \
    src/figures/camera.c src/figures/camera.h \
    src/figures/canvas.c src/figures/canvas.h \
    src/figures/chart.c src/figures/chart.h \
    src/figures/figures.c src/figures/figures.h \
    src/figures/histories.c src/figures/histories.h \
    src/figures/labels.c src/figures/labels.h \
    src/figures/load_curves.c src/figures/load_curves.h \
    src/figures/maps.c src/figures/maps.h \
    src/figures/movie.c src/figures/movie.h \
    src/figures/noise.c src/figures/noise.h \
    src/figures/profiles.c src/figures/profiles.h \
    src/figures/raster.c src/figures/raster.h \
    src/figures/scene.c src/figures/scene.h \
    src/figures/shown.c src/figures/shown.h \
    src/figures/view_cracks.c \
    src/figures/view_deformed.c \
    src/figures/views.h
