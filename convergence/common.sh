# Sourced by every study. A study runs sweeps, judges their tables and draws its figures. It prints
# TAP, and leaves its part of the report in section.html.
#   PERITHERM  the program      SIZE  quick (make check) or full (make convergence)
#   STUDIES    where to work; runs that are there already are not repeated
set -eu
export LC_ALL=C.UTF-8
here=$(cd "$(dirname "$0")" && pwd)
study=$(basename "$0" .sh)
SIZE=${SIZE:-quick}
if [ "${CK_EXCLUDE_TAGS:-}" = slow ]; then
    echo '1..0 # SKIP slow'
    exit 0
fi
work=${STUDIES:-$PWD/studies-$SIZE}/$study
# A test must judge the program as it is now.
[ "$SIZE" = full ] || rm -rf "$work"
mkdir -p "$work"
cd "$work"
: >section.html
checks=0
failures=0

# sized QUICK FULL
sized() { if [ "$SIZE" = full ]; then echo "$2"; else echo "$1"; fi; }

# title HEADING TEXT
title() { printf '<h2 id="%s">%s</h2>\n<p>%s</p>\n' "$study" "$1" "$2" >>section.html; }

# sweep NAME CASE OPTION...
sweep() {
    name=$1 case=$2
    shift 2
    "$PERITHERM" sweep "$here/$case" -o "$name" --quiet --set output.plots="$(sized no yes)" "$@"
    cp "$name/sweep.csv" "$name.csv"
    cp "$name/orders.csv" "$name-orders.csv"
    printf '<pre>peritherm sweep %s %s</pre>\n' "$case" "$*" >>section.html
}

# rows TABLE PROGRAM: runs awk over TABLE.csv, with the cells of a row as v("column").
rows() {
    awk -F, -v OFS=, '
        function v(name) {
            if (!(name in place)) { print "no column " name > "/dev/stderr"; exit 1 }
            return $place[name]
        }
        function abs(x) { return x < 0 ? -x : x }
        NR == 1 { for (k = 1; k <= NF; k++) place[$k] = k; header = $0; next }
        '"$2" "$1.csv"
}

# largest TABLE CONDITION VALUE, and least: over the rows that meet the condition. They give
# nothing if there is no such row or a value is missing, and that fails a verdict.
extreme() {
    rows "$2" "$3"' { x = '"$4"'; if (x == "") bad = 1; if (!count++ || '"$1"' * x > '"$1"' * best) best = x }
        END { if (count && !bad) printf "%.4g\n", best }'
}
largest() { extreme 1 "$@"; }
least() { extreme -1 "$@"; }

# add_runs SWEEP: adds the column "runs", the first time at which the crack has grown by the
# parameter "run"
add_runs() {
    rows "$1" 'NR == 2 { print header, "runs" } {
        file = "'"$1"'/" v("folder") "/history.csv"; row = $0; goal = v("parameters.run"); at = ""
        getline <file; for (k = 1; k <= NF; k++) if ($k == "fracture.longest") longest = k
        for (n = 0; (getline <file) > 0; n++) { if (!n) first = $longest; if (at == "" && $longest > first + goal) at = $2 }
        print row, at }' >runs.part
    mv runs.part "$1.csv"
}

# add_measure SWEEP COLUMN PROGRAM: adds the `result` that PROGRAM finds from a run's cracks. Point k
# of crack c is x[c, k], y[c, k], for k up to points[c] and c up to cracks. height(c, at) is the y at
# which a crack first passes an x, coming from its right end.
add_measure() {
    rows "$1" 'function height(c, at,  k, found) {
            for (k = 2; k <= points[c] && (found == "" || x[c, 1] < x[c, points[c]]); k++)
              if ((x[c, k - 1] - at) * (x[c, k] - at) <= 0 && x[c, k] != x[c, k - 1])
                found = y[c, k - 1] + (y[c, k] - y[c, k - 1]) * (at - x[c, k - 1]) / (x[c, k] - x[c, k - 1])
            return found }
        NR == 2 { print header, "'"$2"'"; degree = atan2(1, 1) / 45 }
        { file = "'"$1"'/" v("folder") "/cracks.dat"; cracks = 0; fresh = 1; result = ""
            while ((getline line <file) > 0) {
                if (split(line, pair, " ") == 0) { fresh = 1; continue }
                if (fresh) points[++cracks] = fresh = 0
                x[cracks, ++points[cracks]] = pair[1] + 0; y[cracks, points[cracks]] = pair[2] + 0 }
            close(file)
            '"$3"'
            print $0, result }' >measure.part
    mv measure.part "$1.csv"
}

