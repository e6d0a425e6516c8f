library_sources += \
    src/body/body.c src/body/body.h \
    src/body/bonding.c src/body/bonding.h \
    src/body/calibration.c src/body/calibration.h \
    src/body/layers.c src/body/layers.h \
    src/body/memory.c src/body/memory.h \
    src/body/narrow.c src/body/narrow.h \
    src/body/parameters.c src/body/parameters.h \
    src/body/placement.c src/body/placement.h
