# make fuzz runs each reader under libFuzzer and the sanitizers, in a build of its own. It needs the
# packages clang and libclang-rt-dev. A finding stays in fuzz-build/ as a file crash-*.
FUZZ_SECONDS = 600
fuzzers = verif/fuzz/case verif/fuzz/mesh verif/fuzz/checkpoint verif/fuzz/table
EXTRA_PROGRAMS += verif/fuzz/case verif/fuzz/mesh verif/fuzz/checkpoint verif/fuzz/table
verif_fuzz_case_SOURCES = verif/fuzz/case.c verif/fuzz/fuzz.h
verif_fuzz_case_LDADD = src/libcore.la
verif_fuzz_case_LDFLAGS = -XCClinker -fsanitize=fuzzer
verif_fuzz_mesh_LDADD = src/libcore.la
verif_fuzz_mesh_LDFLAGS = $(verif_fuzz_case_LDFLAGS)
verif_fuzz_checkpoint_LDADD = src/libcore.la
verif_fuzz_checkpoint_LDFLAGS = $(verif_fuzz_case_LDFLAGS)
verif_fuzz_table_LDADD = src/libcore.la
verif_fuzz_table_LDFLAGS = $(verif_fuzz_case_LDFLAGS)
EXTRA_DIST += verif/fuzz/run.sh

.PHONY: fuzz
fuzz:
	$(MKDIR_P) fuzz-build
	cd fuzz-build && { test -f Makefile || '$(abs_srcdir)/configure' --quiet --without-mpi \
	    --disable-openmp CC=clang \
	    CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'; }
	$(MAKE) -C fuzz-build $(fuzzers)
	cd fuzz-build && $(SHELL) '$(abs_srcdir)/verif/fuzz/run.sh' '$(abs_srcdir)' $(FUZZ_SECONDS)
