# The damage after the quench from each of the temperatures listed. Run by make paper.
if (!exists('temperatures')) { temperatures = '300 350 400 500 600'; name = 'quench-all' }
rows = words(temperatures)
inches_x = 7.2
inches_y = 0.6 + 1.2 * rows
eval begin_figure
eval palette_for('damage')
set cbrange [0:0.7]
set cbtics 0.2
set cblabel 'damage {/:Italic d}'
set colorbox user origin screen 6.3 / inches_x, 0.55 / inches_y \
    size screen 0.13 / inches_x, 1 - 0.7 / inches_y
set xrange [0:25]
set yrange [0:5]
set ytics 2 out nomirror
set ylabel '{/:Italic y} (mm)'
set lmargin at screen 0.65 / inches_x
set rmargin at screen 6.15 / inches_x
set multiplot
do for [k = 1:rows] {
    bottom = 0.55 + 1.2 * (rows - k)
    set bmargin at screen bottom / inches_y
    set tmargin at screen (bottom + 1.1) / inches_y
    set xtics 5 out nomirror format (k == rows ? '%g' : '')
    set xlabel (k == rows ? '{/:Italic x} (mm)' : '') offset 0, 0.4
    set label 1 word(temperatures, k) . ' °C' at 24.7, 4.45 right front
    plot sprintf('quench-%s/damage.bin', word(temperatures, k)) binary array=(251, 51) \
        format='%float32' dx=0.1 dy=0.1 with image notitle
    unset colorbox
}
unset multiplot
