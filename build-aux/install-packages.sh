#!/bin/sh
# Installs those of the Debian packages that are missing: the build's own, and any named here.
set -eu
missing=
for package in gcc libc6-dev make autoconf automake libtool pkg-config libsundials-dev \
    libsuitesparse-dev libgsl-dev libinih-dev libmuparser-dev libcjson-dev zlib1g-dev check \
    mpi-default-bin libmetis-dev libhypre-dev gnuplot-nox fonts-dejavu-core "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0
if ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so nothing is installed; configure will name what it lacks." >&2
    exit 0
fi
echo "Installing:$missing" >&2
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086 # a list of words
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
