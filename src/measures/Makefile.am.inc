library_sources += \
    src/measures/crack_lines.c src/measures/crack_lines.h \
    src/measures/crack_surfaces.c src/measures/crack_surfaces.h \
    src/measures/errors.c src/measures/errors.h \
    src/measures/fields.c src/measures/fields.h \
    src/measures/intensity.c src/measures/intensity.h \
    src/measures/load_path.c src/measures/load_path.h \
    src/measures/samples.c src/measures/samples.h
