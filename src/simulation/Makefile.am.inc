library_sources += \
    src/simulation/body.c src/simulation/body.h \
    src/simulation/bonding.c src/simulation/bonding.h \
    src/simulation/calibration.c src/simulation/calibration.h \
    src/simulation/crack_watch.c src/simulation/crack_watch.h \
    src/simulation/errors.c src/simulation/errors.h \
    src/simulation/fields.c src/simulation/fields.h \
    src/simulation/heat_watch.c src/simulation/heat_watch.h \
    src/simulation/intensity.c src/simulation/intensity.h \
    src/simulation/memory.c src/simulation/memory.h \
    src/simulation/missed.c src/simulation/missed.h \
    src/simulation/narrow.c src/simulation/narrow.h \
    src/simulation/peaks.c src/simulation/peaks.h \
    src/simulation/placement.c src/simulation/placement.h \
    src/simulation/simulation.c src/simulation/simulation.h
