# PT_MISSING(WHAT, DEBIAN-PACKAGE): notes a missing dependency; PT_REPORT_MISSING names them all.
AC_DEFUN([PT_MISSING], [
  pt_missing="$pt_missing
  $1 (package $2)"
  pt_packages="$pt_packages $2"])

AC_DEFUN([PT_REPORT_MISSING], [
  AS_IF([test -n "$pt_missing"], [AC_MSG_ERROR([these are missing:$pt_missing
On Debian or Ubuntu: apt-get install$pt_packages])])])

# PT_MODULE(PREFIX, PKG-CONFIG-MODULE, DEBIAN-PACKAGE)
AC_DEFUN([PT_MODULE], [
  PKG_CHECK_MODULES([$1], [$2],
    [CPPFLAGS="$CPPFLAGS $$1_CFLAGS" LIBS="$$1_LIBS $LIBS"], [PT_MISSING([$2], [$3])])])

# PT_LINKS(LIBRARIES, HEADER, STATEMENT, IF-SO, IF-NOT): keeps the libraries if the statement links.
AC_DEFUN([PT_LINKS], [
  pt_saved_libs=$LIBS
  LIBS="$1 $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$2>]], [[$3]])], [$4], [LIBS=$pt_saved_libs; $5])])

# glibc and musl have iconv in them; macOS and some BSDs have a library.
AC_DEFUN([PT_ICONV], [
  AC_MSG_CHECKING([for iconv])
  pt_iconv=no
  for pt_libraries in "" -liconv; do
    PT_LINKS([$pt_libraries], [iconv.h], [return iconv_close(iconv_open("UTF-8", "UTF-16LE"));],
      [pt_iconv=${pt_libraries:-yes}; break], [])
  done
  AC_MSG_RESULT([$pt_iconv])
  AS_IF([test $pt_iconv = no], [PT_MISSING([iconv], [libc6-dev])])])

# Sets pt_mpi_cflags and pt_mpi_libs to the first of these that links: nothing, as when CC is a
# wrapper itself; what the wrapper MPICC adds; what pkg-config has. The wrapper comes before
# pkg-config since a cluster's modules choose their MPI through PATH.
AC_DEFUN([PT_MPI_FLAGS], [
  AC_ARG_VAR([MPICC], [MPI's compiler wrapper, which is only asked for its flags])
  AC_CHECK_PROGS([MPICC], [mpicc mpiicx mpiicc])
  AC_MSG_CHECKING([for the flags of MPI])
  pt_mpi_source=none
  pt_saved_flags=$CPPFLAGS
  for pt_source in compiler wrapper mpi-c ompi-c mpich; do
    AS_CASE([$pt_source],
      [compiler], [pt_words=],
      [wrapper], [pt_words=`${MPICC:-false} -show 2>/dev/null | tr -d '"'`],
      [pt_words=`$PKG_CONFIG --cflags --libs $pt_source 2>/dev/null`])
    pt_mpi_cflags= pt_mpi_libs= pt_previous=
    for pt_word in $pt_words; do
      AS_CASE([$pt_previous$pt_word],
        [-Xlinker?*], [pt_mpi_libs="$pt_mpi_libs -Wl,$pt_word"],
        [-I?*], [pt_mpi_cflags="$pt_mpi_cflags -isystem ${pt_word@%:@-I}"],
        [-D*], [pt_mpi_cflags="$pt_mpi_cflags $pt_word"],
        [-L*|-l*|-Wl,*|-pthread], [pt_mpi_libs="$pt_mpi_libs $pt_word"])
      AS_CASE([$pt_word], [-Xlinker], [pt_previous=$pt_word], [pt_previous=])
    done
    CPPFLAGS="$pt_saved_flags $pt_mpi_cflags"
    PT_LINKS([$pt_mpi_libs], [mpi.h], [return MPI_Init(0, 0);],
      [LIBS=$pt_saved_libs pt_mpi_source=$pt_source; break], [pt_mpi_cflags= pt_mpi_libs=])
  done
  CPPFLAGS=$pt_saved_flags
  AC_MSG_RESULT([$pt_mpi_source])])

# SUNDIALS has no pkg-config files. Version 7 adds sundials_core, and may need MPI in serial code.
AC_DEFUN([PT_SUNDIALS], [
  AC_MSG_CHECKING([for SUNDIALS 6 or 7])
  pt_sundials=no
  pt_saved_flags=$CPPFLAGS
  for pt_attempt in 7 6 7+MPI; do
    pt_libraries="-lsundials_cvode -lsundials_kinsol -lsundials_nvecserial"
    AS_IF([test $pt_attempt != 6], [pt_libraries="$pt_libraries -lsundials_core"])
    AS_IF([test $pt_attempt = 7+MPI], [
      CPPFLAGS="$CPPFLAGS $pt_mpi_cflags"
      pt_libraries="$pt_libraries $pt_mpi_libs"])
    PT_LINKS([$pt_libraries], [cvode/cvode.h], [SUNContext c = 0; return !CVodeCreate(CV_BDF, c);],
      [pt_sundials=$pt_attempt; break], [CPPFLAGS=$pt_saved_flags])
  done
  AC_MSG_RESULT([$pt_sundials])
  AS_IF([test $pt_sundials = no], [PT_MISSING([SUNDIALS], [libsundials-dev])])])

# SuiteSparse has pkg-config files only from version 7.
AC_DEFUN([PT_CHOLMOD], [
  AC_MSG_CHECKING([for CHOLMOD])
  pt_cholmod=no
  pt_saved_flags=$CPPFLAGS
  for pt_source in pkg-config plain debian; do
    AS_CASE([$pt_source],
      [pkg-config], [$PKG_CONFIG --exists CHOLMOD || continue
        pt_flags=`$PKG_CONFIG --cflags CHOLMOD` pt_libraries=`$PKG_CONFIG --libs CHOLMOD`],
      [plain], [pt_flags= pt_libraries=-lcholmod],
      [pt_flags="-isystem /usr/include/suitesparse" pt_libraries=-lcholmod])
    CPPFLAGS="$pt_saved_flags $pt_flags"
    PT_LINKS([$pt_libraries], [cholmod.h], [return cholmod_updown(0, 0, 0, 0);],
      [pt_cholmod=yes; break], [CPPFLAGS=$pt_saved_flags])
  done
  AC_MSG_RESULT([$pt_cholmod])
  AS_IF([test $pt_cholmod = no], [PT_MISSING([CHOLMOD], [libsuitesparse-dev])])])

# MPI is used if it and SUNDIALS' parallel vector are there, unless --without-mpi is given.
AC_DEFUN([PT_MPI], [
  AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [build for one process only])], [], [with_mpi=auto])
  AC_PATH_PROGS([MPIRUN], [mpirun mpiexec], [mpirun])
  AC_MSG_CHECKING([for MPI])
  pt_mpi=no
  pt_saved_flags=$CPPFLAGS
  AS_IF([test "$with_mpi" != no], [
    CPPFLAGS="$CPPFLAGS $pt_mpi_cflags"
    PT_LINKS([-lsundials_nvecparallel $pt_mpi_libs], [nvector/nvector_parallel.h],
      [return MPI_Init(0, 0) || !N_VNew_Parallel(MPI_COMM_WORLD, 1, 1, 0);], [pt_mpi=yes], [CPPFLAGS=$pt_saved_flags])])
  AC_MSG_RESULT([$pt_mpi])
  AS_IF([test $pt_mpi = yes], [
      AC_DEFINE([HAVE_MPI], [1], [Whether a run can be split among MPI ranks.])
      AC_DEFINE_UNQUOTED([MPIRUN], ["$MPIRUN"], [The launcher that the tests use.])],
    [test "$with_mpi" = yes], [PT_MISSING([MPI], [libopenmpi-dev])])])

# Optional: it serves only runs on several ranks.
AC_DEFUN([PT_METIS], [
  AC_ARG_WITH([metis], [AS_HELP_STRING([--without-metis], [split meshes along a space-filling curve])], [], [with_metis=auto])
  AC_MSG_CHECKING([for METIS])
  pt_metis=no
  AS_IF([test "$with_metis" != no && test $pt_mpi = yes],
    [PT_LINKS([-lmetis], [metis.h], [return METIS_SetDefaultOptions(0);], [pt_metis=yes], [])])
  AC_MSG_RESULT([$pt_metis])
  AS_IF([test $pt_metis = yes], [AC_DEFINE([HAVE_METIS], [1], [Whether METIS partitions meshes.])],
    [test "$with_metis" = yes], [PT_MISSING([METIS], [libmetis-dev])])])

AC_DEFUN([PT_HYPRE], [
  AC_ARG_WITH([hypre], [AS_HELP_STRING([--without-hypre], [leave out BoomerAMG])], [], [with_hypre=auto])
  AC_MSG_CHECKING([for hypre])
  pt_hypre=no
  pt_saved_flags=$CPPFLAGS
  AS_IF([test "$with_hypre" != no && test $pt_mpi = yes], [
    AS_IF([test -d /usr/include/hypre], [CPPFLAGS="$CPPFLAGS -isystem /usr/include/hypre"])
    PT_LINKS([-lHYPRE], [HYPRE_parcsr_ls.h], [HYPRE_Solver s; return HYPRE_Init() || HYPRE_BoomerAMGCreate(&s);],
      [pt_hypre=yes], [CPPFLAGS=$pt_saved_flags])])
  AC_MSG_RESULT([$pt_hypre])
  AS_IF([test $pt_hypre = yes], [AC_DEFINE([HAVE_HYPRE], [1], [Whether BoomerAMG can take the coarse problem.])],
    [test "$with_hypre" = yes], [PT_MISSING([hypre], [libhypre-dev])])])
