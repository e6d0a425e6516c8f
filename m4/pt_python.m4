# PT_PYTHON: finds a Python for the module, one with NumPy if there is any, and the folder to install into.
AC_DEFUN([PT_PYTHON], [
AC_ARG_VAR([PYTHON], [the Python to install the module for, or "no"])
AC_ARG_VAR([PYTHON_MODULES], [where to install that module])
pt_python_is_new='import sys; sys.exit(sys.version_info < (3, 9))'
AS_IF([test -z "$PYTHON"], [
    AC_PATH_PROGS_FEATURE_CHECK([PYTHON], [python3], [
        AS_IF(["$ac_path_PYTHON" -c "$pt_python_is_new" 2>/dev/null], [
            : "${ac_cv_path_PYTHON:=$ac_path_PYTHON}"
            AS_IF(["$ac_path_PYTHON" -c 'import numpy.typing' 2>/dev/null],
                  [ac_cv_path_PYTHON=$ac_path_PYTHON ac_path_PYTHON_found=:])])], [ac_cv_path_PYTHON=no])
    PYTHON=$ac_cv_path_PYTHON])
pt_python="no (package python3-numpy)"
AS_IF([test "$PYTHON" != no], [
    AS_IF(["$PYTHON" -c "$pt_python_is_new"], [], [AC_MSG_ERROR([$PYTHON is no Python of version 3.9 or later])])
    # A folder under the prefix that this Python searches, or else the usual one.
    pt_prefix=$prefix
    test "$pt_prefix" != NONE || pt_prefix=$ac_default_prefix
    AS_IF([test -z "$PYTHON_MODULES"], [PYTHON_MODULES='${prefix}/'`"$PYTHON" -c '[
import os, site, sys
lib = os.path.join(sys.argv[1], "lib", "")
known = [os.path.relpath(path, sys.argv[1]) for path in site.getsitepackages() if path.startswith(lib)]
print((known + ["lib/python%d.%d/site-packages" % sys.version_info[:2]])[0])]' "$pt_prefix"`])
    pt_python="$PYTHON, into $PYTHON_MODULES"])
AM_CONDITIONAL([HAVE_PYTHON], [test "$PYTHON" != no])
])
