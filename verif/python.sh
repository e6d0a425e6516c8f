#!/bin/sh
# Runs the tests of the Python module on the library of this build.
here=$(cd "$(dirname "$0")" && pwd)
# A library built with sanitizers cannot be loaded into a plain Python.
if [ "${CK_EXCLUDE_TAGS:-}" = slow ] || ! "$PYTHON" -c 'import numpy' 2>/dev/null; then
    echo '1..0 # SKIP no Python with NumPy, or only quick tests'
    exit 0
fi
. src/api/libperitherm.la
grep -q 'define HAVE_MPI ' config.h && export HAVE_MPI=1
PERITHERM_LIBRARY="$PWD/src/api/.libs/$dlname" PYTHONPATH="$here/../python" exec "$PYTHON" -B "$here/test_python.py"
