library_sources += \
    src/simulation/crack_watch.c src/simulation/crack_watch.h \
    src/simulation/heat_watch.c src/simulation/heat_watch.h \
    src/simulation/missed.c src/simulation/missed.h \
    src/simulation/peaks.c src/simulation/peaks.h \
    src/simulation/simulation.c src/simulation/simulation.h
