# The paths over the published ranges of direction, 12 mm from the first tip.
inches_x = 5.6
inches_y = 5.9
eval begin_figure
set datafile separator whitespace
unset grid
set size ratio -1
set xrange [-27:41]
set yrange [-37:27]
set xlabel '{/:Italic x} (mm)'
set ylabel '{/:Italic y} (mm)'
set key below vertical maxrows 3 noopaque
cases = 'mechanical thermal combined'
array low[3] = [173.3, 77.0, 131.9]
array high[3] = [179.0, 95.9, 137.3]
do for [k = 1:3] {
    set object k circle at 17.93, -17.93 size 12 arc [low[k]:high[k]] fc lt k fs transparent solid 0.25 noborder
}
$outline << END
-27 -25
-25 -25
-25 -37

25 -37
25 -25
41 -25

41 25
25 25
25 27

-25 27
-25 25
-27 25
END
path(k, law) = sprintf('%s/model.conductivity_law=%s/cracks.dat', word(cases, k), law)
plot $outline with lines lt 7 notitle, \
    for [k = 1:3] path(k, 'sealed') using (1e3 * $1):(1e3 * $2) with lines lt k title word(cases, k), \
    for [k = 1:3] path(k, 'directional') using (1e3 * $1):(1e3 * $2) with lines lt k dt 3 notitle, \
    keyentry with lines lt 7 title 'sealed law', keyentry with lines lt 7 dt 3 title 'directional law', \
    keyentry with boxes fc '#777777' fs solid 0.25 noborder title 'published range'
