# The colour bar, from low to high. An arrow marks an end that some values, up to least or most, lie beyond.
if (colours eq 'damage') { low = 0; high = 1 }
if (colours eq 'conductivity') { low = 0 }
if (high - low <= 1e-6 * abs(high)) { high = high + (high == 0 ? 1 : 0.01 * abs(high)) }
if (low > -1e-3 * high && low < 0.03 * high) { low = 0 }
value_power = power_for(larger(low, high), unit)
V = 10.**value_power
eval palette_for(colours)
set cbrange [low / V:high / V]
step = tick_step((high - low) / V, 2.5 + bar_y)
set cbtics step
two_lines = bar_y < 2.6 && strlen(label . unit) > 12
set cblabel label . (two_lines ? "\n" : ' ') . symbol . in_unit(unit, value_power) \
    offset 0.3 * larger(characters(larger(low, high) / V, step), 3) + 0.5 + 0.7 * two_lines, 0
set colorbox user origin screen bar_left / inches_x, bar_bottom / inches_y size screen 0.14 / inches_x, bar_y / inches_y
do for [top = 0:1] {
    if ((top ? most - high : low - least) > 1e-3 * (high - low)) {
        beyond = (top ? most : least) / V
        base = (bar_bottom + top * bar_y) / inches_y
        tip = base + (2 * top - 1) * 0.12 / inches_y
        set object polygon from screen bar_left / inches_x, base to screen (bar_left + 0.14) / inches_x, base \
            to screen (bar_left + 0.07) / inches_x, tip to screen bar_left / inches_x, base \
            fc palette frac top fs solid border lc 'black' lw 0.7 noclip
        set label (top ? 'max. ' : 'min. ') . (abs(beyond) >= 100 && abs(beyond) < 1e5 ? sprintf('%.0f', beyond) : gprintf('%.3h', beyond)) \
            at screen (bar_left + 0.07) / inches_x, tip left offset 0.6, top ? 0.3 : -0.3 font ',8'
    }
}
