library_sources += src/solve/boomer.c src/solve/boomer.h src/solve/coarsen.c src/solve/coarsen.h \
    src/solve/counters.h src/solve/descent.c src/solve/descent.h src/solve/direct.c src/solve/direct.h \
    src/solve/galerkin.c src/solve/galerkin.h src/solve/integrator.c src/solve/integrator.h src/solve/level.c \
    src/solve/level.h src/solve/multigrid.c src/solve/multigrid.h src/solve/newton.c src/solve/newton.h \
    src/solve/share.c src/solve/share.h src/solve/sparse.c src/solve/sparse.h src/solve/sundials.c \
    src/solve/sundials.h src/solve/system.h src/solve/tolerances.h
