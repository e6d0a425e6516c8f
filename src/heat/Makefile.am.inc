library_sources += \
    src/heat/balance.c src/heat/balance.h \
    src/heat/conduction.c src/heat/conduction.h \
    src/heat/curve.c src/heat/curve.h \
    src/heat/enthalpy.c src/heat/enthalpy.h \
    src/heat/flow.c src/heat/flow.h \
    src/heat/heat.c src/heat/heat.h \
    src/heat/loads.c src/heat/loads.h \
    src/heat/parameters.h \
    src/heat/responses.c src/heat/responses.h \
    src/heat/scale.c src/heat/scale.h \
    src/heat/signal.c src/heat/signal.h \
    src/heat/steady.c \
    src/heat/stepper.h \
    src/heat/theta.c \
    src/heat/timeline.c src/heat/timeline.h \
    src/heat/transient.c
