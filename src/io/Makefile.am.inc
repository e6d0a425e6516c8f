library_sources += \
    src/io/checkpoint.c src/io/checkpoint.h \
    src/io/crack_report.c src/io/crack_report.h \
    src/io/figures.c src/io/figures.h \
    src/io/folder.c src/io/folder.h \
    src/io/gnuplot.c src/io/gnuplot.h \
    src/io/history.c src/io/history.h \
    src/io/json.c src/io/json.h \
    src/io/maps.c src/io/maps.h \
    src/io/recorder.c src/io/recorder.h \
    src/io/resources.c src/io/resources.h \
    src/io/summary.c src/io/summary.h \
    src/io/table.c src/io/table.h \
    src/io/tape.c src/io/tape.h \
    src/io/vtu.c src/io/vtu.h
