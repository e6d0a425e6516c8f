library_sources += \
    src/elements/bending.c src/elements/bending.h \
    src/elements/classical.c src/elements/classical.h \
    src/elements/warping.h
