# Each folder includes only from those before it.
library_sources = \
    src/base/arena.c src/base/arena.h src/base/dense.c src/base/dense.h src/base/encoding.c \
    src/base/encoding.h src/base/expression.c src/base/expression.h src/base/files.c \
    src/base/files.h src/base/machine.c src/base/machine.h src/base/sets.h src/base/status.c \
    src/base/status.h src/base/text.c src/base/text.h src/base/types.h src/base/vector.c \
    src/base/vector.h \
    src/parallel/part.c src/parallel/part.h src/parallel/team.c src/parallel/team.h \
    src/mesh/build.h src/mesh/gmsh.c src/mesh/gmsh.h src/mesh/grid.c src/mesh/grid.h \
    src/mesh/import.c src/mesh/import.h src/mesh/locate.c src/mesh/mesh.c src/mesh/mesh.h \
    src/mesh/quadrature.c src/mesh/quadrature.h src/mesh/region.c src/mesh/region.h \
    src/mesh/scanner.c src/mesh/scanner.h src/mesh/shape.c src/mesh/shape.h src/mesh/split.c \
    src/mesh/split.h src/mesh/surface.c \
    src/matter/elasticity.c src/matter/elasticity.h src/matter/matter.c src/matter/matter.h \
    src/matter/morphing.c \
    src/bonds/backends.c src/bonds/backends.h src/bonds/bonds.c src/bonds/bonds.h \
    src/bonds/finite.h src/bonds/fit.c src/bonds/fit.h src/bonds/gauss.c src/bonds/gauss.h \
    src/bonds/grid.c src/bonds/grid.h src/bonds/grid_axis.c src/bonds/grid_axis.h \
    src/bonds/grid_operator.c src/bonds/grid_private.h src/bonds/grid_rows.c src/bonds/grid_rows.h \
    src/bonds/grid_surface.c src/bonds/grid_surface.h src/bonds/grid_weights.c \
    src/bonds/grid_weights.h src/bonds/jobs.h src/bonds/kernel.c src/bonds/kernel.h \
    src/bonds/kinship.c src/bonds/kinship.h src/bonds/lanes.h src/bonds/list.c src/bonds/list.h \
    src/bonds/list_fit.c src/bonds/list_private.h src/bonds/list_rows.c src/bonds/list_rows.h \
    src/bonds/patch.c src/bonds/patch.h src/bonds/precrack.c src/bonds/precrack.h \
    src/bonds/reference.c src/bonds/reference.h src/bonds/search.c src/bonds/search.h \
    src/bonds/sites.c src/bonds/sites.h src/bonds/solid.c src/bonds/solid.h src/bonds/stencil.c \
    src/bonds/stencil.h \
    src/damage/conductivity.c src/damage/conductivity.h src/damage/cracks.c src/damage/cracks.h \
    src/damage/cut_edges.c src/damage/cut_edges.h src/damage/damage.c src/damage/damage.h \
    src/damage/law.c src/damage/law.h src/damage/law_directional.c src/damage/law_none.c \
    src/damage/law_scalar.c src/damage/law_sealed.c src/damage/law_threshold.c src/damage/sides.c \
    src/damage/sides.h \
    src/case/case.c src/case/case.h src/case/conditions.c src/case/controls.c src/case/ini.c \
    src/case/ini.h src/case/material_section.c src/case/mesh_section.c src/case/model_section.c \
    src/case/overrides.c src/case/overrides.h src/case/reader.c src/case/reader.h \
    src/case/schema.c src/case/schema.h src/case/sections.h \
    src/solve/coarsen.c src/solve/coarsen.h src/solve/counters.h src/solve/direct.c \
    src/solve/direct.h src/solve/galerkin.c src/solve/galerkin.h src/solve/integrator.c \
    src/solve/integrator.h src/solve/level.c src/solve/level.h src/solve/multigrid.c \
    src/solve/multigrid.h src/solve/newton.c src/solve/newton.h src/solve/share.c \
    src/solve/share.h src/solve/sparse.c src/solve/sparse.h src/solve/sundials.c \
    src/solve/sundials.h src/solve/system.h \
    src/heat/balance.c src/heat/balance.h src/heat/conduction.c src/heat/conduction.h \
    src/heat/heat.c src/heat/heat.h src/heat/loads.c src/heat/loads.h src/heat/steady.c \
    src/heat/stepper.h src/heat/theta.c src/heat/transient.c \
    src/mechanics/classical.c src/mechanics/classical.h src/mechanics/dynamic.c \
    src/mechanics/equilibrium.c src/mechanics/equilibrium.h src/mechanics/failure.c \
    src/mechanics/failure.h src/mechanics/measures.c src/mechanics/measures.h \
    src/mechanics/mechanics.c src/mechanics/mechanics.h src/mechanics/pieces.c \
    src/mechanics/pieces.h src/mechanics/quasi_static.c src/mechanics/steppers.h \
    src/mechanics/stiffness.c src/mechanics/stiffness.h src/mechanics/supports.c \
    src/mechanics/supports.h src/mechanics/window.c src/mechanics/window.h \
    src/simulation/body.c src/simulation/body.h src/simulation/bonding.c src/simulation/bonding.h \
    src/simulation/calibration.c src/simulation/calibration.h src/simulation/errors.c \
    src/simulation/errors.h src/simulation/fields.c src/simulation/fields.h \
    src/simulation/intensity.c src/simulation/intensity.h src/simulation/memory.c \
    src/simulation/memory.h src/simulation/simulation.c src/simulation/simulation.h \
    src/io/checkpoint.c src/io/checkpoint.h src/io/crack_report.c src/io/crack_report.h \
    src/io/figures.c src/io/figures.h src/io/folder.c src/io/folder.h src/io/gnuplot.c \
    src/io/gnuplot.h src/io/history.c src/io/history.h src/io/json.c src/io/json.h src/io/maps.c \
    src/io/maps.h src/io/recorder.c src/io/recorder.h src/io/resources.c src/io/resources.h \
    src/io/summary.c src/io/summary.h src/io/table.c src/io/table.h src/io/tape.c src/io/tape.h \
    src/io/vtu.c src/io/vtu.h \
    src/study/charts.c src/study/charts.h src/study/orders.c src/study/orders.h src/study/rates.c \
    src/study/rates.h src/study/sweep.c src/study/sweep.h src/study/tables.c src/study/tables.h \
    src/api/callbacks.c src/api/callbacks.h src/api/peritherm.c src/api/peritherm.h

