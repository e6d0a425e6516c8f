# Each folder includes only from those before it.
library_sources =
include src/base/Makefile.am.inc
include src/parallel/Makefile.am.inc
include src/mesh/Makefile.am.inc
include src/materials/Makefile.am.inc
include src/weights/Makefile.am.inc
include src/bonds/Makefile.am.inc
include src/precracks/Makefile.am.inc
include src/models/Makefile.am.inc
include src/contact/Makefile.am.inc
include src/loading/Makefile.am.inc
include src/damage/Makefile.am.inc
include src/solve/Makefile.am.inc
include src/elements/Makefile.am.inc
include src/fracture/Makefile.am.inc
include src/heat/Makefile.am.inc
include src/mechanics/Makefile.am.inc
include src/case/Makefile.am.inc
include src/body/Makefile.am.inc
include src/simulation/Makefile.am.inc
include src/measures/Makefile.am.inc
include src/io/Makefile.am.inc
include src/figures/Makefile.am.inc
include src/results/Makefile.am.inc
include src/study/Makefile.am.inc
include src/api/Makefile.am.inc

examples = \
    examples/cruciform-combined.ini examples/cruciform-mechanical.ini \
    examples/cruciform-thermal.ini examples/cruciform.geo examples/cruciform.msh \
    examples/kalthoff.ini examples/plate.ini examples/quench-3d.ini examples/quench.ini \
    examples/thermal-shock.ini examples/two-cracks.ini examples/glass-strip.ini \
    examples/rethore.ini examples/rethore.geo examples/rethore.msh examples/pellet.ini examples/quenched-disc.ini \
    examples/quenched-disc.geo examples/quenched-disc.msh
embedded = $(examples) plots/style.gp plots/field.gp \
    plots/frame.gp plots/colours.gp plots/deformed.gp plots/view.gp plots/history.gp plots/chart.gp \
    plots/grid.gp plots/panels.gp plots/paths.gp src/results/report.css

noinst_LTLIBRARIES = src/libcore.la
src_libcore_la_SOURCES = $(library_sources)
nodist_src_libcore_la_SOURCES = src/io/embedded.c
src_libcore_la_LIBADD =

# The vector loops again, for each wider instruction set.
vector_sources = src/bonds/grid_rows.c src/bonds/list_rows.c src/weights/fit_rows.c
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
src_api_libperitherm_la_LDFLAGS = -version-info 1:0:1 -no-undefined -export-symbols-regex '^peritherm_'
include_HEADERS = src/api/peritherm.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = src/api/peritherm.pc

bin_PROGRAMS = src/peritherm
src_peritherm_LDADD = src/libcore.la
include src/cli/Makefile.am.inc

EXTRA_DIST += $(embedded)
CLEANFILES += src/io/embedded.c
src/io/embedded.c: $(embedded) build-aux/embed.sh Makefile
	$(AM_V_GEN)$(MKDIR_P) src/io && \
	    $(SHELL) $(srcdir)/build-aux/embed.sh $(srcdir) $(embedded) > $@.part && mv $@.part $@

# Each file of theories/ is compiled with the table of models, so a new one needs no line here.
EXTRA_DIST += src/models/theories
BUILT_SOURCES = src/models/theories.h
CLEANFILES += src/models/theories.h
src/models/model.lo: src/models/theories.h
src/models/theories.h: $(srcdir)/src/models/theories $(srcdir)/src/models/model.c
	$(AM_V_GEN)$(MKDIR_P) src/models && (cd $(srcdir)/src && ls models/theories/*.h) | \
	    sed 's/.*/#include "&"/' > $@.part && mv $@.part $@
