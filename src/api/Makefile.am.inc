library_sources += \
    src/api/callbacks.c src/api/callbacks.h \
    src/api/own_model.c src/api/own_model.h \
    src/api/peritherm.c src/api/peritherm.h
