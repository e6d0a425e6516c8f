library_sources += \
    src/api/callbacks.c src/api/callbacks.h \
    src/api/peritherm.c src/api/peritherm.h
