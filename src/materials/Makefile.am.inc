library_sources += \
    src/materials/anisotropy.c src/materials/anisotropy.h \
    src/materials/dependence.c src/materials/dependence.h \
    src/materials/elasticity.c src/materials/elasticity.h \
    src/materials/factors.c src/materials/factors.h \
    src/materials/material_map.c src/materials/material_map.h \
    src/materials/morphing.c
