library_sources += \
    src/study/charts.c src/study/charts.h \
    src/study/comparisons.c src/study/comparisons.h \
    src/study/digest.c src/study/digest.h \
    src/study/findings.c src/study/findings.h \
    src/study/orders.c src/study/orders.h \
    src/study/rates.c src/study/rates.h \
    src/study/sweep.c src/study/sweep.h \
    src/study/tables.c src/study/tables.h
