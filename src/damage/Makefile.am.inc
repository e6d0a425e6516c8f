library_sources += \
    src/damage/closure.c src/damage/closure.h \
    src/damage/conductivity.c src/damage/conductivity.h \
    src/damage/cracks.c src/damage/cracks.h \
    src/damage/cut_edges.c src/damage/cut_edges.h \
    src/damage/cut_paths.c src/damage/cut_paths.h \
    src/damage/damage.c src/damage/damage.h \
    src/damage/debris.c src/damage/debris.h \
    src/damage/gaps.c src/damage/gaps.h \
    src/damage/interfaces.c src/damage/interfaces.h \
    src/damage/law.c src/damage/law.h \
    src/damage/law_directional.c \
    src/damage/law_none.c \
    src/damage/law_scalar.c \
    src/damage/law_sealed.c \
    src/damage/law_threshold.c \
    src/damage/overlap.c src/damage/overlap.h \
    src/damage/sheets.c src/damage/sheets.h \
    src/damage/sides.c src/damage/sides.h \
    src/damage/slits.c src/damage/slits.h
