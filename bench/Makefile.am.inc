# make bench runs them all; make bench BENCHMARKS=quench runs some.
EXTRA_PROGRAMS += bench/bench
bench_bench_SOURCES = bench/bench.h bench/main.c bench/assemble.c bench/cholmod_solver.c \
    bench/csr.c bench/csr.h bench/operator.c bench/quench.c bench/setup.c \
    bench/scaling.c bench/lammps.c bench/limits.c bench/ranks.c bench/shares.c \
    bench/release.c
bench_bench_LDADD = src/libcore.la

# The baseline gets the instruction sets that the operator has.
EXTRA_LTLIBRARIES =
if HAVE_AVX2
EXTRA_LTLIBRARIES += bench/libavx2.la
bench_libavx2_la_SOURCES = bench/csr.c
bench_libavx2_la_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
bench_bench_LDADD += bench/libavx2.la
endif
if HAVE_AVX512
EXTRA_LTLIBRARIES += bench/libavx512.la
bench_libavx512_la_SOURCES = bench/csr.c
bench_libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
bench_bench_LDADD += bench/libavx512.la
endif
CLEANFILES += $(EXTRA_LTLIBRARIES)

.PHONY: bench
bench: bench/bench$(EXEEXT) src/peritherm$(EXEEXT)
	@OPENBLAS_NUM_THREADS=1 BASELINE='$(BASELINE)' bench/bench$(EXEEXT) $(BENCHMARKS)
