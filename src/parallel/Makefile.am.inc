library_sources += \
    src/parallel/part.c src/parallel/part.h \
    src/parallel/team.c src/parallel/team.h
