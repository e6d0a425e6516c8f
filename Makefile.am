ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir)/src -Isrc -include config.h
# No fused multiply-add but those written out, so that results do not depend on the optimiser.
AM_CFLAGS = -std=c11 -ffp-contract=off -fno-math-errno -fvisibility=hidden -Wall -Wextra \
    -Wno-missing-field-initializers -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes $(OPENMP_CFLAGS)

EXTRA_DIST = README.md CONTRIBUTING.md CITATION.cff quickstart docs plots build-aux/embed.sh \
    build-aux/install-packages.sh
EXTRA_PROGRAMS =
CLEANFILES = $(EXTRA_PROGRAMS)

include src/Makefile.am.inc
include convergence/Makefile.am.inc
include verif/Makefile.am.inc
include verif/fuzz/Makefile.am.inc
include bench/Makefile.am.inc

dist_man_MANS = docs/peritherm.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = build-aux/completion/peritherm
dist_doc_DATA = docs/tutorial.md docs/case-file.md docs/outputs.md docs/studies.md docs/library.md \
    docs/expressions.md docs/meshes.md docs/warnings.md docs/model.md docs/fracture.md docs/temperature.md \
    docs/verification.md docs/performance.md docs/tables.md
exampledir = $(docdir)/examples
dist_example_DATA = examples/own-law.c examples/own-model.c

# Tests and benchmarks find their cases and the program by these.
AM_CPPFLAGS += -DSOURCE_TREE='"$(abs_srcdir)"' -DPROGRAM='"$(abs_builddir)/src/peritherm$(EXEEXT)"'

.PHONY: print-lint-flags
print-lint-flags: $(BUILT_SOURCES)
	@echo -std=c11 -fopenmp -Isrc -Isrc/api -I$(abs_builddir)/src -include $(abs_builddir)/config.h $(CPPFLAGS) $(CHECK_CFLAGS) \
	    -DSOURCE_TREE='"."' -DPROGRAM='"peritherm"'

# The figures of the paper's examples, in paper-results/
EXTRA_DIST += examples/paper.sh
.PHONY: paper
paper: src/peritherm$(EXEEXT)
	$(MKDIR_P) paper-results
	cd paper-results && $(SHELL) '$(abs_srcdir)/examples/paper.sh' \
	    '$(abs_builddir)/src/peritherm$(EXEEXT)' '$(abs_srcdir)'
