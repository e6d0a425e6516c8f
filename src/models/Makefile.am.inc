library_sources += \
    src/models/backend.h \
    src/models/gauss.c src/models/gauss.h \
    src/models/general_backend.c \
    src/models/gradient_fit.c src/models/gradient_fit.h \
    src/models/kinematics.c src/models/kinematics.h \
    src/models/model.c src/models/model.h \
    src/models/pairwise.c \
    src/models/patch_test.c src/models/patch_test.h \
    src/models/solid.c src/models/solid.h \
    src/models/terms.c src/models/terms.h \
    src/models/thin.c src/models/thin.h \
    src/models/vector_backend.c
