AC_PREREQ([2.69])
AC_INIT([peritherm], [0.2.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])
AC_REQUIRE_AUX_FILE([tap-driver.sh])

: "${CFLAGS=-O3 -g}"
AC_PROG_CC
AC_PROG_AWK
AM_PROG_AR
LT_INIT([disable-static])
AC_OPENMP
AC_DEFINE([_XOPEN_SOURCE], [700], [POSIX.1-2008 on top of C11.])
AC_DEFINE([_DARWIN_C_SOURCE], [1], [On macOS, keeps what _XOPEN_SOURCE would hide, such as _SC_PHYS_PAGES.])

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing (package pkg-config)])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [PT_MISSING([pkg-config], [pkg-config])])
AC_SEARCH_LIBS([erfc], [m])
PT_MODULE([GSL], [gsl], [libgsl-dev])
PT_MODULE([INIH], [inih], [libinih-dev])
PT_MODULE([MUPARSER], [muparser], [libmuparser-dev])
PT_MODULE([CJSON], [libcjson], [libcjson-dev])
PT_MODULE([ZLIB], [zlib], [zlib1g-dev])
PT_ICONV
PT_MPI_FLAGS
PT_SUNDIALS
PT_CHOLMOD
PT_MPI
PT_METIS
PT_HYPRE
PT_PYTHON
PT_REPORT_MISSING

PKG_CHECK_MODULES([CHECK], [check], [pt_check=yes], [pt_check="no (package check)"])
AM_CONDITIONAL([HAVE_CHECK], [test "$pt_check" = yes])
AC_CHECK_PROG([pt_gnuplot], [gnuplot], [yes], [no (package gnuplot-nox)])

pt_kernels=portable
PT_INSTRUCTIONS([AVX2], [-mavx2 -mfma], [volatile __m256d a = _mm256_fmadd_pd(a, a, a)])
PT_INSTRUCTIONS([AVX512], [-mavx512f -mavx512dq], [volatile __m512d a = _mm512_fmadd_pd(a, a, a)])
PT_CLONES

AC_CONFIG_FILES([Makefile src/api/peritherm.pc])
AC_OUTPUT

AS_IF([test -n "$OPENMP_CFLAGS"], [pt_threads=OpenMP], [pt_threads="no (with clang: package libomp-dev)"])
AC_MSG_NOTICE([peritherm $PACKAGE_VERSION
  compiler       $CC $CFLAGS
  SUNDIALS       $pt_sundials
  bond kernels   $pt_kernels
  threads        $pt_threads
  MPI            $pt_mpi
  METIS          $pt_metis
  hypre          $pt_hypre
  Python         $pt_python
  figures        $pt_gnuplot
  make check     $pt_check])
