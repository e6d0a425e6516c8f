library_sources += \
    src/parallel/communicator.c src/parallel/communicator.h \
    src/parallel/part.c src/parallel/part.h
