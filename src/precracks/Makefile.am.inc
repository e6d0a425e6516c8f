library_sources += \
    src/precracks/piece.c src/precracks/piece.h \
    src/precracks/precrack.c src/precracks/precrack.h \
    src/precracks/review.c
