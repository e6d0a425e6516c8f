# Lays out a panel for each run: in one row if they fit, and otherwise in as many columns as keeps them large.
count = |titles|
aspect = span_y / span_x
columns = aspect < 0.35 && count <= 6 ? 1 : aspect < 0.6 || (count == 4 && aspect < 1.5) ? 2 : aspect > 1.5 ? 4 : 3
columns = columns > count ? count : columns
rows = (count + columns - 1) / columns
columns = (count + rows - 1) / rows
length_power = power_for(larger(larger(x0, x0 + span_x), larger(y0, y0 + span_y)), length_unit)
L = 10.**length_power
gap_x = larger(0.3, 0.075 * characters(larger(x0, x0 + span_x) / L, span_x / L / 3))
panel_x = (5.3 + gap_x) / columns - gap_x
panel_x = panel_x * aspect > 2.6 ? 2.6 / aspect : panel_x
panel_x = panel_x < 0.6 ? 1 : panel_x # out of scale anyway, so wide enough for two numbers
panel_y = panel_x * aspect > 2.6 ? 2.6 : panel_x * aspect < 0.3 ? 0.3 : panel_x * aspect
panel_title(k) = wrapped(titles[k], int((columns > 1 ? panel_x + gap_x : panel_x + 1) / 0.072), 8)
lines = 1
do for [k = 1:count] { lines = int(larger(lines, lines_in(panel_title(k)))) }
gap_y = 0.18 + 0.15 * lines
all_y = rows * (panel_y + gap_y) - gap_y
bar_y = all_y > 3.3 ? 3.3 : all_y < 1.1 ? 1.1 : all_y
margin_x = larger(0.7, 0.35 + 0.075 * characters(larger(y0, y0 + span_y) / L, span_y / L / 3))
bar_left = margin_x + 0.15 + columns * (panel_x + gap_x) - gap_x
bar_bottom = 0.52 + (all_y > bar_y ? (all_y - bar_y) / 2 : 0)
inches_x = bar_left + 1.1
inches_y = 0.55 + (all_y > bar_y ? all_y : bar_y) + gap_y
eval begin_figure
