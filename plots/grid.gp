# Lays out a panel for each run: in one row if they fit, and otherwise in as many columns as keeps them large.
count = |titles|
aspect = span_y / span_x
columns = aspect < 0.35 && count <= 6 ? 1 : aspect < 0.6 || (count == 4 && aspect < 1.5) ? 2 : aspect > 1.5 ? 4 : 3
columns = columns > count ? count : columns
rows = (count + columns - 1) / columns
columns = (count + rows - 1) / rows
gap_x = 0.3
panel_x = (5.3 + gap_x) / columns - gap_x
panel_x = panel_x * aspect > 2.6 ? 2.6 / aspect : panel_x
panel_x = panel_x < 0.6 ? 0.6 : panel_x
panel_y = panel_x * aspect > 2.6 ? 2.6 : panel_x * aspect < 0.3 ? 0.3 : panel_x * aspect
panel_title(k) = wrapped(titles[k], int((columns > 1 ? panel_x + gap_x : panel_x + 1) / 0.072), 8)
lines = 1
do for [k = 1:count] { lines = int(larger(lines, lines_in(panel_title(k)))) }
gap_y = 0.18 + 0.15 * lines
all_y = rows * (panel_y + gap_y) - gap_y
bar_y = all_y > 3.3 ? 3.3 : all_y < 1.1 ? 1.1 : all_y
bar_left = 0.85 + columns * (panel_x + gap_x) - gap_x
bar_bottom = 0.52 + (all_y > bar_y ? (all_y - bar_y) / 2 : 0)
inches_x = bar_left + 1.1
inches_y = 0.55 + (all_y > bar_y ? all_y : bar_y) + gap_y
eval begin_figure
