library_sources += \
    src/contact/contact.c src/contact/contact.h \
    src/contact/crossings.c src/contact/crossings.h \
    src/contact/patches.c src/contact/patches.h \
    src/contact/springs.c src/contact/springs.h
