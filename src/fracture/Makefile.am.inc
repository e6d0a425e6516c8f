library_sources += \
    src/fracture/criterion.c src/fracture/criterion.h \
    src/fracture/failure.c src/fracture/failure.h \
    src/fracture/grading.c src/fracture/grading.h \
    src/fracture/parameters.h \
    src/fracture/stretch.c src/fracture/stretch.h \
    src/fracture/symmetry.c src/fracture/symmetry.h
