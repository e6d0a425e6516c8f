library_sources += \
    src/mechanics/dynamic.c \
    src/mechanics/equilibrium.c src/mechanics/equilibrium.h \
    src/mechanics/local_dilatation.c src/mechanics/local_dilatation.h \
    src/mechanics/local_solve.c src/mechanics/local_solve.h \
    src/mechanics/measures.c src/mechanics/measures.h \
    src/mechanics/mechanics.c src/mechanics/mechanics.h \
    src/mechanics/pair_operator.c src/mechanics/pair_operator.h \
    src/mechanics/parameters.h \
    src/mechanics/pieces.c src/mechanics/pieces.h \
    src/mechanics/quasi_static.c \
    src/mechanics/stability.c src/mechanics/stability.h \
    src/mechanics/steppers.h \
    src/mechanics/stiffness.c src/mechanics/stiffness.h \
    src/mechanics/watch.c
