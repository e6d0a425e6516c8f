# In this folder: gnuplot -e "format = 'pdf'" temperature.gp
set encoding utf8
name = 'temperature'
label = 'temperature'
colours = 'heat'
axis_names = 'xyz'
t = 0.200000000000
low = 0.0303501542658
high = 1.94700956345
x0 = 0.00000000000
y0 = 0.00000000000
width = 1.00000000000
height = 1.00000000000
nx = 24.0000000000
ny = 24.0000000000
on_nodes = 0.00000000000
sampled = 1.00000000000
sliced = 0.00000000000
slice = 0.00000000000

# What all figures share. A script sets inches_x, inches_y and name, then says: eval begin_figure
if (!exists('format')) format = 'png'
begin_figure = "eval terminal_for(inches_x, inches_y); set output name . '.' . format"
terminal_for(w, h) = \
    format eq 'pdf' ? sprintf("set terminal pdfcairo font 'Sans,10' fontscale 0.6 size %g, %g", w, h) : \
    format eq 'svg' ? sprintf("set terminal svg font 'Sans,12' background 'white' size %d, %d", \
                              int(96 * w), int(96 * h)) : \
    sprintf("set terminal pngcairo font 'Sans,10' fontscale 1.7 linewidth 2 pointscale 1.7 size %d, %d", \
            int(200 * w), int(200 * h))
set encoding utf8
set border lw 0.7
set tics scale 0.6
set key noenhanced Left reverse samplen 2.5

# Okabe and Ito's colours, which stay apart for colour-blind readers
set linetype 1 lc '#0072b2' lw 1.3 pt 7 ps 0.6
set linetype 2 lc '#d55e00' lw 1.3 pt 5 ps 0.55
set linetype 3 lc '#009e73' lw 1.3 pt 9 ps 0.7
set linetype 4 lc '#cc79a7' lw 1.3 pt 13 ps 0.7
set linetype 5 lc '#e69f00' lw 1.3 pt 11 ps 0.7
set linetype 6 lc '#56b4e9' lw 1.3 pt 6 ps 0.6
set linetype 7 lc '#000000' lw 1.3 pt 4 ps 0.55
set linetype cycle 7

palette_for(kind) = 'set palette defined ' . ( \
    kind eq 'damage' ? "(0 '#ffffff', 1 '#fdd49e', 2 '#ef6548', 3 '#990000', 4 '#000000')" : \
    kind eq 'heat' ? "(0 '#000004', 1 '#57106e', 2 '#bc3754', 3 '#f98e09', 4 '#fcffa4')" : \
    "(0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725')")

# A round step that gives about `count` ticks over `span`
round_step(s) = 10.**floor(log10(s)) * (s / 10.**floor(log10(s)) > 5 ? 10 : \
    s / 10.**floor(log10(s)) > 2.5 ? 5 : s / 10.**floor(log10(s)) > 1.25 ? 2 : 1)
tick_step(span, count) = round_step(1. * span / count)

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
