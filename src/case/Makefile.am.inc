library_sources += \
    src/case/case.c src/case/case.h \
    src/case/conditions.c \
    src/case/conflicts.c src/case/conflicts.h \
    src/case/controls.c \
    src/case/effects.c src/case/effects.h \
    src/case/formula_names.c src/case/formula_names.h \
    src/case/ini.c src/case/ini.h \
    src/case/key_table.c \
    src/case/keys.c src/case/keys.h \
    src/case/magnitudes.c \
    src/case/material_section.c \
    src/case/mesh_section.c \
    src/case/model_section.c \
    src/case/needs.c src/case/needs.h \
    src/case/overrides.c src/case/overrides.h \
    src/case/properties.c src/case/properties.h \
    src/case/reader.c src/case/reader.h \
    src/case/schema.c src/case/schema.h \
    src/case/sections.h \
    src/case/slips.c src/case/slips.h \
    src/case/solid_keys.c \
    src/case/table_section.c \
    src/case/unused.c src/case/unused.h
