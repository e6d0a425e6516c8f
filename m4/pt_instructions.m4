# PT_INSTRUCTIONS(NAME, FLAGS, STATEMENT): whether the compiler can build a kernel for this
# instruction set. Only that kernel gets the flags, and the program chooses at run time.
AC_DEFUN([PT_INSTRUCTIONS], [
  AC_MSG_CHECKING([whether $CC can compile for $1])
  pt_saved_flags=$CFLAGS
  CFLAGS="$CFLAGS $2"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <immintrin.h>]],
      [[$3; return __builtin_cpu_supports("fma");]])],
    [pt_have=yes pt_kernels="$pt_kernels $1"
     AC_DEFINE([HAVE_$1], [1], [Whether the $1 kernels are built.])],
    [pt_have=no])
  CFLAGS=$pt_saved_flags
  AC_MSG_RESULT([$pt_have])
  AC_SUBST([$1_CFLAGS], ["$2 -DPT_LANES_$1"])
  AM_CONDITIONAL([HAVE_$1], [test $pt_have = yes])])

# PT_CLONES: whether a function can have an AVX2 twin, which the loader chooses.
AC_DEFUN([PT_CLONES], [
  AC_MSG_CHECKING([whether $CC can clone functions for AVX2])
  AC_LINK_IFELSE([AC_LANG_PROGRAM(
      [[__attribute__((target_clones("avx2", "default"))) static int twice(int n) { return 2 * n; }]],
      [[return twice(0);]])],
    [pt_have=yes
     AC_DEFINE([HAVE_CLONES], [1], [Whether the attribute target_clones works.])],
    [pt_have=no])
  AC_MSG_RESULT([$pt_have])])
