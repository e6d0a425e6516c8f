ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(srcdir)/src -include config.h
# No fused multiply-add but those written out, so that results do not depend on the optimiser.
AM_CFLAGS = -std=c11 -ffp-contract=off -fno-math-errno -Wall -Wextra -Wshadow -Wconversion \
    -Wstrict-prototypes -Wmissing-prototypes $(OPENMP_CFLAGS)

EXTRA_DIST = README.md docs build-aux/embed.sh
CLEANFILES =

include src/Makefile.am.inc
