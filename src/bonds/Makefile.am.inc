library_sources += \
    src/bonds/bonds.c src/bonds/bonds.h \
    src/bonds/family_overlap.c src/bonds/family_overlap.h \
    src/bonds/finite.h \
    src/bonds/grid.c src/bonds/grid.h \
    src/bonds/grid_operator.c \
    src/bonds/grid_private.h \
    src/bonds/grid_rows.c src/bonds/grid_rows.h \
    src/bonds/jobs.h \
    src/bonds/list.c src/bonds/list.h \
    src/bonds/list_rows.c src/bonds/list_rows.h \
    src/bonds/search.c src/bonds/search.h \
    src/bonds/vector_loops.c src/bonds/vector_loops.h
