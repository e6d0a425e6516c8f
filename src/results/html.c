#include "results/html.h"

#include "io/base64.h"
#include "io/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *pt_html_text(pt_html *html, const char *text) {
    return pt_markup_text(&html->file.arena, PT_HTML, text ? text : "");
}

const char *pt_html_number(pt_html *html, double value, int digits) {
    pt_arena *arena = &html->file.arena;
    if (isnan(value))
        return "–";
    const bool whole = value == rint(value) && fabs(value) < 1e7;
    const char *text = pt_arena_print(arena, digits < 0 && !whole ? "%#.*g" : "%.*g",
                                      whole ? 7 : abs(digits), fabs(value)),
               *exponent = strchr(text, 'e'), *sign = value < 0 ? "−" : "";
    if (!exponent)
        return pt_arena_print(arena, "%s%.*s", sign,
                              (int)strlen(text) - pt_name_ends_with(text, "."), text);
    const long power = strtol(exponent + 1, NULL, 10);
    return pt_arena_print(arena, "%s%.*s&nbsp;×&nbsp;10<sup>%s%ld</sup>", sign,
                          (int)(exponent - text), text, power < 0 ? "−" : "", labs(power));
}

const char *pt_html_link(pt_html *html, const char *path, const char *text) {
    pt_arena *arena = &html->file.arena;
    char *address = PT_NEW(arena, char, 3 * (pt_index)strlen(path) + 1), *end = address;
    for (const unsigned char *c = (const unsigned char *)path; address && *c; c++)
        end +=
            sprintf(end,
                    (*c <= 'z' && isalnum(*c)) || strchr("._-=", *c) || (*c == '/' && end > address)
                        ? "%c"
                        : "%%%02X",
                    *c);
    return pt_arena_print(arena, "<a href=\"%s\">%s</a>", address ? address : "",
                          pt_html_text(html, text));
}

const char *pt_html_label(pt_html *html, const char *words, const char *symbol, const char *unit) {
    pt_arena *arena = &html->file.arena;
    const char *text = pt_html_text(html, words), *at = strstr(text, " at "),
               *place = at ? at : text + strlen(text);
    return pt_arena_print(arena, "%.*s%s%s%s%s%s%s", (int)(place - text), text,
                          symbol[0] ? " " : "", pt_markup_symbol(arena, PT_HTML, symbol), place,
                          unit[0] ? " (" : "", pt_html_text(html, unit), unit[0] ? ")" : "");
}

void pt_html_png(pt_html *html, const char *alternative, const unsigned char *bytes, size_t size) {
    pt_html_print(html, "<img alt=\"%s\" src=\"data:image/png;base64,",
                  pt_html_text(html, alternative));
    pt_base64_write(html->file.stream, bytes, size);
    pt_html_print(html, "\">");
}
