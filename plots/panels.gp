# The same map of each run, from its folder.
set xrange [x0 / L:(x0 + span_x) / L]
set yrange [y0 / L:(y0 + span_y) / L]
axis_label(k) = '{/:Italic ' . axis_names[k:k] . '}' . in_unit(length_unit, length_power)
of(variable, k) = value(sprintf('%s_%d', variable, k))
eval x_ticks(x0 / L, (x0 + span_x) / L, panel_x)
eval y_ticks(y0 / L, (y0 + span_y) / L, panel_y)
set multiplot
do for [k = 1:count] {
    left = margin_x + (k - 1) % columns * (panel_x + gap_x)
    bottom = 0.52 + (rows - 1 - (k - 1) / columns) * (panel_y + gap_y)
    set lmargin at screen left / inches_x
    set rmargin at screen (left + panel_x) / inches_x
    set bmargin at screen bottom / inches_y
    set tmargin at screen (bottom + panel_y) / inches_y
    lowest = k > count - columns
    first = (k - 1) % columns == 0
    set format x (lowest ? '%.10g' : '')
    set format y (first ? '%.10g' : '')
    set xlabel (lowest ? axis_label(1) : '') offset 0, 0.4
    set ylabel (first ? axis_label(2) : '')
    set title panel_title(k) noenhanced offset 0, -0.7
    if (of('nx', k) > 0) {
        hx = of('width', k) / of('nx', k) / L
        hy = of('height', k) / of('ny', k) / L
        inset = of('on_nodes', k) > 0 ? 0 : 0.5
        # Empty space is NaN, and lets this show.
        set object 9 rectangle from graph 0, 0 to graph 1, 1 behind fc '#d9dde3' fs solid noborder
        # The pixels of nodes reach half a cell beyond the body, which shows if it is smaller than the frame.
        if (of('width', k) < 0.999 * span_x || of('height', k) < 0.999 * span_y) {
            cover = " front fc '#d9dde3' fs solid noborder"
            eval "set object 10 rectangle from graph 0, 0 to first of('x0', k) / L, graph 1" . cover
            eval "set object 11 rectangle from graph 0, 0 to graph 1, first of('y0', k) / L" . cover
            eval "set object 12 rectangle from graph 1, 1 to first (of('x0', k) + of('width', k)) / L, graph 0" . cover
            eval "set object 13 rectangle from graph 1, 1 to graph 0, first (of('y0', k) + of('height', k)) / L" . cover
            set object 14 rectangle from graph 0, 0 to graph 1, 1 front fs empty border lc 'black' lw 0.7
        }
        pixels = "'./' . folders[k] . '/' . map . '.bin' binary format='%float32' \
            array=(int(of('nx', k) + of('on_nodes', k)), int(of('ny', k) + of('on_nodes', k))) \
            dx=hx dy=hy origin=(of('x0', k) / L + inset * hx, of('y0', k) / L + inset * hy) using ($1 / V) with image notitle"
        paths = ", for [pass = 0:1] './' . folders[k] . '/cracks.dat' using ($1 / L):($2 / L) \
            with lines lc rgb (pass ? 'white' : 'black') lw (pass ? 0.6 : 1.3) notitle"
        eval 'plot ' . pixels . (with_cracks > 0 && of('cracked', k) > 0 ? paths : '')
        unset colorbox
        unset object
        unset label
    } else {
        unset object 9
        plot NaN notitle
    }
}
unset multiplot
