library_sources += \
    src/fracture/failure.c src/fracture/failure.h \
    src/fracture/grading.c src/fracture/grading.h \
    src/fracture/parameters.h \
    src/fracture/symmetry.c src/fracture/symmetry.h