front='v("fracture.criterion") == "front"'
stretch='v("fracture.criterion") == "stretch"'
both=fracture.criterion=stretch,front

# cruciform_direction FOLDER: where the first crack leaves the circle about the tip, once past the tip
cruciform_direction() {
    awk 'NF == 0 { exit } { x = 1e3 * $1 - 17.93; y = 1e3 * $2 + 17.93 }
        NR > 1 && x * x + y * y >= 144 && px * px + py * py < 144 {
            dx = x - px; dy = y - py; a = dx * dx + dy * dy; b = px * dx + py * dy
            s = (sqrt(b * b - a * (px * px + py * py - 144)) - b) / a
            angle = atan2(py + s * dy, px + s * dx) * 45 / atan2(1, 1)
            printf "%.1f", angle < 0 ? angle + 360 : angle; exit }
        { px = x; py = y }' "$1/cracks.dat"
}

# mesh NAME GEO OPTION...: makes NAME.msh. Only the full studies need Gmsh.
mesh() {
    name=$1 geo=$2
    shift 2
    [ -f "$name.msh" ] || gmsh -v 1 -2 "$here/$geo" "$@" -o "$name.msh"
}

# verdict CLAIM VALUE LOW HIGH
verdict() {
    checks=$((checks + 1))
    if awk -v x="$2" -v low="$3" -v high="$4" 'BEGIN { exit !(x ~ /^-?[0-9]/ && x >= low && x <= high) }'; then
        word=ok class=pass
    else
        word='not ok' class=fail failures=$((failures + 1))
    fi
    echo "$word $checks - $1: $2 (from $3 to $4)"
    printf '<p class="%s">%s: <b>%s</b> (from %s to %s)</p>\n' $class "$1" "$2" "$3" "$4" >>section.html
}

# all_within CLAIM TABLE CONDITION VALUE LOW HIGH
all_within() {
    low=$(least "$2" "$3" "$4") high=$(largest "$2" "$3" "$4")
    [ "$low" = "$high" ] || verdict "$1, least" "$low" "$5" "$6"
    verdict "$1" "$high" "$5" "$6"
}

# order CLAIM SWEEP QUANTITY CONDITION THEORY
order() {
    all_within "$1" "$2-orders" "v(\"quantity\") == \"$3\" && $4" 'v("order")' \
        "$(awk "BEGIN { print $5 - 0.2 }")" "$(awk "BEGIN { print $5 + 0.2 }")"
}

# finding WHAT VALUE: a figure that is reported, not judged
finding() {
    echo "# $1: $2"
    printf '<p class="finding">%s: <b>%s</b></p>\n' "$1" "$2" >>section.html
}

# table TABLE CONDITION COLUMN...
table() {
    name=$1 condition=$2
    shift 2
    {
        echo '<details><summary>Table</summary><table><tr>'
        printf '<th>%s</th>' "$@"
        rows "$name" "$condition"' { count = split("'"$*"'", names, " "); printf "</tr>\n<tr>"
            for (k = 1; k <= count; k++) printf v(names[k]) ~ /^-?[0-9]/ ? "<td>%.5g</td>" : "<td>%s</td>", v(names[k]) }'
        echo '</tr></table></details>'
    } >>section.html
}

# figure NAME: draws plots/study-NAME.gp
figure() {
    [ "$SIZE" = full ] || return 0
    gnuplot --default-settings -e "name = '$1'" "$here/../plots/style.gp" "$here/../plots/study.gp" \
        "$here/../plots/study-$1.gp"
    printf '<img alt="%s" src="data:image/png;base64,%s">\n' "$1" "$(base64 <"$1.png" | tr -d '\n')" >>section.html
}

finish() {
    echo "1..$checks"
    [ $failures -eq 0 ]
}
