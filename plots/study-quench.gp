inches_x = 10
inches_y = 4.1
eval begin_figure
set multiplot layout 1, 3 margins 0.07, 0.98, 0.32, 0.96 spacing 0.08
set key at screen 0.53, 0.02 bottom center horizontal noopaque
set xlabel 'initial temperature (°C)'
set xrange [280:620]
set xtics 100
do for [j = 1:3] {
    set ylabel word('"number of cracks" "spacing (mm)" "longest crack / half height"', j)
    plot for [k = 3:4] for [kind in 'energy griffith'] 'means.csv' using 'T0': \
        (only(where('law', word(laws, k)) && where('calibration', kind), column(word('count spacing depth', j)))) \
        with linespoints lt law_style(k) dt 2 - (kind eq 'energy') pt (kind eq 'energy' ? 7 : 6) \
        title word(laws, k) . ', ' . kind
    unset key
}
unset multiplot
