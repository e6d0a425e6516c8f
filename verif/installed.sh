#!/bin/sh
# Installs into an empty folder, and uses only what is there.
if [ "${CK_EXCLUDE_TAGS:-}" = slow ]; then
    echo '1..0 # SKIP slow'
    exit 0
fi
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
MAKEFLAGS= make -s install DESTDIR="$stage" >&2 || exit 1
manual=$(dirname "$(find "$stage" -name CITATION.cff)")
count=0
check() {
    count=$((count + 1))
    if "$1" >&2; then echo "ok $count - $1"; else echo "not ok $count - $1"; fi
}

# The anchors of a page, as GitHub makes them from its headings.
anchors() { sed -n 's/^##* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

no_link_is_dead() {
    find "$manual" -name '*.md' | while read -r page; do
        grep -o '\]([^) ]*)' "$page" | sed 's/^](//; s/)$//' | grep -v '^https\{0,1\}:' | while read -r link; do
            file=${link%%#*}
            target=$(dirname "$page")/${file:-$(basename "$page")}
            case $link in
            *'#'*) anchors "$target" | grep -qx -e "${link#*#}" ;;
            *) [ -e "$target" ] ;;
            esac && echo alive || echo "$page: $link"
        done
    done >"$stage/links"
    grep -q alive "$stage/links" && ! grep -v '^alive$' "$stage/links"
}

a_study_runs() {
    (cd "$stage" && PERITHERM=$(find "$stage" -path '*/bin/peritherm') sh "$manual/convergence/damage.sh")
}

the_module_finds_its_library() {
    "$PYTHON" -c 'import numpy' 2>/dev/null || return 0
    note=$(find "$stage" -name library-path)
    library=$stage$(cat "$note")
    echo "$library" >"$note"
    [ "peritherm $(PYTHONPATH=$(dirname "$note")/.. "$PYTHON" -B -c 'import peritherm; print(peritherm.version())')" = \
        "$("$PERITHERM" --version)" ] && [ -f "$library" ]
}

check no_link_is_dead
check a_study_runs
check the_module_finds_its_library
echo "1..$count"
