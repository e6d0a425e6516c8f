inches_x = 9
inches_y = 5.6
eval begin_figure
segment(eta) = (acos(eta) - eta * sqrt(1 - eta**2)) / pi
side(eta, a) = (cut = acos(eta) < a ? acos(eta) : a, segment(eta) + (cut - eta**2 * tan(cut)) / pi)
share(k, eta, a) = k == 1 ? segment(eta) : side(eta, k == 2 ? a : pi / 2 - a)
columns = 'damage damage_directional.x damage_directional.y'
ratios = '2 3 4 6 8'
set multiplot layout 2, 3
do for [by in 'angle eta'] {
    do for [k = 1:3] {
        set xlabel (by eq 'angle' ? 'crack angle (degrees)' : 'distance / horizon, at 30°')
        set ylabel '{/:Italic d}' . (k == 1 ? '' : sprintf('_%d', k - 1))
        set xrange [0:by eq 'angle' ? 90 : 1]
        step = by eq 'angle' ? 15 : 0.2
        set xtics step
        set yrange [by eq 'angle' ? 0.25 : 0:by eq 'angle' ? 1.05 : 0.9]
        set key top right
        if (k > 1) { unset key }
        plot (by eq 'angle' ? share(k, 0, x * pi / 180) : share(k, x, pi / 6)) lt 7 title 'continuum', \
            for [j = 1:5] (by eq 'angle' ? 'angle.csv' : 'distance.csv') \
            using by:(only(where('m', word(ratios, j)), column('probes.node.' . word(columns, k)))) \
            with points lt 6 - j ps 0.4 title sprintf('δ = %s {/:Italic h}', word(ratios, j))
    }
}
unset multiplot
