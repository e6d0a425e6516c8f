# The two cracks: the threshold law (top) beside the directional law (bottom). Run by make paper.
name = 'two-cracks'
inches_x = 9.2
inches_y = 5.3
eval begin_figure
laws = 'threshold directional'
fields = 'conductivity_x conductivity_y heat_flux temperature'
array labels[4] = ['conductivity {/:Italic k_x}', 'conductivity {/:Italic k_y}', \
    'heat flux |{/:Bold q}|', 'temperature']
array tops[4] = [1, 1, 150, 100]
n = 100
h = 4. / n
set multiplot
set xrange [0:4]
set yrange [0:4]
do for [row = 1:2] {
    do for [k = 1:4] {
        left = 0.8 + 2.1 * (k - 1)
        bottom = 2.9 - 2.1 * (row - 1)
        set lmargin at screen left / inches_x
        set rmargin at screen (left + 1.9) / inches_x
        set bmargin at screen bottom / inches_y
        set tmargin at screen (bottom + 1.9) / inches_y
        set xtics 1 out nomirror format (row == 2 ? '%g' : '')
        set ytics 1 out nomirror format (k == 1 ? '%g' : '')
        set ylabel (k == 1 ? word(laws, row) . ' law' : '')
        set title (row == 1 ? labels[k] : '') offset 0, -0.4
        eval palette_for(k == 4 ? 'heat' : 'plain')
        set cbrange [0:tops[k]]
        set cbtics tops[k] / 2.
        set colorbox horizontal user origin screen (left + 0.15) / inches_x, 0.35 / inches_y \
            size screen 1.6 / inches_x, 0.12 / inches_y
        if (row == 1) { unset colorbox }
        nodes = k == 4
        inset = nodes ? 0 : h / 2
        plot sprintf('two-cracks-%s/%s.bin', word(laws, row), word(fields, k)) binary \
            array=(n + nodes, n + nodes) format='%float32' dx=h dy=h origin=(inset, inset) \
            with image notitle
    }
}
unset multiplot
