library_sources += \
    src/results/animation.c src/results/animation.h \
    src/results/facts.c src/results/facts.h \
    src/results/folder.c src/results/folder.h \
    src/results/html.c src/results/html.h \
    src/results/recorder.c src/results/recorder.h \
    src/results/report.c src/results/report.h
