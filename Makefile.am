ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir)/src -Isrc -include config.h
# No fused multiply-add but those written out, so that results do not depend on the optimiser.
AM_CFLAGS = -std=c11 -ffp-contract=off -fno-math-errno -fvisibility=hidden -Wall -Wextra \
    -Wno-missing-field-initializers -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes $(OPENMP_CFLAGS)

EXTRA_DIST = quickstart build-aux/embed.sh build-aux/install-packages.sh
EXTRA_PROGRAMS =
CLEANFILES = $(EXTRA_PROGRAMS)

include src/Makefile.am.inc
include python/Makefile.am.inc
include convergence/Makefile.am.inc
include verif/Makefile.am.inc
include verif/fuzz/Makefile.am.inc
include bench/Makefile.am.inc

dist_man_MANS = docs/peritherm.1 docs/peritherm.5
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = build-aux/completion/peritherm
# The manual is installed in the layout of the source, so that its links hold.
nobase_dist_doc_DATA = \
    README.md CONTRIBUTING.md CITATION.cff COPYING docs/tutorial.md docs/gallery.md docs/case-file.md \
    docs/outputs.md docs/reports.md docs/studies.md docs/library.md docs/python.md docs/expressions.md \
    docs/meshes.md docs/warnings.md docs/model.md docs/fracture.md docs/temperature.md \
    docs/verification.md docs/performance.md docs/tables.md docs/figures/criteria.png \
    docs/figures/laws.png docs/figures/quench.png docs/figures/comparison.png \
    docs/gallery/cruciform-combined.png docs/gallery/cruciform-mechanical.png \
    docs/gallery/cruciform-thermal.png docs/gallery/glass-strip.png docs/gallery/kalthoff.png \
    docs/gallery/pellet.png docs/gallery/plate.png docs/gallery/quench.png docs/gallery/quench-3d.png \
    docs/gallery/quenched-disc.png docs/gallery/rethore.png docs/gallery/thermal-shock.png \
    docs/gallery/two-cracks.png examples/own-law.c examples/own-model.c src/api/peritherm.h $(examples) \
    $(study_files)

# Tests and benchmarks find their cases and the program by these.
AM_CPPFLAGS += -DSOURCE_TREE='"$(abs_srcdir)"' -DPROGRAM='"$(abs_builddir)/src/peritherm$(EXEEXT)"'

.PHONY: print-lint-flags
print-lint-flags: $(BUILT_SOURCES)
	@echo -std=c11 -fopenmp -Isrc -Isrc/api -I$(abs_builddir)/src -include $(abs_builddir)/config.h $(CPPFLAGS) $(CHECK_CFLAGS) \
	    -DSOURCE_TREE='"."' -DPROGRAM='"peritherm"'

# The figures of the paper's examples, in paper-results/
EXTRA_DIST += examples/paper.sh plots/plate.gp plots/quench.gp plots/two-cracks.gp
.PHONY: paper
paper: src/peritherm$(EXEEXT)
	$(MKDIR_P) paper-results
	cd paper-results && $(SHELL) '$(abs_srcdir)/examples/paper.sh' \
	    '$(abs_builddir)/src/peritherm$(EXEEXT)' '$(abs_srcdir)'

# Runs the examples in gallery-results/, and renews the pictures of the manual's gallery.
EXTRA_DIST += examples/gallery.sh
.PHONY: gallery
gallery: src/peritherm$(EXEEXT)
	$(MKDIR_P) gallery-results
	cd gallery-results && $(SHELL) '$(abs_srcdir)/examples/gallery.sh' \
	    '$(abs_builddir)/src/peritherm$(EXEEXT)' '$(abs_srcdir)'
