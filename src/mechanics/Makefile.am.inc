library_sources += \
    src/mechanics/bending.c src/mechanics/bending.h \
    src/mechanics/classical.c src/mechanics/classical.h \
    src/mechanics/dynamic.c \
    src/mechanics/equilibrium.c src/mechanics/equilibrium.h \
    src/mechanics/failure.c src/mechanics/failure.h \
    src/mechanics/grading.c src/mechanics/grading.h \
    src/mechanics/measures.c src/mechanics/measures.h \
    src/mechanics/mechanics.c src/mechanics/mechanics.h \
    src/mechanics/pieces.c src/mechanics/pieces.h \
    src/mechanics/quasi_static.c \
    src/mechanics/stability.c src/mechanics/stability.h \
    src/mechanics/steppers.h \
    src/mechanics/stiffness.c src/mechanics/stiffness.h \
    src/mechanics/supports.c src/mechanics/supports.h \
    src/mechanics/symmetry.c src/mechanics/symmetry.h \
    src/mechanics/warping.h \
    src/mechanics/watch.c \
    src/mechanics/window.c src/mechanics/window.h
