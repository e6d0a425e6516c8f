library_sources += \
    src/models/gauss.c src/models/gauss.h \
    src/models/patch_test.c src/models/patch_test.h \
    src/models/reference.c src/models/reference.h \
    src/models/solid.c src/models/solid.h
