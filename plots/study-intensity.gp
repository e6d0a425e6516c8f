inches_x = 8
inches_y = 3.7
eval begin_figure
set multiplot layout 1, 2 margins 0.09, 0.98, 0.27, 0.91 spacing 0.1
set key at screen 0.53, 0.02 bottom center vertical maxrows 1 noopaque
set yrange [0:1.4]
set ylabel '{/:Italic K}_{II} / published'
do for [j = 1:2] {
    set title (j == 1 ? 'the crack of Sih' : 'HPLP101')
    set xlabel (j == 1 ? 'cells over the half crack' : 'cells over the height')
    plot for [k = 1:4] word('sih.csv hplp.csv', j) using 'n': \
        (only(where('model.conductivity_law', word(laws, k)), column('fracture.k2') / column('parameters.reference'))) \
        with linespoints lt law_style(k) title word(laws, k), 1 @guide notitle
}
unset multiplot