embedded = \
    examples/cruciform-combined.ini examples/cruciform-mechanical.ini \
    examples/cruciform-thermal.ini examples/cruciform.geo examples/cruciform.msh \
    examples/kalthoff.ini examples/plate.ini examples/quench-3d.ini examples/quench.ini \
    examples/thermal-shock.ini examples/two-cracks.ini plots/style.gp plots/field.gp \
    plots/history.gp plots/sweep.gp

noinst_LTLIBRARIES = src/libcore.la
src_libcore_la_SOURCES = $(library_sources)
nodist_src_libcore_la_SOURCES = src/io/embedded.c
src_libcore_la_LIBADD =

# The vector loops again, for each wider instruction set.
vector_sources = src/bonds/grid_rows.c src/bonds/list_rows.c
if HAVE_AVX2
noinst_LTLIBRARIES += src/libavx2.la
src_libavx2_la_SOURCES = $(vector_sources)
src_libavx2_la_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
src_libcore_la_LIBADD += src/libavx2.la
endif
if HAVE_AVX512
noinst_LTLIBRARIES += src/libavx512.la
src_libavx512_la_SOURCES = $(vector_sources)
src_libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
src_libcore_la_LIBADD += src/libavx512.la
endif

# The shared library exports only what peritherm.h declares.
lib_LTLIBRARIES = src/api/libperitherm.la
src_api_libperitherm_la_SOURCES =
src_api_libperitherm_la_LIBADD = src/libcore.la
src_api_libperitherm_la_LDFLAGS = -version-info 0:0:0 -no-undefined -export-symbols-regex '^peritherm_'
include_HEADERS = src/api/peritherm.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = src/api/peritherm.pc

bin_PROGRAMS = src/peritherm
src_peritherm_LDADD = src/libcore.la
src_peritherm_SOURCES = \
    src/cli/check.c src/cli/commands.h src/cli/example.c src/cli/main.c src/cli/options.c \
    src/cli/options.h src/cli/plot.c src/cli/progress.c src/cli/progress.h src/cli/run.c \
    src/cli/signals.c src/cli/signals.h src/cli/sweep.c

EXTRA_DIST += $(embedded)
CLEANFILES += src/io/embedded.c
src/io/embedded.c: $(embedded) build-aux/embed.sh Makefile
	$(AM_V_GEN)$(MKDIR_P) src/io && \
	    $(SHELL) $(srcdir)/build-aux/embed.sh $(srcdir) $(embedded) > $@.part && mv $@.part $@
