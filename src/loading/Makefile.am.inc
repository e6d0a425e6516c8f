library_sources += \
    src/loading/boundary.h \
    src/loading/schedule.c src/loading/schedule.h \
    src/loading/supports.c src/loading/supports.h \
    src/loading/surface_loads.c src/loading/surface_loads.h
