# make bench runs them all; make bench BENCHMARKS=quench runs some.
EXTRA_PROGRAMS += bench/bench
bench_bench_SOURCES = bench/bench.h bench/main.c bench/assemble.c bench/cholmod_solver.c \
    bench/operator.c bench/quench.c bench/setup.c \
    bench/scaling.c bench/lammps.c bench/limits.c bench/ranks.c
bench_bench_LDADD = src/libcore.la

.PHONY: bench
bench: bench/bench$(EXEEXT) src/peritherm$(EXEEXT)
	@OPENBLAS_NUM_THREADS=1 bench/bench$(EXEEXT) $(BENCHMARKS)
