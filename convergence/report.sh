#!/bin/sh
# Usage: PERITHERM=... STUDIES=... report.sh STUDY...
# Runs the studies in full and joins their sections into $STUDIES/report.html.
set -u
export SIZE=full
failed=
for script; do
    echo "== $(basename "$script" .sh)"
    sh "$script" || failed="$failed $(basename "$script" .sh)"
done
{
    cat <<END
<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>peritherm verification</title>
<style>
body { font: 16px/1.45 sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
img { max-width: 100%; display: block; margin: 1em auto }
pre { white-space: pre-wrap; background: #f4f4f4; padding: .4em; font-size: 13px }
table { border-collapse: collapse; font-size: 13px } td, th { padding: .1em .7em; text-align: right }
tr:nth-child(even) { background: #f4f4f4 } .pass, .fail, .finding { margin: .2em 0 }
.pass::before { content: "PASS "; color: #007a4d } .fail::before { content: "FAIL "; color: #c00 }
.finding::before { content: "NOTE "; color: #666 }
</style>
<h1>Verification of $("$PERITHERM" --version)</h1>
END
    if [ -n "$failed" ]; then
        echo "<p class=\"fail\">These studies failed:$failed</p>"
    else
        echo "<p class=\"pass\">All $# studies passed.</p>"
    fi
    for script; do cat "$STUDIES/$(basename "$script" .sh)/section.html"; done
    echo '</html>'
} >"$STUDIES/report.html"
echo "Report: $STUDIES/report.html"
[ -z "$failed" ]
