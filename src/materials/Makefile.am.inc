library_sources += \
    src/materials/elasticity.c src/materials/elasticity.h \
    src/materials/material_map.c src/materials/material_map.h \
    src/materials/morphing.c
