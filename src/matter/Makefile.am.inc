library_sources += \
    src/matter/elasticity.c src/matter/elasticity.h \
    src/matter/matter.c src/matter/matter.h \
    src/matter/morphing.c
