library_sources += \
    src/measures/crack_lines.c src/measures/crack_lines.h \
    src/measures/errors.c src/measures/errors.h \
    src/measures/fields.c src/measures/fields.h \
    src/measures/intensity.c src/measures/intensity.h
