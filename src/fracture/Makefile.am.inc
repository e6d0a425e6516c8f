library_sources += \
    src/fracture/criterion.c src/fracture/criterion.h \
    src/fracture/cutting.c src/fracture/cutting.h \
    src/fracture/failure.c src/fracture/failure.h \
    src/fracture/first_fronts.c src/fracture/first_fronts.h \
    src/fracture/front.c \
    src/fracture/front_watch.c src/fracture/front_watch.h \
    src/fracture/fronts.c src/fracture/fronts.h \
    src/fracture/grading.c src/fracture/grading.h \
    src/fracture/growth.c src/fracture/growth.h \
    src/fracture/nodal_stress.c src/fracture/nodal_stress.h \
    src/fracture/notches.c src/fracture/notches.h \
    src/fracture/nucleation.c src/fracture/nucleation.h \
    src/fracture/outline.c src/fracture/outline.h \
    src/fracture/parameters.h \
    src/fracture/plane.h \
    src/fracture/regular_fields.c src/fracture/regular_fields.h \
    src/fracture/stretch.c src/fracture/stretch.h \
    src/fracture/symmetry.c src/fracture/symmetry.h \
    src/fracture/weight_function.c src/fracture/weight_function.h
