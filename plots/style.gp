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
# Names often differ only at their ends, so a text that is too long loses its middle.
shortened(text, room) = strlen(text) <= room ? text : \
    text[1:room / 2] . '…' . text[strlen(text) - (room - 1) / 2 + 1:*]
key_title(k) = shortened(titles[k], 80)
key_width(k) = 1.2 + 0.075 * strlen(key_title(k))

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

# The same, made longer until the numbers of a horizontal axis of this length cannot touch
characters(top, step) = (top < 10 ? 1 : 1 + floor(log10(top))) + (step < 1 ? 1 - floor(log10(step) + 1e-9) : 0)
roomy(low, high, inches, step) = step * inches >= (high - low) * 0.075 * (characters(larger(low, high), step) + 2.5) \
    ? step : roomy(low, high, inches, round_step(2 * step))
larger(a, b) = abs(a) > abs(b) ? abs(a) : abs(b)
x_tick_step(low, high, inches) = roomy(low, high, inches, tick_step(high - low, 1 + inches))
set format '%.10g'

# The ticks of a map's axis, for eval. One number gives no scale, so if the step leaves no more, two go near the ends,
# given `room` for them.
near_ends(low, high, u) = sprintf('(%.10g, %.10g)', ceil(low / u - 1e-9) * u, floor(high / u + 1e-9) * u)
near_middle(low, high, u) = sprintf('(%.10g)', floor((low + high) / 2 / u + 0.5) * u)
fine(span) = 10.**floor(log10(span / 3))
places(low, high, step, room) = floor(high / step + 1e-9) - ceil(low / step - 1e-9) >= room ? sprintf('%.10g', step) : \
    room ? near_ends(low, high, fine(high - low)) : near_middle(low, high, fine(high - low))
x_ticks(low, high, inches) = 'set xtics out nomirror ' . places(low, high, x_tick_step(low, high, inches), \
    inches > 0.15 * (characters(larger(low, high), (high - low) / 3) + 2))
y_ticks(low, high, inches) = 'set ytics out nomirror ' . places(low, high, tick_step(high - low, 1 + 1.4 * inches), 1)

# Text in at most `lines` lines of `room` characters, broken at a comma, a space, + or _, in that order of choice
last_of(text, mark, k) = k < 2 ? 0 : text[k:k + strlen(mark) - 1] eq mark ? k : last_of(text, mark, k - 1)
line_end(text, room) = last_of(text, ', ', room) ? last_of(text, ', ', room) : \
    last_of(text, ' ', room + 1) ? last_of(text, ' ', room + 1) - 1 : \
    last_of(text, '+', room) ? last_of(text, '+', room) : last_of(text, '_', room) ? last_of(text, '_', room) : room
after(text, k) = text[k + 1 + (text[k + 1:k + 1] eq ' '):*]
wrapped(text, room, lines) = strlen(text) <= room || lines == 1 ? shortened(text, room) : \
    text[1:line_end(text, room)] . "\n" . wrapped(after(text, line_end(text, room)), room, lines - 1)
lines_in(text) = strstrt(text, "\n") ? 1 + lines_in(text[strstrt(text, "\n") + 1:*]) : 1

# Numbers up to `top` are divided by a power of 1000, which then goes into their unit.
has_prefixes(unit) = strstrt('|m|s|N|Pa|J|W|W/m²|Pa√m|', '|' . unit . '|') > 0
power_for(top, unit) = top >= 1e4 || (top > 0 && top < (has_prefixes(unit) ? 0.1 : 0.01)) ? \
    3 * floor((log10(top) + (top < 1 ? 0.5 : 0)) / 3) : 0
prefixed(unit, power) = power == 0 ? unit : has_prefixes(unit) && abs(power) <= 12 ? \
    word('p n µ m - k M G T', power / 3 + 5) . unit : sprintf('10^{%d}', power) . (unit eq '' ? '' : ' ' . unit)
in_unit(unit, power) = unit ne '' ? ' (' . prefixed(unit, power) . ')' : power != 0 ? ' / ' . prefixed('', power) : ''
amount(value, unit) = unit eq '' || value == 0 ? gprintf('%.4h', value) : has_prefixes(unit) ? \
    sprintf('%.4g ', value / 10.**power_for(abs(value), unit)) . prefixed(unit, power_for(abs(value), unit)) : \
    gprintf('%.4h', value) . ' ' . unit
beside(words, symbol) = symbol eq '' ? words : !strstrt(words, ' at ') ? words . ' ' . symbol : \
    words[1:strstrt(words, ' at ')] . symbol . words[strstrt(words, ' at '):*]
