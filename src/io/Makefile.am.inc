library_sources += \
    src/io/archive.c src/io/archive.h \
    src/io/base64.c src/io/base64.h \
    src/io/checkpoint.c src/io/checkpoint.h \
    src/io/claim.c src/io/claim.h \
    src/io/crack_report.c src/io/crack_report.h \
    src/io/difference.c src/io/difference.h \
    src/io/gnuplot.c src/io/gnuplot.h \
    src/io/history.c src/io/history.h \
    src/io/journal.c src/io/journal.h \
    src/io/json.c src/io/json.h \
    src/io/ledger.c src/io/ledger.h \
    src/io/lock.c src/io/lock.h \
    src/io/names.c src/io/names.h \
    src/io/picture.c src/io/picture.h \
    src/io/recognise.c src/io/recognise.h \
    src/io/resources.c src/io/resources.h \
    src/io/revisions.c src/io/revisions.h \
    src/io/script.c src/io/script.h \
    src/io/summary.c src/io/summary.h \
    src/io/summary_read.c \
    src/io/table.c src/io/table.h \
    src/io/vtu.c src/io/vtu.h
