# A field over the body. name.bin holds 32-bit floats, row by row from the lower left.
aspect = height / width
plot_x = aspect > 0.75 ? 3.3 / aspect : aspect > 0.4 ? 4.4 : 5.6
plot_x = plot_x < 0.5 ? 0.5 : plot_x
plot_y = plot_x * aspect > 3.3 ? 3.3 : plot_x * aspect < 0.3 ? 0.3 : plot_x * aspect
bar_y = plot_y < 1.1 ? 1.1 : plot_y
inches_x = plot_x + 2.05
inches_y = bar_y + 0.85
eval begin_figure
set lmargin at screen 0.75 / inches_x
set rmargin at screen (0.75 + plot_x) / inches_x
set bmargin at screen 0.52 / inches_y
set tmargin at screen (0.52 + plot_y) / inches_y
set colorbox user origin screen (0.9 + plot_x) / inches_x, 0.52 / inches_y \
    size screen 0.14 / inches_x, bar_y / inches_y

if (colours eq 'damage') { low = 0; high = 1 }
if (colours eq 'conductivity') { low = 0 }
if (high - low <= 1e-5 * abs(high)) { high = high + (high == 0 ? 1 : 0.01 * abs(high)) }
eval palette_for(colours)
set cbrange [low:high]
set cbtics tick_step(high - low, 2 + bar_y)
set cblabel label
set xrange [x0:x0 + width]
set yrange [y0:y0 + height]
set xtics out nomirror tick_step(width, 1 + plot_x)
set ytics out nomirror tick_step(height, 1 + 1.4 * plot_y)
italic(k) = '{/:Italic ' . axis_names[k:k] . '}'
set xlabel italic(1) offset 0, 0.4
set ylabel italic(2)
set title sprintf('{/:Italic t} = %g', t) . (sliced > 0 ? sprintf(', %s = %g', italic(3), slice) : '') \
    offset 0, -0.6
# Empty space is NaN, and lets this show.
if (sampled > 0) { set object rectangle from graph 0, 0 to graph 1, 1 behind fc '#d9dde3' fs solid noborder }
hx = width / nx
hy = height / ny
inset = on_nodes > 0 ? 0 : 0.5
plot name . '.bin' binary array=(int(nx + on_nodes), int(ny + on_nodes)) format='%float32' \
    dx=hx dy=hy origin=(x0 + inset * hx, y0 + inset * hy) with image notitle
